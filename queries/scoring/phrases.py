"""Split a query into the dictionary words that it most likely holds, however it was spaced.

Every piece that could be a word gets the cost of its best entry, and the cheapest run of pieces wins. A space is only
a hint: it costs something to cut where there is none, and to pass over one.
"""

import itertools
import math
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from byear.analyzers.analyzer import Query
from byear.queries.kernels.rank import Pool
from byear.queries.scoring.scoring import Scoring
from byear.support.errors import LimitError

# Costs are in units of the scorer's temperature. They were chosen on phrases simulated from the dev sets.
#: Each further word; a cut with no space, and what that adds in a query that has spaces; and a space inside a word.
_WORD, _CUT, _CUT_DESPITE_SPACES, _JOIN = 4.0, 1.5, 3.0, 1.0
#: A typed word that costs less than this is not cut, as no two words would cost less.
_WHOLE = 13.0
#: What each letter of a word that is in no dictionary adds to that, and each of a run too long to be one word.
_UNKNOWN, _NO_WORD = 2.5, 3.2
#: A piece is at most this many characters, or this many whole typed words.
_LONGEST, _MOST_WORDS = 13, 6
#: These bound the work: the runs of whole words that are tried, and the letters of all other pieces' readings. A longer
#: query gets shorter runs, and of each few neighbouring places only the most promising starts any piece.
_MOST_RUNS, _MOST_LETTERS = 60, 2700
_INSIDE_A_WORD = "'’‘`´ʼ:"


class Part(NamedTuple):
    """One word of a query: as it was typed, and as it is to be searched for."""

    text: str
    query: Query


Span = tuple[int, int]
#: Gives the entries to try for some pieces, which come in groups that start at one place.
PoolFor = Callable[[Iterable[Sequence[Query]]], Pool]


def split(scoring: Scoring, whole: Query, pool_for: PoolFor) -> list[Part]:
    """The parts of a query, in the order typed."""
    places = _characters(whole.text)
    if not whole.readings or not places:
        return []
    gaps = [0, *(n for n in range(1, len(places)) if places[n - 1][1] < places[n][0]), len(places)]
    pieces, words = _Pieces(scoring, whole, places), min(max(_MOST_RUNS // (len(gaps) - 1), 1), _MOST_WORDS)
    runs = {first: gaps[n + 1 : n + 1 + words] for n, first in enumerate(gaps[:-1])}
    pieces.weigh(runs, pool_for(pieces.grouped(runs)))
    cuts = set(gaps)
    for first, last in itertools.pairwise(gaps):
        cost = pieces.costs[first].get(last, math.inf)
        cuts.update(range(first, last) if cost >= _WHOLE else ())
        # A typed word may be in no dictionary, and is then left whole.
        each = _UNKNOWN if last - first <= 2 * _LONGEST else _NO_WORD
        pieces.costs[first][last] = min(cost, _WHOLE + each * (last - first))
    ends = {first: sorted(cuts.intersection(range(first + 2, first + _LONGEST + 1))) for first in sorted(cuts)[:-1]}
    return [pieces.part(*span) for span in _cheapest(pieces, ends, pool_for(pieces.grouped(ends)), gaps)]


class _Pieces:
    """The pieces of one query. Each method takes the places where some start, with those where they end."""

    def __init__(self, scoring: Scoring, whole: Query, places: list[Span]) -> None:
        self._scoring, self._whole, self._places = scoring, whole, places
        self._parts = {(0, len(places)): Part(whole.text, whole)}
        #: By where it starts and where it ends, the cost of each piece that has been weighed.
        self.costs: dict[int, dict[int, float]] = defaultdict(dict)

    def part(self, first: int, last: int) -> Part:
        if (first, last) not in self._parts:
            text = self._whole.text[self._places[first][0] : self._places[last - 1][1]]
            self._parts[first, last] = _part(self._scoring, self._whole, text)
        return self._parts[first, last]

    def _unweighed(self, first: int, lasts: list[int]) -> list[int]:
        return [last for last in lasts if last not in self.costs[first] and self.part(first, last).query.readings]

    def grouped(self, ends: dict[int, list[int]]) -> Iterator[list[Query]]:
        groups = ([self.part(first, last).query for last in self._unweighed(first, ends[first])] for first in ends)
        return filter(None, groups)

    def weigh(self, ends: dict[int, list[int]], pool: Pool) -> int:
        """Returns how many letters that took."""
        spans = [(first, last) for first in ends for last in self._unweighed(first, ends[first])]
        unit, queries = self._scoring.scorer(self._whole).temperature, [self.part(*span).query for span in spans]
        for (first, last), found in zip(spans, self._scoring.glancing.search(queries, pool, 1), strict=True):
            self.costs[first][last] = (found[0][0] if found else math.inf) / unit
        return sum(len(text) for query in queries for text, _ in query.readings)


def _characters(text: str) -> list[tuple[int, int]]:
    """Where each letter or digit starts and ends, with the marks and apostrophes that follow it."""
    places: list[tuple[int, int]] = []
    for at, char in enumerate(text):
        category = unicodedata.category(char)
        trailing = category[0] == "M" or category == "Lm" or char in _INSIDE_A_WORD
        if trailing and places and places[-1][1] == at:
            places[-1] = places[-1][0], at + 1
        elif trailing or category[0] in "LN":
            places.append((at, at + 1))
    return places


def _part(scoring: Scoring, whole: Query, text: str) -> Part:
    """A piece in the style of the whole, as one digit shows a writer's ear in every word."""
    try:
        query = scoring.analyzer.query(f"/{text}/" if whole.phones else text)
    except LimitError:
        return Part(text, whole._replace(readings=()))
    return Part(text, query._replace(style="expert") if (query.style, whole.style) == ("roman", "expert") else query)


def _cheapest(pieces: _Pieces, ends: dict[int, list[int]], pool: Pool, gaps: list[int]) -> list[Span]:
    """Go through the places in order, and weigh the pieces that start at each that is worth it."""
    cut, spaces, places = _CUT + _CUT_DESPITE_SPACES * (len(gaps) > 2), set(gaps), list(ends)
    best, came_from = {0: 0.0}, {0: 0}
    pace, left, each = 0.0, _MOST_LETTERS, sum(range(2, _LONGEST + 1))
    while places:
        size = min(math.ceil(len(places) * each / max(left, 1)), _LONGEST - 1)
        group, places = places[:size], places[size:]
        if reached := [(best[first] - pace * first, first) for first in group if first in best]:
            start = min(reached)[1]
            spent = pieces.weigh({start: ends[start]}, pool)
            left, each = left - spent, max(spent, 1)
            pace = best[start] / start if start else _UNKNOWN
        for first in (first for first in group if first in best):
            for last, cost in pieces.costs[first].items():
                cost += best[first] + _WORD + cut * (last not in spaces)
                cost += _JOIN * len(spaces.intersection(range(first + 1, last)))
                if cost < best.get(last, math.inf):
                    best[last], came_from[last] = cost, first
    path = [gaps[-1]]
    while path[-1]:
        path.append(came_from[path[-1]])
    return list(itertools.pairwise(reversed(path)))

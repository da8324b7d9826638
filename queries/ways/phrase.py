"""Take the query as a phrase: split it into the dictionary words that it most likely holds, however it was spaced.

Every piece that could be a word gets the cost of its best entry, and the cheapest run of pieces wins. A space is only
a hint: it costs something to cut where there is none, and to pass over one.
"""

import itertools
import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from byear.analyzers.analyzer import Query
from byear.queries.kernels.lanes import LANES
from byear.queries.kernels.rank import Pool
from byear.queries.scoring.model import Effort, Scorer
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Store
from byear.queries.tuning import Phrase, Search
from byear.queries.ways.clitics import leaning
from byear.support.errors import LimitError

#: A piece is at most this many characters, or this many whole typed words.
_LONGEST, _MOST_WORDS = 13, 6
#: The work is bounded by how many runs of whole words are tried, and by how many letters all other pieces have. So a
#: long query gets shorter runs, and among each few neighbouring places, pieces start only at the most promising one.
_MOST_RUNS, _MOST_LETTERS = 60, 2700
_LAST_RESORT = 1e6
_INSIDE_A_WORD = "'’‘`´ʼ:"


class Part(NamedTuple):
    """One word of a query: as it was typed, and as it is to be searched for."""

    text: str
    query: Query


Span = tuple[int, int]


def narrow(scorer: Scorer) -> Scorer:
    """A scorer with a much narrower beam, for the many pieces of a phrase. Only its weightier field is walked."""
    budget, effort = Search.narrow_budget, scorer.effort
    letters, sounds = (
        replace(walk, budget=budget, heuristic=walk.heuristic * (walk.budget / budget) ** Search.narrow_heuristic)
        if walk.budget > budget
        else walk
        for walk in (effort.letters, effort.phones)
    )
    if scorer.letters and scorer.phones and sounds.budget and scorer.phones.weight > scorer.letters.weight:
        letters = replace(letters, budget=0)
    margin = effort.margin * Search.narrow_margin
    return replace(scorer, effort=Effort(letters, sounds, Search.narrow_shortlist, margin))


def split(scoring: Scoring, store: Store, whole: Query, several: bool = False) -> list[Part]:
    """The parts of a query, in the order typed. With `several`, there is one part only if it cannot be cut."""
    places = _characters(whole.text)
    if not whole.readings or not places:
        return []
    gaps = [0, *(n for n in range(1, len(places)) if places[n - 1][1] < places[n][0]), len(places)]
    pieces, words = _Pieces(scoring, whole, places), min(max(_MOST_RUNS // (len(gaps) - 1), 1), _MOST_WORDS)
    runs = {first: gaps[n + 1 : n + 1 + words] for n, first in enumerate(gaps[:-1])}
    pieces.weigh(runs, store.by_pieces(scoring, pieces.grouped(runs)))
    cuts, whole_span = set(gaps), (0, len(places))
    for first, last in itertools.pairwise(gaps):
        cost = pieces.costs[first].get(last, math.inf)
        cuts.update(range(first, last) if cost >= Phrase.whole or (several and (first, last) == whole_span) else ())
        # A typed word may be in no dictionary, and is then left whole.
        each = Phrase.unknown_letter if last - first <= 2 * _LONGEST else Phrase.letter_of_no_word
        pieces.costs[first][last] = min(cost, Phrase.whole + each * (last - first))
    ends = {first: sorted(cuts.intersection(range(first + 2, first + _LONGEST + 1))) for first in sorted(cuts)[:-1]}
    typed = [pieces.part(*span).text for span in itertools.pairwise(gaps)]
    spaces = dict.fromkeys(gaps, Phrase.join)
    for n, leans in enumerate(leaning(scoring, store, typed)):
        if leans:
            first, space, last = gaps[n : n + 3]
            spaces[space] = Phrase.clitic_join
            # The narrow search may miss the two together, which cost no more than the second does with a prefix.
            together = pieces.costs[space].get(last, math.inf) + Phrase.clitic
            pieces.costs[first][last] = min(pieces.costs[first].get(last, math.inf), together)
    if several:
        pieces.costs[0][len(places)] = _LAST_RESORT
    pool = store.by_pieces(scoring, pieces.grouped(ends))
    return [pieces.part(*span) for span in _cheapest(pieces, ends, pool, spaces)]


def parts_with(scoring: Scoring, whole: Query, letters: list[str]) -> list[Part]:
    """The parts of a query whose letters are known. Their text is as it was typed, unless a reading changed it."""
    places, ends = _characters(whole.text), [0, *itertools.accumulate(map(len, letters))]
    if ends[-1] != len(places):
        return [_part(scoring, whole, text) for text in letters]
    pieces = _Pieces(scoring, whole, places)
    return [pieces.part(*span) for span in itertools.pairwise(ends)]


class _Pieces:
    """The pieces of one query. `ends` maps each place where some pieces start to the places where they end."""

    def __init__(self, scoring: Scoring, whole: Query, places: list[Span]) -> None:
        self._scoring, self._whole, self._places = scoring, whole, places
        self._narrow = scoring.derived(narrow, Search.narrow_budget * LANES)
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
        """Find the cost of each piece that has none yet, and return how many letters those pieces have."""
        spans = [(first, last) for first in ends for last in self._unweighed(first, ends[first])]
        unit, queries = (
            self._scoring.scorer(self._whole).calibration.temperature,
            [self.part(*span).query for span in spans],
        )
        for (first, last), found in zip(spans, self._narrow.search(queries, pool, 1), strict=True):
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
    """A piece in the style of the whole query. One digit shows that the writer can tell sounds apart."""
    try:
        query = scoring.analyzer.query(f"/{text}/" if whole.phones else text)
    except LimitError:
        return Part(text, whole._replace(readings=()))
    return Part(text, query._replace(style="expert") if (query.style, whole.style) == ("roman", "expert") else query)


def _cheapest(pieces: _Pieces, ends: dict[int, list[int]], pool: Pool, spaces: dict[int, float]) -> list[Span]:
    """The cheapest run of pieces, by dynamic programming. Only those that start at a promising place are weighed.

    `spaces` has the places between and around the typed words, each with the cost of a piece that passes over it.
    """
    cut, places = Phrase.cut + Phrase.cut_despite_spaces * (len(spaces) > 2), list(ends)
    best, came_from = {0: 0.0}, {0: 0}
    pace, left, each = 0.0, _MOST_LETTERS, sum(range(2, _LONGEST + 1))
    while places:
        size = min(math.ceil(len(places) * each / max(left, 1)), _LONGEST - 1)
        group, places = places[:size], places[size:]
        if reached := [(best[first] - pace * first, first) for first in group if first in best]:
            start = min(reached)[1]
            spent = pieces.weigh({start: ends[start]}, pool)
            left, each = left - spent, max(spent, 1)
            pace = best[start] / start if start else Phrase.unknown_letter
        for first in (first for first in group if first in best):
            for last, cost in pieces.costs[first].items():
                cost += best[first] + Phrase.word + cut * (last not in spaces)
                cost += sum(spaces[place] for place in range(first + 1, last) if place in spaces)
                if cost < best.get(last, math.inf):
                    best[last], came_from[last] = cost, first
    path = [max(spaces)]
    while path[-1]:
        path.append(came_from[path[-1]])
    return list(itertools.pairwise(reversed(path)))

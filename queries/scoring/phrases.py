"""Split a query into the dictionary words that it most likely holds, however it was spaced.

Every piece that could be a word gets the cost of its best entry, and the cheapest run of pieces wins. A space is only
a hint: it costs something to cut where there is none, and to pass over one.
"""

import itertools
import math
import unicodedata
from collections.abc import Callable, Sequence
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
#: What each letter of a word that is in no dictionary adds to that.
_UNKNOWN = 2.5
#: A piece is at most this many characters, or this many whole typed words. These bound the work.
_LONGEST, _MOST_WORDS = 13, 6
_INSIDE_A_WORD = "'’‘`´ʼ:"


class Part(NamedTuple):
    """One word of a query: as it was typed, and as it is to be searched for."""

    text: str
    query: Query


def split(scoring: Scoring, whole: Query, pool_for: Callable[[Sequence[Sequence[Query]]], Pool]) -> list[Part]:
    """The parts of a query, in the order typed. `pool_for` gives the entries to try for some pieces of it."""
    places = _characters(whole.text)
    if not whole.readings or not places:
        return []
    count, unit = len(places), scoring.scorer(whole).temperature
    gaps = [0, *(n for n in range(1, count) if places[n - 1][1] < places[n][0]), count]
    parts: dict[tuple[int, int], Part] = {(0, count): Part(whole.text, whole)}
    costs: dict[tuple[int, int], float] = {}

    def weigh(spans: set[tuple[int, int]]) -> None:
        for first, last in spans - parts.keys():
            parts[first, last] = _part(scoring, whole, whole.text[places[first][0] : places[last - 1][1]])
        wanted = sorted(span for span in spans - costs.keys() if parts[span].query.readings)
        if wanted:
            pool = pool_for(
                [[parts[span].query for span in group] for _, group in itertools.groupby(wanted, lambda s: s[0])]
            )
            for span, found in zip(
                wanted, scoring.glancing.search([parts[s].query for s in wanted], pool, 1), strict=True
            ):
                costs[span] = (found[0][0] if found else math.inf) / unit

    weigh({(first, last) for n, first in enumerate(gaps) for last in gaps[n + 1 : n + 1 + _MOST_WORDS]})
    cuts = set(gaps)
    for word in itertools.pairwise(gaps):
        if costs.get(word, math.inf) >= _WHOLE:
            cuts.update(range(*word))
        # A typed word may be in no dictionary, and is then left whole.
        costs[word] = min(costs.get(word, math.inf), _WHOLE + _UNKNOWN * (word[1] - word[0]))
    weigh({(first, last) for first in cuts for last in cuts.intersection(range(first + 2, first + _LONGEST + 1))})
    return [parts[span] for span in _cheapest(costs, gaps)]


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


def _cheapest(costs: dict[tuple[int, int], float], gaps: list[int]) -> list[tuple[int, int]]:
    cut = _CUT + _CUT_DESPITE_SPACES * (len(gaps) > 2)
    best: dict[int, tuple[float, list[tuple[int, int]]]] = {0: (0.0, [])}
    spaces = set(gaps)
    for (first, last), cost in sorted(costs.items()):
        if first in best:
            cost += (
                best[first][0]
                + _WORD
                + cut * (last not in spaces)
                + _JOIN * len(spaces.intersection(range(first + 1, last)))
            )
            if cost < best.get(last, (math.inf,))[0]:
                best[last] = cost, [*best[first][1], (first, last)]
    return best[gaps[-1]][1]

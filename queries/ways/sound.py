"""What the ways that go by sound share: scoring a store's candidates with the kernels."""

import itertools
import math
from collections.abc import Iterable
from typing import Self

from byear.analyzers.analyzer import Query
from byear.plugin_config.document import Record
from byear.queries import tuning
from byear.queries.request import Request
from byear.queries.results.exact import by_marks
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.results.matches import HANDLE, Matches
from byear.queries.scoring.model import Scorer
from byear.queries.scoring.scoring import Ending, Scoring, Trace
from byear.queries.stores.store import Candidates, Handle, Match, Store


class Found:
    """What the lots of candidates gave for one query."""

    __slots__ = ("endings", "keyed", "longer", "rivals")

    def __init__(self) -> None:
        #: The entries that may have its key.
        self.keyed: list[Handle] = []
        #: Each lot's best few, and each lot's longer list.
        self.rivals: list[list[Match]] = []
        self.longer: list[list[Match]] = []
        #: If it is taken as a start, how each of those matches ends.
        self.endings: dict[Handle, Ending] = {}


class SoundMatches(Matches):
    """One query's matches under a scoring."""

    def __init__(self, scoring: Scoring, store: Store, query: Query, k: int, found: Found) -> None:
        self.scoring, self.store, self.query, self.scorer = scoring, store, query, scoring.scorer(query)
        self._traces: dict[Handle, Trace | None] = {}
        self._endings = found.endings
        calibration, letters = self.scorer.calibration, len(query.readings[0][0]) if query.readings else 0
        self.temperature = calibration.temperature
        self.null_cost = calibration.null_cost + calibration.null_cost_per_letter * letters
        self.rivals = self._best(found.rivals, tuning.RIVALS) if found.rivals else []
        self.further = further = self._best(found.longer, k) if found.longer else []
        if store.always and query.readings and max(len(self.rivals), len(further)) < min(k, len(store.always)):
            further += [(math.inf, handle) for handle in store.always]

    @classmethod
    def find(cls, scoring: Scoring, store: Store, request: Request) -> list[Self]:
        """The matches of each query, from the best of each lot of the store's candidates."""
        k, few = request.k, tuning.RIVALS
        found = [Found() for _ in request.queries]
        for lot in store.by_sound(scoring, request):
            longer: list[list[Match]] = [[]] * len(lot.keyed)
            rivals = longer
            if k > few or lot.further:
                longer = _scored(scoring, request, lot, k, found)
            if not lot.further:
                known = k > few and _misses_nothing(request, lot)
                rivals = [own[:few] for own in longer] if known else _scored(scoring, request, lot, few, found)
            for (place, keyed), first, second in zip(lot.keyed.items(), rivals, longer, strict=True):
                found[place].keyed += keyed
                if first:
                    found[place].rivals.append(first)
                if second:
                    found[place].longer.append(second)
        return [cls(scoring, store, query, k, own) for query, own in zip(request.queries, found, strict=True)]

    def _best(self, lots: list[list[Match]], count: int) -> list[Match]:
        """The winners of several lots are scored again together, as a homograph in one lot makes another's dearer."""
        best = lots[0]
        if len(lots) > 1:
            handles = sorted({handle for lot in lots for _, handle in lot})
            scored = self.scoring.score(self.query, [*map(self.store.packed, handles)], count)
            best = [(cost, handles[number]) for cost, number in scored]
        if not best or self.query.text.isascii():
            return best
        return by_marks(self.scoring.analyzer.normaliser, self.query, best, self.store)

    def traces(self, handles: list[Handle]) -> list[Trace | None]:
        """How the query lines up with each of some entries. Each is worked out once."""
        known = self._traces
        if new := [*itertools.filterfalse(known.__contains__, handles)]:
            known.update(zip(new, self.scoring.traces(self.query, [*map(self.store.packed, new)]), strict=True))
        return [*map(known.__getitem__, handles)]

    def explain(self, explainer: Explainer, handles: list[Handle], records: list[Record]) -> Iterable[Explanation]:
        """The edits that the kernel chose."""
        return explainer.traced(self.scorer, self.query, self.traces(handles), records)


def varied(scorer: Scorer) -> Scorer:
    """A scorer for a list with completions in it, which is a choice among spellings, so that few are repeated."""
    return scorer.with_costs(repeated=max(scorer.costs.repeated, tuning.Start.repeated), repeated_ties=True)


def _misses_nothing(request: Request, lot: Candidates) -> bool:
    """A pool without tries is ranked whole."""
    return request.exhaustive or not len(lot.pool[2])


def _scored(scoring: Scoring, request: Request, lot: Candidates, count: int, found: list[Found]) -> list[list[Match]]:
    """The best of a lot for each of its queries. Any endings are added to what was `found`."""
    places = [*lot.keyed]
    queries = [*map(request.queries.__getitem__, places)]
    best, endings = scoring.search_with_endings(queries, lot.pool, count, _misses_nothing(request, lot))
    if (handles := lot.handles) is not None:
        best = [[(cost, handles[number]) for cost, number in matches] for matches in best]
    for at, own in endings.items():
        found[places[at]].endings.update(zip(map(HANDLE, best[at]), own, strict=True))
    return best

"""What the ways that go by sound share: scoring a store's candidates with the kernels."""

import math
from collections.abc import Iterable, Sequence

from byear.analyzers.analyzer import Query
from byear.plugin_config.document import Record
from byear.queries import tuning
from byear.queries.request import Request
from byear.queries.results.exact import by_marks
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.results.matches import Match, Matches
from byear.queries.scoring.model import Scorer
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Candidates, Handle, Store


class SoundMatches(Matches):
    """One query's matches under a scoring. `gather` adds each lot of candidates, and `finish` settles the order."""

    def __init__(self, scoring: Scoring, store: Store, query: Query) -> None:
        self.scoring, self.store, self.query = scoring, store, query
        calibration, letters = scoring.scorer(query).calibration, len(query.readings[0][0]) if query.readings else 0
        self.temperature = calibration.temperature
        self.null_cost = calibration.null_cost + calibration.null_cost_per_letter * letters
        #: The entries that may have the query's key.
        self.keyed: list[Handle] = []
        self._rival_lots: list[list[Match]] = []
        self._long_lots: list[list[Match]] = []

    def gather(self, keyed: list[Handle], rivals: list[Match], long_list: list[Match]) -> None:
        """Add the best of one lot: as a search for the rivals finds them, and as one for more hits does."""
        self.keyed += keyed
        if rivals:
            self._rival_lots.append(rivals)
        if long_list:
            self._long_lots.append(long_list)

    def finish(self, k: int) -> None:
        """Set `rivals` and `further`."""
        self.rivals = self._best(self._rival_lots, tuning.RIVALS)
        further = self._best(self._long_lots, k) if self._long_lots else []
        if self.query.readings and max(len(self.rivals), len(further)) < min(k, len(self.store.always)):
            further += [(math.inf, handle) for handle in self.store.always]
        self.further = further

    def _best(self, lots: list[list[Match]], count: int) -> list[Match]:
        """The winners of several lots are scored again together, as a homograph in one lot makes another's dearer."""
        best = lots[0] if lots else []
        if len(lots) > 1:
            handles = sorted({handle for lot in lots for _, handle in lot})
            scored = self.scoring.score(self.query, [*map(self.store.packed, handles)], count)
            best = [(cost, handles[number]) for cost, number in scored]
        if self.query.text.isascii():
            return best
        return by_marks(self.scoring.analyzer.normaliser, self.query, best, self.store)

    def explain(self, explainer: Explainer, handles: list[Handle], records: list[Record]) -> Iterable[Explanation]:
        """The edits that the kernel chose."""
        traces = self.scoring.traces(self.query, [*map(self.store.packed, handles)])
        return explainer.traced(self.scoring.scorer(self.query), self.query, traces, records)


def varied(scorer: Scorer) -> Scorer:
    """A scorer for a list with completions in it, which is a choice among spellings, so that few are repeated."""
    return scorer.with_costs(repeated=max(scorer.costs.repeated, tuning.Start.repeated), repeated_ties=True)


def fill(found: Sequence[SoundMatches], scoring: Scoring, store: Store, request: Request) -> None:
    """Give each query's matches the best of the store's candidates."""
    k, few = request.k, tuning.RIVALS
    for lot in store.by_sound(scoring, request):
        longer = _scored(scoring, request, lot, k) if k > few or lot.further else [[]] * len(lot.keyed)
        if lot.further:
            rivals: list[list[Match]] = [[]] * len(lot.keyed)
        elif k > few and _misses_nothing(request, lot):
            rivals = [matches[:few] for matches in longer]
        else:
            rivals = _scored(scoring, request, lot, few)
        for (place, keyed), *lists in zip(lot.keyed.items(), rivals, longer, strict=True):
            found[place].gather(keyed, *lists)
    for matches in found:
        matches.finish(k)


def _misses_nothing(request: Request, lot: Candidates) -> bool:
    """A pool without tries is ranked whole."""
    return request.exhaustive or not len(lot.pool[2])


def _scored(scoring: Scoring, request: Request, lot: Candidates, count: int) -> list[list[Match]]:
    queries = [request.queries[place] for place in lot.keyed]
    found = scoring.search(queries, lot.pool, count, _misses_nothing(request, lot))
    if (handles := lot.handles) is None:
        return found
    return [[(cost, handles[number]) for cost, number in matches] for matches in found]

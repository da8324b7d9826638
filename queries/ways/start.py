"""Take the query as the start of a word: the usual search, with a scorer under which any letters may follow."""

import math
from collections.abc import Iterable
from dataclasses import replace

from byear.analyzers.analyzer import Query
from byear.plugin_config.document import Record
from byear.queries import tuning
from byear.queries.request import Request
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.scoring.model import Scorer
from byear.queries.scoring.scoring import Scoring, Trace
from byear.queries.stores.store import Handle, Store
from byear.queries.ways.sound import Best, SoundMatches, varied


class StartMatches(SoundMatches):
    """The entries that begin like the query. Some of them are whole words, which only their traces show."""

    completes = True

    def __init__(self, scoring: Scoring, store: Store, query: Query, k: int, lots: list[Best]) -> None:
        super().__init__(scoring, store, query, k, lots)
        self._traces: dict[Handle, Trace | None] = {}

    def _traced(self, handles: list[Handle]) -> list[Trace | None]:
        if new := [handle for handle in handles if handle not in self._traces]:
            self._traces.update(zip(new, self.scoring.traces(self.query, [*map(self.store.packed, new)]), strict=True))
        return [self._traces[handle] for handle in handles]

    def go_on(self, explainer: Explainer, handles: list[Handle]) -> list[bool]:
        """Whether each of some entries goes on after the query, with more than silent letters."""
        return explainer.go_on(self.scoring.scorer(self.query), self._traced(handles))

    def explain(self, explainer: Explainer, handles: list[Handle], records: list[Record]) -> Iterable[Explanation]:
        """The edits that the kernel chose."""
        return explainer.traced(self.scoring.scorer(self.query), self.query, self._traced(handles), records)


def unfinished(scorer: Scorer) -> Scorer:
    """A scorer for the start of a word."""
    costs, unit = scorer.costs, scorer.calibration.temperature
    effort = replace(
        scorer.effort, shortlist=max(scorer.effort.shortlist, tuning.Start.shortlist), retry_above=math.inf
    )
    return replace(varied(scorer), effort=effort).with_costs(
        unfinished=tuning.Start.unfinished * unit,
        untyped=tuning.Start.untyped * unit,
        inflected=costs.inflected + tuning.Start.prefix * unit,
        last_letter=0.0,
    )


def find(scoring: Scoring, store: Store, request: Request) -> list[StartMatches]:
    """The matches of each query."""
    return StartMatches.find(scoring.derived(unfinished), store, request)

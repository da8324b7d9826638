"""Take the query as the start of a word: the usual search, with a scorer under which any letters may follow."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from byear.analyzers.analyzer import Query
from byear.analyzers.forms import END
from byear.plugin_config.document import Record
from byear.queries import tuning
from byear.queries.request import Request
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.results.matches import Matches
from byear.queries.scoring.model import Scorer
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Handle, Store
from byear.queries.ways.sound import Best, SoundMatches, varied
from byear.queries.ways.word import WordMatches

#: Silent letters make a whole word dearer than the same taken as a start, but by no more than this, in nats.
_SILENT_LETTERS = 2.0
_LONG_QUERY = 5


class StartMatches(SoundMatches):
    """The entries that begin like the query. Some of them are whole words, which only their traces show."""

    completes = True

    def __init__(self, scoring: Scoring, store: Store, query: Query, k: int, lots: list[Best]) -> None:
        super().__init__(scoring, store, query, k, lots)
        self._go_on: dict[Handle, bool] = {}

    def compare(self, others: Sequence[Matches]) -> None:
        """Spare the trace of each entry that `others` show to be a far worse whole word than a start.

        An entry that they lack costs at least as much as their last, unless their search missed it. That happens to
        long queries, so for those the entry must also be longer than the query.
        """
        typed, margin = len(self.query.text), _SILENT_LETTERS * self.temperature
        for other in others:
            if isinstance(other, WordMatches) and other.query is self.query and other.rivals:
                whole, at_least = {handle: cost for cost, handle in other.rivals}, other.rivals[-1][0]
                for cost, handle in self.rivals:
                    if whole.get(handle, at_least) > cost + margin and (
                        typed < _LONG_QUERY or len(_first_phones(self.store.packed(handle))) > typed
                    ):
                        self._go_on.setdefault(handle, True)

    def go_on(self, explainer: Explainer, handles: list[Handle]) -> list[bool]:
        """Whether each of some entries goes on after the query, with more than silent letters."""
        if unsure := [handle for handle in handles if handle not in self._go_on]:
            traces = self.scoring.traces(self.query, [*map(self.store.packed, unsure)])
            self._go_on.update(zip(unsure, explainer.go_on(self.scoring.scorer(self.query), traces), strict=True))
        return [*map(self._go_on.__getitem__, handles)]

    def explain(self, explainer: Explainer, handles: list[Handle], records: list[Record]) -> Iterable[Explanation]:
        """The edits that the kernel chose."""
        scorer = self.scoring.scorer(self.query)
        traces = self.scoring.traces(self.query, [*map(self.store.packed, handles)])
        starts = [*map(self._go_on.setdefault, handles, explainer.go_on(scorer, traces))]
        return explainer.traced(scorer, self.query, traces, records, starts)


def _first_phones(packed: str) -> str:
    """The phones of an entry's first form."""
    return packed.split(END, 2)[1][1:]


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

"""Take the query as the start of a word: the usual search, with a scorer under which any letters may follow."""

import math
from collections.abc import Iterable
from dataclasses import replace

from byear.plugin_config.document import Record
from byear.queries import tuning
from byear.queries.request import Request
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.scoring.model import Scorer
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Handle, Store
from byear.queries.ways.sound import SoundMatches, varied


class StartMatches(SoundMatches):
    """The entries that begin like the query. Some of them are whole words, which only their endings show."""

    completes = True

    def goes_on(self, explainer: Explainer, handle: Handle) -> bool:
        """Whether an entry goes on after the query, with more than silent letters."""
        ending = self._endings.get(handle)
        return not ending or explainer.goes_on(self.scorer, ending)

    def explain(self, explainer: Explainer, handles: list[Handle], records: list[Record]) -> Iterable[Explanation]:
        """The edits that the kernel chose."""
        starts = [self.goes_on(explainer, handle) for handle in handles]
        return explainer.traced(self.scorer, self.query, self.traces(handles), records, starts)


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

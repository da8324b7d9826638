"""Take the query as a whole word, plain or inflected. Only this way has exact matches."""

import math

from byear.analyzers.analyzer import Query
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD
from byear.queries.request import Request
from byear.queries.results import exact
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Handle, Store
from byear.queries.tuning import Confidence
from byear.queries.ways.sound import Found, SoundMatches, varied


class WordMatches(SoundMatches):
    """The entries that sound like the query, and those that have its key."""

    def __init__(self, scoring: Scoring, store: Store, query: Query, k: int, found: Found) -> None:
        super().__init__(scoring, store, query, k, found)
        if found.keyed:
            self.exact = exact.matches(scoring.analyzer.normaliser, query, found.keyed, store)

    def exact_scores(self) -> dict[Handle, float]:
        """Exact matches leave next to no confidence to the rest, apart from inflected words spelled just as typed."""
        together = self.score(0.0) - math.log(Confidence.exact_odds)
        return {handle: together + cost for handle, cost in (self._among_exact() | self._spelled_alike()).items()}

    def _among_exact(self) -> dict[Handle, float]:
        """Minus the log of each one's share, by how common it is and how like the query. None beats one before it."""
        if len(self.exact) == 1:
            return {self.exact[0]: 0.0}
        normaliser, query, costs = self.scoring.analyzer.normaliser, self.query, [-math.inf]
        prior_weight = self.scorer.costs.prior_weight / self.temperature * self.scoring.prior
        for handle, record in zip(self.exact, self.store.records(self.exact), strict=True):
            cost = prior_weight * packing.rarity_of(self.store.packed(handle))
            cost += Confidence.missing_mark * exact.nearest_form(normaliser, query, record)[0]
            if normaliser.spelling(record[HEADWORD]) != normaliser.spelling(query.text):
                cost += Confidence.not_as_typed
            costs.append(max(cost, costs[-1]))
        shift = math.log(sum(math.exp(costs[1] - cost) for cost in costs[1:])) - costs[1]
        return {handle: cost + shift for handle, cost in zip(self.exact, costs[1:], strict=True)}

    def _spelled_alike(self) -> dict[Handle, float]:
        """The same for rivals that spell the query with their affixes, as حبيب + "my" spells the headword حبيبي."""
        costs, within = ([cost for cost, handle in self.rivals if handle in self.exact], Confidence.inflected_within)
        fold, alike = self.scoring.analyzer.normaliser.fold, {}
        for cost, handle in self.rivals if costs and self.scoring.grammar else ():
            dearer = (cost - costs[0]) / self.temperature + Confidence.inflected
            if dearer >= within or handle in self.exact:
                continue
            if trace := self.traces([handle])[0]:
                letters = trace.prefix.letters + trace.form.letters + trace.suffix.letters
                if letters != trace.form.letters and fold(letters) == self.query.key:
                    alike[handle] = max(dearer, -within)
        return alike


def find(scoring: Scoring, store: Store, request: Request) -> list[WordMatches]:
    """The matches of each query."""
    return WordMatches.find(scoring.derived(varied) if "start" in request.ways else scoring, store, request)

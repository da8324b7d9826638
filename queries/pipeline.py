"""The one way from a request to its hits, for index files, clusters, a caller's own candidates and training.

request -> each way's matches, from a store's candidates -> one order -> confidence -> hits
"""

import functools
import importlib
from collections.abc import Callable
from typing import TYPE_CHECKING

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.morphology.grammar import Grammar
from byear.queries import ways
from byear.queries.request import Request
from byear.queries.results.explain import Explainer
from byear.queries.results.hit import Hit, Word
from byear.queries.results.matches import Matches
from byear.queries.results.order import ordered
from byear.queries.results.ranked import Ranked
from byear.queries.scoring.model import Model
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Store
from byear.support.limits import most_hits_of_a_part

if TYPE_CHECKING:
    from byear.queries.answering.answer import Answer


@functools.cache
def _way(name: str) -> Callable[[Scoring, Store, Request], list[Matches]]:
    return importlib.import_module(f"{ways.__name__}.{name}").find  # type: ignore[no-any-return]


class Pipeline:
    """Searches any store with one ranker. It is safe to share between threads."""

    def __init__(
        self, analyzer: Analyzer, model: Model, prior: bool | None = None, grammar: Grammar | None = None
    ) -> None:
        self.analyzer, self.scoring = analyzer, Scoring(analyzer, model, prior, grammar)
        self._explainer = Explainer(analyzer, grammar)

    def search(self, store: Store, request: Request, scoring: Scoring | None = None) -> list[list[Hit]]:
        """The hits of each query."""
        found, hits = [], []
        for name in request.ways:
            found.append(_way(name)(scoring or self.scoring, store, request))
        for query, *own in zip(request.queries, *found, strict=True):
            rows, rivals = ordered(own)
            ranked = Ranked(self._explainer, store, query, own, rows[: request.k], rivals)
            hits.append([Hit(ranked, place, row[0]) for place, row in enumerate(ranked.rows)])
        return hits

    def answer(self, store: Store, query: Query, text: str, k: int, meanings: bool) -> "Answer":
        """The one answer to a query that was typed as `text`. `meanings` says that the store has them."""
        from byear.queries.answering.gathering import Gathering  # a plain search starts sooner without these
        from byear.queries.answering.second_stage import shipped
        from byear.queries.answering.verdict import answer_of

        gathered = Gathering(self.scoring, shipped(self.analyzer.pack.code), store, meanings).gather(query, k)
        return answer_of(gathered, self._explainer, store, text, k)

    def words(self, store: Store, request: Request) -> list[Word]:
        """The words that a request's one query is made of, each with its hits. An exact match is one word."""
        from byear.queries.ways import phrase

        (whole,), (hits,) = request.queries, self.search(store, request)
        parts = [] if hits and hits[0].exact else phrase.split(self.scoring, store, whole)
        if len(parts) < 2:
            return [Word(whole.text, hits)] if hits or whole.readings else []
        k = request.k if store.always else min(request.k, most_hits_of_a_part(len(parts)))
        request = request._replace(queries=[part.query for part in parts], k=k)
        found = self.search(store, request, self.scoring.shared_by(len(parts)))
        return [Word(part.text, own) for part, own in zip(parts, found, strict=True)]

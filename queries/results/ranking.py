"""The re-ranker that every store and every front door shares."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.analyzer import Analyzer, Query
from byear.plugin_config.document import Record
from byear.queries.kernels import layout
from byear.queries.kernels.rank import rerank
from byear.queries.results import exact as exactness
from byear.queries.results.answer import RIVALS, Answer, Scored, Source
from byear.queries.results.explain import Edit, Explainer
from byear.queries.results.hit import Hit
from byear.queries.scoring.lattice import code_points, lattices, pooled
from byear.queries.scoring.model import Model, Scorer
from byear.queries.scoring.tables import compile_scorer

_PLACE = (1 << layout.RARITY_SHIFT) - 1


def unpacked(hits: list[int]) -> list[Scored]:
    """The costs and entry numbers in a kernel's hits."""
    return [((hit >> layout.COST_SHIFT) / layout.SCALE, hit & _PLACE) for hit in hits if hit != layout.NO_HIT]


class Ranking:
    """A model made ready for one analyzer's queries. It is safe to share between threads."""

    def __init__(self, analyzer: Analyzer, model: Model, prior: bool | None = None) -> None:
        self.analyzer = analyzer
        self.model = model
        self.prior = model.prior if prior is None else prior
        self._arrays: dict[str, NDArray[np.int32]] = {}
        self._explainer = Explainer(analyzer)

    def scorer(self, query: Query) -> Scorer:
        """The scorer for a query's style."""
        return self.model.scorers[self.model.style(query.style)]

    def array(self, style: str) -> NDArray[np.int32]:
        """The compiled scorer for a style of query."""
        if style not in self._arrays:
            known = self.model.style(style)
            own = known == style
            self._arrays[style] = (
                compile_scorer(self.model.scorers[known], self.prior).array if own else self.array(known)
            )
        return self._arrays[style]

    def rank(
        self, query: Query, packed: Sequence[str], exact: Iterable[int], record: Callable[[int], Record], k: int
    ) -> list[Hit]:
        """The best `k` of some candidates, which are numbered in dictionary order, the last tie-breaker.

        `packed` has each one's packed forms, `exact` the numbers of those that have the query's key, and `record`
        gives one's record; it is asked only for the few that are kept.
        """
        return self.hits(query, self.score(query, packed, k), list(exact), Source(record, packed.__getitem__), k)

    def score(self, query: Query, packed: Sequence[str], k: int) -> list[Scored]:
        """The candidates of least cost, best first: `k` of them, or `RIVALS` if that is more."""
        if not query.readings or not packed:
            return []
        letters, phones = lattices(self.analyzer, self.scorer(query), query)
        wanted = min(max(k, RIVALS), len(packed))
        hits = rerank(self.array(query.style), code_points(letters + phones), len(letters), *pooled(packed), wanted)
        return unpacked(hits.tolist())

    def hits(self, query: Query, ranked: list[Scored], exact: list[int], source: Source, k: int) -> list[Hit]:
        """Put the candidates that have the query's key, at no cost, before the other `ranked` ones."""
        normaliser = self.analyzer.normaliser
        if not query.text.isascii():
            ranked = exactness.by_marks(normaliser, query, ranked, source)
        if exact:
            exact = exactness.ordered(normaliser, query, exact, source)
            taken = set(exact)
            ranked = [*((0.0, number) for number in exact), *(row for row in ranked if row[1] not in taken)]
        answer = Answer(self, query, ranked, len(exact), source)
        return [Hit(answer, place, row[0]) for place, row in enumerate(ranked[:k])]

    def explain(self, query: Query, packed: str, record: Record, exact: bool) -> tuple[str, list[Edit]]:
        """Why a candidate matched, in words and as edits."""
        return self._explainer.explain(self.array(query.style), self.scorer(query), query, packed, record, exact)

"""The re-ranker that every store and every front door shares."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.forms import END
from byear.plugin_config.document import Record
from byear.queries import exact as exactness
from byear.queries.explain import Edit, Explainer
from byear.queries.hit import Hit
from byear.queries.kernels import layout
from byear.queries.kernels.rank import rerank
from byear.queries.lattice import code_points, lattices, pooled
from byear.queries.model import Model, Scorer
from byear.queries.tables import compile_scorer

#: A cost, a record, its packed forms, and the caller's number for it.
Scored = tuple[float, Record, str, int]
#: A search always ranks this many, so that a hit's confidence does not depend on k.
RIVALS = 10
_PLACE = (1 << layout.RARITY_SHIFT) - 1


def unpacked(hits: list[int]) -> list[tuple[float, int]]:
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
        matches = [(0.0, record(number), packed[number], number) for number in exact]
        return self.hits(query, self.score(query, packed, record, k), matches, k)

    def score(self, query: Query, packed: Sequence[str], record: Callable[[int], Record], k: int) -> list[Scored]:
        """The candidates of least cost, best first: `k` of them, or `RIVALS` if that is more."""
        if not query.readings or not packed:
            return []
        letters, phones = lattices(self.analyzer, self.scorer(query), query)
        wanted = min(max(k, RIVALS), len(packed))
        hits = rerank(self.array(query.style), code_points(letters + phones), len(letters), *pooled(packed), wanted)
        return [(cost, record(number), packed[number], number) for cost, number in unpacked(hits.tolist())]

    def hits(
        self, query: Query, ranked: list[Scored], exact: list[Scored], k: int, items: Sequence[Any] | None = None
    ) -> list[Hit]:
        """Put the exact matches, at no cost, before the other `ranked` candidates."""
        normaliser = self.analyzer.normaliser
        if not query.text.isascii():
            ranked = exactness.by_marks(normaliser, query, ranked)
        if query.style == "ipa":
            exact = [row for row in exact if exactness.matching_forms(normaliser, query, row[1])]
        if exact:
            taken = {number for _, _, _, number in exact}
            ranked = [*exactness.ordered(normaliser, query, exact), *(row for row in ranked if row[3] not in taken)]
        answer = Answer(self, query, ranked, len(exact), items)
        return [Hit(answer, place, row[0], row[1]) for place, row in enumerate(ranked[:k])]

    def explain(self, query: Query, packed: str, record: Record, exact: bool) -> tuple[str, list[Edit]]:
        """Why a candidate matched, in words and as edits."""
        return self._explainer.explain(self.array(query.style), self.scorer(query), query, packed, record, exact)


class Answer:
    """What the hits of one query share, from which they work out their confidence and explanation when asked."""

    __slots__ = ("_exact", "_items", "_query", "_ranking", "_rows", "_weights")

    def __init__(
        self, ranking: Ranking, query: Query, rows: list[Scored], exact: int, items: Sequence[Any] | None
    ) -> None:
        self._ranking, self._query, self._rows, self._exact = ranking, query, rows, exact
        self._weights: dict[str, float] | None = None
        self._items = items

    def item(self, place: int) -> Any:
        """The caller's object for a hit, if there is one."""
        return None if self._items is None else self._items[self._rows[place][3]]

    def packed(self, place: int) -> str:
        """A hit's packed forms."""
        return self._rows[place][2]

    def is_exact(self, place: int) -> bool:
        """Whether a hit is an exact match."""
        return place < self._exact

    def explain(self, place: int) -> tuple[str, list[Edit]]:
        """Why a hit matched."""
        _, record, packed, _ = self._rows[place]
        return self._ranking.explain(self._query, packed, record, self.is_exact(place))

    def confidence(self, place: int) -> float:
        """A hit's share of the likelihood of the best spellings, and of the query's being no word at all."""
        if self.is_exact(place):
            return 1.0
        scorer = self._ranking.scorer(self._query)
        if self._weights is None:
            doubt = scorer.doubt[0] + scorer.doubt[1] * len(self._query.readings[0][0])
            weights = {"": math.exp(-doubt / scorer.temperature)}
            for cost, _, packed, _ in self._rows[:RIVALS]:
                weights.setdefault(_spelling(packed), math.exp(-cost / scorer.temperature))
            self._weights = weights
        own = math.exp(-self._rows[place][0] / scorer.temperature)
        return round(own / (sum(self._weights.values()) or 1.0), 3)


def _spelling(packed: str) -> str:
    return packed[3 : packed.find(END)]

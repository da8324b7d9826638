"""What the hits of one query share. Each part is worked out when a hit first asks for it."""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from byear.analyzers.analyzer import Query
from byear.analyzers.forms import END
from byear.plugin_config.document import Record

if TYPE_CHECKING:
    from byear.queries.results.explain import Edit
    from byear.queries.results.ranking import Ranking

#: A candidate's cost and number.
Scored = tuple[float, int]
#: A search always ranks this many, so that a hit's confidence does not depend on k.
RIVALS = 10


class Source(NamedTuple):
    """Candidates by number, which is their place in the dictionary."""

    record: Callable[[int], Record]
    packed: Callable[[int], str]
    #: The caller's own objects, if there are any.
    items: Sequence[Any] | None = None


class Answer:
    """A query's ranked candidates, the first `exact` of which are exact matches."""

    __slots__ = ("_exact", "_query", "_ranking", "_rows", "_source", "_total")

    def __init__(self, ranking: "Ranking", query: Query, rows: list[Scored], exact: int, source: Source) -> None:
        self._ranking, self._query, self._rows, self._exact, self._source = ranking, query, rows, exact, source
        self._total = 0.0

    def record(self, place: int) -> Record:
        """A hit's record."""
        return self._source.record(self._rows[place][1])

    def packed(self, place: int) -> str:
        """A hit's packed forms."""
        return self._source.packed(self._rows[place][1])

    def item(self, place: int) -> Any:
        """The caller's object for a hit, if there is one."""
        return None if self._source.items is None else self._source.items[self._rows[place][1]]

    def is_exact(self, place: int) -> bool:
        """Whether a hit is an exact match."""
        return place < self._exact

    def explain(self, place: int) -> tuple[str, list["Edit"]]:
        """Why a hit matched."""
        return self._ranking.explain(self._query, self.packed(place), self.record(place), self.is_exact(place))

    def confidence(self, place: int) -> float:
        """A hit's share of the likelihood of the best spellings, and of the query's being no word at all."""
        if self.is_exact(place):
            return 1.0
        scorer = self._ranking.scorer(self._query)
        if not self._total:
            costs = {"": scorer.doubt[0] + scorer.doubt[1] * len(self._query.readings[0][0])}
            for rival, (cost, _) in enumerate(self._rows[:RIVALS]):
                packed = self.packed(rival)
                costs.setdefault(packed[3 : packed.find(END)], cost)
            self._total = sum(math.exp(-cost / scorer.temperature) for cost in costs.values()) or 1.0
        return round(math.exp(-self._rows[place][0] / scorer.temperature) / self._total, 3)


class Settled:
    """Stands in for the `Answer` of a hit that has been pickled."""

    def __init__(self, answer: "Answer | Settled", place: int) -> None:
        names = ("record", "packed", "item", "is_exact", "explain", "confidence")
        self._values: dict[str, Any] = {name: getattr(answer, name)(place) for name in names}

    def __getattr__(self, name: str) -> Callable[[int], Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        return lambda _: self._values[name]

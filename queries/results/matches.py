"""What one way of taking a query found, and the one scale on which all ways are compared."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

from byear.plugin_config.document import Record
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.stores.store import Handle, Match


class Matches(ABC):
    """The entries that one way found for one query, best first.

    Costs of different ways cannot be compared, but their scores can. A score is minus the log of the odds of a match
    against the null hypothesis, which is that the query is no word of the dictionary.
    """

    #: What `Hit.by` says, and whether the query is taken as only a start.
    by, completes = "sound", False
    #: The cost that makes a match e times less likely, and the cost at which it is as likely as the null hypothesis.
    temperature: float
    null_cost: float
    #: The best few, which are the same for every `k`; and any others that a larger `k` found.
    rivals: list[Match]
    further: Sequence[Match] = ()
    #: The entries that match exactly, in their order. They go before all others.
    exact: Sequence[Handle] = ()

    def score(self, cost: float) -> float:
        """The score of a cost."""
        return (cost - self.null_cost) / self.temperature

    def cost(self, score: float) -> float:
        """The cost of a score."""
        return round(score * self.temperature + self.null_cost, 2)

    def exact_scores(self) -> dict[Handle, float]:
        """The scores that exact matches have for confidence, in place of those of their costs."""
        return {}

    def goes_on(self, explainer: Explainer, handle: Handle) -> bool:
        """What `Hit.completes` says of an entry. It is asked only of a way that `completes`."""
        return True

    @abstractmethod
    def explain(self, explainer: Explainer, handles: list[Handle], records: list[Record]) -> Iterable[Explanation]:
        """Why some entries matched, none of them exactly."""


#: A match, with the way that found it.
Row = tuple[float, Handle, Matches]
#: The handle of a row, or of a `Match`.
HANDLE = operator.itemgetter(1)


def score_of(row: Row) -> float:
    """A row's score. Long lists are sorted by it, so it spares the call to `Matches.score`."""
    cost, _, way = row
    return (cost - way.null_cost) / way.temperature

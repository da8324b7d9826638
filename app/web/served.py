"""What the app works out once for each build of its index."""

import functools

from byear.index import Index, edition_of
from byear.reranker import Reranker, reranker_over
from byear.web.suggestions import Suggestion, choose_examples

_CACHED_CANDIDATES = 10_000


class Served:
    """One edition of an index, with its re-ranker and its example queries."""

    def __init__(self, index: Index, previous: "Served | None" = None) -> None:
        self.index, self.edition = index, edition_of(index)
        self.pack, ranking = self.edition.analyzer.pack, self.edition.ranking()
        same_rules = previous and previous.edition.ranking() is ranking
        self.reranker: Reranker = (
            previous.reranker if previous and same_rules else reranker_over(ranking, _CACHED_CANDIDATES)
        )

    @property
    def is_current(self) -> bool:
        """Whether the index still serves this edition. A host that shares the index may have refreshed it."""
        return edition_of(self.index) is self.edition

    @functools.cached_property
    def examples(self) -> list[Suggestion]:
        """Queries that show what the search can do with this dictionary."""
        return choose_examples(self.index, self.pack)

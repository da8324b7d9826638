"""What the app works out once for each build of its index."""

import functools

from byear.index import Index
from byear.reranker import Reranker
from byear.web.examples import Example, choose_examples

_CACHED_CANDIDATES = 10_000
#: One query of each Roman style; a headword stands for the dictionary's own script.
_WARMING = ("ab", "a7", "/aːb/")


class Edition:
    """One build of an index, with its re-ranker and its example queries."""

    def __init__(self, index: Index, previous: "Edition | None" = None) -> None:
        self.index = index
        self._opened = index._opened
        self.pack = self._opened.analyzer.pack
        same_rules = previous and previous._opened.rankings is self._opened.rankings
        self.reranker: Reranker = (
            previous.reranker
            if previous and same_rules
            else Reranker._of(self._opened.rankings[None], _CACHED_CANDIDATES)
        )

    @property
    def is_current(self) -> bool:
        """Whether the index still serves this build. A host that shares the index may have refreshed it."""
        return self.index._opened is self._opened

    @functools.cached_property
    def examples(self) -> list[Example]:
        """Queries that show what the search can do with this dictionary."""
        return choose_examples(self.index, self.pack)

    def warm(self) -> None:
        """Load the kernels and the cost tables, so that no visitor waits for them."""
        headwords = [entry.headword for entry in self.index.sample(1)]
        for query in (*_WARMING, *(headword[:4] * 2 for headword in headwords)):
            for hit in self.index.search(query, 1) + self.reranker.rerank(query, headwords):
                hit.to_dict(explain=True)

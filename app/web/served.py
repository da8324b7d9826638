"""What the app works out once for each build of its index."""

import functools
import math
import threading
import time

from byear.index import Index, edition_of
from byear.plugin_config.document import media
from byear.reranker import Reranker, reranker_over
from byear.web.references import file_name
from byear.web.suggestions import Suggestion, choose_examples

_CACHED_CANDIDATES = 10_000
#: Entries can be added to a cluster without a rebuild, so its list of files is read again after this many seconds.
_FILES_STAY_FRESH = 60.0


class Served:
    """One edition of an index, with its re-ranker, its example queries and the files that it names."""

    def __init__(self, index: Index, previous: "Served | None" = None) -> None:
        self.index, self.edition = index, edition_of(index)
        self.pack, pipeline = self.edition.analyzer.pack, self.edition.pipeline()
        same_rules = previous and previous.edition.pipeline() is pipeline
        self.reranker: Reranker = (
            previous.reranker if previous and same_rules else reranker_over(pipeline, _CACHED_CANDIDATES)
        )
        self.is_file = index.info()["store"] == "embedded"
        self._files: set[str] = set()
        self._list_files_at, self._listing = -math.inf, threading.Lock()

    @property
    def is_current(self) -> bool:
        """Whether the index still serves this edition. A host that shares the index may have refreshed it."""
        return edition_of(self.index) is self.edition

    @functools.cached_property
    def examples(self) -> list[Suggestion]:
        """Queries that show what the search can do with this dictionary."""
        return choose_examples(self.index, self.edition)

    def names_file(self, name: str) -> bool:
        """Whether an entry names this recording or picture. The first call reads every entry."""
        if name not in self._files:
            with self._listing:
                if time.monotonic() >= self._list_files_at:
                    named = (reference for record, _ in self.edition.store.documents() for reference in media(record))
                    self._files = set(filter(None, map(file_name, named)))
                    self._list_files_at = math.inf if self.is_file else time.monotonic() + _FILES_STAY_FRESH
        return name in self._files

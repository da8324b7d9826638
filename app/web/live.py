"""An index that follows its rebuilds, and the threads that work on it."""

import logging
import threading
import time
from collections.abc import Callable
from typing import TypeVar

import anyio
import anyio.to_thread

from byear.analyzers.errors import ByearError
from byear.index import Index
from byear.web.edition import Edition

T = TypeVar("T")
log = logging.getLogger("byear.web")
#: Seconds between looks for a rebuild, where a look costs more than the status of a file.
_PAUSE = 1.0
#: Searches of a file keep a core busy, while those of a cluster mostly wait.
_FILE_THREADS, _CLUSTER_THREADS, _RERANK_THREADS = 4, 16, 2


class LiveIndex:
    """Runs work off the event loop, on the newest build that can be opened.

    It has thread limits of its own, so a stalled cluster cannot use up a host application's threads, and long
    re-rankings cannot hold up searches.
    """

    def __init__(self, index: Index) -> None:
        self._index = index
        self._edition = Edition(index)
        self._edition.warm()
        is_file = index.info()["store"] == "embedded"
        self._pause = 0.0 if is_file else _PAUSE
        self._searching = anyio.CapacityLimiter(_FILE_THREADS if is_file else _CLUSTER_THREADS)
        self._reranking = anyio.CapacityLimiter(_RERANK_THREADS)
        self._looking = threading.Lock()
        self._next_look = 0.0
        self._last_problem = ""

    async def run(self, work: Callable[[Edition], T]) -> T:
        """The result of `work` that reads the store."""
        return await anyio.to_thread.run_sync(self._run, work, limiter=self._searching)

    async def run_apart(self, work: Callable[[Edition], T]) -> T:
        """The result of `work` that needs no store, and may take long."""
        return await anyio.to_thread.run_sync(self._run, work, limiter=self._reranking)

    def _run(self, work: Callable[[Edition], T]) -> T:
        if time.monotonic() >= self._next_look and self._looking.acquire(blocking=False):
            try:
                self._look()
            finally:
                self._looking.release()
        return work(self._edition)

    def _look(self) -> None:
        try:
            self._index.refresh()
            if not self._edition.is_current:
                self._edition = Edition(self._index)
        except ByearError as error:
            if str(error) != self._last_problem:
                log.warning("Keeping the index that is open: %s", error)
            self._last_problem, self._next_look = str(error), time.monotonic() + _PAUSE
        else:
            self._last_problem, self._next_look = "", time.monotonic() + self._pause

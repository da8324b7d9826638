"""An index that follows its rebuilds, and the threads that work on it."""

import contextlib
import logging
import threading
import time
from collections.abc import Callable
from typing import TypeVar

import anyio
import anyio.to_thread

from byear.index import Index, keep_in_memory
from byear.support.errors import ByearError, ClusterError, RebuiltError
from byear.warming import warm_up
from byear.web.outage import Outage
from byear.web.served import Served

T = TypeVar("T")
log = logging.getLogger("byear.web")
#: Seconds between looks for a rebuild, where a look costs more than the status of a file.
_PAUSE = 1.0
#: Searches of a file keep a core busy, while those of a cluster mostly wait.
_FILE_THREADS, _CLUSTER_THREADS, _COSTLY_THREADS = 4, 16, 2


class LiveIndex:
    """Runs work off the event loop, on the newest build that can be opened.

    It has thread limits of its own, so a stalled cluster cannot use up a host application's threads, and costly
    requests cannot hold up ordinary ones.
    """

    def __init__(self, index: Index) -> None:
        keep_in_memory(index)
        self._index = index
        self._served = Served(index)
        warm_up(index)
        is_file = self._served.is_file
        self._pause = 0.0 if is_file else _PAUSE
        self._searching = anyio.CapacityLimiter(_FILE_THREADS if is_file else _CLUSTER_THREADS)
        self._costly = anyio.CapacityLimiter(_COSTLY_THREADS)
        self._reranking = anyio.CapacityLimiter(_COSTLY_THREADS)
        self._outage = Outage()
        self._looking = threading.Lock()
        self._next_look = 0.0
        self._last_problem = ""

    async def run(self, work: Callable[[Served], T], costly: bool = False) -> T:
        """The result of `work` that reads the store."""

        def task() -> T:
            with self._outage.attempt():
                self._follow()
                try:
                    return work(self._served)
                except RebuiltError:  # of a cluster, since the last look
                    self._index.refresh()
                    return work(Served(self._index, self._served))

        return await anyio.to_thread.run_sync(task, limiter=self._costly if costly else self._searching)

    async def run_apart(self, work: Callable[[Served], T]) -> T:
        """The result of `work` that may take long, and needs no store, so it goes on while a cluster is down."""

        def task() -> T:
            if not self._outage.ongoing:
                with contextlib.suppress(ClusterError):
                    self._follow()
            return work(self._served)

        return await anyio.to_thread.run_sync(task, limiter=self._reranking)

    def _follow(self) -> None:
        """Switch to a rebuilt index. Requests that come meanwhile use the old one."""
        if time.monotonic() < self._next_look or not self._looking.acquire(blocking=False):
            return
        pause = _PAUSE
        try:
            self._index.refresh()
            if not self._served.is_current:
                self._served = Served(self._index, self._served)
            self._last_problem, pause = "", self._pause
        except ClusterError:
            raise
        except ByearError as error:
            if str(error) != self._last_problem:
                log.warning("Keeping the index that is open: %s", error)
            self._last_problem = str(error)
        finally:
            self._next_look = time.monotonic() + pause
            self._looking.release()

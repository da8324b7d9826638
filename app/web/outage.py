"""Fail fast while a cluster is down."""

import contextlib
import threading
import time
from collections.abc import Iterator

from byear.support.errors import ClusterError

#: Seconds that others wait for the one who is trying, so that a single failure does not turn them away.
_PATIENCE = 1.0


class StillDownError(ClusterError):
    """A request was turned away without a try. The cause is already in the log."""


class Outage:
    """After a failure, lets one request at a time try the cluster. Otherwise each would queue for its own timeout."""

    def __init__(self) -> None:
        self.ongoing = False
        self._trying = threading.Lock()
        self._wait_until = 0.0

    @contextlib.contextmanager
    def attempt(self) -> Iterator[None]:
        """Wrap a use of the cluster."""
        trying = self.ongoing and self._take_turn()
        try:
            yield
            self.ongoing = False
        except ClusterError:
            self.ongoing = True
            raise
        finally:
            if trying:
                self._trying.release()

    def _take_turn(self) -> bool:
        """True for the one who is to try, and False for others once that try has worked."""
        if self._trying.acquire(blocking=False):
            self._wait_until = time.monotonic() + _PATIENCE
            return True
        if self._trying.acquire(timeout=max(self._wait_until - time.monotonic(), 0)):
            self._trying.release()
        if self.ongoing:
            raise StillDownError("the cluster is still down")
        return False

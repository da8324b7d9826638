"""A circuit breaker, which makes requests fail fast while a cluster is down."""

import contextlib
import threading
import time
from collections.abc import Iterator

from byear.support.errors import ClusterError

#: Seconds that other requests wait for the result of a probe, so that one brief failure does not get them all refused.
_PROBE_WAIT = 1.0


class StillDownError(ClusterError):
    """A request was refused without contacting the cluster. The failure that caused this is already in the log."""


class Outage:
    """After a failure, lets one request at a time probe the cluster. Otherwise each would wait for a timeout."""

    def __init__(self) -> None:
        self.ongoing = False
        self._probing = threading.Lock()
        self._wait_until = 0.0

    @contextlib.contextmanager
    def attempt(self) -> Iterator[None]:
        """Wrap a use of the cluster."""
        probing = self.ongoing and self._become_probe()
        try:
            yield
            self.ongoing = False
        except ClusterError:
            self.ongoing = True
            raise
        finally:
            if probing:
                self._probing.release()

    def _become_probe(self) -> bool:
        """Return True if this request is to probe, or False if another's probe has just succeeded. Otherwise raise."""
        if self._probing.acquire(blocking=False):
            self._wait_until = time.monotonic() + _PROBE_WAIT
            return True
        if self._probing.acquire(timeout=max(self._wait_until - time.monotonic(), 0)):
            self._probing.release()
        if self.ongoing:
            raise StillDownError("the cluster is still down")
        return False

"""Making writes visible to searches. A serverless cluster refuses a request to refresh, so we poll until it has."""

import time
from collections.abc import Iterator

from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError

#: The most seconds to wait for a cluster to refresh by itself, and the seconds between polls.
WAIT, PAUSE = 180.0, 1.0
_REFRESH_TIMEOUT = 600.0


def refresh(cluster: Cluster, index: str) -> bool:
    """Refresh an index, and return whether every copy of its shards was refreshed."""
    try:
        answer = cluster.request("POST", f"/{index}/_refresh", timeout=_REFRESH_TIMEOUT)
    except RequestError as error:
        if not error.refused:
            raise
        return False
    return not answer.get("_shards", {}).get("failed")


def polls(again: bool = True) -> Iterator[None]:
    """Yield once at the start. With `again`, also yield after each pause, until `WAIT` has passed."""
    deadline = time.monotonic() + WAIT
    yield
    while again and time.monotonic() < deadline:
        time.sleep(PAUSE)
        yield

"""Getting searches to see what was written. A serverless cluster cannot be told to, and does it in its own time."""

import time
from collections.abc import Iterator

from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError

#: Seconds to wait for a cluster's own refresh, and between looks.
WAIT, PAUSE = 180.0, 1.0
_REFRESH_TIMEOUT = 600.0


def refresh(cluster: Cluster, index: str) -> bool:
    """Refresh an index, and say whether every copy did."""
    try:
        answer = cluster.request("POST", f"/{index}/_refresh", timeout=_REFRESH_TIMEOUT)
    except RequestError as error:
        if not error.refused:
            raise
        return False
    return not answer.get("_shards", {}).get("failed")


def looks(again: bool = True) -> Iterator[None]:
    """Yields at once, and then `again` after each pause until the wait is over."""
    deadline = time.monotonic() + WAIT
    yield
    while again and time.monotonic() < deadline:
        time.sleep(PAUSE)
        yield

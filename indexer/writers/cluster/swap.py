"""Replace a whole dictionary on a cluster without a gap in service.

The name that users search is an alias. A build fills a new index, NAME-byear-SUFFIX, which carries a draft alias
until one atomic request takes that alias off and moves NAME onto it. Clearing a leftover starts by taking the draft
alias off too, so of two builds that overlap, one can never delete what the other has just put in service.
"""

import contextlib
import secrets
import time
import warnings
from collections.abc import Iterable, Iterator

from byear.indexer.writers.cluster import bulk
from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError
from byear.support.errors import ClusterError

#: Seconds that the old index outlives the swap, for searches that were already on their way to it.
GRACE = 0.5
_MERGE_TIMEOUT = 1800.0


def replace(cluster: Cluster, documents: Iterable[tuple[str, Json]], *, mappings: Json, settings: Json) -> int:
    """Put `documents`, each with its id, in place of whatever `cluster.name` served. Gives their number."""
    serving(cluster)
    _clear(cluster, _own_indices(cluster))
    index = f"{cluster.name}-byear-{time.strftime('%Y%m%d%H%M%S', time.gmtime())}-{secrets.token_hex(3)}"
    meta = {"byear": {**mappings.get("_meta", {}).get("byear", {}), "index": index}}
    body = {
        "mappings": {**mappings, "_meta": meta},
        "settings": {**settings, "refresh_interval": "-1"},
        "aliases": {_draft(index): {}},
    }
    try:
        cluster.request("PUT", f"/{index}", body)
        count = _fill(cluster, index, documents)
        old = _swap(cluster, index)
    except BaseException as error:
        with contextlib.suppress(ClusterError):
            _clear(cluster, [index])
        if isinstance(error, RequestError) and error.status == 404:
            raise ClusterError(
                f"{cluster.url}: this build's index was removed, as happens when a later build starts; "
                "run one build at a time"
            ) from None
        raise
    if old:
        time.sleep(GRACE)
        try:
            _clear(cluster, old)
        except ClusterError as error:
            warnings.warn(f"the old index stays until the next build: {error}", stacklevel=2)
    return count


def serving(cluster: Cluster) -> list[str]:
    """The indices behind the name. Refuses a name that leads to an index that byear did not create."""
    found = cluster.request("GET", f"/{cluster.name}", ignore_unavailable="true")
    for index, description in found.items():
        if not _is_own(cluster, index, description):
            raise ClusterError(
                f"{cluster.url}: this name leads to the index {index!r}, which byear did not create under it "
                "and will not change; choose another name"
            )
    return list(found)


def _fill(cluster: Cluster, index: str, documents: Iterable[tuple[str, Json]]) -> int:
    sent = len(bulk.send(cluster, _draft(index), documents))
    cluster.request("POST", f"/{index}/_refresh", timeout=_MERGE_TIMEOUT)
    try:
        # Every term of a query is looked up once in each segment, so one segment is fastest.
        cluster.request("POST", f"/{index}/_forcemerge", max_num_segments="1", timeout=_MERGE_TIMEOUT)
    except RequestError as error:
        if error.status in (0, 404):
            raise
        warnings.warn(f"the index was not merged, so searches will be a little slower: {error}", stacklevel=2)
    cluster.request("PUT", f"/{index}/_settings", {"refresh_interval": "1s"})
    cluster.request("POST", f"/{index}/_refresh", timeout=_MERGE_TIMEOUT)
    held = cluster.request("GET", f"/{index}/_count")["count"]
    if held != sent:
        raise ClusterError(
            f"{cluster.url}: the new index holds {held:,} of the {sent:,} entries sent, so it was not put in service; "
            "check that ids are unique and the cluster is healthy"
        )
    return sent


def _swap(cluster: Cluster, index: str) -> list[str]:
    old = serving(cluster)
    actions = [
        _removal(index, _draft(index)),
        *(_removal(name, cluster.name) for name in old),
        # An alias can have only one write index, so two first builds cannot both join it.
        {"add": {"index": index, "alias": cluster.name, "is_write_index": True}},
    ]
    try:
        acknowledged = cluster.request("POST", "/_aliases", {"actions": actions}).get("acknowledged")
    except RequestError:
        # The swap may have happened, with only its answer lost.
        if serving(cluster) != [index]:
            raise
        acknowledged = False
    # Until every node knows of the swap, some still search the old index. The next build clears it.
    return old if acknowledged else []


def _clear(cluster: Cluster, indices: Iterable[str]) -> None:
    """Delete those of our own `indices` that no alias points to."""
    for index in indices:
        with _unless_gone():
            if _draft(index) in _aliases(cluster, index):
                cluster.request("POST", "/_aliases", {"actions": [_removal(index, _draft(index))]})
        with _unless_gone():
            aliases = _aliases(cluster, index)
            if not aliases:
                cluster.request("DELETE", f"/{index}")
            elif cluster.name not in aliases:
                warnings.warn(f"{index} is kept, as the alias {min(aliases)} points to it", stacklevel=2)


@contextlib.contextmanager
def _unless_gone() -> Iterator[None]:
    try:
        yield
    except RequestError as error:
        if error.status != 404:
            raise


def _aliases(cluster: Cluster, index: str) -> list[str]:
    return list(cluster.request("GET", f"/{index}/_alias")[index]["aliases"])


def _own_indices(cluster: Cluster) -> list[str]:
    found = cluster.request("GET", f"/{cluster.name}-byear-*")
    return [index for index, description in found.items() if _is_own(cluster, index, description)]


def _is_own(cluster: Cluster, index: str, description: Json) -> bool:
    """A copy of one of our indices has our `_meta` too, but under another name than the one recorded there."""
    mark = description.get("mappings", {}).get("_meta", {}).get("byear")
    return isinstance(mark, dict) and mark.get("index") == index and index.rpartition("-byear-")[0] == cluster.name


def _draft(index: str) -> str:
    return f"{index}-draft"


def _removal(index: str, alias: str) -> Json:
    return {"remove": {"index": index, "alias": alias, "must_exist": True}}

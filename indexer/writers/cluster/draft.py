"""A build's new index: creating it as the cluster allows, trying it out, and making it ready to search."""

import contextlib
import re
import warnings
from collections.abc import Iterator

from byear.indexer.writers.cluster import bulk, visibility
from byear.indexer.writers.cluster.owned import draft_alias
from byear.plugin_config.cluster.clients import Json, json_lines
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError
from byear.plugin_config.cluster.sections import PREFIX
from byear.support.errors import ClusterError

#: A cluster waits up to 30 s for a new index's shards before it answers.
_CREATE_TIMEOUT, _MERGE_TIMEOUT = 90.0, 1800.0
_ZONES = re.compile(r"multiple of total awareness attributes \[(\d+)\]")
_PROBE = f"{PREFIX}probe"
_REPLICAS = "number_of_replicas"
_TOO_OLD = "use OpenSearch 1.3, Elasticsearch 7.17 or later, and check its settings and index templates"
_NO_IDS = "use OpenSearch 1.3, Elasticsearch 7.17 or later, or a serverless collection of the type Search"


def create(cluster: Cluster, index: str, body: Json, asked: Json) -> None:
    """Create an index with the settings that were `asked` for, and as many of our preferences as the cluster takes."""
    one_shard = {"number_of_shards": 1} | asked
    # Unless the user chose a number of replicas, ask for one as soon as a second node can hold it.
    choices = [] if _REPLICAS in asked else [one_shard | {"auto_expand_replicas": "0-1"}]
    choices += [one_shard] if one_shard == asked else [one_shard, asked]
    for settings in choices:
        if not (refusal := _try_creating(cluster, index, body | {"settings": settings})):
            return
        if zones := _ZONES.search(refusal.said):
            balanced = one_shard | {_REPLICAS: int(zones[1]) - 1}
            if _REPLICAS in asked:
                remedy = f"leave out --replicas, or give --replicas {balanced[_REPLICAS]}"
                raise _unable(cluster, refusal, "take that many replicas", remedy)
            if balanced not in choices:
                choices.append(balanced)
    assert refusal
    if any(name in refusal.said for name in asked):
        raise _unable(cluster, refusal, "take the layout asked for", "leave out --shards and --replicas")
    raise _unable(cluster, refusal, "create the index", _TOO_OLD)


def _try_creating(cluster: Cluster, index: str, body: Json) -> RequestError | None:
    """Create an index, or give the cluster's refusal."""
    try:
        answer = cluster.request("PUT", f"/{index}", body, timeout=_CREATE_TIMEOUT)
    except RequestError as error:
        if error.status != 400:
            raise
        # If the index exists, an earlier try made it and its answer was lost.
        return None if error.kind == "resource_already_exists_exception" else error
    if answer.get("shards_acknowledged") is False:
        raise ClusterError(
            f"{cluster.url}: nothing was uploaded, as the cluster found no node for the new index; "
            "check its free disk space and its allocation rules"
        )
    return None


def await_replicas(cluster: Cluster, index: str) -> None:
    """Wait for replicas, without which one failed node loses the index. A user who may not ask does not wait."""
    with contextlib.suppress(RequestError):
        cluster.request(
            "GET", f"/_cluster/health/{index}", wait_for_no_initializing_shards="true", timeout=_CREATE_TIMEOUT
        )


def rehearse(cluster: Cluster, index: str) -> None:
    """Make each kind of request that the rest of the build and its users will need, while the index is empty."""
    alias = draft_alias(index)
    with _needing(cluster, "move aliases"):
        cluster.request("POST", "/_aliases", {"actions": [{"add": {"index": index, "alias": alias}}]})
    with _needing(cluster, "keep documents under their own ids", _NO_IDS):
        bulk.send(cluster, alias, [(_PROBE, {})])
        cluster.read(alias, "_mget", {"ids": [_PROBE]})
        bulk.send(cluster, alias, [(_PROBE, None)])
    with _needing(cluster, "run byear's searches"):
        cluster.read(alias, "_msearch", json_lines([{}, {"size": 0}]))


@contextlib.contextmanager
def _needing(cluster: Cluster, ability: str, remedy: str = _TOO_OLD) -> Iterator[None]:
    try:
        yield
    except RequestError as error:
        if not error.refused or error.status == 403:
            raise
        raise _unable(cluster, error, ability, remedy) from None


def _unable(cluster: Cluster, error: RequestError, ability: str, remedy: str) -> ClusterError:
    return ClusterError(
        f"{cluster.url}: nothing was uploaded, as the cluster does not {ability} ({error.said}); {remedy}"
    )


def finish(cluster: Cluster, index: str, sent: int) -> None:
    """Merge a filled index, and check that searches see every document."""
    if refreshed := visibility.refresh(cluster, index):
        _merge(cluster, index)
        visibility.refresh(cluster, index)
    for _ in visibility.polls(again=not refreshed):
        if (held := cluster.read(index, "_count")["count"]) == sent:
            return
    raise ClusterError(
        f"{cluster.url}: the new index holds {held:,} of the {sent:,} entries sent, so it was not put in service; "
        "check that ids are unique and the cluster is healthy"
    )


def _merge(cluster: Cluster, index: str) -> None:
    """Every term of a query is looked up once in each segment, so one segment is fastest."""
    try:
        # If a gateway gives up on a long merge, the merge goes on, and the next try waits for it.
        cluster.request("POST", f"/{index}/_forcemerge", max_num_segments="1", timeout=_MERGE_TIMEOUT)
    except RequestError as error:
        if error.status not in (404, 410):  # a serverless cluster does its own merging
            warnings.warn(f"the index may not be merged, which makes searches a little slower: {error}", stacklevel=2)

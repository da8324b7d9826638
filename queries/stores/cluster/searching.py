"""Send searches to a cluster, and accept only whole answers."""

import time
from binascii import a2b_base64
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from byear.plugin_config.cluster import connection
from byear.plugin_config.cluster.clients import Json, json_lines
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError

T = TypeVar("T")
#: Asks for each hit's payload and nothing else.
PAYLOADS: Json = {"stored_fields": "_none_", "docvalue_fields": ["payload"], "track_total_hits": False}
_PARTS = ("error", "status", "timed_out", "_shards", "hits.max_score", "hits.hits.fields", "hits.hits.sort")
_ONE, _MANY = ",".join(_PARTS), ",".join(f"responses.{part}" for part in _PARTS)
_RETRIES = 3


class Found(NamedTuple):
    """The payloads of a search's hits in the engine's order, the best score, and where a next page would start."""

    payloads: list[bytes]
    best: float
    after: list[Any] | None


def search(cluster: Cluster, index: str, bodies: Sequence[Json]) -> list[Found]:
    """The hits of each body, in one request."""
    return retried(lambda: _search_once(cluster, index, bodies))


def describe(cluster: Cluster, endpoint: str, body: Json | None = None) -> Json:
    """What an endpoint such as `_mapping` or `_count` says of the index in service."""

    def ask() -> Json:
        answer = cluster.request("POST" if body else "GET", f"/{cluster.name}/{endpoint}", body)
        if not answer:
            raise cluster.error(404, {"type": "index_not_found_exception"})
        _check_whole(cluster, answer)
        return answer

    return retried(ask)


def _search_once(cluster: Cluster, index: str, bodies: Sequence[Json]) -> list[Found]:
    if len(bodies) > 1:
        lines = json_lines(line for body in bodies for line in ({}, body))
        answers = cluster.request("POST", f"/{index}/_msearch", lines, filter_path=_MANY)["responses"]
    else:
        answers = [cluster.request("POST", f"/{index}/_search", body, filter_path=_ONE) for body in bodies]
    for answer in answers:
        if "error" in answer:
            raise cluster.error(answer.get("status", 500), answer)
        _check_whole(cluster, answer)
    return [_found(answer.get("hits", {})) for answer in answers]


def _found(answer: Json) -> Found:
    hits = answer.get("hits", [])
    # Some engines leave out the padding, and too much does no harm.
    payloads = [a2b_base64(hit["fields"]["payload"][0] + "==") for hit in hits]
    return Found(payloads, answer.get("max_score") or 0.0, hits[-1].get("sort") if hits else None)


def _check_whole(cluster: Cluster, answer: Json) -> None:
    shards = answer.get("_shards")
    if answer.get("timed_out") is True:
        what = "timed out"
    elif shards and (shards["failed"] or shards["successful"] < shards["total"]):
        what = f"reached {shards['successful']} of {shards['total']} shards"
    else:
        return
    raise RequestError(f"{cluster.url}: the search {what}, so its answer is partial; see the cluster's health")


def retried(read: Callable[[], T]) -> T:
    """A read that meets a rebuild just as the old index goes, or a shard on the move, succeeds when sent again."""
    for pause in connection.BACKOFF[:_RETRIES]:
        try:
            return read()
        except RequestError as error:
            if error.status in (400, 401, 403) or error.kind in ("timeout", "tls"):
                raise
            time.sleep(pause)
    return read()

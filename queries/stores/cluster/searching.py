"""Send searches to a cluster, and read the payloads of their hits."""

from binascii import a2b_base64
from collections.abc import Sequence
from typing import Any, NamedTuple

from byear.plugin_config.cluster.clients import Json, json_lines
from byear.plugin_config.cluster.connection import Cluster

#: Asks for each hit's payload and nothing else. The rest of an answer is read sooner than the engine can filter it out.
PAYLOADS: Json = {"stored_fields": "_none_", "docvalue_fields": ["payload"], "track_total_hits": False}
#: The engine's own order among ties depends on shards and merges.
EARLIEST_OF_TIES: Json = {"sort": ["_score", "position"]}


class Found(NamedTuple):
    """The payloads of a search's hits in the engine's order, the first score, and where a next page would start."""

    payloads: list[bytes]
    best: float
    after: list[Any] | None


def search(cluster: Cluster, index: str, bodies: Sequence[Json]) -> list[Found]:
    """The hits of each body, in one request."""
    if len(bodies) > 1:
        lines = json_lines(line for body in bodies for line in ({}, body))
        answers = cluster.read(index, "_msearch", lines)["responses"]
    else:
        answers = [cluster.read(index, "_search", body) for body in bodies]
    return [_found(answer.get("hits", {})) for answer in answers]


def _found(answer: Json) -> Found:
    hits = answer.get("hits", [])
    # Some engines leave out the padding, and too much does no harm.
    payloads = [a2b_base64(hit["fields"]["payload"][0] + "==") for hit in hits]
    return Found(payloads, hits[0].get("_score") or 0.0, hits[-1].get("sort")) if hits else Found([], 0.0, None)

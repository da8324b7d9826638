"""Send searches to a cluster, and read the payloads of their hits."""

from binascii import a2b_base64
from collections.abc import Sequence
from typing import Any, NamedTuple

from byear.plugin_config.cluster.clients import Json, json_lines
from byear.plugin_config.cluster.connection import Cluster

#: An entry that has the query's key scores at least this, and nothing else can.
EXACT = 1000
#: Asks for each hit's payload and nothing else. The rest of an answer is read sooner than the engine can filter it out.
_PAYLOADS: Json = {"stored_fields": "_none_", "docvalue_fields": ["payload"], "track_total_hits": False}
#: The engine's own order among ties depends on shards and merges.
EARLIEST_OF_TIES: Json = {"sort": ["_score", "position"]}


class Page(NamedTuple):
    """The payloads of a search's hits, best first, those with the query's key, and where the next page starts."""

    payloads: list[bytes]
    keyed: list[bytes]
    after: list[Any] | None


def search(cluster: Cluster, index: str, bodies: Sequence[Json]) -> list[Page]:
    """The hits of each body, in one request."""
    bodies = [body | _PAYLOADS for body in bodies]
    if len(bodies) > 1:
        lines = json_lines(line for body in bodies for line in ({}, body))
        answers = cluster.read(index, "_msearch", lines)["responses"]
    else:
        answers = [cluster.read(index, "_search", body) for body in bodies]
    return [_page(answer.get("hits", {})) for answer in answers]


def _page(answer: Json) -> Page:
    hits = answer.get("hits", [])
    # Some engines leave out the padding, and too much does no harm.
    payloads = [a2b_base64(hit["fields"]["payload"][0] + "==") for hit in hits]
    keyed = next((place for place, hit in enumerate(hits) if (hit.get("_score") or 0) < EXACT), len(hits))
    return Page(payloads, payloads[:keyed], hits[-1].get("sort") if hits else None)

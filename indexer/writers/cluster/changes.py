"""Add, replace and delete single entries of a dictionary that is in service."""

from collections.abc import Sequence

from byear.indexer.writers.cluster import bulk, swap
from byear.indexer.writers.cluster.sources import Sources
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.ids import document_id
from byear.plugin_config.cluster.mappings import fingerprint, read_description
from byear.plugin_config.cluster.sections import ENTRIES
from byear.plugin_config.description import Description
from byear.plugin_config.document import ID, Document
from byear.support.errors import ClusterError, InputError

_LOOKUP_BATCH = 1000


def add(cluster: Cluster, description: Description, documents: Sequence[Document]) -> None:
    """Index documents, which searches see at once. A replaced entry keeps its position, and a new one goes last."""
    _check_own(cluster)
    current = read_description(cluster.request("GET", f"/{cluster.name}/_mapping"), cluster.url)
    if fingerprint(current) != fingerprint(description):
        raise ClusterError(f"{cluster.url}: the index was rebuilt with other rules; call refresh(), then add again")
    ids = [document_id(document.record[ID]) for document in documents]
    positions: dict[str, int] = {}
    for first in range(0, len(ids), _LOOKUP_BATCH):
        body = {"ids": ids[first : first + _LOOKUP_BATCH]}
        found = cluster.request("POST", f"/{cluster.name}/_mget", body, _source_includes="position")["docs"]
        positions |= {item["_id"]: item["_source"]["position"] for item in found if item.get("found")}
    last = cluster.request(
        "POST", f"/{cluster.name}/_search", {"size": 1, "query": ENTRIES, "sort": {"position": "desc"}}
    )
    end = max((hit["sort"][0] + 1 for hit in last["hits"]["hits"]), default=0)
    sources = Sources(description)
    actions = (
        sources.source(positions.get(name, position), document)
        for position, (name, document) in enumerate(zip(ids, documents, strict=True), end)
    )
    bulk.send(cluster, cluster.name, actions, refresh="true")


def delete(cluster: Cluster, ids: Sequence[str]) -> int:
    """Delete entries, and give the number that were there."""
    for entry_id in ids:
        if not isinstance(entry_id, str):
            raise InputError(f"an id must be text, not {entry_id!r}")
    _check_own(cluster)
    actions = ((document_id(entry_id), None) for entry_id in ids)
    return bulk.send(cluster, cluster.name, actions, refresh="true").count("deleted")


def _check_own(cluster: Cluster) -> None:
    if not swap.serving(cluster):
        raise cluster.error(404, {"type": "index_not_found_exception"})

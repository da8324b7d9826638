"""Add, replace and delete single entries of a dictionary that is in service."""

import warnings
from collections.abc import Sequence

from byear.indexer.writers.cluster import bulk, owned, visibility
from byear.indexer.writers.cluster.sources import Sources
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError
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
    cluster = cluster.for_writing()
    current = read_description(cluster.read(cluster.name, "_mapping"), cluster.url)
    if fingerprint(current) != fingerprint(description):
        raise ClusterError(f"{cluster.url}: the index was rebuilt with other rules; call refresh(), then add again")
    ids = [document_id(document.record[ID]) for document in documents]
    positions = _positions(cluster, ids)
    last = cluster.read(cluster.name, "_search", {"size": 1, "query": ENTRIES, "sort": {"position": "desc"}})
    end = max((hit["sort"][0] + 1 for hit in last["hits"]["hits"]), default=0)
    sources = Sources(description)
    actions = [
        sources.source(positions.get(name, position), document)
        for position, (name, document) in enumerate(zip(ids, documents, strict=True), end)
    ]
    _apply(cluster, actions)


def delete(cluster: Cluster, ids: Sequence[str]) -> int:
    """Delete entries, and give the number that were there."""
    for entry_id in ids:
        if not isinstance(entry_id, str):
            raise InputError(f"an id must be text, not {entry_id!r}")
    _check_own(cluster)
    cluster = cluster.for_writing()
    # Count the entries before deleting them, because a retried deletion would report that it found nothing.
    there = _positions(cluster, list(map(document_id, ids)))
    _apply(cluster, [(name, None) for name in there])
    return len(there)


def _positions(cluster: Cluster, ids: list[str]) -> dict[str, int]:
    """The position of each of these documents that exists."""
    positions: dict[str, int] = {}
    for first in range(0, len(ids), _LOOKUP_BATCH):
        body = {"ids": ids[first : first + _LOOKUP_BATCH]}
        found = cluster.read(cluster.name, "_mget", body, _source_includes="position")["docs"]
        positions |= {item["_id"]: item["_source"]["position"] for item in found if item.get("found")}
    return positions


def _apply(cluster: Cluster, actions: Sequence[bulk.Action]) -> None:
    """Apply the actions, and return once searches can see the change."""
    try:
        bulk.send(cluster, cluster.name, actions, refresh="true")
    except RequestError as error:
        if error.status != 400 or "refresh" not in error.said:
            raise
        bulk.send(cluster, cluster.name, actions)
        if not any(_are_seen(cluster, actions[-_LOOKUP_BATCH:]) for _ in visibility.polls()):
            warnings.warn(f"{cluster.url}: the change is stored, but searches do not see it yet", stacklevel=2)


def _are_seen(cluster: Cluster, actions: Sequence[bulk.Action]) -> bool:
    body = {"size": len(actions), "query": {"ids": {"values": [name for name, _ in actions]}}, "_source": ["payload"]}
    hits = cluster.read(cluster.name, "_search", body)["hits"]["hits"]
    return {hit["_id"]: hit["_source"]["payload"] for hit in hits} == {
        name: source["payload"] for name, source in actions if source
    }


def _check_own(cluster: Cluster) -> None:
    if not owned.serving(cluster):
        raise cluster.error(404, {"type": "index_not_found_exception"})

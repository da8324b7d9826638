"""What `byear.open`, `byear.build` and an `Index` do when the target is on a cluster."""

from collections.abc import Iterable, Sequence
from typing import Any

from byear.indexer.writers.cluster import changes, swap
from byear.indexer.writers.cluster.sources import Sources
from byear.plugin_config.cluster.connection import connect
from byear.plugin_config.cluster.mappings import mappings, settings
from byear.plugin_config.document import Description, Document
from byear.queries.stores.cluster.store import ClusterStore
from byear.support.atomic import StrPath


def open_store(target: str, *, client: Any, ca_file: StrPath | None, timeout: float | None) -> ClusterStore:
    """Connect to an index."""
    cluster = connect(target, client=client, ca_file=ca_file, timeout=timeout)
    try:
        return ClusterStore(cluster)
    except BaseException:
        cluster.close()
        raise


def write(
    target: str,
    description: Description,
    documents: Iterable[Document],
    *,
    client: Any,
    ca_file: StrPath | None,
    timeout: float | None,
    shards: int | None,
    replicas: int | None,
) -> int:
    """Build an index and put it in service. Gives the number of entries."""
    layout, sources = settings(shards, replicas), Sources(description)
    with connect(target, client=client, ca_file=ca_file, timeout=timeout) as cluster:
        stream = (sources.source(position, document) for position, document in enumerate(documents))
        return swap.replace(cluster, stream, mappings=mappings(description), settings=layout)


def add(store: ClusterStore, documents: Sequence[Document]) -> None:
    """Add or replace entries."""
    changes.add(store.cluster, store.description, documents)


def delete(store: ClusterStore, ids: Sequence[str]) -> int:
    """Delete entries, and give the number that were there."""
    return changes.delete(store.cluster, ids)

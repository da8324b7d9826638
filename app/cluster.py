"""What `byear.open`, `byear.build` and an `Index` do when the target is on a cluster."""

import contextlib
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from byear.indexer.expansion.expander import Expander, stored_counts
from byear.indexer.writers.cluster import owned, swap
from byear.indexer.writers.cluster.sources import Sources
from byear.plugin_config.cluster import sections
from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.connection import connect
from byear.plugin_config.cluster.mappings import mappings, settings
from byear.plugin_config.description import Description
from byear.plugin_config.document import Document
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


@contextlib.contextmanager
def writer(
    target: str, shards: int | None, replicas: int | None, **connection: Any
) -> Iterator[Callable[[Description, Iterable[Document], Mapping[str, bytes]], int]]:
    """Connect, check the name, and give a function that builds an index, puts it in service and counts its entries."""
    layout = settings(shards, replicas)

    def write(description: Description, documents: Iterable[Document], more: Mapping[str, bytes]) -> int:
        pieces: list[tuple[str, Json]] = []

        def stream() -> Iterator[tuple[str, Json]]:
            yield from Sources(description).dictionary(documents)
            pieces.extend(sections.pieces(more))  # a section may be made only once every entry has been read
            yield from pieces

        return swap.replace(cluster, stream(), mappings=mappings(description), settings=layout) - len(pieces)

    with connect(target, **connection) as cluster:
        owned.serving(cluster)
        yield write


def expander_for(store: ClusterStore) -> Expander:
    """What expands further entries as the index's own were."""
    description, counts = store.description, None
    if description.frequencies == "file":
        if lack := description.lack("counts", "it lacks its frequency file's counts, and added words count as rare"):
            warnings.warn(f"{store.cluster.url}: {lack}", stacklevel=3)
        else:
            counts = stored_counts(store.section("counts"))
    return Expander(description, counts, store.section("lessons") if "lessons" in description.features else None)

"""Replace a whole dictionary on a cluster without a gap in service.

The name that users search is an alias. A build fills a new index, NAME-byear-SUFFIX, and one atomic request moves NAME
onto it. That request also makes the index the write index of a second alias, which serves as a lock. An alias can have
only one write index, and each build starts by taking the lock. So once a later build has started, an earlier one fails
to swap, and cannot put in service an index that the later one is about to delete as a leftover.
"""

import contextlib
import secrets
import time
import warnings
from collections.abc import Iterable

from byear.indexer.writers.cluster import bulk, draft, owned
from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError
from byear.support.errors import ClusterError

#: Seconds that the old index outlives the swap, for searches that were already on their way to it.
GRACE = 0.5
_SOLE = {"is_write_index": True}


def replace(
    cluster: Cluster,
    documents: Iterable[tuple[str, Json]],
    *,
    mappings: Json,
    settings: Json,
) -> int:
    """Put `documents`, each with its id, in place of whatever `cluster.name` served. Gives their number.

    Nothing is uploaded unless the cluster can run a search.
    """
    owned.serving(cluster)
    writer, turn = cluster.for_writing(), owned.turn_alias(cluster)
    index = f"{cluster.name}-byear-{time.strftime('%Y%m%d%H%M%S', time.gmtime())}-{secrets.token_hex(3)}"
    meta = {"byear": {**mappings.get("_meta", {}).get("byear", {}), "index": index}}
    body = {"mappings": {**mappings, "_meta": meta}, "aliases": {owned.draft_alias(index): {}, turn: _SOLE}}
    earlier = owned.own_indices(writer)
    for holder in (name for name, aliases in earlier.items() if turn in aliases):
        owned.unalias(writer, holder, turn)
    try:
        draft.create(writer, index, body, settings)
        draft.rehearse(writer, index)
        draft.await_replicas(writer, index)
        automatic = owned.other_aliases(writer, index)
        owned.clear(writer, earlier, automatic)
        count = bulk.send(writer, owned.draft_alias(index), documents)
        draft.finish(writer, index, count)
        old = _swap(writer, index)
    except BaseException as error:
        with contextlib.suppress(ClusterError):
            owned.discard(cluster, index)
        if isinstance(error, RequestError) and (error.kind == "index_not_found_exception" or turn in error.said):
            raise ClusterError(
                f"{cluster.url}: another build has taken this one's place, or its index was deleted; "
                "run one build at a time"
            ) from None
        raise
    try:
        owned.unalias(writer, index, turn)
        time.sleep(GRACE if old else 0)
        owned.clear(writer, old, automatic)
    except ClusterError as error:
        warnings.warn(f"the new index is in service, and the next build will clear up: {error}", stacklevel=2)
    return count


def _swap(cluster: Cluster, index: str) -> list[str]:
    """Move the name onto an index, and return the old indices that are now safe to delete."""
    old = owned.serving(cluster)
    actions = [
        *({"add": {"index": index, "alias": alias, **_SOLE}} for alias in (cluster.name, owned.turn_alias(cluster))),
        owned.removal(index, owned.draft_alias(index)),
        *(owned.removal(name, cluster.name) for name in old),
    ]

    def attempt() -> None:
        if not cluster.send("POST", "/_aliases", {"actions": actions}).get("acknowledged"):
            raise RequestError(f"{cluster.url}: not every node confirmed the new index; see the cluster's health", 503)

    try:
        cluster.retrying(attempt)
    except RequestError as error:
        if owned.serving(cluster) != [index]:
            raise
        warnings.warn(f"the new index is in service, and the next build will clear up: {error}", stacklevel=3)
        return []
    return old

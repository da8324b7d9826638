"""Stream documents to a cluster, and account for every one."""

from collections.abc import Iterable

from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.connection import Cluster
from byear.support.errors import ClusterError

#: On a 429 the helpers wait 0.25 s, then twice as long each time: about 90 s in all.
RETRIES = {"max_retries": 9, "initial_backoff": 0.25, "max_backoff": 30}
_CHUNK = {"chunk_size": 1000, "max_chunk_bytes": 5 * 2**20}


def send(cluster: Cluster, alias: str, actions: Iterable[Json], **params: str) -> list[str]:
    """Apply bulk `actions` through an alias. Gives the result of each, such as "created" or "not_found".

    Going through an alias keeps the engine from creating an index afresh when ours was deleted.
    """
    results: list[str] = []
    failed = 0
    first: Json = {}
    with cluster.explaining():
        for _, answer in cluster.driver.bulk(
            actions, index=alias, require_alias=True, raise_on_error=False, **_CHUNK, **RETRIES, **params
        ):
            (item,) = answer.values()
            if "error" not in item:
                results.append(item["result"])
            elif item["status"] == 400:
                failed += 1
                first = first or item
            else:
                # Not this entry's fault, so the rest would fail too.
                raise cluster.error(item["status"], item)
    if failed:
        total = failed + len(results)
        raise ClusterError(
            f"{cluster.error(400, first)}; {failed:,} of {total:,} entries were refused, first {first['_id']!r}"
        )
    return results

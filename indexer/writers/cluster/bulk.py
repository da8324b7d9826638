"""Stream documents to a cluster, and account for every one.

The clients' own bulk helpers are not used: that of elasticsearch 9 sets a media type which Elasticsearch 8 refuses.
"""

import time
from collections.abc import Iterable, Iterator

from byear.plugin_config.cluster.clients import Json, json_lines
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError
from byear.support.errors import ClusterError

#: An `_id`, and the `_source` to put under it or None to delete it.
Action = tuple[str, Json | None]
#: Seconds to wait before each new try of what got a 429: about 90 s in all.
BACKOFF = (0.25, 0.5, 1, 2, 4, 8, 16, 30, 30)
_BATCH_ACTIONS, _BATCH_BYTES = 1000, 5 * 2**20
_BUSY, _REFUSED = 429, 400


def send(cluster: Cluster, alias: str, actions: Iterable[Action], **params: str) -> list[str]:
    """Apply `actions` through an alias. Gives the result of each, such as "created" or "not_found".

    Going through an alias keeps the engine from creating an index afresh when ours was deleted.
    """
    results: list[str] = []
    failed = 0
    first: Json = {}
    for batch in _batches(actions):
        for item in _answers(cluster, alias, batch, params):
            if "error" not in item:
                results.append(item["result"])
            elif item["status"] == _REFUSED:
                failed += 1
                first = first or item
            else:
                # Not this entry's fault, so the rest would fail too.
                raise cluster.error(item["status"], item)
    if failed:
        total = failed + len(results)
        raise ClusterError(
            f"{cluster.error(_REFUSED, first)}; {failed:,} of {total:,} entries were refused, first {first['_id']!r}"
        )
    return results


def _batches(actions: Iterable[Action]) -> Iterator[list[bytes]]:
    batch: list[bytes] = []
    size = 0
    for name, source in actions:
        lines = json_lines([{"delete": {"_id": name}}] if source is None else [{"index": {"_id": name}}, source])
        if batch and (len(batch) == _BATCH_ACTIONS or size + len(lines) > _BATCH_BYTES):
            yield batch
            batch, size = [], 0
        batch.append(lines)
        size += len(lines)
    if batch:
        yield batch


def _answers(cluster: Cluster, alias: str, batch: list[bytes], params: dict[str, str]) -> Iterator[Json]:
    """The engine's last word on each action. What it is too busy for is sent again, until the pauses run out."""
    for pause in (*BACKOFF, None):
        try:
            body = b"".join(batch)
            answer = cluster.request("POST", f"/{alias}/_bulk", body, timeout=None, require_alias="true", **params)
        except RequestError as error:
            if error.status != _BUSY or pause is None:
                raise
        else:
            items = [item for answered in answer["items"] for item in answered.values()]
            busy = [pause is not None and item["status"] == _BUSY for item in items]
            yield from (item for item, again in zip(items, busy, strict=True) if not again)
            batch = [lines for lines, again in zip(batch, busy, strict=True) if again]
        if not batch or pause is None:
            return
        time.sleep(pause)

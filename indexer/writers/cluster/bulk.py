"""Stream documents to a cluster, and account for every one.

The clients' own bulk helpers are not used: that of elasticsearch 9 sets a media type which Elasticsearch 8 refuses.
"""

from collections.abc import Iterable, Iterator

from byear.plugin_config.cluster.clients import Json, json_lines
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError

#: An `_id`, and the `_source` to put under it or None to delete it.
Action = tuple[str, Json | None]
_BATCH_ACTIONS, _BATCH_BYTES = 1000, 5 * 2**20
_REFUSED = 400


def send(cluster: Cluster, alias: str, actions: Iterable[Action], **params: str) -> int:
    """Apply `actions` through an alias, and count them.

    With an alias, the engine does not create a new index by itself if ours has been deleted.
    """
    total = failed = 0
    first: Json = {}
    for batch in _batches(actions):
        total += len(batch)
        refused = _apply(cluster, alias, batch, params)
        failed, first = failed + len(refused), first or next(iter(refused), {})
    if failed:
        error = cluster.error(_REFUSED, first)
        message = f"{error}; {failed:,} of {total:,} entries were refused, first {first.get('_id')!r}"
        raise RequestError(message, _REFUSED, error.kind, error.said)
    return total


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


def _apply(cluster: Cluster, alias: str, batch: list[bytes], params: dict[str, str]) -> list[Json]:
    """Send actions until each is done or refused, and return the refusals. They have ids, so retries are safe."""
    refused: list[Json] = []

    def attempt() -> None:
        answer = cluster.send("POST", f"/{alias}/_bulk", b"".join(batch), timeout=None, require_alias="true", **params)
        items = [item for answered in answer["items"] for item in answered.values()]
        failed = [(lines, item) for lines, item in zip(batch, items, strict=True) if "error" in item]
        refused.extend(item for _, item in failed if item["status"] == _REFUSED)
        # Any other failure lies with the cluster and not with the entry, so those actions are sent again.
        if left := [(lines, item) for lines, item in failed if item["status"] != _REFUSED]:
            batch[:] = [lines for lines, _ in left]
            raise cluster.error(left[0][1]["status"], left[0][1])

    cluster.retrying(attempt)
    return refused

"""Sections on a cluster: data that belongs to no entry, in documents of its own, so that it goes with its index."""

import base64
from collections.abc import Iterator, Mapping

from byear.plugin_config.cluster.clients import Json

#: How the `_id` of every piece begins. No entry is given such an `_id`.
PREFIX = "byear-section:"
#: Matches the documents that are entries.
ENTRIES: Json = {"exists": {"field": "position"}}
_PIECE_BYTES = 1 << 20


def piece_id(name: str, number: int) -> str:
    """The `_id` of one piece of a section. They are numbered from 0."""
    return f"{PREFIX}{name}:{number}"


def pieces(sections: Mapping[str, bytes]) -> Iterator[tuple[str, Json]]:
    """The `_id` and `_source` of each piece."""
    for name, data in sections.items():
        for number, start in enumerate(range(0, len(data), _PIECE_BYTES)):
            yield piece_id(name, number), {"section": base64.b64encode(data[start : start + _PIECE_BYTES]).decode()}


def data_of(source: Json) -> bytes:
    """The bytes in a piece's `_source`."""
    return base64.b64decode(source["section"])

"""The `_id` under which an entry is kept."""

import hashlib

from byear.plugin_config.cluster import sections

_MAX_ID_BYTES = 512


def document_id(entry_id: str) -> str:
    """An entry's `_id`: its own id, unless that is too long for one or is reserved."""
    encoded = entry_id.encode(errors="backslashreplace")
    usable = 0 < len(encoded) <= _MAX_ID_BYTES and not entry_id.startswith(sections.PREFIX)
    return entry_id if usable else f"sha256:{hashlib.sha256(encoded).hexdigest()}"

"""The `payload` field: an index's fingerprint, the entry's position in hex, its packed forms, and its record.

The parts come in this order so that sorting payloads puts them in dictionary order.
"""

import base64
import json

from byear.plugin_config.document import Document, Record

_FORMS_AT = 8 + 10


def encode(fingerprint: bytes, position: int, document: Document) -> str:
    """A payload in base 64, as a binary field takes it."""
    text = f"{position:010x}{document.packed}{json.dumps(document.record, ensure_ascii=False, separators=(',', ':'))}"
    return base64.b64encode(fingerprint + text.encode(errors="backslashreplace")).decode()


def packed_forms(payloads: list[bytes]) -> list[str]:
    """The packed forms in each of some payloads."""
    return [payload[_FORMS_AT : payload.index(b"\n") + 1].decode() for payload in payloads]


def record(payload: bytes) -> Record:
    """The record in a payload."""
    found: Record = json.loads(payload.partition(b"\n")[2].decode())
    return found

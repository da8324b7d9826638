"""Write documents to an embedded index file."""

import json
import os
from array import array
from collections.abc import Iterable, Mapping

import numpy as np

from byear.plugin_config import packing
from byear.plugin_config.description import Description
from byear.plugin_config.document import Document
from byear.plugin_config.embedded.file_format import check_target, key_hash, write_file
from byear.plugin_config.embedded.lookups import LookupWriter
from byear.plugin_config.embedded.tries import build_tries

_to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def write_index(
    path: str | os.PathLike[str], description: Description, documents: Iterable[Document], more: Mapping[str, bytes]
) -> int:
    """Replace the index at `path` once all `documents` are in hand, and count them. `more` has further sections."""
    check_target(path)
    records, text, lookups = bytearray(), bytearray(), LookupWriter()
    record_starts, text_starts, hashes, owners = array("q", [0]), array("q", [0]), array("I"), array("I")
    for number, document in enumerate(documents):
        records += _to_json(document.record).encode(errors="backslashreplace")
        text += document.packed.encode("utf-32-le")
        record_starts.append(len(records))
        text_starts.append(len(text) // 4)
        lookups.add(document.record, packing.rarity_of(document.packed))
        for key in document.keys:
            hashes.append(key_hash(key))
            owners.append(number)
    order = np.argsort(hashes, kind="stable")
    nodes, postings = build_tries(np.frombuffer(text, "<u4"), np.asarray(text_starts), description.word_classes)
    sections = {
        "records": records,
        "record_starts": record_starts,
        "text": text,
        "text_starts": text_starts,
        "key_hashes": np.asarray(hashes)[order],
        "key_entries": np.asarray(owners)[order],
        "nodes": nodes,
        "postings": postings,
    }
    write_file(path, description, sections | lookups.sections() | dict(more))
    return len(record_starts) - 1

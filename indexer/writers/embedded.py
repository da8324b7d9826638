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


class IndexPart:
    """Consecutive documents, encoded as the file stores them. Parts can be made in any process, and then joined."""

    def __init__(self, documents: Iterable[Document] = ()) -> None:
        self.records, self.text, self.lookups = bytearray(), bytearray(), LookupWriter()
        #: For each document: the bytes of its record, the characters of its text, and the number of its keys.
        self.sizes = array("q")
        self.key_hashes = array("I")
        for record, keys, packed in documents:
            encoded = _to_json(record).encode(errors="backslashreplace")
            self.records += encoded
            self.text += packed.encode("utf-32-le")
            self.lookups.add(record, packing.rarity_of(packed))
            self.sizes.extend((len(encoded), len(packed), len(keys)))
            self.key_hashes.extend(map(key_hash, keys))

    def extend(self, later: "IndexPart") -> None:
        """Add the documents of the next part."""
        self.records += later.records
        self.text += later.text
        self.lookups.extend(later.lookups)
        self.sizes += later.sizes
        self.key_hashes += later.key_hashes


def write_parts(
    path: str | os.PathLike[str], description: Description, parts: Iterable[IndexPart], more: Mapping[str, bytes]
) -> int:
    """Write parts and `more` sections as an index, and count its documents. The old one stays until all have come."""
    check_target(path)
    whole = IndexPart()
    for part in parts:
        whole.extend(part)
    record_sizes, text_sizes, key_counts = np.asarray(whole.sizes).reshape(-1, 3).T
    text_starts, order = np.append(0, np.cumsum(text_sizes)), np.argsort(whole.key_hashes, kind="stable")
    nodes, postings = build_tries(np.frombuffer(whole.text, "<u4"), text_starts, description.word_classes)
    sections = {
        "records": whole.records,
        "record_starts": np.append(0, np.cumsum(record_sizes)),
        "text": whole.text,
        "text_starts": text_starts,
        "key_hashes": np.asarray(whole.key_hashes)[order],
        "key_entries": np.repeat(np.arange(len(key_counts), dtype=np.uint32), key_counts)[order],
        "nodes": nodes,
        "postings": postings,
    }
    write_file(path, description, sections | whole.lookups.sections() | dict(more))
    return len(key_counts)

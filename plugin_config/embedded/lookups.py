"""The sections of the "meanings" feature, which find entries by a term and by an id.

    term_hashes    the sorted CRC-32s of the terms
    term_starts    where each one's entries start
    term_entries   those entries, commonest first
    id_order       all entries, in the order of the CRC-32s of their ids

Two terms may share a checksum, so the caller must check that the entries found really have the term.
"""

import bisect
import zlib
from array import array
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from byear.plugin_config.document import ID, Record, terms

Array = NDArray[Any]


def _hash(text: str) -> int:
    return zlib.crc32(text.encode(errors="surrogatepass"))


class LookupWriter:
    """Gathers the sections, an entry at a time."""

    def __init__(self) -> None:
        self._hashes, self._entries, self._ids, self._rarities = array("I"), array("I"), array("I"), array("f")

    def add(self, record: Record, rarity: float) -> None:
        """Add the next entry."""
        own = terms(record)
        self._hashes.extend(map(_hash, own))
        self._entries.extend([len(self._ids)] * len(own))
        self._ids.append(_hash(record[ID]))
        self._rarities.append(rarity)

    def extend(self, later: "LookupWriter") -> None:
        """Add the entries that another has gathered."""
        self._hashes += later._hashes
        self._entries.frombytes((np.asarray(later._entries) + np.uint32(len(self._ids))).tobytes())
        self._ids += later._ids
        self._rarities += later._rarities

    def sections(self) -> dict[str, Array]:
        """The sections."""
        entries = np.asarray(self._entries)
        order = np.lexsort((np.asarray(self._rarities)[entries], self._hashes))
        hashes, starts = np.unique(np.asarray(self._hashes)[order], return_index=True)
        arrays = {
            "term_hashes": hashes,
            "term_starts": np.append(starts, len(order)),
            "term_entries": entries[order],
            "id_order": np.argsort(self._ids, kind="stable"),
        }
        return {name: values.astype("<u4") for name, values in arrays.items()}


class Lookups:
    """Reads the sections. `record` gives an entry's record by its number."""

    def __init__(self, sections: Mapping[str, Array], record: Callable[[int], Record]) -> None:
        self._sections, self._record = sections, record

    def entries(self, wanted: Iterable[str]) -> list[Array]:
        """The entries of each of some terms that the index has."""
        hashes, starts = self._sections["term_hashes"].data, self._sections["term_starts"].data
        places = ((bisect.bisect_left(hashes, own), own) for own in map(_hash, wanted))
        found = [at for at, own in places if at < len(hashes) and hashes[at] == own]
        return [self._sections["term_entries"][starts[at] : starts[at + 1]] for at in found]

    def by_id(self, entry_id: str) -> Record | None:
        """The record with an id."""
        order, wanted = self._sections["id_order"].data, _hash(entry_id)
        for place in range(bisect.bisect_left(order, wanted, key=lambda n: _hash(self._record(n)[ID])), len(order)):
            record = self._record(order[place])
            if record[ID] == entry_id or _hash(record[ID]) != wanted:
                return record if record[ID] == entry_id else None
        return None

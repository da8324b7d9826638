"""Search an embedded index file."""

import bisect
import codecs
import json.scanner
import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from byear.analyzers.analyzer import Query
from byear.analyzers.meanings import pos_terms
from byear.plugin_config import packing
from byear.plugin_config.document import Record
from byear.plugin_config.embedded.file_format import key_hash, read_file
from byear.plugin_config.embedded.lookups import Array, Lookups, LookupWriter
from byear.plugin_config.vocabulary import VOCABULARY, GlossVocabulary
from byear.queries.kernels.rank import Pool
from byear.queries.request import Request
from byear.queries.scoring.pool import with_tries
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Candidates, IndexStore, TermLookup

_decode_utf32 = codecs.utf_32_le_decode
_read_json = json.scanner.make_scanner(json.JSONDecoder())  # type: ignore[arg-type]
#: How many parts of speech keep their tries.
_PARTS_KEPT = 8


def _union(entries: list[Array]) -> Array:
    return np.unique(np.concatenate([np.empty(0, np.int64), *entries]))


def _identity(path: str) -> tuple[int, ...]:
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_ino, status.st_mtime_ns, status.st_size


class EmbeddedStore(IndexStore):
    """A memory-mapped index. An entry's handle is its number."""

    def __init__(self, path: str | os.PathLike[str], private: bool = False) -> None:
        """A `private` store reads the file into its own memory, and so outlives whatever is done to the file."""
        self.path, self.private = os.path.abspath(path), private
        self._identity = _identity(self.path)
        self.description, arrays, self._size = read_file(path, private)
        self.pack, self.grammar = self.description.checked_rules(os.fspath(path))
        self._sections = arrays
        self._vocabulary: GlossVocabulary | None = None
        self._parts: dict[tuple[str, ...], tuple[Array, Pool]] = {}
        self._pool = arrays["text"], arrays["text_starts"], arrays["nodes"], arrays["postings"]
        # A memoryview gives single values several times sooner than an array.
        self._text, self._text_starts = arrays["text"].data, arrays["text_starts"].data
        self._records, self._record_starts = arrays["records"].data, arrays["record_starts"].data
        self._hashes, self._owners = arrays["key_hashes"].data, arrays["key_entries"].data
        self._entries = len(self._text_starts) - 1

    def by_sound(self, scoring: Scoring, request: Request) -> list[Candidates]:
        """The whole dictionary with its tries, or the whole of one part of speech."""
        keyed = dict(enumerate(map(self._keyed, request.queries)))
        if not request.pos:
            return [Candidates(self._pool, None, keyed)]
        numbers, pool = self._part_of_speech(request.pos)
        keyed = {place: np.intersect1d(own, numbers).astype(int).tolist() for place, own in keyed.items()}
        return [Candidates(pool, numbers.data, keyed)]

    def _keyed(self, query: Query) -> list[int]:
        entries: list[int] = []
        for wanted in map(key_hash, query.keys):
            first = bisect.bisect_left(self._hashes, wanted)
            if first < len(self._hashes) and self._hashes[first] == wanted:
                entries += self._owners[first : bisect.bisect_right(self._hashes, wanted, first)]
        return entries

    def _part_of_speech(self, pos: str) -> tuple[Array, Pool]:
        """A part of speech's entries, with tries of their own, so that a walk spends nothing on the others."""
        found = {term: entries for term in pos_terms(pos) for entries in self._lookups().entries([term])}
        if (known := self._parts.get(key := tuple(found))) is None:
            numbers = _union(list(found.values()))
            known = numbers, with_tries(list(map(self.packed, numbers.tolist())), self.description.word_classes)
            self._parts = dict([*self._parts.items(), (key, known)][-_PARTS_KEPT:])
        return known

    def by_terms(self, lookups: Sequence[TermLookup], count: int, pos: str) -> Iterator[list[int]]:
        """The entries of each look-up, which is made only when it is asked for."""
        having = self._lookups().entries
        allowed = _union(having(pos_terms(pos))) if pos else None
        text, starts = self._pool[:2]
        for groups, least in lookups:
            found = [own for own in map(having, groups) if own]
            if len(found) < least:
                yield []
                continue
            order = found[0][0]  # one term's entries are stored commonest first
            if len(found) > 1 or len(found[0]) > 1:
                numbers, shared = np.unique(np.concatenate([*map(_union, found)]), return_counts=True)
                numbers = numbers[shared >= least]
                order = numbers[np.argsort(packing.rarity_at(text, starts[numbers]), kind="stable")]
            yield (order if allowed is None else order[np.isin(order, allowed)])[:count].tolist()

    def vocabulary(self) -> GlossVocabulary:
        """The words of the glosses, which are read when first needed."""
        if self._vocabulary is None:
            section = self.section(VOCABULARY) if VOCABULARY in self._sections else b""
            self._vocabulary = GlossVocabulary(section, complete=VOCABULARY in self.description.features)
        return self._vocabulary

    def record(self, entry_id: str) -> Record | None:
        """The record with an id."""
        return self._lookups().by_id(entry_id)

    def _lookups(self) -> Lookups:
        if "id_order" not in self._sections:  # an index of format 1, which has to be read through once
            writer = LookupWriter()
            for record, packed in self.documents():
                writer.add(record, packing.rarity_of(packed))
            self._sections = self._sections | writer.sections()
        return Lookups(self._sections, self._record)

    def by_pieces(self, scoring: Scoring, pieces: Iterable[Sequence[Query]]) -> Pool:
        """The whole dictionary."""
        return self._pool

    def section(self, name: str) -> bytes:
        """The bytes of a section."""
        return self._sections[name].tobytes()

    def _record(self, entry: int) -> Record:
        starts = self._record_starts
        record: Record = _read_json(str(self._records[starts[entry] : starts[entry + 1]], "utf-8"), 0)[0]
        return record

    def records(self, handles: Sequence[int]) -> list[Record]:
        """The records of some entries, parsed together, which is quicker."""
        starts, data = self._record_starts, self._records
        joined = b",".join([data[starts[entry] : starts[entry + 1]] for entry in handles])
        records: list[Record] = _read_json(f"[{joined.decode()}]", 0)[0]
        return records

    def packed(self, handle: int) -> str:
        """An entry's packed forms."""
        return _decode_utf32(self._text[self._text_starts[handle] : self._text_starts[handle + 1]])[0]

    def documents(self) -> Iterator[tuple[Record, str]]:
        """Every entry's record and packed forms."""
        return ((self._record(entry), self.packed(entry)) for entry in range(self._entries))

    def sample(self, count: int) -> list[Record]:
        """Records spread evenly through the dictionary."""
        return list(map(self._record, range(0, self._entries, max(self._entries // max(count, 1), 1))[:count]))

    def info(self) -> dict[str, Any]:
        """The size and format of the file."""
        version = self.description.format_version
        return {"store": "embedded", "entries": self._entries, "format_version": version, "bytes": self._size}

    def reopened(self) -> "EmbeddedStore":
        """A new store if another file has taken this one's place."""
        return self if _identity(self.path) in (self._identity, ()) else EmbeddedStore(self.path, self.private)

    def close(self) -> None:
        """Nothing to do: the mapping goes with the last search or hit that still uses it."""

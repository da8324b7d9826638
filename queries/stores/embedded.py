"""Search an embedded index file."""

import bisect
import codecs
import json.scanner
import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from byear.analyzers.analyzer import Query
from byear.analyzers.meanings import QueryTerms, pos_terms
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD, Record, terms
from byear.plugin_config.embedded.file_format import key_hash, read_file
from byear.plugin_config.embedded.lookups import Array, Lookups, LookupWriter
from byear.queries.kernels.rank import Pool
from byear.queries.results.candidates import Candidates, shortlisted
from byear.queries.results.exact import matching_forms
from byear.queries.results.hit import Hit
from byear.queries.results.ranking import Ranking
from byear.queries.scoring.pool import with_tries
from byear.queries.scoring.scoring import Scored, Scoring
from byear.queries.stores.store import BY_MEANING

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


class EmbeddedStore:
    """A memory-mapped index. Candidates come from a best-first walk of its tries."""

    def __init__(self, path: str | os.PathLike[str], private: bool = False) -> None:
        """A `private` store reads the file into its own memory, and so outlives whatever is done to the file."""
        self.path, self.private = os.path.abspath(path), private
        self._identity = _identity(self.path)
        self.description, arrays, self._size = read_file(path, private)
        self.pack, self.grammar = self.description.checked_rules(os.fspath(path))
        self._sections = arrays
        self._parts: dict[tuple[str, ...], tuple[Array, Pool]] = {}
        self._pool = arrays["text"], arrays["text_starts"], arrays["nodes"], arrays["postings"]
        # A memoryview gives single values several times sooner than an array.
        self._text, self._text_starts = arrays["text"].data, arrays["text_starts"].data
        self._records, self._record_starts = arrays["records"].data, arrays["record_starts"].data
        self._hashes, self._owners = arrays["key_hashes"].data, arrays["key_entries"].data
        self._entries = len(self._text_starts) - 1

    def search(
        self, ranking: Ranking, queries: Sequence[Query], k: int, exhaustive: bool, prefix: bool = False, pos: str = ""
    ) -> list[list[Hit]]:
        """The hits of each query."""

        def best(scoring: Scoring, count: int) -> list[list[Scored]]:
            if not pos:
                return scoring.search(queries, self._pool, count, exhaustive)
            numbers, pool = self._part_of_speech(pos)
            return [
                [(cost, int(numbers[n])) for cost, n in rows]
                for rows in scoring.search(queries, pool, count, exhaustive)
            ]

        candidates, found = Candidates(self._record, self._packed, None, self._several_records), []
        for query, own in zip(queries, shortlisted(ranking, best, k, self._packed if prefix else None), strict=True):
            own.exact.extend(self._exact(ranking, query, pos))
            found.append(ranking.hits(query, own, candidates, k))
        return found

    def _part_of_speech(self, pos: str) -> tuple[Array, Pool]:
        """A part of speech's entries, with tries of their own, so that a walk spends nothing on the others."""
        found = {term: entries for term in pos_terms(pos) for entries in self._lookups().entries([term])}
        if (known := self._parts.get(key := tuple(found))) is None:
            numbers = _union(list(found.values()))
            known = numbers, with_tries(list(map(self._packed, numbers.tolist())), self.description.word_classes)
            self._parts = dict([*self._parts.items(), (key, known)][-_PARTS_KEPT:])
        return known

    def meaning(self, wanted: QueryTerms, k: int, pos: str) -> list[tuple[Record, str]]:
        """The commonest entries that have the whole meaning, and the commonest of those with most of its words."""
        lookups = self._lookups()
        allowed = _union(lookups.entries(pos_terms(pos))) if pos else None
        text, starts = self._pool[:2]
        found: set[int] = set()
        for groups in wanted.searches():
            numbers, shared = np.unique(
                np.concatenate([_union(lookups.entries(g)) for g in groups]), return_counts=True
            )
            order = numbers[np.lexsort((packing.rarity_at(text, starts[numbers]), -shared))]
            found.update((order if allowed is None else order[np.isin(order, allowed)])[: max(k, BY_MEANING)].tolist())
        return [(self._record(number), self._packed(number)) for number in sorted(found)]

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

    def pool_for(self, pieces: Iterable[Sequence[Query]]) -> Pool:
        """The whole dictionary."""
        return self._pool

    def section(self, name: str) -> bytes:
        """The bytes of a section."""
        return self._sections[name].tobytes()

    def _record(self, entry: int) -> Record:
        starts = self._record_starts
        record: Record = _read_json(str(self._records[starts[entry] : starts[entry + 1]], "utf-8"), 0)[0]
        return record

    def _several_records(self, entries: list[int]) -> list[Record]:
        starts, data = self._record_starts, self._records
        joined = b",".join([data[starts[entry] : starts[entry + 1]] for entry in entries])
        records: list[Record] = _read_json(f"[{joined.decode()}]", 0)[0]
        return records

    def _packed(self, entry: int) -> str:
        return _decode_utf32(self._text[self._text_starts[entry] : self._text_starts[entry + 1]])[0]

    def _exact(self, ranking: Ranking, query: Query, pos: str) -> list[int]:
        records: dict[int, Record] = {}
        for wanted in map(key_hash, query.keys):
            first = bisect.bisect_left(self._hashes, wanted)
            if first < len(self._hashes) and self._hashes[first] == wanted:
                owners = self._owners[first : bisect.bisect_right(self._hashes, wanted, first)]
                records |= {entry: self._record(entry) for entry in owners}
        if not records:
            return []
        normaliser = ranking.analyzer.normaliser
        return [
            entry
            for entry, record in records.items()
            if (normaliser.key(record[HEADWORD]) in query.keys or matching_forms(normaliser, query, record))
            and not (pos and set(pos_terms(pos)).isdisjoint(terms(record)))
        ]

    def documents(self) -> Iterator[tuple[Record, str]]:
        """Every entry's record and packed forms."""
        return ((self._record(entry), self._packed(entry)) for entry in range(self._entries))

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

"""Search an embedded index file."""

import bisect
import codecs
import json
import os
from collections.abc import Iterator, Sequence
from typing import Any

from byear.analyzers.analyzer import Query
from byear.plugin_config.document import HEADWORD, Record
from byear.plugin_config.embedded.file_format import key_hash, read_file
from byear.queries.kernels.rank import Pool
from byear.queries.results.candidates import RIVALS, Candidates, Shortlist
from byear.queries.results.exact import matching_forms
from byear.queries.results.hit import Hit
from byear.queries.results.ranking import Ranking

_decode_utf32 = codecs.utf_32_le_decode
_read_json = json.JSONDecoder().raw_decode


def _identity(path: str) -> tuple[int, ...]:
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_ino, status.st_mtime_ns, status.st_size


class EmbeddedStore:
    """A memory-mapped index. Candidates come from a best-first walk of its tries."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = os.path.abspath(path)
        self._identity = _identity(self._path)
        self.description, arrays, self._size = read_file(path)
        self.pack, self.grammar = self.description.checked_rules(os.fspath(path))
        self._sections = arrays
        self._pool = arrays["text"], arrays["text_starts"], arrays["nodes"], arrays["postings"]
        # A memoryview gives single values several times sooner than an array.
        self._text, self._text_starts = arrays["text"].data, arrays["text_starts"].data
        self._records, self._record_starts = arrays["records"].data, arrays["record_starts"].data
        self._hashes, self._owners = arrays["key_hashes"].data, arrays["key_entries"].data
        self._entries = len(self._text_starts) - 1

    def search(self, ranking: Ranking, queries: Sequence[Query], k: int, exhaustive: bool) -> list[list[Hit]]:
        """The hits of each query."""
        scored = rivals = ranking.search(queries, self._pool, RIVALS, exhaustive)
        if k > RIVALS:
            # A wider walk may find a better word, and must not lose one.
            scored = [
                sorted(dict.fromkeys(more + few), key=lambda row: row[0])
                for more, few in zip(ranking.search(queries, self._pool, k, exhaustive), rivals, strict=True)
            ]
        candidates = Candidates(self._record, self._packed)
        return [
            ranking.hits(query, Shortlist(rows, few, self._exact(ranking, query)), candidates, k)
            for query, rows, few in zip(queries, scored, rivals, strict=True)
        ]

    def pool_for(self, pieces: Sequence[Sequence[Query]]) -> Pool:
        """The whole dictionary."""
        return self._pool

    def section(self, name: str) -> bytes:
        """The bytes of a section."""
        return self._sections[name].tobytes()

    def _record(self, entry: int) -> Record:
        starts = self._record_starts
        record: Record = _read_json(str(self._records[starts[entry] : starts[entry + 1]], "utf-8"))[0]
        return record

    def _packed(self, entry: int) -> str:
        return _decode_utf32(self._text[self._text_starts[entry] : self._text_starts[entry + 1]])[0]

    def _exact(self, ranking: Ranking, query: Query) -> list[int]:
        wanted, hashes = key_hash(query.key), self._hashes
        first = bisect.bisect_left(hashes, wanted)
        if first == len(hashes) or hashes[first] != wanted or not query.key:
            return []
        records = {
            entry: self._record(entry) for entry in self._owners[first : bisect.bisect_right(hashes, wanted, first)]
        }
        normaliser = ranking.analyzer.normaliser
        return [
            entry
            for entry, record in records.items()
            if normaliser.key(record[HEADWORD]) == query.key or matching_forms(normaliser, query, record)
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
        return self if _identity(self._path) in (self._identity, ()) else EmbeddedStore(self._path)

    def close(self) -> None:
        """Nothing to do: the mapping goes with the last search or hit that still uses it."""

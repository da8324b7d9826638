"""Search an embedded index file."""

import bisect
import codecs
import itertools
import json
import os
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from byear.analyzers.analyzer import Query
from byear.plugin_config.document import HEADWORD, Description, Record
from byear.plugin_config.file_format import FORMAT_VERSION, key_hash, read_file
from byear.queries.exact import matching_forms
from byear.queries.hit import Hit
from byear.queries.kernels.rank import search
from byear.queries.lattice import code_points, lattices
from byear.queries.ranking import RIVALS, Ranking, Scored, unpacked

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
        contents, arrays, self._size = read_file(path)
        self.description = Description.from_json(contents["description"], os.fspath(path))
        self._arrays = arrays["text"], arrays["text_starts"], arrays["nodes"], arrays["postings"]
        # A memoryview gives single values several times sooner than an array.
        self._text, self._text_starts = arrays["text"].data, arrays["text_starts"].data
        self._records, self._record_starts = arrays["records"].data, arrays["record_starts"].data
        self._hashes, self._owners = arrays["key_hashes"].data, arrays["key_entries"].data
        self._entries = len(self._text_starts) - 1

    def search(self, ranking: Ranking, queries: Sequence[Query], k: int, exhaustive: bool) -> list[list[Hit]]:
        """The hits of each query. Those of one style share one call of the kernel, which runs without the GIL."""
        found: list[list[int]] = [[]] * len(queries)
        for style in {query.style for query in queries if query.readings}:
            places = [place for place, query in enumerate(queries) if query.style == style and query.readings]
            scorer = ranking.scorer(queries[places[0]])
            texts = [text for place in places for text in lattices(ranking.analyzer, scorer, queries[place])]
            bounds = np.fromiter(itertools.accumulate(map(len, texts), initial=0), np.int64, len(texts) + 1)
            rows = search(
                ranking.array(style), code_points("".join(texts)), bounds, *self._arrays, max(k, RIVALS), exhaustive
            )
            for place, row in zip(places, rows.tolist(), strict=True):
                found[place] = row
        return [
            ranking.hits(query, self._load(unpacked(row)), self._exact(ranking, query), k)
            for query, row in zip(queries, found, strict=True)
        ]

    def _load(self, ranked: list[tuple[float, int]]) -> list[Scored]:
        records, record_starts, text, text_starts = self._records, self._record_starts, self._text, self._text_starts
        joined = b",".join([records[record_starts[entry] : record_starts[entry + 1]] for _, entry in ranked])
        return [
            (cost, record, _decode_utf32(text[text_starts[entry] : text_starts[entry + 1]])[0], entry)
            for (cost, entry), record in zip(ranked, _read_json(f"[{joined.decode()}]")[0], strict=True)
        ]

    def _exact(self, ranking: Ranking, query: Query) -> list[Scored]:
        wanted, hashes = key_hash(query.key), self._hashes
        first = bisect.bisect_left(hashes, wanted)
        if first == len(hashes) or hashes[first] != wanted or not query.key:
            return []
        entries = dict.fromkeys(self._owners[first : bisect.bisect_right(hashes, wanted, first)])
        normaliser = ranking.analyzer.normaliser
        return [
            row
            for row in self._load([(0.0, entry) for entry in entries])
            if normaliser.key(row[1][HEADWORD]) == query.key or matching_forms(normaliser, query, row[1])
        ]

    def documents(self) -> Iterator[tuple[Record, str]]:
        """Every entry's record and packed forms."""
        for first in range(0, self._entries, 1000):
            for _, record, packed, _ in self._load(
                [(0.0, entry) for entry in range(self._entries)[first : first + 1000]]
            ):
                yield record, packed

    def sample(self, count: int) -> list[Record]:
        """Records spread evenly through the dictionary."""
        entries = range(0, self._entries, max(self._entries // max(count, 1), 1))[:count]
        return [row[1] for row in self._load([(0.0, entry) for entry in entries])]

    def info(self) -> dict[str, Any]:
        """The size and format of the file."""
        return {"store": "embedded", "entries": self._entries, "format_version": FORMAT_VERSION, "bytes": self._size}

    def reopened(self) -> "EmbeddedStore":
        """A new store if another file has taken this one's place."""
        return self if _identity(self._path) in (self._identity, ()) else EmbeddedStore(self._path)

    def close(self) -> None:
        """Nothing to do: the mapping goes with the last reference to this store, so a search under way can finish."""

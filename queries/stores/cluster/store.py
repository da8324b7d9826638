"""Search an index on a cluster."""

import contextlib
import zlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from byear.analyzers.analyzer import Query
from byear.analyzers.meanings import pos_terms
from byear.plugin_config import packing
from byear.plugin_config.cluster import mappings, payload, sections
from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError
from byear.plugin_config.cluster.ids import document_id
from byear.plugin_config.document import ID, Record
from byear.plugin_config.vocabulary import VOCABULARY, GlossVocabulary
from byear.queries.kernels.rank import Pool
from byear.queries.request import Request
from byear.queries.scoring.pool import pooled, with_tries
from byear.queries.scoring.scoring import Scoring
from byear.queries.scoring.stems import likely_stems
from byear.queries.stores.cluster import searching
from byear.queries.stores.cluster.query import CandidateQuery, first_entries, having_terms
from byear.queries.stores.cluster.searching import Page
from byear.queries.stores.store import Candidates, IndexStore, TermLookup
from byear.support.errors import InputError, RebuiltError

_PAGE, _ANY_POSITION = 5000, 1 << 40
_CANDIDATES_FOR_A_HIT, _FOR_A_START = 4, 120


class ClusterStore(IndexStore):
    """An index behind an alias. An entry's handle is its payload, which has its record and packed forms."""

    def __init__(self, cluster: Cluster, mapped: Json | None = None) -> None:
        """`mapped` is the cluster's answer to a request for the alias's mappings, if one has just been made."""
        self.cluster, mapped = cluster, mapped or cluster.read(cluster.name, "_mapping")
        self.description = mappings.read_description(mapped, cluster.url)
        self.pack, self.grammar = self.description.checked_rules(cluster.url)
        self._fingerprint = mappings.fingerprint(self.description)
        #: The index behind the alias when that was last checked, and its vocabulary once that has been fetched.
        self._index = min(mapped)
        self._vocabulary: GlossVocabulary | None = None

    def by_sound(self, scoring: Scoring, request: Request) -> Iterator[Candidates]:
        """The engine's shortlist for each query, all from one request. An exhaustive search gets every page instead."""
        asked = {place: query for place, query in enumerate(request.queries) if query.key or query.readings}
        only = self._only(request.pos)
        plans = [self._plan(scoring, query, request.k, only) for query in asked.values()]
        pages = dict(zip(asked, self._search([body for body, _ in plans]), strict=True))
        if request.exhaustive:
            keyed = {place: page.keyed for place, page in pages.items()}
            for payloads in self._pages(only) if asked else ():
                yield _lot(payloads, keyed)
            return
        for (place, page), (_, usual) in zip(pages.items(), plans, strict=True):
            yield _lot(page.payloads[:usual], {place: page.keyed})
            if page.payloads[usual:]:
                yield _lot(page.payloads[usual:], {place: []}, further=True)

    def _writer(self, scoring: Scoring) -> CandidateQuery:
        return CandidateQuery(scoring, outlined=self.description.format_version > 1)

    def _only(self, pos: str) -> list[Json]:
        if pos and (lack := self.description.lack("meanings", "it cannot be searched by part of speech")):
            raise InputError(f"{self.cluster.url}: {lack}")
        return [{"terms": {"terms": pos_terms(pos)}}] if pos else []

    def _plan(self, scoring: Scoring, query: Query, k: int, only: list[Json]) -> tuple[Json, int]:
        """The body of a search, and how many candidates it would ask for whatever `k` was."""
        writer, stems = self._writer(scoring), likely_stems(scoring, query)
        usual = writer.shortlist(query, stems)
        size = max(usual, _CANDIDATES_FOR_A_HIT * k)
        # Without the prior, or with a filter, the commonest entries under a key are not the only likely ones.
        # The dictionary's first entries make up the numbers. So a small dictionary is ranked whole, any query has its
        # k hits, and a rebuild with other rules cannot go unseen for want of a hit.
        wanted = writer.matching(query, stems, thorough=bool(only) or not scoring.prior, fill=usual)
        if size > usual or only:  # further ones score nothing, so the usual candidates stay first
            wanted = {"dis_max": {"queries": [wanted, first_entries(_ANY_POSITION if only else size)]}}
        return {"size": size, "query": _filtered(wanted, only), **searching.EARLIEST_OF_TIES}, usual

    def by_terms(self, lookups: Sequence[TermLookup], count: int, pos: str) -> Iterator[list[bytes]]:
        """The entries of each look-up, all from one request."""
        only = self._only(pos)
        queries = (_filtered(having_terms(*lookup), only) for lookup in lookups)
        for page in self._search([{"size": count, "query": query} for query in queries]):
            yield sorted(page.payloads, key=lambda own: (packing.rarity_of(self.packed(own)), own))

    def vocabulary(self) -> GlossVocabulary:
        """The words that the glosses had when the index was built, which are fetched when first needed."""
        if (found := self._vocabulary) is None:
            try:
                found = GlossVocabulary(self._pieces(VOCABULARY) if VOCABULARY in self.description.features else b"")
            except zlib.error:
                raise RebuiltError(f"{self.cluster.url}: the index was rebuilt while it was read; try again") from None
            self._vocabulary = found
        return found

    def records(self, handles: Sequence[bytes]) -> list[Record]:
        """The records in some payloads."""
        return list(map(payload.record, handles))

    def packed(self, handle: bytes) -> str:
        """The packed forms in a payload."""
        return payload.packed_forms([handle])[0]

    def record(self, entry_id: str) -> Record | None:
        """The record with an id."""
        body = {"size": 1, "query": {"ids": {"values": [document_id(entry_id)]}}}
        records = map(payload.record, searching.search(self.cluster, self.cluster.name, [body])[0].payloads)
        return next((record for record in records if record[ID] == entry_id), None)

    def by_pieces(self, scoring: Scoring, pieces: Iterable[Sequence[Query]]) -> Pool:
        """The entries that sound like any of the pieces, from one search for each place where some start."""
        writer, filler = self._writer(scoring), first_entries(_FOR_A_START)
        queries = ({"dis_max": {"queries": [writer.starting(group), filler]}} for group in pieces)
        found = self._all_of({"size": _FOR_A_START, "query": query} for query in queries)
        return with_tries(payload.packed_forms(found), self.description.word_classes)

    def _all_of(self, bodies: Iterable[Json]) -> list[bytes]:
        return sorted({item for page in self._search(list(bodies)) for item in page.payloads})

    def _search(self, bodies: list[Json], index: str = "") -> list[Page]:
        pages = searching.search(self.cluster, index or self.cluster.name, bodies)
        if any(page.payloads and not page.payloads[0].startswith(self._fingerprint) for page in pages):
            raise RebuiltError(f"{self.cluster.url}: the index was rebuilt with other rules; call refresh()")
        return pages

    def _pages(self, only: list[Json]) -> Iterator[list[bytes]]:
        """Every payload in order. They come from the index behind the alias, so a rebuild cannot mix two editions."""
        index = min(self.cluster.read(self.cluster.name, "_alias"))
        body = {"size": _PAGE, "query": _filtered(sections.ENTRIES, only), "sort": ["position", "id"]}
        with self._unless_replaced():
            while (page := self._search([body], index)[0]).payloads:
                yield page.payloads
                body["search_after"] = page.after

    @contextlib.contextmanager
    def _unless_replaced(self) -> Iterator[None]:
        """Wrap reads of the index that was behind the alias. If a rebuild deletes it, the caller is to start again."""
        try:
            yield
        except RequestError as error:
            if error.status != 404:
                raise
            raise RebuiltError(f"{self.cluster.url}: the index was rebuilt while it was read; try again") from None

    def section(self, name: str) -> bytes:
        """The bytes of a section, from its pieces."""
        if zlib.crc32(data := self._pieces(name)) != self.description.sections[name]:
            raise RebuiltError(f"{self.cluster.url}: the index has changed, or has lost its {name}; rebuild the index")
        return data

    def _pieces(self, name: str) -> bytes:
        pieces: list[bytes] = []
        while True:
            body = {"ids": [sections.piece_id(name, len(pieces))]}
            (found,) = self.cluster.read(self.cluster.name, "_mget", body)["docs"]
            if not found.get("found"):
                return b"".join(pieces)
            pieces.append(sections.data_of(found["_source"]))

    def documents(self) -> Iterator[tuple[Record, str]]:
        """Every entry's record and packed forms."""
        for page in self._pages([]):
            yield from zip(map(payload.record, page), payload.packed_forms(page), strict=True)

    def sample(self, count: int) -> list[Record]:
        """Records spread evenly through the dictionary."""
        entries = self._count(self.cluster.name)
        spread = {"terms": {"position": list(range(0, entries, max(entries // max(count, 1), 1))[:count])}}
        # Deletions leave gaps, which other entries fill.
        query = {"bool": {"must": sections.ENTRIES, "should": spread}}
        body = {"size": count, "query": query, **searching.EARLIEST_OF_TIES}
        (found,) = searching.search(self.cluster, self.cluster.name, [body])
        return [payload.record(item) for item in sorted(found.payloads)]

    def _count(self, index: str) -> int:
        return int(self.cluster.read(index, "_count", {"query": sections.ENTRIES})["count"])

    def info(self) -> dict[str, Any]:
        """The engine, the index behind the alias, and its size and layout."""
        index, found = min(self.cluster.read(self.cluster.name, "_settings").items())
        with self._unless_replaced():
            entries = self._count(index)
        return {
            "store": self.cluster.driver.engine,
            "entries": entries,
            "format_version": self.description.format_version,
            "index": index,
            "shards": int(found["settings"]["index"].get("number_of_shards", 1)),
            "replicas": int(found["settings"]["index"].get("number_of_replicas", 0)),
        }

    def reopened(self) -> "ClusterStore":
        """A new store on the same connection, if a rebuild has changed the description."""
        mapped = self.cluster.read(self.cluster.name, "_mapping")
        description = mappings.read_description(mapped, self.cluster.url)
        if description != self.description or mappings.fingerprint(description) != self._fingerprint:
            return ClusterStore(self.cluster, mapped)
        if min(mapped) != self._index:
            self._index, self._vocabulary = min(mapped), None
        return self

    def close(self) -> None:
        """Close the connection."""
        self.cluster.close()


def _filtered(query: Json, only: list[Json]) -> Json:
    return {"bool": {"must": query, "filter": only}} if only else query


def _lot(payloads: Iterable[bytes], keyed: dict[int, list[bytes]], further: bool = False) -> Candidates:
    handles = sorted(payloads)
    return Candidates(pooled(payload.packed_forms(handles)), handles, keyed, further)

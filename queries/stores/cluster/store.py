"""Search an index on a cluster."""

import contextlib
import functools
import math
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import Any

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.meanings import QueryTerms, pos_terms
from byear.plugin_config.cluster import mappings, payload, sections
from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError
from byear.plugin_config.cluster.ids import document_id
from byear.plugin_config.description import Description
from byear.plugin_config.document import ID, Record
from byear.queries.kernels.rank import Pool
from byear.queries.results.candidates import RIVALS, Candidates, shortlisted
from byear.queries.results.exact import matching_forms
from byear.queries.results.hit import Hit
from byear.queries.results.ranking import Ranking
from byear.queries.scoring.pool import with_tries
from byear.queries.scoring.scoring import Scored, Scoring
from byear.queries.scoring.stems import likely_stems
from byear.queries.stores.cluster import searching
from byear.queries.stores.cluster.query import EXACT, CandidateQuery, having_most
from byear.queries.stores.cluster.searching import Found
from byear.queries.stores.store import BY_MEANING
from byear.support.errors import InputError, RebuiltError

_PAGE, _ANY_POSITION = 5000, 1 << 40
_CANDIDATES_FOR_A_HIT, _FOR_A_START = 4, 120


class ClusterStore:
    """An index behind an alias. The engine gives a shortlist, which the shared re-ranker orders."""

    def __init__(self, cluster: Cluster, description: Description | None = None) -> None:
        self.cluster = cluster
        self.description = description or self._described()
        self.pack, self.grammar = self.description.checked_rules(cluster.url)
        self._fingerprint = mappings.fingerprint(self.description)

    def _described(self) -> Description:
        return mappings.read_description(self.cluster.read(self.cluster.name, "_mapping"), self.cluster.url)

    @functools.cached_property
    def _query(self) -> CandidateQuery:
        return CandidateQuery(Analyzer(self.pack), outlined=self.description.format_version > 1)

    def search(
        self, ranking: Ranking, queries: Sequence[Query], k: int, exhaustive: bool, prefix: bool = False, pos: str = ""
    ) -> list[list[Hit]]:
        """The hits of each query, from one request unless `exhaustive`."""
        asked, only = [query for query in queries if query.key or query.readings], self._only(pos)
        scorings = [ranking, ranking.completing] if prefix else [ranking]
        plans = [self._plan(scoring, query, k, only) for query in asked for scoring in scorings]
        answered = searching.search(self.cluster, self.cluster.name, [body for body, _ in plans])
        answers = zip(answered, (usual for _, usual in plans), strict=True)
        best = self._best_of_all(scorings, asked, k, only) if exhaustive and asked else None
        results = []
        for place, query in enumerate(asked):
            own = [next(answers) for _ in scorings]
            # These are what the engine finds for any k, and so they give the rivals.
            usual = [item for answer, count in own for item in self._payloads(answer)[:count]]
            further = [item for answer, count in own for item in answer.payloads[count:]]
            exact = _exact(ranking, query, own[0][0])
            if best is not None:
                usual, further = [*exact, *best[place]], []
            results.append(_ranked(ranking, query, usual, further, exact, k, prefix))
        return [results.pop(0) if query.key or query.readings else [] for query in queries]

    def _only(self, pos: str) -> list[Json]:
        if pos and (lack := self.description.lack("meanings", "it cannot be searched by part of speech")):
            raise InputError(f"{self.cluster.url}: {lack}")
        return [{"terms": {"terms": pos_terms(pos)}}] if pos else []

    def _plan(self, scoring: Scoring, query: Query, k: int, only: list[Json]) -> tuple[Json, int]:
        """The body of a search, and how many candidates it would ask for whatever `k` was."""
        stems = likely_stems(scoring, query)
        usual = self._query.shortlist(query, stems)
        size = max(usual, _CANDIDATES_FOR_A_HIT * k)
        # Without the prior, or with a filter, the commonest entries under a key are not the only likely ones.
        thorough = bool(only) or not scoring.prior
        if scoring.scorer(query).unfinished < math.inf:
            wanted = self._query.beginning(query, stems, thorough)
        else:
            # The dictionary's first entries make up the numbers. So a small dictionary is ranked whole, any query has
            # its k hits, and a rebuild with other rules cannot go unseen for want of a hit.
            wanted = self._query.query(
                query, stems, prior=scoring.prior, thorough=thorough, also=[_first_entries(usual)]
            )
        if size > usual or only:  # further ones score nothing, so the usual candidates stay first
            wanted = {"dis_max": {"queries": [wanted, _first_entries(_ANY_POSITION if only else size)]}}
        body = {"size": size, "query": _filtered(wanted, only), **searching.EARLIEST_OF_TIES, **searching.PAYLOADS}
        return body, usual

    def meaning(self, wanted: QueryTerms, k: int, pos: str) -> list[tuple[Record, str]]:
        """The commonest entries that have the whole meaning, and the commonest of those with most of its words."""
        only, size = self._only(pos), max(k, BY_MEANING)
        bodies = [
            {"size": size, "query": _filtered(having_most(groups), only), **searching.PAYLOADS}
            for groups in wanted.searches()
        ]
        found = sorted(
            {
                item
                for answer in searching.search(self.cluster, self.cluster.name, bodies)
                for item in self._payloads(answer)
            }
        )
        return list(zip(map(payload.record, found), payload.packed_forms(found), strict=True))

    def record(self, entry_id: str) -> Record | None:
        """The record with an id."""
        body = {"size": 1, "query": {"ids": {"values": [document_id(entry_id)]}}, **searching.PAYLOADS}
        records = map(payload.record, searching.search(self.cluster, self.cluster.name, [body])[0].payloads)
        return next((record for record in records if record[ID] == entry_id), None)

    def pool_for(self, pieces: Iterable[Sequence[Query]]) -> Pool:
        """The entries that sound like any of the pieces, from one search for each place where some start."""
        bodies = [
            {
                "size": _FOR_A_START,
                "query": {"dis_max": {"queries": [self._query.starting(group), _first_entries(_FOR_A_START)]}},
            }
            | searching.PAYLOADS
            for group in pieces
        ]
        found = {
            item
            for answer in searching.search(self.cluster, self.cluster.name, bodies)
            for item in self._payloads(answer)
        }
        return with_tries(payload.packed_forms(sorted(found)), self.description.word_classes)

    def _payloads(self, answer: Found) -> list[bytes]:
        found = answer.payloads
        if found and not found[0].startswith(self._fingerprint):
            raise RebuiltError(f"{self.cluster.url}: the index was rebuilt with other rules; call refresh()")
        return found

    def _best_of_all(
        self, scorings: Sequence[Scoring], queries: list[Query], k: int, only: list[Json]
    ) -> list[list[bytes]]:
        """The best entries of each page of the dictionary, for each query."""
        best: list[list[bytes]] = [[] for _ in queries]
        for page in self._pages(only):
            packed = payload.packed_forms(page)
            for query, kept in zip(queries, best, strict=True):
                kept += (page[n] for scoring in scorings for _, n in scoring.score(query, packed, max(k, RIVALS)))
        return best

    def _pages(self, only: list[Json]) -> Iterator[list[bytes]]:
        """Every payload in order. They come from the index behind the alias, so a rebuild cannot mix two editions."""
        index = min(self.cluster.read(self.cluster.name, "_alias"))
        body = {
            "size": _PAGE,
            "query": _filtered(sections.ENTRIES, only),
            "sort": ["position", "id"],
            **searching.PAYLOADS,
        }
        with self._unless_replaced():
            while (page := searching.search(self.cluster, index, [body])[0]).payloads:
                yield self._payloads(page)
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
        pieces: list[bytes] = []
        while True:
            body = {"ids": [sections.piece_id(name, len(pieces))]}
            (found,) = self.cluster.read(self.cluster.name, "_mget", body)["docs"]
            if not found.get("found"):
                break
            pieces.append(sections.data_of(found["_source"]))
        if zlib.crc32(data := b"".join(pieces)) != self.description.sections[name]:
            raise RebuiltError(f"{self.cluster.url}: the index has changed, or has lost its {name}; rebuild the index")
        return data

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
        body = {"size": count, "query": query, **searching.EARLIEST_OF_TIES, **searching.PAYLOADS}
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
        description = self._described()
        same = description == self.description and mappings.fingerprint(description) == self._fingerprint
        return self if same else ClusterStore(self.cluster, description)

    def close(self) -> None:
        """Close the connection."""
        self.cluster.close()


def _first_entries(count: int) -> Json:
    return {"constant_score": {"filter": {"range": {"position": {"lt": count}}}, "boost": 0}}


def _exact(ranking: Ranking, query: Query, answer: Found) -> list[bytes]:
    """The exact matches, which the engine puts first."""
    if answer.best < EXACT:
        return []
    normaliser = ranking.analyzer.normaliser
    return list(takewhile(lambda item: matching_forms(normaliser, query, payload.record(item)), answer.payloads))


def _filtered(query: Json, only: list[Json]) -> Json:
    return {"bool": {"must": query, "filter": only}} if only else query


def _ranked(
    ranking: Ranking, query: Query, usual: list[bytes], further: list[bytes], exact: list[bytes], k: int, prefix: bool
) -> list[Hit]:
    found = sorted({*usual, *further})
    packed, extra = payload.packed_forms(found), set(further).difference(usual) if further else ()

    def best(scoring: Scoring, count: int) -> list[list[Scored]]:
        if not extra or count == k > RIVALS:
            return [scoring.score(query, packed, count)]
        numbers = [number for number, item in enumerate(found) if item not in extra]
        return [[(cost, numbers[n]) for cost, n in scoring.score(query, [packed[n] for n in numbers], count)]]

    shortlist = shortlisted(ranking, best, k, packed.__getitem__ if prefix else None)[0]._replace(
        exact=sorted(map(found.index, exact))
    )
    return ranking.hits(query, shortlist, Candidates(lambda n: payload.record(found[n]), packed.__getitem__), k)

"""`byear.open` and the index that it gives."""

import asyncio
import functools
import math
import os
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from byear import targets
from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.entry import Entry
from byear.analyzers.forms import unpack_forms
from byear.analyzers.languages.pack import Pack
from byear.choices import checked_k, choose_ranking
from byear.plugin_config.document import to_entry
from byear.queries.evaluation.density import neighbourhood_density
from byear.queries.results.hit import Hit
from byear.queries.results.ranking import Ranking
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.stores.store import Store
from byear.support.atomic import StrPath
from byear.support.errors import InputError, RebuiltError, StoreError

if TYPE_CHECKING:
    from byear.analyzers.corrector import Corrector
    from byear.indexer.expansion.expander import Expander

#: The most queries that go to a store together. Long kernel calls spare threads from waiting for the GIL.
_FILE_BATCH, _CLUSTER_BATCH = 512, 64


class Opened(NamedTuple):
    """A store with the re-rankers made for it, which are replaced together when the index is rebuilt."""

    store: Store
    analyzer: Analyzer
    rankings: dict[str | None, Ranking]


class Index:
    """An open index, from `byear.open`. It is safe to share between threads and across a fork."""

    def __init__(
        self, store: Store, ranker: str | None, model: StrPath | None, prior: bool | None, corrector: "Corrector | None"
    ) -> None:
        self._ranker, self._model, self._prior, self._corrector = ranker, model, prior, corrector
        self._state: Opened | None = self._open(store)

    def _open(self, store: Store) -> Opened:
        analyzer = Analyzer(Pack(store.description.pack))
        return Opened(store, analyzer, {None: choose_ranking(analyzer, self._ranker, self._model, self._prior)})

    @property
    def _opened(self) -> Opened:
        if (state := self._state) is None:
            raise StoreError("this index is closed; open it again with byear.open")
        return state

    def _ranking(self, opened: Opened, ranker: str | None) -> Ranking:
        if ranker not in opened.rankings:
            own = opened.rankings[None]
            opened.rankings[ranker] = (
                own if ranker == own.model.ranker else choose_ranking(opened.analyzer, ranker, None, self._prior)
            )
        return opened.rankings[ranker]

    def _analyse(self, analyzer: Analyzer, text: str) -> Query:
        query = analyzer.query(text)
        return analyzer.query(text, self._corrector.correct(query.text)) if self._corrector else query

    @property
    def language(self) -> str:
        """The dictionary's language tag."""
        return self._opened.store.description.language

    def search(self, query: str, k: int = 10, *, ranker: str | None = None, exhaustive: bool = False) -> list[Hit]:
        """The `k` entries most likely meant by `query`, best first.

        `exhaustive` gives the exact best hits of the whole dictionary, at many times the cost.

            index.search("tad5eem", k=1)[0].headword  # 'تَضْخِيم'
        """
        return self._search([query], checked_k(k), ranker, exhaustive)[0]

    def _search(
        self, texts: list[str], k: int, ranker: str | None, exhaustive: bool, retry: bool = True
    ) -> list[list[Hit]]:
        opened = self._opened
        queries = [self._analyse(opened.analyzer, text) for text in texts]
        try:
            return opened.store.search(self._ranking(opened, ranker), queries, k, bool(exhaustive))
        except RebuiltError:
            if not retry:
                raise
        self.refresh()
        return self._search(texts, k, ranker, exhaustive, retry=False)

    def search_many(
        self,
        queries: Iterable[str],
        k: int = 10,
        *,
        ranker: str | None = None,
        exhaustive: bool = False,
        threads: int = 1,
    ) -> list[list[Hit]]:
        """What `search` gives for each query, in less time, and on several `threads` if asked."""
        if isinstance(queries, str):
            raise InputError("search_many takes a list of queries; use search for one")
        if threads < 1:
            raise InputError(f"threads is {threads}; give 1 or more")
        k, texts = checked_k(k), list(queries)
        most = _FILE_BATCH if isinstance(self._opened.store, EmbeddedStore) else _CLUSTER_BATCH
        # Equal batches, and as many for each thread.
        size = math.ceil(len(texts) / (threads * math.ceil(len(texts) / (threads * most)))) if texts else 1

        def run(first: int) -> list[list[Hit]]:
            return self._search(texts[first : first + size], k, ranker, exhaustive)

        firsts = range(0, len(texts), size)
        if threads == 1:
            return [hits for first in firsts for hits in run(first)]
        with ThreadPoolExecutor(threads) as pool:
            return [hits for batch in pool.map(run, firsts) for hits in batch]

    async def search_async(
        self, query: str, k: int = 10, *, ranker: str | None = None, exhaustive: bool = False
    ) -> list[Hit]:
        """`search` on a worker thread, which leaves the event loop free."""
        return await asyncio.to_thread(self.search, query, k, ranker=ranker, exhaustive=exhaustive)

    def info(self, *, density: bool = False) -> dict[str, Any]:
        """Facts about the index. `density` adds the neighbourhood density, for which every entry is read."""
        store, analyzer, rankings = self._opened
        description = store.description
        facts = store.info() | {
            "language": description.language,
            "pack": analyzer.pack.name,
            "analyzer_version": description.analyzer_version,
            "accent": description.accent and description.accent["name"],
            "frequencies": description.frequencies,
            "sources": description.sources,
            "ranker": rankings[None].model.ranker,
        }
        if density:
            first_forms = (form for _, packed in store.documents() for form in unpack_forms(packed)[0][:1])
            spellings = (analyzer.normaliser.fold(form.letters) for form in first_forms)
            facts["neighbourhood_density"] = round(neighbourhood_density(spellings), 2)
        return facts

    def sample(self, count: int = 10) -> list[Entry]:
        """Up to `count` entries from across the dictionary, the same ones each time."""
        return [to_entry(record) for record in self._opened.store.sample(checked_k(count))]

    def refresh(self) -> bool:
        """Switch to the index now at the target, if it has been rebuilt, and say whether it had.

        Searches under way finish on the old one. If the new one cannot be opened, the old one stays.
        """
        opened = self._opened
        if (current := opened.store.reopened()) is opened.store:
            return False
        same_rules = current.description.pack == opened.store.description.pack
        self._state = opened._replace(store=current) if same_rules else self._open(current)
        self.__dict__.pop("_expander", None)
        return True

    def add(self, entries: Iterable[Entry]) -> None:
        """On a cluster, add entries, replacing any that have the same ids."""
        from byear import cluster
        from byear.building import checked_entries

        cluster.add(self._cluster_store(), [self._expander.document(entry) for entry in checked_entries(entries)])

    def delete(self, ids: Iterable[str]) -> int:
        """On a cluster, delete entries by id, and return how many there were."""
        from byear import cluster

        return cluster.delete(self._cluster_store(), [ids] if isinstance(ids, str) else list(ids))

    def _cluster_store(self) -> Any:
        if isinstance(store := self._opened.store, EmbeddedStore):
            raise InputError("an index file cannot be changed in place; edit the dictionary and build it again")
        return store

    @functools.cached_property
    def _expander(self) -> "Expander":
        from byear.indexer.expansion.expander import Expander

        return Expander(self._opened.store.description)

    def close(self) -> None:
        """Let go of the file or the connection. A client that you gave stays open."""
        state, self._state = self._state, None
        if state:
            state.store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def open(
    target: StrPath | None = None,
    *,
    ranker: str | None = None,
    model: StrPath | None = None,
    prior: bool | None = None,
    corrector: "StrPath | Corrector | None" = None,
    client: Any = None,
    ca_file: StrPath | None = None,
    timeout: float | None = None,
) -> Index:
    """Open an index file, or an index on a cluster by its URL or by its name and your own `client`.

    The options are those of `index search`.

        with byear.open("dictionary.byear") as index:
            hits = index.search("tabheem")
    """
    where = targets.resolve(target)
    if isinstance(corrector, str | os.PathLike):
        from byear.analyzers.corrector import Corrector

        corrector = Corrector.load(corrector)
    store: Store
    if targets.is_cluster(where, client):
        from byear import cluster

        store = cluster.open_store(where, client=client, ca_file=ca_file, timeout=timeout)
    else:
        store = EmbeddedStore(where)
    try:
        return Index(store, ranker, model, prior, corrector)
    except BaseException:
        store.close()
        raise

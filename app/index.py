"""`byear.open` and the index that it gives."""

import asyncio
import math
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, Any, Self, TypeVar

from byear.analyzers.entry import Entry
from byear.choices import checked_k, checked_request
from byear.edition import Edition, Editions, Options
from byear.plugin_config.document import to_entry
from byear.queries.request import Request
from byear.queries.results.hit import Hit, Word
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.stores.store import IndexStore
from byear.support.atomic import StrPath
from byear.support.errors import InputError, RebuiltError
from byear.targets import is_cluster, resolve

if TYPE_CHECKING:
    from byear.analyzers.corrector import Corrector
    from byear.indexer.expansion.expander import Expander
    from byear.queries.answering.answer import Answer

T = TypeVar("T")
#: The most queries that go to a store together. Long kernel calls spare threads from waiting for the GIL.
_FILE_BATCH, _CLUSTER_BATCH = 512, 64
#: How many rebuilds may overtake one call.
_REBUILDS = 5


class Index:
    """An open index, from `byear.open`. It is safe to share between threads and across a fork."""

    def __init__(
        self,
        store: IndexStore,
        ranker: str | None,
        model: StrPath | None,
        prior: bool | None,
        corrector: "Corrector | None",
    ) -> None:
        self._editions = Editions(Edition(store, Options(ranker, model, prior, corrector)))
        self._expander: Expander | None = None

    def _on_current(self, work: Callable[[Edition], T]) -> T:
        """Do work on the edition in use, or on its successor if a cluster turns out to have been rebuilt."""
        for _ in range(_REBUILDS):
            try:
                return work(self._editions.current())
            except RebuiltError:
                self.refresh()
        return work(self._editions.current())

    @property
    def language(self) -> str:
        """The dictionary's language tag."""
        return self._editions.current().store.description.language

    def search(
        self,
        query: str,
        k: int = 10,
        *,
        ranker: str | None = None,
        exhaustive: bool = False,
        prefix: bool = False,
        by: str = "sound",
        pos: str | None = None,
    ) -> list[Hit]:
        """The `k` entries most likely meant by `query`, best first.

        `prefix` also finds words that only begin like it. `by` is "sound", "meaning" or "any", and `pos` keeps one part
        of speech. `exhaustive` gives the exact best hits of the whole dictionary, at many times the cost.

            index.search("tad5eem", k=1)[0].headword  # 'تَضْخِيم'
        """
        return self._search([query], checked_request(k, exhaustive, prefix, by, pos), ranker)[0]

    def _search(self, texts: list[str], options: Request, ranker: str | None) -> list[list[Hit]]:
        return self._on_current(lambda edition: edition.search(texts, options, ranker))

    def search_words(self, query: str, k: int = 10, *, ranker: str | None = None, pos: str | None = None) -> list[Word]:
        """Split `query` into dictionary words, whether or not it is rightly spaced, and give `k` hits for each.

        There is one part when one word, or a phrase that the dictionary has, explains the query best. The more parts
        there are, the fewer hits each may have: 1,000 for two parts, 160 for five, and 10 from twenty on.

            [word.text for word in index.search_words("kitabjadeed")]  # ['kitab', 'jadeed']
        """
        options = checked_request(k, pos=pos)
        return self._on_current(lambda edition: edition.words(query, options, ranker))

    def answer(self, query: str, k: int = 10) -> "Answer":
        """What `query` most likely is, whether a word, the start of one, a phrase or a meaning, with `k` hits.

        This is what a search box should show. Unlike `search`, it needs no options, and it tells homographs apart.

            index.answer("bayti").hits[0].built  # 'my + بَيْت'
        """
        k = checked_k(k)
        return self._on_current(lambda edition: edition.answer(query, k))

    def get(self, id: str) -> Entry | None:
        """The whole entry with this id, or None."""
        if not isinstance(id, str):
            raise InputError(f"an id must be text, not {id!r}")
        record = self._on_current(lambda edition: edition.record(id))
        return None if record is None else to_entry(record)

    def search_many(
        self,
        queries: Iterable[str],
        k: int = 10,
        *,
        ranker: str | None = None,
        exhaustive: bool = False,
        prefix: bool = False,
        by: str = "sound",
        pos: str | None = None,
        threads: int = 1,
    ) -> list[list[Hit]]:
        """What `search` gives for each query, in less time, and on several `threads` if asked."""
        if isinstance(queries, str):
            raise InputError("search_many takes a list of queries; use search for one")
        if threads < 1:
            raise InputError(f"threads is {threads}; give 1 or more")
        options, texts = checked_request(k, exhaustive, prefix, by, pos), list(queries)
        most = _FILE_BATCH if isinstance(self._editions.current().store, EmbeddedStore) else _CLUSTER_BATCH
        # Equal batches, and as many for each thread.
        size = math.ceil(len(texts) / (threads * math.ceil(len(texts) / (threads * most)))) if texts else 1

        def run(first: int) -> list[list[Hit]]:
            return self._search(texts[first : first + size], options, ranker)

        firsts = range(0, len(texts), size)
        if threads == 1:
            return [hits for first in firsts for hits in run(first)]
        with ThreadPoolExecutor(threads) as pool:
            return [hits for batch in pool.map(run, firsts) for hits in batch]

    async def search_async(
        self,
        query: str,
        k: int = 10,
        *,
        ranker: str | None = None,
        exhaustive: bool = False,
        prefix: bool = False,
        by: str = "sound",
        pos: str | None = None,
    ) -> list[Hit]:
        """`search` on a worker thread, which leaves the event loop free."""
        return await asyncio.to_thread(
            self.search, query, k, ranker=ranker, exhaustive=exhaustive, prefix=prefix, by=by, pos=pos
        )

    def info(self, *, density: bool = False) -> dict[str, Any]:
        """Facts about the index. `density` adds the neighbourhood density, for which every entry is read."""
        return self._on_current(lambda edition: edition.info(density))

    def sample(self, count: int = 10) -> list[Entry]:
        """Up to `count` entries from across the dictionary, the same ones each time."""
        return [to_entry(record) for record in self._editions.current().store.sample(checked_k(count))]

    def refresh(self) -> bool:
        """Switch to the index now at the target, if it has been rebuilt, and say whether it had.

        Searches under way finish on the old one. If the new one cannot be opened, the old one stays.
        """
        return self._editions.refresh()

    def add(self, entries: Iterable[Entry]) -> None:
        """On a cluster, add entries, replacing any that have the same ids."""
        from byear.cluster import expander_for
        from byear.indexer.readers.python_entries import checked_entries
        from byear.indexer.writers.cluster import changes

        self._cluster_store()
        self.refresh()  # a rebuild may have changed the rules or the counts
        store, expander = self._cluster_store(), self._expander
        if expander is None or expander.description is not store.description:
            expander = self._expander = expander_for(store)
        changes.add(store.cluster, store.description, list(expander.documents(checked_entries(entries))))

    def delete(self, ids: Iterable[str]) -> int:
        """On a cluster, delete entries by id, and return how many there were."""
        from byear.indexer.writers.cluster import changes

        return changes.delete(self._cluster_store().cluster, [ids] if isinstance(ids, str) else list(ids))

    def _cluster_store(self) -> Any:
        if isinstance(store := self._editions.current().store, EmbeddedStore):
            raise InputError("an index file cannot be changed in place; edit the dictionary and build it again")
        return store

    def close(self) -> None:
        """Let go of the file or the connection. A client that you gave stays open."""
        self._editions.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def edition_of(index: Index) -> Edition:
    """The edition that an index now serves, for the package's own front doors."""
    return index._editions.current()


def keep_in_memory(index: Index) -> None:
    """Make an index safe from its file's being truncated or overwritten, as a server's must be."""
    index._editions.keep_in_memory()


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
    where = resolve(target)
    if isinstance(corrector, str | os.PathLike):
        from byear.analyzers.corrector import Corrector

        corrector = Corrector.load(corrector)
    store: IndexStore
    if is_cluster(where, client):
        from byear.cluster import open_store

        store = open_store(where, client=client, ca_file=ca_file, timeout=timeout)
    else:
        store = EmbeddedStore(where)
    try:
        return Index(store, ranker, model, prior, corrector)
    except BaseException:
        store.close()
        raise

"""`byear.Reranker`."""

import asyncio
import functools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.morphology.grammar import grammar_of
from byear.analyzers.morphology.stems import Stemmer
from byear.choices import checked_k, checked_request, choose_pipeline
from byear.indexer.expansion.drafts import draft_of
from byear.indexer.expansion.prior import NEUTRAL_RARITY, rarity_of_count
from byear.plugin_config import packing
from byear.plugin_config.document import Document
from byear.queries.pipeline import Pipeline
from byear.queries.request import Request
from byear.queries.results.hit import Hit, Word
from byear.queries.stores.listed import Listed
from byear.support.atomic import StrPath
from byear.support.errors import InputError, LimitError

Item = TypeVar("Item")
#: How to get a candidate's text, and its count: by a position, a field's name or a function.
Key = str | int | Callable[[Item], str | Entry | None] | None
Count = str | int | Callable[[Item], float | None] | None
_MAX_CANDIDATES = 10_000
_USUAL_FIELDS = ("headword", "word", "title", "name", "text")


class Reranker:
    """Orders any candidates by how well they fit a query, with no index.

    It is safe to share between threads and across a fork, and keeps the last `cache_size` candidates analysed.

    >>> rows = [{"title": "تكريم"}, {"title": "تضخيم"}]
    >>> Reranker("ar").rerank("tad5eem", rows, key=lambda row: row["title"])[0].item
    {'title': 'تضخيم'}
    """

    def __init__(
        self, language: StrPath, *, ranker: str | None = None, model: StrPath | None = None, cache_size: int = 50_000
    ) -> None:
        pack = load_pack(language)
        self._use(choose_pipeline(Analyzer(pack), grammar_of(pack), ranker, model, None), cache_size)

    def _use(self, pipeline: Pipeline, cache_size: int) -> None:
        self._analyzer, self._pipeline = pipeline.analyzer, pipeline
        self._stemmer = Stemmer(grammar) if (grammar := pipeline.scoring.grammar) else None
        self._document = functools.lru_cache(maxsize=max(cache_size, 0))(self._analyse)

    def _analyse(self, candidate: str | Entry) -> Document:
        entry = Entry("", candidate) if isinstance(candidate, str) else candidate
        return draft_of(entry, self._analyzer, self._stemmer).document(NEUTRAL_RARITY)

    def rerank(
        self,
        query: str,
        candidates: Iterable[Item],
        k: int | None = None,
        *,
        key: Key[Item] = None,
        frequency: Count[Item] = None,
        prefix: bool = False,
    ) -> list[Hit[Item]]:
        """The best `k` candidates, or all of them, each as the `item` of a hit. Ties keep their order.

        A candidate is a text, an `Entry`, a row, or a raw Elasticsearch hit. `key` gives a row's text or `Entry`; it
        is a function, or the name of a field, which may be in `_source` and have dots. `frequency` gives a count,
        by which common words come sooner; by default it is an `Entry`'s own. A candidate with no letters in common with
        any reading comes last, at an infinite cost. A query with no letters gives no hits. With `prefix`, the query
        may also be only the start of a word.
        """
        return self._pipeline.search(*self._asked(query, candidates, k, key, frequency, prefix))[0]

    def rerank_words(
        self,
        query: str,
        candidates: Iterable[Item],
        k: int | None = None,
        *,
        key: Key[Item] = None,
        frequency: Count[Item] = None,
    ) -> list[Word]:
        """Split `query` into words, as `Index.search_words` does, and `rerank` the candidates for each."""
        store, request = self._asked(query, candidates, k, key, frequency)
        return self._pipeline.words(store, request) if store.always else []

    def _asked(
        self, query: str, candidates: Iterable[Any], k: int | None, key: Key[Any], frequency: Count[Any],
        prefix: bool = False,
    ) -> tuple[Listed, Request]:  # fmt: skip
        items, queries = _listed(candidates), [self._analyzer.query(query)]
        ways = checked_request(1, prefix=prefix).ways
        request = Request(queries, len(items) if k is None else checked_k(k), ways)
        return Listed(items, *self._documents(items, key, frequency)), request

    def _documents(self, items: list[Any], key: Key[Any], frequency: Count[Any]) -> tuple[list[Document], list[str]]:
        """Each item's document, and its packed forms with the rarity that it has among these items."""
        # Most rows are or have plain text, which is spared the calls to `_field` and `_checked`.
        if callable(key):
            texts = [*map(key, items)]
        else:
            texts = [item if type(item) is str else _field(item, key) for item in items]
        if texts and all(text is None for text in texts):
            raise InputError("candidate 0 has no text, nor has any other; give key= a field or function that holds it")
        texts = [text if type(text) is str else _checked(text, number) for number, text in enumerate(texts)]
        documents = [*map(self._document, texts)]
        packed = [document.packed for document in documents]
        if frequency is None:
            given = [text.frequency if isinstance(text, Entry) else None for text in texts]
        else:
            given = [frequency(item) if callable(frequency) else _field(item, frequency) for item in items]
        if frequency is not None or any(given):
            counts = [_count(value, number) for number, value in enumerate(given)]
            top = max(filter(math.isfinite, counts), default=0.0)
            packed = [packing.with_rarity(p, rarity_of_count(n, top)) for n, p in zip(counts, packed, strict=True)]
        return documents, packed

    async def rerank_async(
        self,
        query: str,
        candidates: Iterable[Item],
        k: int | None = None,
        *,
        key: Key[Item] = None,
        frequency: Count[Item] = None,
        prefix: bool = False,
    ) -> list[Hit[Item]]:
        """`rerank` on a worker thread, which leaves the event loop free."""
        return await asyncio.to_thread(self.rerank, query, candidates, k, key=key, frequency=frequency, prefix=prefix)


class _Shared(Reranker):
    def __init__(self, pipeline: Pipeline, cache_size: int) -> None:
        self._use(pipeline, cache_size)


def reranker_over(pipeline: Pipeline, cache_size: int) -> Reranker:
    """A re-ranker with an open index's own pack and model, which a language code would not give."""
    return _Shared(pipeline, cache_size)


def _listed(candidates: Iterable[Item]) -> list[Item]:
    if isinstance(candidates, str | Mapping):
        raise InputError('candidates must be a list; for an Elasticsearch response, give response["hits"]["hits"]')
    items = list(candidates)
    if len(items) > _MAX_CANDIDATES:
        raise LimitError(f"there are {len(items)} candidates, over the limit of {_MAX_CANDIDATES}; give fewer")
    return items


def _field(item: Any, name: str | int | None) -> Any:
    if isinstance(item, str | bytes | int | float | Entry):
        return item
    if isinstance(name, int):
        return item[name] if isinstance(item, Sequence) and -len(item) <= name < len(item) else None
    if isinstance(item, Mapping) and "_source" in item and not (name or "").startswith("_"):
        item = item["_source"]
    if name is None:
        return next((value for usual in _USUAL_FIELDS if (value := _field(item, usual)) is not None), None)
    if isinstance(item, Mapping) and name in item:
        return item[name]
    for part in name.split("."):
        item = item.get(part) if isinstance(item, Mapping) else getattr(item, part, None)
    return item


def _checked(text: Any, number: int) -> str | Entry:
    if text is None or isinstance(text, str | Entry):
        return text or ""
    raise InputError(
        f"candidate {number} has {type(text).__name__} for its text; give key= a field or function that holds it"
    )


def _count(value: Any, number: int) -> float:
    try:
        return float(value or 0)
    except (TypeError, ValueError):
        raise InputError(f"candidate {number} has {value!r} for its frequency; give a number") from None

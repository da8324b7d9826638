"""A caller's own list of candidates, as a store."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from byear.analyzers.analyzer import Query
from byear.plugin_config import packing
from byear.plugin_config.document import Document, Record
from byear.queries.kernels.rank import Pool
from byear.queries.request import Request
from byear.queries.scoring.pool import pooled, with_tries
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Candidates, Store, TermLookup


class Listed(Store):
    """Every item is a candidate for every query, and its handle is its place in the list."""

    def __init__(self, items: Sequence[Any], documents: Sequence[Document], packed: Sequence[str]) -> None:
        """`packed` has each document's packed forms, with the rarity that it has among these items."""
        self._items, self._documents, self._packed = items, documents, packed
        self._with_tries: Pool | None = None
        self.always = range(len(items))

    def by_sound(self, scoring: Scoring, request: Request) -> Iterator[Candidates]:
        """The whole list."""
        keyed = {
            place: [number for key in query.keys for number, own in enumerate(self._documents) if key in own.keys]
            for place, query in enumerate(request.queries)
        }
        yield Candidates(pooled(self._packed), None, keyed)

    def by_pieces(self, scoring: Scoring, pieces: Iterable[Sequence[Query]]) -> Pool:
        """The whole list, with tries, as there are many pieces to search for."""
        if self._with_tries is None:
            self._with_tries = with_tries(self._packed, len(scoring.grammar.classes) if scoring.grammar else 0)
        return self._with_tries

    def by_terms(self, lookups: Sequence[TermLookup], count: int, pos: str) -> Iterator[list[int]]:
        """The whole list, for each look-up."""
        return (sorted(self.always, key=lambda number: packing.rarity_of(self._packed[number])) for _ in lookups)

    def records(self, handles: Sequence[int]) -> list[Record]:
        """The records of some items."""
        return [self._documents[number].record for number in handles]

    def packed(self, handle: int) -> str:
        """An item's packed forms."""
        return self._packed[handle]

    def item(self, handle: int) -> Any:
        """The item itself."""
        return self._items[handle]

"""What the front doors need of a store."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Protocol

from byear.analyzers.analyzer import Query
from byear.analyzers.languages.pack import Pack
from byear.analyzers.meanings import QueryTerms
from byear.analyzers.morphology.grammar import Grammar
from byear.plugin_config.description import Description
from byear.plugin_config.document import Record
from byear.queries.kernels.rank import Pool
from byear.queries.results.hit import Hit
from byear.queries.results.ranking import Ranking

#: How many candidates a search by meaning takes, beyond those asked for, for a whole gloss and for its words.
BY_MEANING = 80


class Store(Protocol):
    """An open index. It finds candidates, and `ranking` decides their order. It is safe to share between threads.

    Wherever there is a `pos`, only entries with that part of speech count, unless it is empty.
    """

    description: Description
    pack: Pack
    grammar: Grammar | None

    def search(
        self, ranking: Ranking, queries: Sequence[Query], k: int, exhaustive: bool, prefix: bool = False, pos: str = ""
    ) -> list[list[Hit]]:
        """The hits of each query. With `prefix`, a query may also be the start of a word."""

    def pool_for(self, pieces: Iterable[Sequence[Query]]) -> Pool:
        """Entries among which are the best for some pieces of a phrase, given in groups that start at one place."""

    def meaning(self, wanted: QueryTerms, k: int, pos: str) -> list[tuple[Record, str]]:
        """The records and packed forms of the likeliest entries for a meaning, in dictionary order."""

    def record(self, entry_id: str) -> Record | None:
        """The record with an id."""

    def section(self, name: str) -> bytes:
        """The bytes of a section that the description lists."""

    def documents(self) -> Iterator[tuple[Record, str]]:
        """Every entry's record and packed forms, in dictionary order."""

    def sample(self, count: int) -> list[Record]:
        """Up to `count` records from across the dictionary, the same ones each time."""

    def info(self) -> dict[str, Any]:
        """At least "store", "entries" and "format_version"."""

    def reopened(self) -> "Store":
        """This store, or a new one if the index has been rebuilt in a way that this one would not see."""

    def close(self) -> None:
        """Let go of what the store holds."""

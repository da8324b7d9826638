"""What the pipeline needs of a store of candidates, and what the front doors need of an open index."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from byear.analyzers.analyzer import Query
from byear.analyzers.languages.pack import Pack
from byear.analyzers.morphology.grammar import Grammar
from byear.plugin_config.description import Description
from byear.plugin_config.document import Record
from byear.plugin_config.vocabulary import GlossVocabulary
from byear.queries.kernels.rank import Pool
from byear.queries.request import Request
from byear.queries.scoring.scoring import Scoring

#: Whatever a store knows an entry by, such as its number. Handles sort in dictionary order, which breaks ties.
Handle = Any
#: An entry's cost and its handle.
Match = tuple[float, Handle]
_NO_VOCABULARY = GlossVocabulary()


class TermLookup(NamedTuple):
    """Asks for the entries that have a term from each of at least `least` groups."""

    groups: Sequence[Sequence[str]]
    least: int


class Candidates(NamedTuple):
    """Entries to be scored for some of a request's queries."""

    pool: Pool
    #: The handle of each entry of the pool, or None where that is its place in the pool.
    handles: Sequence[Handle] | None
    #: The places of those queries in the request. Each has the entries that may have its key, and so match exactly.
    keyed: dict[int, list[Handle]]
    #: Whether they are here only because `k` is large. Such entries are never rivals.
    further: bool = False


class Store(Protocol):
    """Finds candidates, and never scores or orders them. It is safe to share between threads."""

    #: Entries that are hits even if they have nothing in common with the query.
    always: Sequence[Handle] = ()

    def by_sound(self, scoring: Scoring, request: Request) -> Iterable[Candidates]:
        """Entries among which are the best for each query under a scoring. They may come in several lots."""

    def by_pieces(self, scoring: Scoring, pieces: Iterable[Sequence[Query]]) -> Pool:
        """Entries among which are the best for some pieces of a phrase, given in groups that start at one place."""

    def by_terms(self, lookups: Sequence[TermLookup], count: int, pos: str) -> Iterator[Sequence[Handle]]:
        """The `count` commonest entries of each look-up, commonest first. The caller may stop early."""

    def vocabulary(self) -> GlossVocabulary:
        """The words of the glosses, as far as the store knows them."""
        return _NO_VOCABULARY

    def records(self, handles: Sequence[Handle]) -> list[Record]:
        """The records of some entries. This works even after the store is closed."""

    def packed(self, handle: Handle) -> str:
        """An entry's packed forms. This too works after the store is closed."""

    def item(self, handle: Handle) -> Any:
        """The caller's own object for an entry, if there is one."""
        return None


class IndexStore(Store, Protocol):
    """An open index."""

    description: Description
    pack: Pack
    grammar: Grammar | None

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

    def reopened(self) -> "IndexStore":
        """This store, or a new one if the index has been rebuilt in a way that this one would not see."""

    def close(self) -> None:
        """Let go of what the store holds."""

"""A search result."""

from typing import TYPE_CHECKING, Any

from byear.analyzers.entry import Entry
from byear.plugin_config.document import GLOSSES, HEADWORD, ID, IPA, Record, to_entry

if TYPE_CHECKING:
    from byear.queries.explain import Edit
    from byear.queries.ranking import Answer


class _Settled:
    """Stands in for the `Answer` of a hit that has been pickled."""

    def __init__(
        self, item: Any, exact: bool, confidence: float, explained: tuple[str, list["Edit"]], packed: str
    ) -> None:
        self._item, self._exact, self._confidence, self._explained, self._packed = (
            item,
            exact,
            confidence,
            explained,
            packed,
        )

    def item(self, _: int) -> Any:
        return self._item

    def is_exact(self, _: int) -> bool:
        return self._exact

    def confidence(self, _: int) -> float:
        return self._confidence

    def explain(self, _: int) -> tuple[str, list["Edit"]]:
        return self._explained

    def packed(self, _: int) -> str:
        return self._packed


class Hit:
    """One entry that a query may have meant. It stays usable after its index is closed.

    `cost` is 0 for an exact match and grows with the distance. It compares hits of one query and one ranker only;
    `confidence` compares across queries.
    """

    __slots__ = ("_answer", "_place", "_record", "cost", "headword")

    def __init__(self, answer: "Answer | _Settled", place: int, cost: float, record: Record) -> None:
        self._answer, self._place, self._record = answer, place, record
        self.cost = cost
        #: As the dictionary wrote it.
        self.headword: str = record[HEADWORD]

    @property
    def id(self) -> str:
        """The entry's id."""
        return str(self._record[ID])

    @property
    def ipa(self) -> str:
        """The dictionary's own pronunciation, or else one worked out from the headword."""
        return str(self._record[IPA])

    @property
    def glosses(self) -> list[str]:
        """The meanings. `entry.glosses` also has their languages."""
        return list(self._record[GLOSSES])

    @property
    def entry(self) -> Entry:
        """The whole entry."""
        return to_entry(self._record)

    @property
    def item(self) -> Any:
        """The object that was given to `Reranker.rerank`; None for a hit from an index."""
        return self._answer.item(self._place)

    @property
    def exact(self) -> bool:
        """Whether the query is one of the entry's written forms, apart from case, marks and punctuation."""
        return self._answer.is_exact(self._place)

    @property
    def confidence(self) -> float:
        """From 0 to 1, the chance that this is the word that was meant. Homographs do not count against it."""
        return self._answer.confidence(self._place)

    @property
    def explanation(self) -> str:
        """Why it matched, such as "h heard for خ"."""
        return self._answer.explain(self._place)[0]

    @property
    def edits(self) -> list["Edit"]:
        """How the query lines up with the entry's letters, then with its phones."""
        return self._answer.explain(self._place)[1]

    def to_dict(self, *, explain: bool = False) -> dict[str, Any]:
        """The hit as JSON values, with `explanation` and `edits` on request."""
        values = {name: getattr(self, name) for name in ("id", "headword", "ipa", "glosses", "cost", "confidence")}
        if explain:
            explanation, edits = self._answer.explain(self._place)
            values |= {"explanation": explanation, "edits": [edit._asdict() for edit in edits]}
        return values

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the worked-out values in place of the re-ranker that gives them."""
        settled = _Settled(
            self.item, self.exact, self.confidence, self._answer.explain(self._place), packed_forms(self)
        )
        return Hit, (settled, 0, self.cost, self._record)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Hit) and (self.id, self.headword, self.cost) == (other.id, other.headword, other.cost)

    def __hash__(self) -> int:
        return hash((self.id, self.headword, self.cost))

    def __repr__(self) -> str:
        return f"Hit(id={self.id!r}, headword={self.headword!r}, ipa={self.ipa!r}, cost={self.cost})"


def packed_forms(hit: Hit) -> str:
    """A hit's packed forms, for training."""
    return hit._answer.packed(hit._place)

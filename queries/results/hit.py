"""A search result."""

import math
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar, cast

from byear.analyzers.entry import Entry
from byear.plugin_config.document import (
    GLOSS_LANGUAGES,
    GLOSSES,
    HEADWORD,
    ID,
    IPA,
    Record,
    main_part_of_speech,
    to_entry,
)
from byear.queries.results.explain import Affix, Edit, Explanation
from byear.queries.results.ranked import Ranked
from byear.queries.results.settled import Settled

if TYPE_CHECKING:
    import typing_extensions

    # With a default, a plain `Hit` is still a whole type.
    Item = typing_extensions.TypeVar("Item", default=Any, covariant=True)
else:
    Item = TypeVar("Item", covariant=True)


class Hit(Generic[Item]):
    """One entry that a query may have meant. It stays usable after its index is closed.

    `cost` is 0 for an exact match and grows with the distance. It compares hits of one query and one ranker only;
    `confidence` compares across queries.
    """

    __slots__ = ("_place", "_ranked", "cost")

    def __init__(self, ranked: Ranked | Settled, place: int, cost: float) -> None:
        self._ranked, self._place, self.cost = ranked, place, cost

    @property
    def _record(self) -> Record:
        return self._ranked.record(self._place)

    @property
    def headword(self) -> str:
        """As the dictionary wrote it."""
        return str(self._record[HEADWORD])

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
        """The meanings."""
        return list(self._record[GLOSSES])

    @property
    def glosses_by_language(self) -> dict[str, list[str]]:
        """The meanings under their language tags. Those without one are under ""."""
        groups: dict[str, list[str]] = {}
        for gloss, language in zip(self._record[GLOSSES], self._record[GLOSS_LANGUAGES], strict=True):
            groups.setdefault(language, []).append(gloss)
        return groups

    @property
    def pos(self) -> str:
        """The main part of speech, as the dictionary names it."""
        return main_part_of_speech(self._record)

    @property
    def by(self) -> str:
        """How it was found: "sound" or "meaning"."""
        return self._ranked.way(self._place)[0]

    @property
    def completes(self) -> bool:
        """Whether the query sounds like only the start of the word, with more than silent letters still to come."""
        return self._ranked.way(self._place)[1]

    @property
    def entry(self) -> Entry:
        """The whole entry."""
        return to_entry(self._record)

    @property
    def item(self) -> Item:
        """The object that was given to `Reranker.rerank`; None for a hit from an index."""
        return cast(Item, self._ranked.item(self._place))

    @property
    def exact(self) -> bool:
        """Whether the query is one of the entry's written forms, apart from case, marks and punctuation."""
        return self._ranked.is_exact(self._place)

    @property
    def confidence(self) -> float:
        """From 0 to 1, the chance that this is the word that was meant. Homographs do not count against it."""
        return self._ranked.summary(self._place)[1]

    @property
    def explanation(self) -> str:
        """Why it matched, such as "h heard for خ"."""
        return self._explained.sentence

    @property
    def edits(self) -> list[Edit]:
        """How the query lines up with the letters of the form that matched, then with its phones."""
        return [Edit(**edit) for edit in self._explained.edits]

    @property
    def form(self) -> str:
        """The written form that matched, such as كُتُب for كِتاب; empty if that is the headword.

        It is as the dictionary wrote it, or else the whole word as a rule made it. Reasons and edits speak of it.
        """
        return self._explained.form

    @property
    def built(self) -> str:
        """How an inflected word was built, such as "my + حَبِيب"; empty for a word as the dictionary has it."""
        return self._explained.built

    @property
    def affixes(self) -> list[Affix]:
        """The prefixes and suffixes of that word, in its order. `edits` covers them too."""
        return list(self._explained.affixes)

    @property
    def _explained(self) -> Explanation:
        return self._ranked.explain(self._place)

    def to_dict(self, *, explain: bool = False) -> dict[str, Any]:
        """The hit as JSON values, with its reasons on request. An infinite cost is None."""
        record, confidence, by, completes = self._ranked.summary(self._place)
        values = {
            "id": record[ID],
            "headword": record[HEADWORD],
            "ipa": record[IPA],
            "glosses": [*record[GLOSSES]],
            "cost": self.cost if self.cost < math.inf else None,
            "confidence": confidence,
            "pos": main_part_of_speech(record),
            "by": by,
        }
        if completes:
            values["completes"] = True
        if len(languages := record[GLOSS_LANGUAGES]) > 1 and len(set(languages)) > 1:
            values["glosses_by_language"] = self.glosses_by_language
        if explain:
            values["explanation"], edits, built, affixes, form = self._ranked.explain(self._place)
            values["edits"] = [*map(dict.copy, edits)]
            if form:
                values["form"] = form
            if built:
                values |= {"built": built, "affixes": [affix._asdict() for affix in affixes]}
        return values

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the worked-out values in place of the pipeline that gives them."""
        return Hit, (Settled.of(self._ranked, self._place), 0, self.cost)

    def __eq__(self, other: object) -> bool:
        """Hits are equal if they are the same entry at the same cost. Without an id, an entry is the caller's row."""
        if not isinstance(other, Hit) or (self.id, self.headword, self.cost) != (other.id, other.headword, other.cost):
            return False
        if self.id:
            return True
        try:
            same_row = self.item is other.item or bool(self.item == other.item)
        except (TypeError, ValueError):  # such as arrays, which compare item by item
            same_row = False
        return same_row and self._ranked.twins_before(self._place) == other._ranked.twins_before(other._place)

    def __hash__(self) -> int:
        return hash((self.id, self.headword, self.cost))

    def __repr__(self) -> str:
        return f"Hit(id={self.id!r}, headword={self.headword!r}, ipa={self.ipa!r}, cost={self.cost})"


class Word(NamedTuple):
    """One part of a phrase, as it was typed, with its hits."""

    text: str
    hits: list[Hit]


def packed_forms(hit: Hit) -> str:
    """A hit's packed forms, for training."""
    return hit._ranked.packed(hit._place)

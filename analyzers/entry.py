"""A dictionary entry, as readers give it and analyzers take it."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from byear.support.errors import InputError


class Gloss(NamedTuple):
    """A meaning, with its language tag when the dictionary gives one."""

    text: str
    language: str = ""


@dataclass(frozen=True, slots=True)
class Entry:
    """One entry, with all text as the dictionary wrote it.

    >>> Entry("1", "كِتَاب", glosses=(Gloss("book", "en"),)).headword
    'كِتَاب'
    """

    id: str
    headword: str
    glosses: tuple[Gloss, ...] = ()
    #: The dictionary's own pronunciations, in IPA or a romanisation; the first is shown.
    pronunciations: tuple[str, ...] = ()
    #: Other ways to write the same lemma, such as its form in a second script.
    spellings: tuple[str, ...] = ()
    variants: tuple[str, ...] = ()
    inflections: tuple[str, ...] = ()
    pos: str = ""
    #: How common the word is, in any unit that the whole dictionary shares.
    frequency: float | None = None
    #: The headword's language tag, when the file gives one.
    language: str = ""

    def __post_init__(self) -> None:
        """Take lists for tuples and plain text for a gloss, and refuse what would be misread."""
        if not (isinstance(self.id, str) and isinstance(self.headword, str)):
            raise InputError(f"an entry's id and headword must be text; found {self.id!r} and {self.headword!r}")
        if self.frequency is not None and not isinstance(self.frequency, int | float):
            raise InputError(f"entry {self.id!r}: its frequency must be a number; found {self.frequency!r}")
        for name in ("glosses", "pronunciations", "spellings", "variants", "inflections"):
            if (values := getattr(self, name)) != ():
                object.__setattr__(self, name, self._checked(name, values))

    def _checked(self, name: str, values: Any) -> tuple[Any, ...]:
        kinds = (str, Gloss) if name == "glosses" else str
        if (
            not isinstance(values, list | tuple)
            or isinstance(values, Gloss)
            or not all(isinstance(v, kinds) for v in values)
        ):
            raise InputError(f"entry {self.id!r}: its {name} must be a list of texts; found {values!r}")
        return tuple(Gloss(value) if name == "glosses" and isinstance(value, str) else value for value in values)

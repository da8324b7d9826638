"""A dictionary entry, as readers give it and analyzers take it."""

from dataclasses import dataclass
from typing import NamedTuple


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

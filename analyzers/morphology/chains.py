"""Affixes, and the chains of them that stand on one side of a stem."""

from typing import NamedTuple


class SlotAffix(NamedTuple):
    """One prefix or suffix. Phones are encoded."""

    #: Its slot, letters and IPA, under which a model keeps a cost that it has learned.
    name: str
    letters: str
    phones: str
    cost: float
    meaning: str
    #: Whether its meaning is shown after the word.
    follows: bool
    #: Sets of marks, as bits: those that it gives the word, and those that the other side must give, or must not.
    gives: int
    needs: int
    bars: int
    #: Whether running text leaves it out, so that a word with it is counted as the word without it.
    unwritten: bool = False
    #: Whether it only stands for the likeliest other affix that sounds like it.
    stray: bool = False


class Chain(NamedTuple):
    """Affixes that can stand together on one side of a class's stems. There may be none."""

    word_class: int
    side: int
    affixes: tuple[SlotAffix, ...]
    letters: str
    phones: str
    cost: float
    #: A checksum of its folded `written` letters, which stored counts go by.
    key: int = 0

    @property
    def written(self) -> str:
        """Its letters in running text, which lacks the affixes that are only said."""
        return written_letters(self.affixes)


def written_letters(affixes: tuple[SlotAffix, ...]) -> str:
    """The letters that some affixes have in running text."""
    return "".join([affix.letters for affix in affixes if not affix.unwritten])

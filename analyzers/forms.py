"""The forms by which an entry can be found."""

from typing import NamedTuple

#: A word's two ends, wherever it is aligned.
START, END = "^", "$"
#: Why an entry has a form. Stored indexes hold positions in this tuple, so it may only grow at the end.
KINDS = ("headword", "spelling", "variant", "inflection", "word", "article", "dialect", "accent", "guess")


class Form(NamedTuple):
    """One way to write and say an entry, with what it costs to be found by it."""

    letters: str
    phones: str
    cost: float = 0.0
    kind: str = "headword"
    #: The number of the class whose affixes it takes, or 0 if it takes none.
    word_class: int = 0

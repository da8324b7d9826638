"""How a dictionary's own rules say that one word inflects."""

from collections.abc import Callable
from typing import NamedTuple


class Paradigm(NamedTuple):
    """Take `start` and `end` off the word, and add any prefix and any suffix. An empty one is for adding none."""

    start: str
    end: str
    prefixes: frozenset[str]
    suffixes: frozenset[str]


#: Works out a word's paradigms, which a language with its own morphology never needs.
Paradigms = Callable[[], tuple[Paradigm, ...]]

"""The lexicon first, and the letter-to-phone model for the words that it lacks."""

import functools
import re
import unicodedata
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from byear.analyzers.phonetics.pronouncing.lexicon import Lexicon, Phones
from byear.support.errors import InputError

if TYPE_CHECKING:
    from byear.analyzers.phonetics.pronouncing.ngram import LetterToPhone

DATA = Path(__file__).parent / "data"

#: Letters that do not decompose into a plain letter and a mark.
_PLAIN = str.maketrans({"’": "'", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "th", "þ": "th", "ı": "i"})


class Pronouncer:
    """Gives a word's phones, as IPA without stress or length. A diphthong is two phones.

    >>> load("en").pronounce("phone")
    [('f', 'o', 'ʊ', 'n')]
    >>> load("en").pronounce("blick")
    [('b', 'l', 'ɪ', 'k')]
    """

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    @property
    def alphabet(self) -> str:
        """The characters that the letter-to-phone model reads."""
        return self._lexicon.alphabet

    @functools.cached_property
    def _run(self) -> re.Pattern[str]:
        return re.compile(f"[{re.escape(self.alphabet)}]+")

    def _fold(self, word: str) -> str:
        if word.isascii():
            return word.lower()
        letters = unicodedata.normalize("NFC", word).casefold()
        return "".join(char if char in self.alphabet else _plain(char) for char in letters)

    @functools.cached_property
    def _model(self) -> "LetterToPhone":
        from byear.analyzers.phonetics.pronouncing.ngram import LetterToPhone  # numba is slow to import

        return LetterToPhone(self._lexicon)

    def lookup(self, word: str) -> list[Phones]:
        """The lexicon's own pronunciations of the word, commonest first; none when it is not listed."""
        return self._lexicon.lookup(self._fold(word))

    def is_common(self, word: str) -> bool:
        """Whether the word is an ordinary one of the language, and not only a listed name."""
        return self._lexicon.is_common(self._fold(word))

    def pronounce(self, word: str) -> list[Phones]:
        """The lexicon's pronunciations, else the model's best; none for text with no letter that is sounded.

        An unlisted phrase or compound is pronounced part by part. Digits and other scripts are passed over.
        """
        word = self._fold(word)
        if listed := self._lexicon.lookup(word):
            return listed
        parts = self._run.findall(word)
        if parts == [word]:
            phones = self._model.best(word)
        else:
            phones = tuple(chain.from_iterable((self._lexicon.lookup(p) or [self._model.best(p)])[0] for p in parts))
        return [phones] if phones else []

    def predict(self, word: str, n: int = 3) -> list[tuple[Phones, float]]:
        """The letter-to-phone model's `n` likeliest pronunciations and their probabilities, without the lexicon."""
        letters = "".join(self._run.findall(self._fold(word)))
        if not letters or n < 1:
            return []
        return [(phones, probability) for phones, probability in self._model.predict(letters, n) if phones]


@functools.cache
def load(name: str) -> Pronouncer:
    """The shipped pronouncer of a language, such as "en"."""
    shipped = sorted(path.stem for path in DATA.glob("*.npz"))
    if name not in shipped:
        raise InputError(f"there is no pronouncing dictionary named {name!r}; choose from {', '.join(shipped)}")
    return Pronouncer(Lexicon.read(DATA / f"{name}.npz"))


def _plain(letter: str) -> str:
    decomposed = unicodedata.normalize("NFKD", letter).casefold().translate(_PLAIN)
    return "".join(char for char in decomposed if not unicodedata.combining(char))

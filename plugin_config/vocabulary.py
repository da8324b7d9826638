"""The section of the "vocabulary" feature: the words of the glosses, and what is known of them in their language.

It is compressed JSON with the fields of `VocabularyData`. Words are as `analyzers.meanings.words_of` gives them.
"""

import bisect
import functools
import json
import zlib
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from byear.analyzers.meanings import stem

VOCABULARY = "vocabulary"


class VocabularyData(NamedTuple):
    """What is stored. A Zipf frequency is the log of a word's uses in a billion words, and is stored in tenths."""

    #: The languages that the glosses are stemmed in, and the stems of all their words.
    languages: Sequence[str] = ()
    stems: Sequence[str] = ()
    #: The glosses' words and short meanings, sorted, and the Zipf frequency of each. Rare names are left out.
    texts: Sequence[str] = ()
    tenths: Sequence[int] = ()
    #: The other words of the glosses, which are those names, with their frequencies.
    names: Sequence[tuple[str, int]] = ()
    #: The real words of the gloss languages, whether or not a gloss has them: each frequency, with its words.
    lexicon: Sequence[tuple[int, str]] = ()
    #: Pairs of what may be typed and what the glosses have in its place: for forms of a word that have different
    #: stems, for spellings of one word, and for meanings of several words, under the stem that they have as one word.
    inflections: Sequence[tuple[str, str]] = ()
    spellings: Sequence[tuple[str, str]] = ()
    compounds: Sequence[tuple[str, str]] = ()

    def section(self) -> bytes:
        """The bytes to store."""
        return zlib.compress(json.dumps(self._asdict(), separators=(",", ":")).encode(), 3)


class GlossVocabulary:
    """Looks words up in the section. Without one, it knows no word."""

    def __init__(self, section: bytes = b"", complete: bool = False) -> None:
        values = json.loads(zlib.decompress(section)) if section else {}
        data = VocabularyData(**{name: values[name] for name in VocabularyData._fields if name in values})
        #: Whether every word of every gloss is here. That is never sure of a store that entries can be added to.
        self.complete = complete
        self.languages, self.texts, self.tenths = tuple(data.languages), data.texts, data.tenths
        self.inflections, self.spellings, self.compounds = map(
            _grouped, (data.inflections, data.spellings, data.compounds)
        )
        self._stems, self._names = frozenset(data.stems), dict(data.names)
        self._lexicon = {word: tenths for tenths, words in data.lexicon for word in words.split()}

    def stems_of(self, word: str) -> list[str]:
        """A word's stem in each of the languages."""
        return [stem(word, language) for language in self.languages]

    def has_stem(self, word: str) -> bool:
        """Whether a gloss has a word with the same stem."""
        return not self._stems.isdisjoint(self.stems_of(word))

    def is_real(self, word: str) -> bool:
        """Whether it is known to be a word of a gloss language."""
        return word in self._lexicon

    def zipf(self, word: str) -> float | None:
        """A word's Zipf frequency, which is 0 for one that is not listed, or None if no frequencies are known."""
        if not self._lexicon:
            return None
        return (self._lexicon.get(word) or self._in_glosses(word) or 0) / 10

    def has(self, text: str) -> bool:
        """Whether a gloss has just this word or short meaning."""
        return self._in_glosses(text) is not None

    def _in_glosses(self, text: str) -> int | None:
        at = bisect.bisect_left(self.texts, text)
        return self.tenths[at] if at < len(self.texts) and self.texts[at] == text else self._names.get(text)

    def starting(self, start: str) -> range:
        """The places of the `texts` that are longer than this, and begin with it."""
        return range(bisect.bisect_right(self.texts, start), bisect.bisect_left(self.texts, start + "\U0010ffff"))

    def alike(self, word: str, edits: int) -> list[str]:
        """The glosses' words of about this one's length that share its first two letters or its last two."""
        found: list[str] = []
        for length in range(len(word) - edits, len(word) + edits + 1):
            found += self._by_ends.get((length, word[:2], ""), ())
            found += self._by_ends.get((length, "", word[-2:]), ())
        return found

    @functools.cached_property
    def _by_ends(self) -> dict[tuple[int, str, str], list[str]]:
        found: dict[tuple[int, str, str], list[str]] = {}
        for word in self.texts:
            if " " not in word:
                found.setdefault((len(word), word[:2], ""), []).append(word)
                found.setdefault((len(word), "", word[-2:]), []).append(word)
        return found


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for typed, meant in pairs:
        found.setdefault(typed, []).append(meant)
    return found

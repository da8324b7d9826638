"""Text as the letters that matter for matching."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable

from byear.analyzers.languages.pack import Pack, rewrite
from byear.support.memo import Memo

#: Marks that writers may leave out: accents, Hebrew points, Arabic vowels, variation selectors. Others, such as
#: Devanagari vowel signs, are letters.
_OPTIONAL_MARK = re.compile(
    "[\u0300-\u036f\u0483-\u0489\u0591-\u05c7\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06ed\u08ca-\u08ff"
    "\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe00-\ufe0f\ufe20-\ufe2f]"
)
_ACCENTED_SCRIPTS = ("LATIN", "GREEK", "CYRILLIC")
_UNDECOMPOSED = {
    "ł": "l",
    "ø": "o",
    "đ": "d",
    "ı": "i",
    "œ": "oe",
    "ɡ": "g",
    "ʤ": "dʒ",
    "ʧ": "tʃ",
    "ʦ": "ts",
    "ʣ": "dz",
}
_APOSTROPHES = "'’‘`´ʼʻʹ′"
_STRETCH = re.compile(r"(\D)\1\1+")
_LENGTH_MARK = re.compile("(?<=[a-zæ-ʯ])[:ː](?=[/\\]]?\\w)")


def translation(convert: Callable[[str], str]) -> dict[int, str]:
    """A table for `str.translate` that works each character out once."""
    return Memo(lambda code: convert(chr(code)), 20_000)


def script_of(char: str) -> str:
    """The first word of a letter's Unicode name, such as LATIN or ARABIC. IPA counts as Latin."""
    if char < "\u0370" or char in "βθχ":
        return "LATIN"
    name = unicodedata.name(char, "UNKNOWN").split()[0]
    return "LATIN" if name == "MODIFIER" else name


def main_script(texts: Iterable[str]) -> str:
    """The script of most letters in `texts`, or LATIN if there are none."""
    scripts: Counter[str] = Counter()
    for char, count in Counter("".join(texts)).items():
        if char.isalpha():
            scripts[script_of(char)] += count
    return scripts.most_common(1)[0][0] if scripts else "LATIN"


def strip_accents(char: str) -> str:
    """A Latin, Greek or Cyrillic letter without its accents."""
    if script_of(char) not in _ACCENTED_SCRIPTS:
        return char
    base = unicodedata.normalize("NFD", char)[0]
    return _UNDECOMPOSED.get(base, base)


def is_letter(char: str) -> bool:
    """Whether a character is a letter, or a mark that writers never leave out."""
    return char.isalpha() or (unicodedata.category(char)[0] == "M" and not _OPTIONAL_MARK.match(char))


def _visible(char: str) -> str:
    return "" if unicodedata.category(char) in ("Cf", "Cs") else " " if unicodedata.category(char) == "Cc" else char


class Normaliser:
    """Four views of a text, each looser than the last: `tidy`, `marked`, `words` and `key`."""

    def __init__(self, pack: Pack) -> None:
        self.pack = pack
        self._changes_ascii = pack.replaces_ascii or bool(pack.normalise)
        self._visible = translation(_visible)
        self._marked = translation(self._marked_char)
        self._letters = translation(self._letter)
        self._folded = translation(self._folded_char)
        self._spelled = translation(self._spelled_char)

    def tidy(self, text: str) -> str:
        """The text as it looks: composed, trimmed, and without invisible characters."""
        if text.isascii() and text.isprintable():
            return text.strip()
        return unicodedata.normalize("NFC", text.translate(self._visible)).strip()

    def marked(self, text: str) -> str:
        """Lower-case words with their accents and vowel marks, one space apart."""
        if text.isascii() and text.isalnum() and not self._changes_ascii:
            return text.lower()
        text = _LENGTH_MARK.sub("ː", self.tidy(text))
        text = unicodedata.normalize("NFD" if self.pack.decompose else "NFC", text.translate(self._marked))
        return " ".join(rewrite(text, self.pack.normalise).split())

    def words(self, marked: str) -> list[str]:
        """The words of a `marked` text, without optional marks."""
        return marked.translate(self._letters).split()

    def letters(self, text: str) -> str:
        """The `words` of any text, one space apart."""
        return " ".join(self.words(self.marked(text)))

    def key(self, text: str) -> str:
        """What two texts share when they match exactly. Punctuation alone is its own key."""
        return self.fold(self.letters(text).replace(" ", "")) or self.tidy(text)

    def spelling(self, text: str) -> str:
        """What homographs share. Unlike a key, it keeps accents, as writers do; they leave vowel points out."""
        return text.lower() if text.isascii() else unicodedata.normalize("NFC", text).translate(self._spelled)

    def spellings(self, texts: list[str]) -> list[str]:
        """The `spelling` of each text, in less time."""
        together = self.spelling("\0".join(texts)).split("\0")
        return together if len(together) == len(texts) else list(map(self.spelling, texts))

    def keys_of_plain_words(self, words: list[str]) -> list[str]:
        """The keys of many single words at once, which is several times quicker than `key` on each."""
        text = "\n".join(words)
        table = {ord(char): self.fold("".join(self.words(self.marked(char)))) for char in set(text) - {"\n"}}
        return text.translate(table).split("\n")

    def fold(self, letters: str) -> str:
        """Letters with those that writers use for one another made the same."""
        folded = letters.translate(self._folded).rstrip("ː")
        return unicodedata.normalize("NFC", folded) if self.pack.decompose else folded

    def unstretch(self, letters: str) -> str:
        """Letters without those repeated for emphasis."""
        if not _STRETCH.search(letters):
            return letters
        return _STRETCH.sub(lambda run: run[1] * (2 if script_of(run[1]) == "LATIN" else 1), letters)

    def _marked_char(self, char: str) -> str:
        if char in self.pack.replace:
            return self.pack.replace[char]
        if char in _APOSTROPHES:
            return "'" if "'" in self.pack.keep else ""
        if "\u02b0" <= char <= "\u02ff":
            return char if char == "ː" else ""
        plain = unicodedata.normalize("NFKC", char).casefold()
        if plain != char:
            # An isolated Arabic vowel mark decomposes to a space and the mark, which must not split its word.
            return "".join(map(self._marked_char, plain.lstrip() or " "))
        if char.isdecimal():
            return str(unicodedata.decimal(char))
        return char if unicodedata.category(char)[0] in "LMN" else " "

    def _letter(self, char: str) -> str:
        if char in self.pack.keep:
            return char
        return "" if _OPTIONAL_MARK.match(char) else strip_accents(char)

    def _spelled_char(self, char: str) -> str:
        if char < "\u0590" or script_of(char) in _ACCENTED_SCRIPTS:  # from there on, optional marks are vowel points
            return char.casefold()
        return self.fold(self.marked(char).translate(self._letters))

    def _folded_char(self, char: str) -> str:
        if "ァ" <= char <= "ヶ":  # katakana is hiragana
            return chr(ord(char) - ord("ァ") + ord("ぁ"))
        return "" if char == "'" else self.pack.fold.get(char, strip_accents(char))

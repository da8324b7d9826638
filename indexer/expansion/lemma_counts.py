"""How often a language's lemmas occur in corpora that were analysed word by word, in speech as well as in writing.

A list of word counts cannot tell "my house" from "domestic", nor a verb from the noun that is spelled like it. These
counts can, but they are from far less text, so they only guide how the word counts are shared.
"""

import functools
import gzip
import math
import re
import unicodedata
from collections import defaultdict
from pathlib import Path

from byear.analyzers.morphology.parts_of_speech import NAME, UNKNOWN

#: The kinds of word that the table tells apart. Dictionaries and treebanks seldom agree on any finer ones.
KINDS = {"verb": "v", NAME: "N", "particle": "p", "adverb": "p", "noun": "n", "adjective": "n"}
_PER_MILLION = 1e-6
#: How much of a row's count goes to a lemma with other short vowels, and to one that doubles another letter.
_OTHER_VOWELS, _OTHER_DOUBLING = 0.1, 0.01
#: The same for a lemma of another kind. One source's particle is often another's noun.
_OTHER_KIND = {("n", "p"): 0.3, ("p", "n"): 0.5, ("p", "N"): 0.5, ("p", "v"): 0.05, ("n", "N"): 0.05}
#: Treebanks take many particles apart, as لأن is, so a share of one that is below this says nothing.
_SPLIT_APART = 2e-5
_VOWELS = re.compile("[ً-ِ]")
_MARKS = re.compile("[ً-ّ]")
#: What sources spell unevenly: the seat of a first hamza, sukun, a last vowel, and a vowel before its long letter.
_EVENED = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("[ْٰـ]", ""),
        ("([ً-ِ])ّ", "ّ\\1"),
        ("^إ(?!ِ)", "اِ"),
        ("^أ(?![َُ])", "اَ"),
        ("[أإٱ]", "ا"),
        ("َ(?=[اىة])|ِ(?=ي)|ُ(?=و)|[ً-ِ](?=ا?$)", ""),
        ("(?<=لل)ّ(?=َ?ه$)َ?|(?<=^ا)َ(?=ل)", ""),
    )
]


def evened(lemma: str) -> str:
    """A vocalised Arabic lemma without the marks that some sources write and others leave out.

    >>> evened("كِتَابٌ") == evened("كِتاب") != evened("كُتّاب")
    True
    """
    lemma = unicodedata.normalize("NFC", lemma)
    for pattern, replacement in _EVENED:
        lemma = pattern.sub(replacement, lemma)
    return lemma


def table_path(code: str) -> Path:
    """Where the package keeps a language's table: lines of an `evened` lemma, its kind, and its count per million."""
    return Path(__file__).parent / "data" / f"lemmas.{code}.tsv.gz"


class LemmaCounts:
    """One language's table."""

    def __init__(self, path: Path) -> None:
        self._rows: dict[str, list[tuple[str, str, float]]] = defaultdict(list)
        for line in gzip.decompress(path.read_bytes()).decode().splitlines():
            lemma, kind, count = line.split("\t")
            self._rows[_MARKS.sub("", lemma)].append((lemma, kind, float(count) * _PER_MILLION))

    def share(self, headword: str, part: str) -> float:
        """The share of running text that a headword's lemma has, or NaN if the table cannot tell.

        Vowels or a part of speech that the dictionary does not give match any.
        """
        lemma, kind, total = evened(headword), KINDS.get(part), 0.0
        vocalised = _MARKS.search(headword)
        for other, other_kind, share in self._rows.get(_MARKS.sub("", lemma), ()):
            if vocalised and other != lemma:
                share *= _OTHER_VOWELS if _VOWELS.sub("", other) == _VOWELS.sub("", lemma) else _OTHER_DOUBLING
            if kind and kind != other_kind:
                share *= _OTHER_KIND.get((kind, other_kind), 0.0)
            elif part == UNKNOWN and other_kind == KINDS[NAME]:
                share *= _OTHER_KIND["n", other_kind]
            total += share
        return math.nan if kind == "p" and total < _SPLIT_APART else total


@functools.cache
def lemma_counts(code: str) -> LemmaCounts | None:
    """The table for a language, if the package has one."""
    return LemmaCounts(path) if (path := table_path(code)).exists() else None

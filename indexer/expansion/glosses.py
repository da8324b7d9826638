"""What a bilingual dictionary's glosses say of how common an entry is: a common word translates as a common word."""

import functools
import math
import re

from byear.analyzers.entry import Entry, Gloss
from byear.analyzers.languages.catalogue import language_code

#: The Zipf value of a word that wordfreq's short lists lack, and that above which no word counts as commoner.
_RAREST, _COMMONEST = 2.5, 5.5
#: What a meaning loses for each word after its first, and for each meaning that the entry gives before it.
_PER_WORD, _PER_PLACE = 0.7, 0.3
#: The number of an entry's meanings that are looked at.
_MEANINGS = 4
_ASIDE, _BREAK, _WORD = re.compile(r"\([^()]*\)"), re.compile("[,;/]"), re.compile(r"[^\W\d_]+")
#: English words that only introduce a meaning.
_INTRODUCTION = re.compile(r"^\s*(?:(?:to|be|an?|the) )+")


def familiarity(entry: Entry, language: str) -> float:
    """The Zipf value of an entry's commonest meaning, or NaN if it has no gloss in another language than its own.

    A gloss that does not name its language is taken to be English.

    >>> familiarity(Entry("1", "قلب", ["heart"]), "ar") > familiarity(Entry("2", "قلب", ["inversion"]), "ar")
    True
    """
    meanings = [
        (words, zipfs)
        for gloss in entry.glosses[:_MEANINGS]
        if (zipfs := _zipfs_for(gloss, language))
        for meaning in _BREAK.split(_ASIDE.sub("", gloss.text))[:_MEANINGS]
        if (words := _WORD.findall(_INTRODUCTION.sub("", meaning).casefold()))
    ]
    values = [
        min(zipfs.get(word, _RAREST) for word in words) - _PER_WORD * (len(words) - 1) - _PER_PLACE * place
        for place, (words, zipfs) in enumerate(meanings[:_MEANINGS])
    ]
    return max(*values, _RAREST) if values else math.nan


def is_capitalised(entry: Entry) -> bool:
    """Whether every gloss starts with a capital and goes on, as a name does."""
    return bool(entry.glosses) and all(text[:1].isupper() and len(text) > 1 for text, _ in entry.glosses)


def _zipfs_for(gloss: Gloss, language: str) -> dict[str, float]:
    code = _code(gloss.language or "en")
    return {} if code == language else _zipfs(code)


_code = functools.lru_cache(maxsize=256)(language_code)


@functools.lru_cache(maxsize=8)
def _zipfs(code: str) -> dict[str, float]:
    import wordfreq

    path = wordfreq.available_languages("small").get(code)
    bands = wordfreq.read_cBpack(path) if path else []
    return {word: min(9 - centibels / 100, _COMMONEST) for centibels, band in enumerate(bands) for word in band}

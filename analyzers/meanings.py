"""Glosses and parts of speech as the terms that a store looks up.

Stores hold these terms, so a change to any of them needs a new feature name in `plugin_config.description`.
"""

import functools
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from byear.analyzers.languages.catalogue import language_code
from byear.analyzers.morphology.parts_of_speech import NAME, part_of_speech

#: How a term begins: a whole meaning, a word of a longer one, and a part of speech.
_WHOLE, _WORD, _POS = "=", "+", ":"
#: Glosses with no language tag are taken to be in this one.
_UNTAGGED = "en"
#: One gloss may list several meanings, and have asides.
_ASIDE, _BETWEEN_MEANINGS = re.compile(r"\([^()]*\)|\[[^][]*\]"), re.compile("[;,/؛،、，；]")
#: What only introduces a meaning, as in "to write" or "a book".
_INTRODUCTION = re.compile(r"^(?:to |an? |the )+(?=\S)")
#: Scripts that put no spaces between words, in which each character counts as one.
_UNSPACED = re.compile("([\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff])")
_OPTIONAL_MARKS = re.compile("[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670ـ]")
_ASCII_WORD = re.compile("[a-z0-9]+")
_LONGEST_WORD, _LONGEST_WHOLE, _SHORTEST_ABBREVIATION = 60, 6, 3
#: The parts of speech that every dictionary means the same by, whatever it calls them.
_SHARED_PARTS = ("noun", "verb", "adjective", "adverb", NAME)


class Meaning(NamedTuple):
    """One meaning in a gloss: its words, and those of its asides."""

    words: tuple[str, ...]
    aside: tuple[str, ...] = ()


def words_of(text: str) -> tuple[str, ...]:
    """The words of a meaning, in lower case and without an introduction.

    >>> words_of("To the Lighthouse!")
    ('lighthouse',)
    """
    if text.isascii() and text.isalpha():  # most meanings are one plain word
        return (text.lower()[:_LONGEST_WORD],)
    text = text.replace("'", "").replace("’", "")
    if text.isascii():
        words = _ASCII_WORD.findall(text.lower())
    else:
        text = unicodedata.normalize("NFKC", text).casefold()
        words = _UNSPACED.sub(r" \1 ", "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text)).split()
    return tuple(word[:_LONGEST_WORD] for word in _INTRODUCTION.sub("", " ".join(words)).split())


def meanings_of(gloss: str) -> list[Meaning]:
    """The meanings that a gloss lists.

    >>> [meaning.words for meaning in meanings_of("to write (down), record")]
    [('write',), ('record',)]
    """
    if gloss.isascii() and gloss.isalpha():
        return [Meaning(words_of(gloss))]
    aside = words_of(" ".join(_ASIDE.findall(gloss))) if "(" in gloss or "[" in gloss else ()
    parts = _BETWEEN_MEANINGS.split(_ASIDE.sub(" ", gloss) if aside else gloss)
    return [Meaning(words, aside) for words in map(words_of, parts) if words] or [Meaning(aside)]


@functools.lru_cache(maxsize=1 << 16)
def stem(word: str, language: str) -> str:
    """A word's Snowball stem, without accents. In a language that Snowball lacks, the word is its own stem."""
    import Stemmer

    if algorithm := _algorithm(language):
        word = Stemmer.Stemmer(algorithm, 0).stemWord(word) or word  # a stemmer must not be shared between threads
    return word if word.isascii() else _OPTIONAL_MARKS.sub("", unicodedata.normalize("NFD", word))


@functools.lru_cache(maxsize=256)
def _algorithm(language: str) -> str:
    import Stemmer

    code = language_code(language) or _UNTAGGED
    try:
        Stemmer.Stemmer(code)
    except (KeyError, UnicodeError):
        return ""
    return code


def entry_terms(glosses: Iterable[tuple[str, str]], parts_of_speech: Iterable[str]) -> list[str]:
    """The terms of an entry, from its glosses with their languages, and its parts of speech."""
    terms = dict.fromkeys(term for label in parts_of_speech for term in _labels(label))
    for gloss, language in glosses:
        for words, aside in meanings_of(gloss):
            stems = [stem(word, language) for word in words]
            if 0 < len(stems) <= _LONGEST_WHOLE:
                terms[whole_term(words, language)] = None
            terms |= dict.fromkeys(_WORD + each for each in (stems if len(stems) > 1 else ()))
            terms |= dict.fromkeys(_WORD + stem(word, language) for word in aside)
    return list(terms)


def whole_term(words: Iterable[str], language: str) -> str:
    """The term of a whole meaning."""
    return _WHOLE + " ".join(stem(word, language) for word in words)


def query_terms(words: tuple[str, ...], languages: Sequence[str] | None) -> tuple[list[str], list[list[str]]]:
    """The terms of which any one is the whole meaning, and for each distinct word, those of which any one has it.

    Nothing says what language a query is in, so it is stemmed in each of the `languages`, or else in every one.

    >>> query_terms(("running", "water"), ["en"])
    (['=run water'], [['=run', '+run'], ['=water', '+water']])
    """
    stems = [
        _stems_in_every_language(word) if languages is None else [stem(word, own) for own in languages]
        for word in words
    ]
    whole = {_WHOLE + " ".join(in_one) for in_one in zip(*stems, strict=True) if len(in_one) <= _LONGEST_WHOLE}
    kinds = (_WHOLE, _WORD) if len(words) > 1 else (_WORD,)
    distinct = dict.fromkeys(tuple(sorted(set(each))) for each in stems)
    return sorted(whole), [[kind + one for one in each for kind in kinds] for each in distinct]


@functools.lru_cache(maxsize=4096)
def _stems_in_every_language(word: str) -> list[str]:
    import Stemmer

    return [stem.__wrapped__(word, language) for language in ("und", *Stemmer.algorithms())]


def pos_terms(name: str) -> list[str]:
    """The terms of which any one is a part of speech: as it is named, abbreviated, or as other dictionaries call it.

    >>> bool(set(pos_terms("Verb")) & set(entry_terms([], ["v.t."])))
    True
    """
    label = _label(name)
    shortened = (_POS + label[:end] for end in range(_SHORTEST_ABBREVIATION, len(label)) if " " not in label)
    # A narrow name, such as "transitive verb", stays narrow.
    return sorted({_POS + label, *shortened, *(_labels(name) if label.isalpha() or label == "proper noun" else ())})


def _labels(label: str) -> Iterator[str]:
    yield _POS + _label(label)
    if (part := part_of_speech(label)) in _SHARED_PARTS:
        yield _POS + part


def _label(text: str) -> str:
    return text.casefold().strip(" .")[:_LONGEST_WORD]

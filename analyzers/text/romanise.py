"""Other scripts in Roman letters: anyascii, after writing out what it would miss by going letter by letter."""

import functools
import re
import unicodedata

from anyascii import anyascii

_FOREIGN = re.compile("[^\0-\u036f\u1d00-\u1effβθχ]+")
_INDIC = re.compile("([\u0900-\u0dff])(?=([\u0900-\u0dff]))")
_BEFORE = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        ("[\u0902\u0982\u0a02\u0a82](?=[\u0900-\u0aff])", "n"),  # an anusvara inside a word
        ("ש([\u05b0-\u05bc]*)\u05c1", r"sh\1"),
        ("ש([\u05b0-\u05bc]*)\u05c2", r"s\1"),
        ("ש", "sh"),
        ("ו\u05b9", "o"),
        ("ו\u05bc(?![\u05b0-\u05bb])", "u"),
        ("[っッ]", "<"),
        ("[ゃャ]", ">a"),
        ("[ゅュ]", ">u"),
        ("[ょョ]", ">o"),
    ]
]
#: Small kana, marked above, double the consonant after them or merge with the syllable before.
_AFTER = [
    (re.compile(p), r) for p, r in [("(sh|ch|[jz])i>", r"\1"), ("i?>", "y"), ("<([a-z])", r"\1\1"), ("[^a-z0-9 ]", "")]
]


@functools.cache
def _with_inherent_vowel(char: str, following: str) -> str:
    """An Indic consonant carries an a unless a vowel sign or virama follows. At a word's end it is mostly silent."""
    name, after = unicodedata.name(char, ""), unicodedata.name(following, "")
    consonant = name.endswith("NUKTA") or re.search("LETTER (?!VOCALIC)[^AEIOU ]+A$", name)
    return char + "a" if consonant and not re.search("VOWEL SIGN|VIRAMA|NUKTA", after) else char


def _romanised(match: re.Match[str]) -> str:
    text = _INDIC.sub(lambda pair: _with_inherent_vowel(pair[1], pair[2]), match[0])
    for pattern, replacement in _BEFORE:
        text = pattern.sub(replacement, text)
    text = anyascii(text).lower()
    for pattern, replacement in _AFTER:
        text = pattern.sub(replacement, text)
    return text


def romanise(text: str) -> str:
    """Text with the letters of other scripts in Roman letters.

    >>> romanise("नमस्ते がっこう しゃしん שָׁלוֹם")
    'namaste gakkou shashin shalom'
    """
    return text if text.isascii() else _FOREIGN.sub(_romanised, text.replace("ع", "ʕ").replace("ء", "ʔ"))

"""Katakana loanwords as pairs of English and Japanese-accented pronunciations."""

import re
from collections.abc import Iterable

from byear.analyzers.phonetics.accents.alignment import align, plain_cost
from byear.analyzers.phonetics.accents.phones import is_vowel, to_units
from byear.analyzers.phonetics.pronouncing import Phones, load

_ROWS = {
    "": "アイウエオ", "k": "カキクケコ", "g": "ガギグゲゴ", "s": "サ・スセソ", "z": "ザ・ズゼゾ", "t": "タ・・テト",
    "d": "ダ・・デド", "n": "ナニヌネノ", "h": "ハヒ・ヘホ", "b": "バビブベボ", "p": "パピプペポ", "m": "マミムメモ",
    "r": "ラリルレロ", "y": "ヤ・ユ・ヨ", "w": "ワ・・・ヲ",
}  # fmt: skip
#: One character a sound: S, C and J are the consonants of "ship", "chip" and "jip", and ":" is length.
_KANA = {kana: onset + vowel for onset, row in _ROWS.items() for kana, vowel in zip(row, "aiueo", strict=True)} | {
    "シ": "Si", "ジ": "Ji", "チ": "Ci", "ヂ": "Ji", "ツ": "tsu", "ヅ": "zu", "フ": "fu", "ヴ": "vu",
    "ン": "N", "ッ": "", "ー": ":", "・": "",
}  # fmt: skip
#: A small kana replaces the vowel before it.
_SMALL = {"ァ": "a", "ィ": "i", "ゥ": "u", "ェ": "e", "ォ": "o", "ャ": "ya", "ュ": "yu", "ョ": "yo"}
#: The nearest English phones, which are all that an English recogniser or lexicon has. The first match wins.
_NEAREST = {
    "i:": "i", "i$": "i", "u:": "u", "e:": "e ɪ", "o:": "o ʊ", "a": "ɑ", "i": "ɪ", "u": "ʊ", "e": "ɛ", "o": "ɔ",
    "N(?=[pbm])": "m", "N(?=[kg])": "ŋ", "N": "n", "Sy?": "ʃ", "Cy?": "tʃ", "Jy?": "dʒ", "g": "ɡ", "y": "j", ":": "",
}  # fmt: skip
_GLIDES = {"ai": "a ɪ", "au": "a ʊ", "ei": "e ɪ", "ou": "o ʊ"}
_SOUND = re.compile("|".join(f"({pattern})" for pattern in [*_GLIDES, *_NEAREST]) + "|.")
_SOUNDS = [*_GLIDES.values(), *_NEAREST.values()]
#: The mean cost of a consonant, above which a row is taken for a translation.
_LOAN_COST = 1.7


def _read_katakana(text: str) -> Phones | None:
    """The nearest English phones, with "r" for the Japanese tap; None for text that is not katakana.

    >>> _read_katakana("シャワー")
    ('ʃ', 'ɑ', 'w', 'ɑ')
    """
    sounds = ""
    for previous, kana in zip(" " + text, text, strict=False):
        if kana in _SMALL:
            sounds = sounds[:-1] + {"ウ": "w", "イ": "y"}.get(previous, "") + _SMALL[kana]
        elif kana in _KANA:
            sounds += _KANA[kana]
        else:
            return None
    matches = _SOUND.finditer(sounds)
    return tuple(" ".join(_SOUNDS[m.lastindex - 1] if m.lastindex else m[0] for m in matches).split())


def loanword_pairs(rows: Iterable[tuple[str, str]]) -> list[tuple[Phones, Phones]]:
    """Canonical and observed phones for each (katakana, English) row that is a loan of a word in the lexicon.

    The Japanese tap lies between English r and l, so each loan gives two pairs, one with each.
    """
    english = load("en")
    pairs = []
    for katakana, word in rows:
        heard, listed = _read_katakana(katakana), english.lookup(word)
        if not heard or not listed:
            continue
        readings = [tuple(liquid if phone == "r" else phone for phone in heard) for liquid in "ɹl"]
        cost, canonical = min((_distance(phones, readings[0]), phones) for phones in listed)
        if cost <= _LOAN_COST:
            pairs += [(canonical, reading) for reading in readings]
    return pairs


def _distance(canonical: Phones, observed: Phones) -> float:
    """Compare consonants alone, as loans change and add vowels freely, and drop glides and r."""
    canonical = tuple("ɹ" if phone in "ɚɝ" else phone for phone in canonical)
    listed, heard = [
        [unit for unit in to_units(phones) if not is_vowel(unit) and unit not in "jw"]
        for phones in (canonical, observed)
    ]
    steps = [step for step in align(listed, heard) if step != ("ɹ", "")]
    return sum(_loan_cost(*step) for step in steps) / max(len(steps), 1)


def _loan_cost(canonical: str, observed: str) -> float:
    cost = plain_cost(canonical, observed)
    return cost if cost > 3 else cost / 2

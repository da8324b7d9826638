"""Simulated beginners: they hear a word once and type it with no digits. The habits are model-written.

They are written apart from the Arabic pack, so that tuning the pack does not move this yardstick.
"""

import random
from collections.abc import Sequence

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.phonetics import phones

#: What a beginner types for a sound. Repeats make a spelling likelier.
_TYPED = {
    "ħ": "h",
    "x": "h h kh k",
    "q": "k k k q c",
    "ʕ": "- - - a",
    "ʔ": "-",
    "ɣ": "g gh r",
    "θ": "th th s",
    "ð": "th d z",
    "sˤ": "s",
    "tˤ": "t",
    "dˤ": "d",
    "ðˤ": "th z d",
    "ʃ": "sh",
    "dʒ": "j j j g",
    "j": "y",
    "k": "k k k k c",
    "a": "a a a a a e u",
    "i": "i i i e",
    "u": "u u o oo",
    "ə": "a e i",
    "ᵊ": "-",
    "aː": "a a aa",
    "iː": "ee ee i",
    "uː": "oo oo u ou",
}
_CONFUSED = {
    "m": "n",
    "n": "m",
    "b": "d",
    "d": "b",
    "dˤ": "b",
    "a": "aː",
    "aː": "a",
    "i": "iː",
    "iː": "i",
    "u": "uː",
    "uː": "u",
}
_CONFUSION_RATE = 0.1


def misheard(headwords: Sequence[str], count: int, seed: int) -> list[tuple[str, str]]:
    """Pairs of a simulated guess and the headword that was said, for headwords drawn evenly, rare or common."""
    rng, analyzer = random.Random(seed), Analyzer(load_pack("ar"))
    pairs = []
    for headword in rng.sample(list(headwords), count):
        typed, last = "", ""
        for phone in analyzer.entry(Entry("", headword)).forms[0].phones:
            sound = phones.decode(phone)
            if sound == last and rng.random() < 0.6:
                continue
            last = sound
            if sound in _CONFUSED and rng.random() < _CONFUSION_RATE:
                sound = _CONFUSED[sound]
            typed += rng.choice(_TYPED.get(sound, sound).split()).strip("-")
        pairs.append((typed, headword))
    return pairs

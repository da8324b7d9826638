"""Sound keys: blurred forms of a word, which an ordinary inverted index can look up.

Clusters store these keys, so a change to any of them needs a new `KEYS_VERSION`.
"""

import re

from byear.analyzers.forms import END, START
from byear.analyzers.phonetics import phones

KEYS_VERSION = 1
#: Only this much of a skeleton is kept, so any number of errors may come later in a long word.
SKELETON_LENGTH = 6
_SPELLING_LENGTH = 7

#: Phones that listeners of most languages take for one another, by the letter that stands for them.
_CLASSES = {
    "a": "aæɐɑʌəɘ", "e": "eɛøœɜɞ", "i": "iɪɨjʝ", "u": "uʊʉɯyʏoɒɔɤɵɶwʍɥɰ",
    "b": "bpɓʙʘ", "f": "fvɸβʋⱱ", "m": "mɱ", "n": "nŋɲɳɴ", "l": "lɫɬɭɮʎʟɺ", "r": "rɹɻɽɾʀʁɚɝ",
    "t": "tʈθǀǁǂǃ", "d": "dɖɗð", "s": "sʦ", "z": "zʣ", "c": "ʃʂɕʧʨç", "j": "ʒʐʑʤʥɟʄ",
    "k": "kqc", "g": "ɡɠɢʛɣ", "h": "hɦħʜ", "x": "xχɧ", "3": "ʕʢ", "": "ʔʡᵊ",
}  # fmt: skip
_CLASS_OF = {
    code: name for name, members in _CLASSES.items() for base in members for code in (ord(base), *phones.modified(base))
} | dict.fromkeys(map(ord, phones.CONTRASTS), "")
_TO_CONSONANTS = str.maketrans("zx", "sh", "aeiu3")
_LETTERS_AS_CONSONANTS = str.maketrans("pvzcqx", "bfskkk", "aeiouywh'")
_REPEATS = re.compile(r"(.)(?=\1)")


def blurred(sounds: str) -> str:
    """Encoded phones as their classes.

    >>> blurred(phones.encode("tadˤxiːm"))
    'tadxim'
    """
    return single(sounds.translate(_CLASS_OF))


def consonants(classes: str) -> str:
    """The consonants of a blurred word that every listener hears."""
    return classes.translate(_TO_CONSONANTS)


def skeleton(classes: str) -> str:
    """The key that a blurred word is looked up by. It is never empty.

    >>> skeleton("tadxim") == skeleton("tadhim") == "^tdhm"
    True
    """
    return START + single(consonants(classes))[:SKELETON_LENGTH]


def spelled_skeleton(letters: str) -> str:
    """The skeleton of Roman letters taken at face value, for the slips of someone who half knows the spelling."""
    return START + single(letters.translate(_LETTERS_AS_CONSONANTS))[:SKELETON_LENGTH]


def shortened(key: str) -> list[str]:
    """A skeleton without each of its consonants in turn. Two skeletons one edit apart meet in these."""
    return [START + single(key[1:place] + key[place + 1 :]) for place in range(1, len(key))]


def near_spellings(letters: str) -> list[str]:
    """The start of a spelling, whole and without each of its letters in turn."""
    start = letters[:_SPELLING_LENGTH]
    return [start, *filter(None, (start[:place] + start[place + 1 :] for place in range(len(start))))]


def pairs(text: str) -> list[str]:
    """Every two neighbouring characters, counting the word's ends."""
    return [first + second for first, second in zip(START + text, text + END, strict=True)]


def single(text: str) -> str:
    """Text with each run of one character cut to one."""
    return _REPEATS.sub("", text)

"""Sound keys: blurred forms of a word, which an ordinary inverted index can look up.

Clusters store these keys, so a change to any of them needs a new `KEYS_VERSION`. The first release stored no
outlines, crisp skeletons or ends, so a query must also work on an index that lacks those.
"""

import re

from byear.analyzers.forms import END, START
from byear.analyzers.phonetics import phones

KEYS_VERSION = 1
#: Only this much of a skeleton is kept, so any number of errors may come later in a long word.
SKELETON_LENGTH = 6
OUTLINE_LENGTH = 9
_SPELLING_LENGTH = 7
#: Kinds of key share a field, so each starts with a mark. A skeleton's is `START`.
OUTLINE, CRISP = "=", "!"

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
_WITHOUT_VOWELS = str.maketrans("", "", "aeiu")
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


def outline(classes: str) -> str:
    """A blurred word as a key, with three vowels. Few words share one, even in a large dictionary.

    >>> outline("mez3a")
    '=miz3a'
    """
    return OUTLINE + single(classes.replace("e", "i"))[:OUTLINE_LENGTH]


def crisp(key: str) -> str:
    """The skeleton of an outline, with the consonants that not every listener hears or tells apart.

    >>> crisp("=miz3a"), skeleton("mez3a")
    ('!mz3', '^ms')
    """
    return CRISP + single(key[1:].translate(_WITHOUT_VOWELS))[:SKELETON_LENGTH]


def near_outlines(key: str) -> list[str]:
    """The start of an outline, whole and without each of its sounds in turn."""
    return [OUTLINE + near for near in near_spellings(key[1:])]


def spelled_skeleton(letters: str) -> str:
    """The skeleton of Roman letters taken at face value, for the slips of someone who half knows the spelling."""
    return START + single(letters.translate(_LETTERS_AS_CONSONANTS))[:SKELETON_LENGTH]


def shortened(key: str) -> list[str]:
    """A skeleton without each of its consonants in turn. Two skeletons one edit apart share one of these."""
    return [START + single(key[1:place] + key[place + 1 :]) for place in range(1, len(key))]


def near_spellings(letters: str) -> list[str]:
    """The start of a spelling, whole and without each of its letters in turn."""
    start = letters[:_SPELLING_LENGTH]
    return [start, *filter(None, (start[:place] + start[place + 1 :] for place in range(len(start))))]


def ends(letters: str) -> list[str]:
    """A spelling's first and last few letters, which a writer who is lost in the middle still gets right.

    >>> ends("altitude")
    ['alt~', 'al~e', 'a~ude']
    """
    return (
        [f"{letters[:3]}~", f"{letters[:2]}~{letters[-1]}", f"{letters[0]}~{letters[-3:]}"] if len(letters) > 3 else []
    )


def pairs(text: str) -> list[str]:
    """Every two neighbouring characters, counting the word's ends."""
    return [first + second for first, second in zip(START + text, text + END, strict=True)]


def single(text: str) -> str:
    """Text with each run of one character cut to one."""
    return _REPEATS.sub("", text)

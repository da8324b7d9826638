"""IPA as a string with one character a phone, which is what the alignment kernel reads.

A plain phone is its own character, and an affricate is its ligature. A phone with any of the first five modifiers is
one private-use character, computed from its base and those modifiers. Any later modifier stays a symbol of its own,
after its phone, so adding one changes no character that is already stored.

To add a sound, put it at the end of `BASES` or of `MODIFIERS`, and run `make models` for its features. An index
records both, so a byear that lacks one of its sounds says that the index is newer.
"""

import functools
import re
import unicodedata

from byear.support.memo import Memo

#: A short vowel that may not be there at all, as between the consonants of an unvocalised word.
OPTIONAL_VOWEL = "ᵊ"
VOWELS = "aeiouyæøœɐɑɒɔɘəɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏ" + OPTIONAL_VOWEL
#: A base's place is part of its stored characters, so a new vowel goes at the end here too. There is room for 200.
BASES = (
    "aeiouyæøœɐɑɒɔɘəɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏᵊ"
    "bcdfɡhjklmnpqrstvwxzçðħŋǀǁǂǃɓɕɖɗɟɠɢɣɥɦɧɫɬɭɮɰɱɲɳɴɸɹɺɻɽɾʀʁʂʃʄʈʋʍʎʐʑʒʔʕʘʙʛʜʝʟʡʢβθχⱱʣʤʥʦʧʨ"
)
MODIFIERS = "ˤʲʰ\u0303ːʼʷ˥˦˧˨˩"
#: The modifiers that few listeners notice: ejection, rounding and levels of tone. A pack's `contrasts` keeps them.
CONTRASTS, TONES = "ʼʷ˥˦˧˨˩", "˥˦˧˨˩"
#: The first code point of modified phones, and how many modifiers are encoded as bits. Stored files fix both.
_FIRST_MODIFIED, _BITS = 0xE000, 5
_FUSED, _APART = MODIFIERS[:_BITS], MODIFIERS[_BITS:]
_LIGATURES = {"dz": "ʣ", "dʒ": "ʤ", "dʑ": "ʥ", "ts": "ʦ", "tʃ": "ʧ", "tɕ": "ʨ"}
_SPELLED_OUT = {ord(ligature): pair for pair, ligature in _LIGATURES.items()}
_LOOK_ALIKES = {
    "g": "ɡ",
    ":": "ː",
    "ǝ": "ə",
    "ε": "ɛ",
    "γ": "ɣ",
    "δ": "ð",
    "φ": "ɸ",
    "α": "ɑ",
    "ʱ": "ʰ",
    "ˁ": "ˤ",
    "ᵻ": "ɨ",
    "ᵿ": "ʉ",
    "ɩ": "ɪ",
    "ı": "ɪ",
    "ɷ": "ʊ",
    "ł": "ɫ",
    "þ": "θ",
    "ß": "s",
    "đ": "d",
    "š": "ʃ",
    "ž": "ʒ",
    "č": "ʧ",
    "ǧ": "ʤ",
    "ǰ": "ʤ",
    "ñ": "ɲ",
    "\u0304": "ː",
    "\u0334": "ˤ",
}
_NO_CONTRASTS = str.maketrans("", "", CONTRASTS)
#: Tone as accents and as raised digits, and the apostrophe that is printed for an ejective.
_CONTRAST_NOTATIONS = str.maketrans(
    {"\u0301": "˥", "\u030b": "˥", "\u0300": "˩", "\u030f": "˩", "\u0302": "˥˩", "\u030c": "˩˥", "’": "ʼ"}
    | dict(zip("⁵⁴³²¹", TONES, strict=True))
)
_CONTRAST_NOTATION = re.compile(f"(?<=[{VOWELS}])[\u0300-\u036f]+|[⁵⁴³²¹]|(?<=[ptkqcsʃɬ])’|(?<=[ptkqcsʃɬ]ʷ)’")
# /ts/ and /dz/ are one sound only under a tie bar: most languages have them as plain clusters.
_PHONE = re.compile(
    f"(d[\u0361\u035c]?[ʒʑ]|t[\u0361\u035c]?[ʃɕ]|d[\u0361\u035c]z|t[\u0361\u035c]s|[{BASES}])([{MODIFIERS}]*)"
)


@functools.cache
def _plain(char: str) -> str:
    """One character as IPA that `_PHONE` reads. Stress, tone and punctuation go; a foreign letter stays."""
    if char in BASES or char in MODIFIERS or char in "\u0361\u035c":
        return char
    if char in _LOOK_ALIKES:
        return _LOOK_ALIKES[char]
    parts = unicodedata.normalize("NFD", char.lower())
    if parts != char:
        return "".join(map(_plain, parts))
    return char if unicodedata.category(char) in ("Ll", "Lu", "Lo") else ""


def _clean(ipa: str) -> str:
    return "".join(map(_plain, unicodedata.normalize("NFC", ipa)))


@functools.lru_cache(maxsize=4096)
def _symbol(base: str, modifiers: str) -> str:
    base = _LIGATURES.get(base[0] + base[-1], base)
    bits = sum(1 << place for place, modifier in enumerate(_FUSED) if modifier in modifiers)
    phone = chr(_FIRST_MODIFIED + (BASES.index(base) << _BITS) + bits) if bits else base
    return phone + "".join(dict.fromkeys(modifier for modifier in modifiers if modifier in _APART))


def encode(ipa: str) -> str:
    """The phones of an IPA string, one character each.

    >>> encode("/ˈd͡ʒa.ga:/") == encode("ʤaɡaː")
    True
    """
    return "".join([_symbol(base, modifiers) for base, modifiers in _PHONE.findall(_clean(ipa))])


def with_contrasts(ipa: str) -> str:
    """IPA with tone and ejection in the one notation that `encode` reads.

    >>> with_contrasts("k’à ma³⁵")
    'kʼa˩ ma˧˥'
    """
    decomposed = unicodedata.normalize("NFD", ipa)
    return unicodedata.normalize(
        "NFC", _CONTRAST_NOTATION.sub(lambda marks: marks[0].translate(_CONTRAST_NOTATIONS), decomposed)
    )


def without_contrasts(ipa: str) -> str:
    """IPA, or encoded phones, without `CONTRASTS`."""
    return ipa.translate(_NO_CONTRASTS)


def foreign_letters(ipa: str) -> str:
    """The letters that `encode` would have to leave out, because they are not IPA."""
    return "".join(
        char for char in _clean(ipa) if char not in BASES and unicodedata.category(char) not in ("Lm", "Mn", "Sk")
    )


@functools.lru_cache(maxsize=4096)
def split(phone: str) -> tuple[str, str]:
    """An encoded phone's base and modifiers."""
    place, bits = divmod(ord(phone) - _FIRST_MODIFIED, 1 << _BITS)
    if not 0 <= place < len(BASES):
        return phone, ""
    return BASES[place], "".join(modifier for at, modifier in enumerate(_FUSED) if bits >> at & 1)


_DECODED: dict[int, str] = Memo(lambda code: "".join(split(chr(code))).translate(_SPELLED_OUT), 4096)


def decode(phones: str) -> str:
    """Encoded phones as ordinary IPA."""
    return phones.translate(_DECODED)


@functools.lru_cache(maxsize=4096)
def is_vowel(phone: str) -> bool:
    """Whether an encoded phone is a vowel."""
    return split(phone)[0] in VOWELS


def modified(base: str) -> range:
    """The code points of every modified form of a base phone."""
    first = _FIRST_MODIFIED + (BASES.index(base) << _BITS)
    return range(first + 1, first + (1 << _BITS))


def inventory() -> list[str]:
    """The sounds that this release can encode, for a stored file to record."""
    return [BASES, MODIFIERS]


def can_decode(recorded: list[str]) -> bool:
    """Whether phones that were encoded under a recorded `inventory` mean the same here."""
    return all(map(str.startswith, inventory(), recorded))

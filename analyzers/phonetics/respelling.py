"""IPA in plain letters, as an English reader would write its sounds. The table is model-written."""

import itertools
import re

from byear.analyzers.phonetics import phones

#: Plain letters, and the phones that they stand for. Any other phone is its own letter.
_SPELLINGS = {
    "a": "æɐ",
    "ah": "ɑ",
    "e": "ɛ",
    "i": "ɪɨ",
    "o": "ɒɔ",
    "u": "ʊɯʉ",
    "uh": "əʌɘɤɵ",
    "ur": "ɜɝɚ",
    "eu": "øœɞɶ",
    "ue": "yʏ",
    "": phones.OPTIONAL_VOWEL,
    "'": "ʔʕʡʢ",
    "!": "ǀǁǂǃʘ",
    "b": "ɓʙ",
    "ch": "ʧʨ",
    "d": "ɖɗ",
    "dh": "ð",
    "dz": "ʣ",
    "f": "ɸ",
    "g": "ɡɠɢʛ",
    "gh": "ɣ",
    "gy": "ɟʄ",
    "h": "ħɦʜ",
    "hl": "ɬ",
    "hy": "ç",
    "j": "ʤʥ",
    "kh": "xχ",
    "ky": "c",
    "l": "ɫɭɺʟ",
    "ly": "ʎ",
    "m": "ɱ",
    "n": "ɳɴ",
    "ng": "ŋ",
    "ny": "ɲ",
    "r": "ɹɻɽɾʀʁ",
    "sh": "ʃʂɕɧ",
    "t": "ʈ",
    "th": "θ",
    "ts": "ʦ",
    "v": "βʋⱱ",
    "w": "ɥɰ",
    "wh": "ʍ",
    "y": "jʝ",
    "zh": "ʒʐʑ",
    "zl": "ɮ",
}
_LETTERS = {phone: letters for letters, sounds in _SPELLINGS.items() for phone in sounds}
_LONG = {"a": "aa", "æ": "aa", "e": "ay", "ɛ": "eh", "i": "ee", "o": "oh", "ɔ": "aw", "u": "oo"}
_GLIDING = {
    **dict.fromkeys(("aɪ", "aj", "ɑɪ", "ʌɪ"), "ai"),
    **dict.fromkeys(("aʊ", "aw"), "ow"),
    **dict.fromkeys(("eɪ", "ej", "ɛj"), "ay"),
    **dict.fromkeys(("oʊ", "əʊ", "ow"), "oh"),
    **dict.fromkeys(("ɔɪ", "ɔj", "oj"), "oy"),
}
#: Two consonants that English reads as one sound when they meet.
_MISREAD = re.compile("[cdgkpstz]h")
#: English IPA often leaves the length off the vowels of "see" and "too".
_ENGLISH = re.compile(r"(?i)eng?\b")
_STRESS, _NASAL = "ˈ", "\u0303"
_BREAKS = re.compile("(?=[ˈˌ.])")


def respell(ipa: str, language: str = "") -> str:
    """A rough guide for those who cannot read IPA, in syllables, with a stressed one in capitals.

    >>> respell("tadˤxiːm"), respell("/fəˈnɛtɪk/"), respell("sˤabaːħ alxajr")
    ('tad-kheem', 'fuh-NE-tik', 'sa-baah al-khair')
    """
    if phones.foreign_letters(ipa):
        return ""
    if _ENGLISH.match(language):
        ipa = re.sub("(?<=[iu])(?!ː)", "ː", ipa)
    return " ".join(filter(None, map(_word, ipa.split())))


def _word(ipa: str) -> str:
    said = []
    for stretch in _BREAKS.split(ipa):
        syllables = _syllables(_sounds(stretch))
        if syllables and stretch.startswith(_STRESS):
            syllables[0] = syllables[0].upper()
        said += syllables
    # A glottal stop before a word's first vowel is automatic in English, so it needs no apostrophe.
    return "-".join(said).removeprefix("'")


def _sounds(ipa: str) -> list[tuple[str, bool]]:
    """The letters of each sound, and whether it is a vowel."""
    rest = [phones.split(phone) for phone in phones.encode(ipa)]
    sounds = []
    while rest:
        base, modifiers = rest.pop(0)
        letters, is_long = _LETTERS.get(base, base), "ː" in modifiers
        if base not in phones.VOWELS:
            sounds += [(letters + "y" * ("ʲ" in modifiers), False)] * (1 + is_long)
        elif letters:
            glide, after = ([phone for phone, _ in rest[:2]] + [" ", " "])[:2]
            # A y or w before a vowel, or doubled, starts the next syllable.
            if base + glide in _GLIDING and (glide in phones.VOWELS or after not in phones.VOWELS + glide):
                letters = _GLIDING[base + rest.pop(0)[0]]
            elif is_long or (base in "iu" and not rest):
                letters = _LONG.get(base, letters)
            sounds.append((letters + "n" * (_NASAL in modifiers), True))
    return sounds


def _syllables(sounds: list[tuple[str, bool]]) -> list[str]:
    """Each vowel after the first starts a syllable, with the one consonant before it."""
    vowels = [at for at, (_, is_vowel) in enumerate(sounds) if is_vowel]
    cuts = {0, len(sounds), *(max(at - 1, last + 1) for last, at in itertools.pairwise(vowels))}
    cuts |= {at for at in range(1, len(sounds)) if _MISREAD.fullmatch(sounds[at - 1][0][-1] + sounds[at][0])}
    return ["".join(letters for letters, _ in sounds[start:end]) for start, end in itertools.pairwise(sorted(cuts))]

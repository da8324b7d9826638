"""How a rightly heard phone is written in Roman letters, by those who know the language and by English readers."""

from collections.abc import Mapping

from byear.analyzers.languages.pack import Weights
from byear.analyzers.phonetics import features, phones

Chances = dict[str, float]
ROMAN_LETTERS = "abcdefghijklmnopqrstuvwxyz"
#: The weight of doubling the letter of a long vowel, and of a long consonant. The other ways together weigh 1.
_LONG_VOWEL, _LONG_CONSONANT = 0.25, 1.0


def normalised(weights: Mapping[str, float]) -> Chances:
    """Weights scaled to sum to 1."""
    total = sum(weights.values())
    return {option: weight / total for option, weight in weights.items()}


def mixed(first: Chances, second: Chances, share: float) -> Chances:
    """The chances for someone who follows `second` for `share` of the time."""
    return {way: (1 - share) * first.get(way, 0) + share * second.get(way, 0) for way in first | second}


def written(phone: str, tables: list[Weights], suffixes: Weights) -> Chances:
    """The ways to write an encoded phone, from the first of `tables` that has it or its base.

    For each modifier that the table does not cover, one of its `suffixes` is appended. Length may double a letter.
    """
    base, modifiers = phones.split(phone)
    for table in tables:
        for kept in range(len(modifiers), -1, -1):
            if ways := table.get(phones.encode(base + modifiers[:kept]) if kept else base):
                return _modified(normalised(ways), base, modifiers[kept:], suffixes)
    if base in ROMAN_LETTERS:
        return _modified({base: 1.0}, base, modifiers, suffixes)
    return _modified(written(_nearest_roman(base), tables, suffixes), base, modifiers, suffixes)


def _nearest_roman(phone: str) -> str:
    """The most alike of the phones that are Roman letters."""
    return min(phones.encode(ROMAN_LETTERS), key=lambda roman: features.differences(phone, roman))


def _modified(ways: Chances, base: str, modifiers: str, suffixes: Weights) -> Chances:
    for modifier in sorted(modifiers, key=lambda modifier: modifier != "ː"):
        usual = max(ways, key=ways.__getitem__)
        if modifier == "ː" and len(usual) == 1:
            twice = _LONG_VOWEL if phones.is_vowel(base) else _LONG_CONSONANT
            ways = normalised(ways | {usual * 2: ways.get(usual * 2, 0) + twice})
        elif modifier in suffixes:
            longer: Chances = {}
            for way, chance in ways.items():
                for suffix, further in normalised(suffixes[modifier]).items():
                    longer[way + suffix] = longer.get(way + suffix, 0) + chance * further
            ways = longer
    return ways

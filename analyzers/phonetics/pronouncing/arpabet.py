"""ARPAbet, the phone names of CMUdict and of the speech recogniser, as IPA."""

from collections.abc import Iterable

from byear.analyzers.phonetics.pronouncing.lexicon import Phones

_TABLE = """AA ɑ, AE æ, AH ʌ, AH0 ə, AO ɔ, AW a ʊ, AY a ɪ, EH ɛ, ER ɝ, ER0 ɚ, EY e ɪ, IH ɪ, IY i, OW o ʊ, OY ɔ ɪ, UH ʊ,
UW u, B b, CH tʃ, D d, DH ð, F f, G ɡ, HH h, JH dʒ, K k, L l, M m, N n, NG ŋ, P p, R ɹ, S s, SH ʃ, T t, TH θ, V v, W w,
Y j, Z z, ZH ʒ"""

IPA: dict[str, Phones] = {name: tuple(phones) for name, *phones in map(str.split, _TABLE.split(","))}
#: The strong form of each weak vowel. Without stress digits, ARPAbet does not tell them apart.
STRONG = {"ə": "ʌ", "ɚ": "ɝ"}


def unstressed(name: str) -> str:
    """Drop the stress digit, but for the two vowels whose weak form is another sound."""
    return name if name in IPA else name.rstrip("012")


def to_ipa(names: Iterable[str]) -> Phones:
    """Convert phone names, with or without stress digits.

    >>> to_ipa(["AH0", "B", "AW1", "T"])
    ('ə', 'b', 'a', 'ʊ', 't')
    """
    return tuple(phone for name in names for phone in IPA[unstressed(name)])

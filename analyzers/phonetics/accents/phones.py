"""Phones as an accent sees them: a diphthong is one unit, and a unit is a vowel or not."""

import re
import unicodedata
from collections.abc import Iterable

from byear.analyzers.phonetics.phones import OPTIONAL_VOWEL, VOWELS
from byear.analyzers.phonetics.pronouncing import Phones
from byear.analyzers.phonetics.pronouncing.arpabet import IPA, to_ipa, unstressed
from byear.support.errors import InputError

#: The phones of the English lexicon.
ENGLISH = frozenset(phone for phones in IPA.values() for phone in phones)

_VOWELS = frozenset(VOWELS) - {OPTIONAL_VOWEL}
_DIPHTHONGS = frozenset(phones for phones in IPA.values() if len(phones) == 2)
_PLAIN = {"g": "ɡ", "r": "ɹ", "ʧ": "tʃ", "ʤ": "dʒ"} | dict.fromkeys("ˈˌːˑ:./[]\u0361\u035c", "")
_PHONE = re.compile(r"(?:tʃ|dʒ|\S)[\u02b0-\u02e4\u0300-\u036f]*")


def is_vowel(unit: str) -> bool:
    return unit[:1] in _VOWELS


def to_units(phones: Iterable[str]) -> list[str]:
    """Join each diphthong's two phones with a space."""
    units: list[str] = []
    for phone in phones:
        if units and (units[-1], phone) in _DIPHTHONGS:
            units[-1] += f" {phone}"
        else:
            units.append(phone)
    return units


def parse_phones(text: str) -> Phones:
    """Read IPA, with or without spaces, or ARPAbet in capitals. Stress and length are dropped.

    >>> parse_phones("/ˈraɪt/") == parse_phones("R AY1 T") == ("ɹ", "a", "ɪ", "t")
    True
    """
    names = text.split()
    if all(unstressed(name) in IPA for name in names):
        return to_ipa(names)
    phones = tuple(_PHONE.findall(unicodedata.normalize("NFC", text).translate(str.maketrans(_PLAIN))))
    for phone in phones:
        if not phone[0].isalpha() or phone[0].isupper():
            raise InputError(f"{phone!r} is not a phone; write IPA, or ARPAbet in capitals with spaces between")
    return phones

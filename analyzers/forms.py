"""The forms by which an entry can be found, and their packed text, which the kernels read."""

import re
from collections.abc import Iterable
from typing import NamedTuple

START, END = "^", "$"
#: Why an entry has a form. Stored indexes hold positions in this tuple, so it may only grow at the end.
KINDS = ("headword", "spelling", "variant", "inflection", "word", "article", "dialect", "accent")
#: Packed numbers are hundredths, as the character this far above the number.
NUMBER_BASE = 0x100
_PACKED_FORM = re.compile(r"(.)(.)\^([^$]*)\$\^([^$]*)\$", re.DOTALL)


class Form(NamedTuple):
    """One way to write and say an entry, with what it costs to be found by it."""

    letters: str
    phones: str
    cost: float = 0.0
    kind: str = "headword"


def pack_forms(forms: Iterable[Form], rarity: float) -> str:
    """All that ranking needs of an entry, as one line: its rarity, then `<kind><cost>^letters$^phones$` for each form.

    Rarity is how many powers of ten the word is below the commonest.
    """
    packed = [f"{KINDS.index(form.kind)}{_number(form.cost)}^{form.letters}$^{form.phones}$" for form in forms]
    return f"{_number(rarity)}{''.join(packed)}\n"


def unpack_forms(packed: str) -> tuple[list[Form], float]:
    """The inverse of `pack_forms`."""
    forms = [
        Form(letters, phones, _value(cost), KINDS[int(kind)])
        for kind, cost, letters, phones in _PACKED_FORM.findall(packed, 1)
    ]
    return forms, _value(packed[0])


def _number(value: float) -> str:
    return chr(NUMBER_BASE + min(round(value * 100), 10_000))


def _value(char: str) -> float:
    return (ord(char) - NUMBER_BASE) / 100

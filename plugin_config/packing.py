"""Packed forms: all that ranking needs of an entry, as one line of text. Only this module knows the layout.

    <rarity> ( <kind> <cost> ^letters$ ^phones$ )... newline

Rarity and cost are hundredths, each stored as the character that far above `_NUMBERS`, which is clear of the marks
`^`, `$` and newline. The kind is a digit: its place in `KINDS`.

The functions that end in `_at` read an array of code points. Kernels compile them as they stand, so they call nothing.
"""

import re
from collections.abc import Iterable
from typing import Any

from byear.analyzers.forms import END, KINDS, START, Form

_NUMBERS, _LARGEST = 0x100, 10_000
_FIRST_KIND, _LINE_END, _END = ord("0"), ord("\n"), ord(END)
#: An entry's first form comes after its rarity, and a form's letters after its kind and cost.
FIRST_FORM, LETTERS = 1, 2
_FORM = re.compile(r"(.)(.)\^([^$]*)\$\^([^$]*)\$", re.DOTALL)


def encode(forms: Iterable[Form], rarity: float) -> str:
    """An entry's packed forms. Rarity is how many powers of ten the word is below the commonest.

    >>> line = encode([Form("cat", "kæt", 0.5, "variant")], 2.25)
    >>> forms_of(line), rarity_of(line)
    ([Form(letters='cat', phones='kæt', cost=0.5, kind='variant')], 2.25)
    """
    parts = [f"{KINDS.index(f.kind)}{_number(f.cost)}{START}{f.letters}{END}{START}{f.phones}{END}" for f in forms]
    return f"{_number(rarity)}{''.join(parts)}\n"


def forms_of(packed: str) -> list[Form]:
    """The forms. The first is the headword's, unless the headword has no letters."""
    return [_form(*parts) for parts in _FORM.findall(packed, FIRST_FORM)]


def form_of(packed: str, place: int) -> Form:
    """The form at a place that a kernel gave."""
    match = _FORM.match(packed, place)
    assert match
    return _form(*match.groups())


def rarity_of(packed: str) -> float:
    """The entry's rarity."""
    return _value(packed[0])


def with_rarity(packed: str, rarity: float) -> str:
    """The same forms with another rarity."""
    return _number(rarity) + packed[FIRST_FORM:]


def _form(kind: str, cost: str, letters: str, phones: str) -> Form:
    return Form(letters, phones, _value(cost), KINDS[int(kind)])


def _number(value: float) -> str:
    return chr(_NUMBERS + min(round(value * 100), _LARGEST))


def _value(char: str) -> float:
    return (ord(char) - _NUMBERS) / 100


def rarity_at(text: Any, entry: Any) -> Any:
    """The rarity, in hundredths, of the entry that starts at a place."""
    return text[entry] - _NUMBERS


def is_form_at(text: Any, place: Any) -> Any:
    """Whether a form starts at a place, and not the end of the entry."""
    return text[place] != _LINE_END


def kind_at(text: Any, form: Any) -> Any:
    """A form's kind, as its place in `KINDS`."""
    return text[form] - _FIRST_KIND


def cost_at(text: Any, form: Any) -> Any:
    """A form's own cost, in hundredths."""
    return text[form + 1] - _NUMBERS


def after_word_at(text: Any, start: Any) -> Any:
    """The place after a `^word$`. After a form's letters come its phones, and after those the next form."""
    while text[start] != _END:
        start += 1
    return start + 1

"""Packed forms: all that ranking needs of an entry, as one line of text. Only this module knows the layout.

    <rarity> <usage>... ( <tag> <cost> ^letters$ ^phones$ )... newline

Rarity and cost are hundredths, each stored as the character that far above `_NUMBERS`, which is clear of the marks
`^`, `$` and newline. A tag is the kind's place in `KINDS` plus 16 times the word class. For class 0 it is counted from
the digit 0, which is all that format 1 has, and for any other from `_NUMBERS`.

Usage says how the lemma's count is spread over its words. It is left out where that is not known. Each is one character
above U+FFFF. Its Unicode plane says how much rarer the word is than the lemma, in quarters of a power of ten, and its
low 16 bits are the word's `usage_key`. The first usage stands for every word that is not listed.
One key holds the entry's shadow, in place of a word's rarity.

The functions that end in `_at` read an array of code points. Kernels compile them as they stand, so they call nothing.
"""

import functools
import re
from collections.abc import Iterable
from typing import Any

from byear.analyzers.forms import END, KINDS, START, Form

_NUMBERS, _LARGEST = 0x100, 10_000
_KIND_BITS = 4
_FIRST_KIND, _LINE_END, _END = ord("0"), ord("\n"), ord(END)
#: A form's letters come after its tag and cost.
LETTERS = 2
_PLANE_BITS, _USAGE_STEP, _MOST_STEPS = 16, 25, 15
#: No word has this usage key, but by a rare chance.
_SHADOW_KEY = 0xFFFD
_FORM = re.compile(r"(.)(.)\^([^$]*)\$\^([^$]*)\$", re.DOTALL)


def encode(forms: Iterable[Form], rarity: float, usage: Iterable[tuple[int, float]] = (), shadow: float = 0.0) -> str:
    """An entry's packed forms. Rarity is how many powers of ten the word is below the commonest.

    `usage` pairs each word's `usage_key` with how much rarer than the lemma that word is.

    >>> line = encode([Form("cat", "kæt", 0.5, "variant")], 2.25)
    >>> forms_of(line), rarity_of(line)
    ([Form(letters='cat', phones='kæt', cost=0.5, kind='variant', word_class=0)], 2.25)
    """
    parts = [f"{_tag(f)}{_number(f.cost)}{START}{f.letters}{END}{START}{f.phones}{END}" for f in forms]
    if 100 * shadow >= _USAGE_STEP:
        usage = [*(list(usage) or [(0, 0.0)]), (_SHADOW_KEY, shadow)]
    used = [
        chr(1 + min(max(round(100 * rarer / _USAGE_STEP), 0), _MOST_STEPS) << _PLANE_BITS | key) for key, rarer in usage
    ]
    return f"{_number(rarity)}{''.join(used)}{''.join(parts)}\n"


def forms_of(packed: str) -> list[Form]:
    """The forms. The first is the headword's, unless the headword has no letters."""
    return [_form(*parts) for parts in _FORM.findall(packed, 1)]


def form_of(packed: str, place: int) -> Form:
    """The form at a place that a kernel gave."""
    match = _FORM.match(packed, place)
    assert match
    return _form(*match.groups())


@functools.cache
def tag_of(tag: str) -> tuple[str, int]:
    """The kind and word class that a form's first character gives."""
    code = (ord(tag),)
    return KINDS[kind_at(code, 0)], class_at(code, 0)


def rarity_of(packed: str) -> float:
    """The entry's rarity."""
    return _value(packed[0])


def shadow_of(packed: str) -> float:
    """By how many powers of ten an entry's spelling is less often a headword than it is any word, inflected or not.

    It is high for بيتي "domestic", which is nearly always "my house". It is 0 where nothing is known.

    >>> shadow_of(encode([Form("cat", "kæt")], 2, shadow=1.5)), shadow_of(encode([Form("cat", "kæt")], 2))
    (1.5, 0.0)
    """
    rarer, listed = usage_at([*map(ord, packed[: packed.find(START, 1)]), 0], 0, _SHADOW_KEY)
    return float(rarer / 100 * listed)


def with_rarity(packed: str, rarity: float) -> str:
    """The same forms with another rarity."""
    return _number(rarity) + packed[1:]


def _tag(form: Form) -> str:
    return chr(
        (_NUMBERS + (form.word_class << _KIND_BITS) if form.word_class else _FIRST_KIND) + KINDS.index(form.kind)
    )


def _form(tag: str, cost: str, letters: str, phones: str) -> Form:
    return Form(letters, phones, _value(cost), *tag_of(tag))


def _number(value: float) -> str:
    return chr(_NUMBERS + min(round(value * 100), _LARGEST))


def _value(char: str) -> float:
    return (ord(char) - _NUMBERS) / 100


def rarity_at(text: Any, entry: Any) -> Any:
    """The rarity, in hundredths, of the entry that starts at a place."""
    return text[entry] - _NUMBERS


def usage_key(word_class: Any, stem_length: Any, prefix: Any, suffix: Any) -> Any:
    """A 16-bit hash that tells an entry's inflected words apart. `prefix` and `suffix` are each a `Chain.key`."""
    return (word_class * 7919 + stem_length * 613 + prefix * 31 + suffix) & (1 << _PLANE_BITS) - 1


def usage_at(text: Any, entry: Any, key: Any) -> Any:
    """How much rarer than its lemma one of an entry's words is, in hundredths, and whether that word is listed."""
    place = found = entry + 1
    while text[place] >> _PLANE_BITS:
        if text[place] & (1 << _PLANE_BITS) - 1 == key:
            found = place
        place += 1
    return max((text[found] >> _PLANE_BITS) - 1, 0) * _USAGE_STEP, found > entry + 1


def first_form_at(text: Any, entry: Any) -> Any:
    """The place of an entry's first form."""
    place = entry + 1
    while text[place] >> _PLANE_BITS:
        place += 1
    return place


def is_form_at(text: Any, place: Any) -> Any:
    """Whether a form starts at a place, and not the end of the entry."""
    return text[place] != _LINE_END


def kind_at(text: Any, form: Any) -> Any:
    """A form's kind, as its place in `KINDS`."""
    return text[form] & (1 << _KIND_BITS) - 1


def class_at(text: Any, form: Any) -> Any:
    """A form's word class."""
    return (text[form] >= _NUMBERS) * (text[form] - _NUMBERS >> _KIND_BITS)


def cost_at(text: Any, form: Any) -> Any:
    """A form's own cost, in hundredths."""
    return text[form + 1] - _NUMBERS


def after_word_at(text: Any, start: Any) -> Any:
    """The place after a `^word$`. After a form's letters come its phones, and after those the next form."""
    while text[start] != _END:
        start += 1
    return start + 1

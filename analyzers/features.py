"""Articulatory features of phones. They are panphon's, read from a table so that a search never loads panphon."""

import functools
import json
import operator
from pathlib import Path
from typing import Any

from byear.analyzers import phones

_TABLE = Path(__file__).parent / "data" / "features.json"
_VALUES = {"+": 1, "-": -1, "0": 0}
#: Phones that panphon writes another way, or has only a near relative of.
_IN_PANPHON = {
    "ʣ": "d͡z",
    "ʤ": "d͡ʒ",
    "ʥ": "d͡ʑ",
    "ʦ": "t͡s",
    "ʧ": "t͡ʃ",
    "ʨ": "t͡ɕ",
    "ᵊ": "ə",
    "ɚ": "ə˞",
    "ɝ": "ɜ˞",
    "ʜ": "ħ",
    "ʢ": "ʕ",
    "ʡ": "ʔ",
    "ⱱ": "ʋ",
}
#: A phone on which each modifier's effect is read.
_CARRIERS = {"ˤ": "t", "ʲ": "t", "ʰ": "t", "\u0303": "a", "ː": "a"}


@functools.cache
def _table() -> Any:
    return json.loads(_TABLE.read_text("utf-8"))


def names() -> list[str]:
    """The features, in the order of a `vector`."""
    return list(_table()["names"])


@functools.cache
def vector(phone: str) -> tuple[int, ...]:
    """An encoded phone's features, each 1, -1, or 0 where it does not apply."""
    base, modifiers = phones.split(phone)
    values = _table()["phones"][base]
    for modifier in modifiers:
        values = [old if new == "." else new for old, new in zip(values, _table()["modifiers"][modifier], strict=True)]
    return tuple(_VALUES[value] for value in values)


def differences(first: str, second: str) -> int:
    """The number of features in which two encoded phones differ."""
    return sum(map(operator.ne, vector(first), vector(second)))


def rebuild() -> None:
    """Write the table from panphon, which the `models` extra installs."""
    import panphon

    source = panphon.FeatureTable()

    def values(ipa: str) -> str:
        (segment,) = source.word_to_vector_list(ipa)
        return "".join(segment)

    modifiers = {
        modifier: "".join(
            "." if a == b else b for a, b in zip(values(carrier), values(carrier + modifier), strict=True)
        )
        for modifier, carrier in _CARRIERS.items()
    }
    bases = {base: values(_IN_PANPHON.get(base, base)) for base in phones.BASES}
    table = {"names": source.names, "modifiers": modifiers, "phones": bases}
    _TABLE.write_text(json.dumps(table, ensure_ascii=False, indent=0) + "\n", "utf-8")

"""Articulatory features of phones. They are panphon's, read from a table so that a search never loads panphon."""

import functools
import json
import operator
from pathlib import Path
from typing import Any

from byear.analyzers.phonetics import phones

TABLE = Path(__file__).parent / "data" / "features.json"
_VALUES = {"+": 1, "-": -1, "0": 0}


@functools.cache
def _table() -> Any:
    return json.loads(TABLE.read_text("utf-8"))


def names() -> list[str]:
    """The features, in the order of a `vector`."""
    return list(_table()["names"])


@functools.cache
def vector(phone: str) -> tuple[int, ...]:
    """An encoded phone's features, each 1, -1, or 0 where it does not apply."""
    base, modifiers = phones.split(phone)
    values = _table()["phones"].get(base) or "0" * len(names())  # a modifier that stands apart has no features
    for modifier in modifiers:
        values = [old if new == "." else new for old, new in zip(values, _table()["modifiers"][modifier], strict=True)]
    return tuple(_VALUES[value] for value in values)


def differing(first: str, second: str) -> list[bool]:
    """For each feature, whether two encoded phones differ in it."""
    return list(map(operator.ne, vector(first), vector(second)))


@functools.cache
def differences(first: str, second: str) -> int:
    """The number of features in which two encoded phones differ."""
    return sum(differing(first, second))

"""Substrings as 64-bit keys, and tables over such keys, a whole array at a time.

Stored models hold these keys, so a change to how they are made needs a new format version.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.uint64]
Offsets = NDArray[np.intp]
Floats = NDArray[np.float32]

_BASE = 0x9E3779B97F4A7C15
_INVERSE = pow(_BASE, -1, 2**64)
_MIXER = np.uint64(0xD6E8FEB86659FD93)


def code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")


class Substrings:
    """A polynomial hash of any `text[start:end]` in constant time. Equal substrings have equal keys in any text."""

    def __init__(self, text: str) -> None:
        self._sums = np.zeros(len(text) + 1, np.uint64)
        powers = np.full(len(text), _BASE, np.uint64).cumprod()
        np.cumsum((code_points(text) + np.uint64(1)) * powers, out=self._sums[1:])
        self._shifts = np.full(len(text) + 1, _INVERSE, np.uint64).cumprod() * np.uint64(_BASE)

    def __call__(self, start: Offsets, end: Offsets) -> Keys:
        keys: Keys = (self._sums.take(end) - self._sums.take(start)) * self._shifts.take(start)
        return keys


def combine(first: Keys, second: Keys) -> Keys:
    """One key for an ordered pair of keys."""
    return (first ^ (first >> np.uint64(29))) * _MIXER + second


@dataclass(frozen=True)
class KeyTable:
    """Sorted keys with a row of values each, and one last row that stands for every other key."""

    keys: Keys
    values: Floats

    def __post_init__(self) -> None:
        if self.keys.dtype != np.uint64 or self.keys.ndim != 1 or len(self.values) != len(self.keys) + 1:
            raise ValueError("the keys do not match the values")

    def __getitem__(self, keys: Keys) -> Floats:
        rows = self._index.take(self._slots(keys))
        crowded = rows < 0
        rows[crowded] = self.keys.searchsorted(keys[crowded])
        if len(self.keys):
            rows[self.keys.take(rows, mode="clip") != keys] = len(self.keys)
        return self.values.take(rows, axis=0)

    @property
    def _bits(self) -> int:
        return len(self.keys).bit_length() + 2

    def _slots(self, keys: Keys) -> NDArray[np.int64]:
        return (keys * _MIXER >> np.uint64(64 - self._bits)).view(np.int64)

    @cached_property
    def _index(self) -> NDArray[np.int32]:
        """The row of the key in each slot, which spares most keys a binary search, or -1 where keys share a slot."""
        slots, rows = self._slots(self.keys), np.arange(len(self.keys))
        index = np.zeros(2**self._bits, np.int32)
        index[slots] = rows
        index[slots[index[slots] != rows]] = -1
        return index

"""A cache that is a dict. Unlike an `lru_cache` it can be given to `str.translate`, and it is quicker to read."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """Computes a missing key's value with `find`. It empties itself when it holds `most` keys.

    >>> "a b".translate(Memo(lambda code: chr(code).upper(), 2))
    'A B'
    """

    def __init__(self, find: Callable[[Key], Value], most: int) -> None:
        self._find, self._most = find, most

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._most:
            self.clear()
        value = self[key] = self._find(key)
        return value

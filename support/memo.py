"""A function's results as a dict. `str.translate` takes one, and it is read sooner than an `lru_cache` is."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """Works each key out once, and starts afresh when it holds `most`.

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

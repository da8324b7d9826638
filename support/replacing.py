"""Replacing text by a table."""

import re
from collections.abc import Mapping


class LongestMatch:
    """Replaces the longest key of a table at each place, and leaves other text alone."""

    def __init__(self, table: Mapping[str, str]) -> None:
        self._long = re.compile("|".join(map(re.escape, sorted(filter(None, table), key=len, reverse=True))) or "(?!)")
        self._table = table
        self._single = str.maketrans(dict(table)) if all(len(key) == 1 for key in table) else None

    def __call__(self, text: str) -> str:
        if self._single is not None:
            return text.translate(self._single) if self._table else text
        return self._long.sub(lambda match: self._table[match[0]], text)

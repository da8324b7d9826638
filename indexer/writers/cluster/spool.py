"""Sorting documents that are too many to hold in memory."""

import pickle
import tempfile
from array import array
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")
_IN_MEMORY = 1 << 26


def in_order(items: Iterable[T], key: Callable[[T], Any]) -> Iterator[T]:
    """Like `sorted`, but only the keys stay in memory. The items are kept in a temporary file."""
    keys, starts = [], array("q", [0])
    with tempfile.SpooledTemporaryFile(_IN_MEMORY) as spool:
        for item in items:
            keys.append(key(item))
            starts.append(starts[-1] + spool.write(pickle.dumps(item)))
        for number in sorted(range(len(keys)), key=keys.__getitem__):
            spool.seek(starts[number])
            yield pickle.loads(spool.read(starts[number + 1] - starts[number]))

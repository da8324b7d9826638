"""Entries as the kernels take them."""

import itertools
import struct
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from byear.plugin_config.embedded.tries import build_tries
from byear.queries.kernels.rank import Pool

_NO_TRIES = np.frombuffer(b"", np.uint32)


def code_points(text: str) -> NDArray[np.uint32]:
    """Text as an array."""
    return np.frombuffer(text.encode("utf-32-le"), np.uint32)


def end_to_end(texts: Sequence[str]) -> tuple[NDArray[np.uint32], NDArray[np.int64]]:
    """Texts as one array, and where each starts."""
    # An array over bytes is read-only, as in an index file, so that one compiled kernel serves both.
    starts = np.frombuffer(struct.pack(f"{len(texts) + 1}q", 0, *itertools.accumulate(map(len, texts))), np.int64)
    return code_points("".join(texts)), starts


def pooled(packed: Sequence[str]) -> Pool:
    """The packed forms of some entries, without tries, so that a search ranks every one."""
    return *end_to_end(packed), _NO_TRIES, _NO_TRIES


def with_tries(packed: Sequence[str], classes: int) -> Pool:
    """The same with tries, which repay their building when there are many searches to make."""
    text, starts = end_to_end(packed)
    nodes, postings = build_tries(text, starts, classes)
    nodes.flags.writeable = postings.flags.writeable = False
    return text, starts, nodes, postings

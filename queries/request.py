"""What a search asks of the pipeline."""

from collections.abc import Sequence
from typing import NamedTuple

from byear.analyzers.analyzer import Query


class Request(NamedTuple):
    """Some queries with the same options. Searching for several at once saves calls to a kernel or a cluster."""

    queries: Sequence[Query]
    k: int
    #: The names of modules in `ways/`. Their hits compete in one list, and the earlier way wins a tie.
    ways: tuple[str, ...] = ("word",)
    #: Whether to give the exact best hits of the whole dictionary, however long that takes.
    exhaustive: bool = False
    #: Only entries with this part of speech count, unless it is empty.
    pos: str = ""

"""What a store hands over for ranking."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from byear.plugin_config.document import Record
from byear.queries.scoring.scoring import Scored

#: Confidence weighs a hit against this many, as a search for this many finds them, whatever k was asked for.
RIVALS = 10


class Candidates(NamedTuple):
    """Entries by number, which is their order in the dictionary and the last tie-breaker."""

    #: Asked only for the few that are kept.
    record: Callable[[int], Record]
    packed: Callable[[int], str]
    #: The caller's own objects, if there are any.
    items: Sequence[Any] | None = None


class Shortlist(NamedTuple):
    """One query's candidates."""

    #: Those of least cost, best first.
    scored: list[Scored]
    #: The same, from a search for `RIVALS` hits.
    rivals: list[Scored]
    #: Those that have the query's key.
    exact: list[int]

"""What a store hands over for ranking."""

from collections.abc import Callable, Container, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from byear.plugin_config import packing
from byear.plugin_config.document import Record
from byear.queries.scoring.scoring import Scored, Scoring

#: Confidence weighs a hit against this many, as a search for this many finds them, whatever k was asked for.
RIVALS = 10
#: Completions are a choice of spellings. So this many are fetched, and a repeated spelling costs this much more.
_STARTS, _REPEATED = 14, 3.0
_cost = itemgetter(0)


class Candidates(NamedTuple):
    """Entries by number, which is their order in the dictionary and the last tie-breaker."""

    #: Asked only for the few that are kept.
    record: Callable[[int], Record]
    packed: Callable[[int], str]
    #: The caller's own objects, if there are any.
    items: Sequence[Any] | None = None
    #: Several records at once, where that is quicker.
    records: Callable[[list[int]], list[Record]] | None = None


class Shortlist(NamedTuple):
    """One query's candidates."""

    #: Those of least cost, best first.
    scored: list[Scored]
    #: The same, from a search for `RIVALS` hits.
    rivals: list[Scored]
    #: Those that have the query's key.
    exact: list[int]
    #: Those of which the query is only the start.
    completed: Container[int] = ()


def shortlisted(
    scoring: Scoring, best: Callable[[Scoring, int], list[list[Scored]]], k: int, packed: Callable[[int], str] | None
) -> list[Shortlist]:
    """Some queries' shortlists, without exact matches, from a function that gives each one's best so many.

    With `packed`, which gives a candidate's packed forms, they also have the words that a query only starts.
    """
    whole = _widened(scoring, best, RIVALS, k)
    if packed is None:
        return whole
    starts = _widened(scoring.completing, best, _STARTS, k)
    return [_with_starts(*lists, packed) for lists in zip(whole, starts, strict=True)]


def _widened(
    scoring: Scoring, best: Callable[[Scoring, int], list[list[Scored]]], usual: int, k: int
) -> list[Shortlist]:
    scored = rivals = best(scoring, usual)
    if k > usual:  # a wider search may find a better word, and must not lose one
        scored = list(map(_merged, best(scoring, k), rivals))
    return [Shortlist(rows, own, []) for rows, own in zip(scored, rivals, strict=True)]


def _with_starts(whole: Shortlist, starts: Shortlist, packed: Callable[[int], str]) -> Shortlist:
    scored, known = _merged(whole.scored, starts.scored), set(whole.scored)
    completed = {row[1] for row in scored if row not in known}
    # Backwards, so that each spelling is left with its cheapest entry.
    firsts = set({packing.first_letters(packed(number)): number for _, number in reversed(scored)}.values())

    def varied(rows: list[Scored]) -> list[Scored]:
        return sorted([row if row[1] in firsts else (round(row[0] + _REPEATED, 2), row[1]) for row in rows], key=_cost)

    return Shortlist(varied(scored), varied(_merged(whole.rivals, starts.rivals))[:RIVALS], [], completed)


def _merged(first: list[Scored], second: list[Scored]) -> list[Scored]:
    """Each candidate at the lesser of its costs."""
    rows: dict[int, Scored] = {}
    for row in sorted(first + second, key=_cost):
        rows.setdefault(row[1], row)
    return list(rows.values())

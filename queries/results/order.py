"""Put the matches of all ways in one order."""

import math
from collections.abc import Iterable, Sequence

from byear.queries import tuning
from byear.queries.results.matches import Matches, Row, score_of
from byear.queries.stores.store import Handle


def ordered(found: Sequence[Matches]) -> tuple[list[Row], list[Row]]:
    """A query's rows in their final order, and those of them that are its rivals, at their true costs.

    Exact matches come first, at no cost. The others go by their scores, and each entry comes once.
    """
    rows: list[Row] = []
    further: list[Row] = []
    exact: list[Row] = []
    for way in found:
        rows += [(cost, handle, way) for cost, handle in way.rivals]
        if way.further:
            further += [(cost, handle, way) for cost, handle in way.further]
        if way.exact:
            exact += [(0.0, handle, way) for handle in way.exact]
    rivals = rows
    if len(found) > 1:
        rows = _best_of_each_kind_first(_distinct(sorted(rows, key=score_of)), found)
        rivals = rows[: tuning.RIVALS]
    if further:
        rows = _with_further(rivals, rows[len(rivals) :] + further)
    return _distinct(exact + rows) if exact else rows, rivals


def _distinct(rows: Iterable[Row]) -> list[Row]:
    firsts: dict[Handle, Row] = {}
    for row in rows:
        firsts.setdefault(row[1], row)
    return list(firsts.values())


def _best_of_each_kind_first(rows: list[Row], found: Sequence[Matches]) -> list[Row]:
    """Whoever searches by sound and by meaning together sees the best of each, so neither crowds the other out."""
    if len({way.by for way in found}) == 1:
        return rows
    firsts = {row[2].by: row for row in reversed(rows)}.values()
    return sorted(rows, key=lambda row: row not in firsts)


def _with_further(rivals: list[Row], further: list[Row]) -> list[Row]:
    """Add the rows that only a long list has, behind the likely rivals, so that those are the same for every `k`.

    A wider search now and then finds an entry that costs less than a likely rival. It is given that rival's cost.
    """
    within = score_of(rivals[0]) + tuning.Confidence.likely_within if rivals else 0.0
    head = max((place + 1 for place, row in enumerate(rivals) if score_of(row) <= within), default=0)
    floor = score_of(rivals[head - 1]) if head else -math.inf
    raised = [row if score_of(row) >= floor else (row[2].cost(floor), *row[1:]) for row in further]
    return _distinct(rivals[:head] + sorted(rivals[head:] + raised, key=score_of))

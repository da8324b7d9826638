"""The cheapest alignment of two sequences by single edits."""

from collections.abc import Callable, Sequence
from itertools import accumulate

#: An old item and the new one in its place. One of them is "" for an insertion or a deletion.
Step = tuple[str, str]
Cost = Callable[[str, str], float]
#: How many old items and how many new ones each kind of step takes.
SUBSTITUTE, DELETE, INSERT = (1, 1), (1, 0), (0, 1)


def cheapest_steps(old: Sequence[str], new: Sequence[str], cost: Cost, ties: Sequence[tuple[int, int]]) -> list[Step]:
    """The steps from `old` to `new`. `ties` has the three kinds of step, in order of preference from the end."""
    inserts = [cost("", item) for item in new]
    rows = [list(accumulate(inserts, initial=0.0))]
    for item in old:
        above, drop = rows[-1], cost(item, "")
        rows.append(row := [above[0] + drop])
        for j, other in enumerate(new):
            row.append(min(above[j] + cost(item, other), above[j + 1] + drop, row[j] + inserts[j]))

    steps = []
    i, j = len(old), len(new)
    while i or j:
        moves = [(i - a, j - b) for a, b in ties if a <= i and b <= j]
        options = [(a, b, ("".join(old[a:i]), "".join(new[b:j]))) for a, b in moves]
        i, j, step = min(options, key=lambda option: rows[option[0]][option[1]] + cost(*option[2]))
        steps.append(step)
    return steps[::-1]

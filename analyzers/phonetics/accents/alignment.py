"""Find what was said for each canonical phone."""

import math
from collections import Counter
from collections.abc import Callable, Sequence

from byear.analyzers.phonetics.accents.phones import is_vowel

#: The cost of hearing one unit for another; "" stands for a missing unit.
Cost = Callable[[str, str], float]

_ROUNDS = 2
#: How many observations the first guess at the costs is worth.
_PRIOR = 10
#: Consonants that stand in for each other in many accents.
_KIN = ("p b f v w", "t d θ ð s z", "s z ʃ ʒ tʃ dʒ t d", "k ɡ h x", "f h", "m n ŋ", "l ɹ ɾ w j")
_AKIN = frozenset((a, b) for group in map(str.split, _KIN) for a in group for b in group)


def plain_cost(canonical: str, observed: str) -> float:
    """A first guess in nats, from the kinds of the two sounds."""
    if canonical == observed:
        return 0.0
    if not canonical or not observed:
        return 3.0 if is_vowel(canonical or observed) else 4.0
    if is_vowel(canonical) != is_vowel(observed):
        return 8.0
    return 2.5 if is_vowel(canonical) or (canonical, observed) in _AKIN else 5.0


def align(canonical: Sequence[str], observed: Sequence[str], cost: Cost = plain_cost) -> list[tuple[str, str]]:
    """The cheapest alignment, as pairs of units."""
    inserts = [cost("", heard) for heard in observed]
    rows = [[sum(inserts[:j]) for j in range(len(observed) + 1)]]
    for unit in canonical:
        above, drop = rows[-1], cost(unit, "")
        row = [above[0] + drop]
        for j, heard in enumerate(observed):
            row.append(min(above[j] + cost(unit, heard), above[j + 1] + drop, row[j] + inserts[j]))
        rows.append(row)
    steps = []
    i, j = len(canonical), len(observed)
    while i or j:
        if j and (not i or rows[i][j] == rows[i][j - 1] + inserts[j - 1]):
            step = "", observed[j - 1]
        elif j and rows[i][j] == rows[i - 1][j - 1] + cost(canonical[i - 1], observed[j - 1]):
            step = canonical[i - 1], observed[j - 1]
        else:
            step = canonical[i - 1], ""
        steps.append(step)
        i, j = i - bool(step[0]), j - bool(step[1])
    return steps[::-1]


def realisations(pairs: Sequence[tuple[list[str], list[str]]]) -> list[list[str]]:
    """For each pair, what was said for each canonical unit. An inserted sound goes with the unit before it."""
    alignments = [align(*pair) for pair in pairs]
    for _ in range(_ROUNDS):
        cost = _refit(alignments)
        alignments = [align(*pair, cost) for pair in pairs]
    result = []
    for steps in alignments:
        said: list[str] = []
        for unit, heard in steps:
            if unit:
                said.append(heard)
            elif said:
                said[-1] = f"{said[-1]} {heard}".strip()
        result.append(said)
    return result


def _refit(alignments: list[list[tuple[str, str]]]) -> Cost:
    counts = Counter(step for steps in alignments for step in steps)
    totals = Counter(unit for steps in alignments for unit, _ in steps)
    totals[""] = counts.total()
    known: dict[tuple[str, str], float] = {}

    def cost(canonical: str, observed: str) -> float:
        step = canonical, observed
        if step not in known:
            share = (counts[step] + _PRIOR * math.exp(-plain_cost(*step))) / (totals[canonical] + _PRIOR)
            known[step] = round(-16 * math.log(share))  # whole numbers, so that ties fall alike on every machine
        return known[step]

    return cost

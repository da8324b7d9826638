"""Find what was said for each canonical phone."""

import functools
import math
from collections import Counter
from collections.abc import Sequence

from byear.analyzers.phonetics.accents.phones import is_vowel
from byear.support.alignment import DELETE, INSERT, SUBSTITUTE, Cost, cheapest_steps

_ROUNDS = 2
#: The weight of `plain_cost` as a prior, in observations.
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
    return cheapest_steps(canonical, observed, cost, ties=(INSERT, SUBSTITUTE, DELETE))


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

    @functools.cache
    def cost(canonical: str, observed: str) -> float:
        step = canonical, observed
        share = (counts[step] + _PRIOR * math.exp(-plain_cost(*step))) / (totals[canonical] + _PRIOR)
        return round(-16 * math.log(share))  # whole numbers, so that ties fall alike on every machine

    return cost

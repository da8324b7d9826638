"""Confidence: a spelling's posterior probability, among the rivals and the null hypothesis.

Shares are counted in whole thousandths, so that those of distinct spellings still sum to at most 1 once rounded.
"""

import math
from collections.abc import Iterable, Sequence

WHOLE = 1000


def shares(scores: Sequence[float], spellings: Sequence[str]) -> tuple[list[int], int]:
    """The share of each rival, from its score and its spelling, and the share that is left to the null hypothesis.

    The best of some homographs gets the share of them all, and the others get less, as their scores are worse.
    """
    least = min(0.0, *scores) if scores else 0.0
    odds = [math.exp(least - score) for score in scores]
    scale = WHOLE / (sum(odds) + math.exp(least))
    if len(set(spellings)) == len(spellings):
        rounded = _rounded(odds, scale)
        return rounded, WHOLE - sum(rounded)
    totals = dict.fromkeys(spellings, 0.0)
    best = totals.copy()
    for spelling, own in zip(spellings, odds, strict=True):
        totals[spelling] += own
        if own > best[spelling]:
            best[spelling] = own
    whole = dict(zip(totals, _rounded([*totals.values()], scale), strict=True))
    each = [
        whole[name] if own == best[name] else round(whole[name] * own / best[name])
        for name, own in zip(spellings, odds, strict=True)
    ]
    return each, WHOLE - sum(whole.values())


def further_shares(scores: Iterable[float], left: int) -> list[int]:
    """The shares of the hits that are no rivals. Each in turn competes with the null hypothesis for what is `left`.

    The scores come best first, so the list ends where a hit gets nothing, as do all after it.
    """
    taken = []
    for score in scores:
        if not (share := int(left * (1 - math.tanh(score / 2)) / 2)):
            break
        taken.append(share)
        left -= share
    return taken


def _rounded(odds: list[float], scale: float) -> list[int]:
    """Each share at the nearest whole number. If they then pass the whole, those that gained most are rounded down."""
    rounded = [math.floor(scale * own + 0.5) for own in odds]
    if (excess := sum(rounded) - WHOLE) > 0:
        lost = [scale * own - share for own, share in zip(odds, rounded, strict=True)]
        for place in sorted(range(len(odds) - 1, -1, -1), key=lost.__getitem__)[:excess]:
            rounded[place] -= 1
    return rounded

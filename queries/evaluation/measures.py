"""Measure a search on pairs of what was typed and what was meant."""

import statistics
from collections.abc import Callable, Sequence
from typing import NamedTuple

from byear.analyzers.analyzer import written_forms
from byear.analyzers.text.normalise import Normaliser
from byear.queries.results.hit import Hit

#: Hits to ask for: what a user gets by default. Homographs take up some of them.
DEPTH = 10


class Outcome(NamedTuple):
    """Where the intended word came: its rank among distinct spellings, or 0, and its reciprocal rank."""

    rank: int
    reciprocal: float


def outcome(normaliser: Normaliser, hits: Sequence[Hit], intended: str) -> Outcome:
    """Find the intended word in some hits. Tied hits share the mean of their reciprocal ranks (Rytting et al. 2011)."""
    wanted, rank = normaliser.key(intended), 0
    costs: dict[str, float] = {}
    for hit in hits:
        key = normaliser.key(hit.headword)
        if not rank and (key == wanted or any(normaliser.key(text) == wanted for text, _ in written_forms(hit.entry))):
            rank = list(costs).index(key) + 1 if key in costs else len(costs) + 1
        costs.setdefault(key, hit.cost)
    if not rank:
        return Outcome(0, 0.0)
    ranked = list(costs.values())
    return Outcome(
        rank, statistics.fmean(1 / place for place, cost in enumerate(ranked, 1) if cost == ranked[rank - 1])
    )


def accuracy(outcomes: Sequence[Outcome]) -> dict[str, float]:
    """Top-1, top-5 and top-10 in percent, and the mean reciprocal rank."""
    count = max(len(outcomes), 1)
    tops = {f"top{n}": round(100 * sum(0 < result.rank <= n for result in outcomes) / count, 2) for n in (1, 5, 10)}
    return {**tops, "mrr": round(sum(result.reciprocal for result in outcomes) / count, 4)}


def latency(search: Callable[[str], object], queries: Sequence[str], clock: Callable[[], float]) -> dict[str, float]:
    """The mean, median and 99th-percentile time of one search, in milliseconds."""
    times = []
    for query in queries:
        start = clock()
        search(query)
        times.append(1000 * (clock() - start))
    times.sort()
    figures = statistics.fmean(times), statistics.median(times), times[min(len(times) * 99 // 100, len(times) - 1)]
    return {name: round(value, 4) for name, value in zip(("mean_ms", "median_ms", "p99_ms"), figures, strict=True)}

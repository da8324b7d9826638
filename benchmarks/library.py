"""The part of the speed benchmark that has no peer: re-ranking, threads, and the slowest queries."""

import random
import statistics
import time
from collections.abc import Callable
from pathlib import Path

import byear
from benchmarks.common import Pairs
from byear.analyzers.limits import MAX_HITS, MAX_QUERY_LENGTH

HEADER = ["Re-rank 200, ms", "Batch, queries/s", "Two threads ÷ one", "Slowest query, ms"]
ALPHABETS = ["abcdefghijklmnopqrstuvwxyz", "aeiouy", "al 3'7sh", "aaab", "التمويرسنع ", "aːʔʃtˤi", "жщяéß漢"]


def seconds(work: Callable[..., object], *arguments: object, **options: object) -> float:
    start = time.perf_counter()
    work(*arguments, **options)
    return time.perf_counter() - start


def awkward_queries() -> list[str]:
    """Noise of every length up to the limit, made to have many readings."""
    rng = random.Random(0)
    lengths = (1, 3, 12, 30, 80, MAX_QUERY_LENGTH)
    return [
        (prefix + "".join(rng.choices(letters, k=length)))[:MAX_QUERY_LENGTH]
        for letters in ALPHABETS
        for length in lengths
        for prefix in ("", "al-sss alka ", "الككك ")
    ]


def measure(path: Path, language: str, pairs: Pairs) -> list[str]:
    """A row under `HEADER`. Re-ranking returns all 200, and the slowest query asks for the most hits allowed."""
    queries = [typed for typed, _ in pairs]
    with byear.open(path) as index:
        reranker, words = byear.Reranker(language), [entry.headword for entry in index.sample(200)]
        for query in queries:
            reranker.rerank(query, words)
        reranking = statistics.fmean(seconds(reranker.rerank, query, words) for query in queries)
        one, two = (min(seconds(index.search_many, queries * 3, threads=n) for _ in range(3)) for n in (1, 2))
        slowest = max(min(seconds(index.search, query, MAX_HITS) for _ in range(2)) for query in awkward_queries())
    return [f"{1000 * reranking:.2f}", f"{3 * len(queries) / one:,.0f}", f"{one / two:.2f}", f"{1000 * slowest:.0f}"]

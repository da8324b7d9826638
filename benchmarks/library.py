"""What has no peer: re-ranking cached candidates, and a batch on two threads.

python -m benchmarks.library [--write]
"""

import random
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import byear
from benchmarks.common import argument_parser
from benchmarks.tables import publish, table
from byear.support.files import read_pairs
from byear.support.limits import MAX_HITS, MAX_QUERY_LENGTH

SETS = {"ar": ("ar/bama.xml", "ar/arabizi-jo.train.tsv"), "en": ("en/words.txt", "en/toefl.train.tsv")}
ROUNDS = 9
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


def slowest(path: Path) -> float:
    """The milliseconds of the slowest awkward query, when it asks for the most hits allowed."""
    with byear.open(path) as index:
        return 1000 * max(min(seconds(index.search, query, MAX_HITS) for _ in range(2)) for query in awkward_queries())


def measure(path: Path, language: str, queries: list[str]) -> list[str]:
    """One and two threads take turns, and the ratio is the median of the rounds, with their range."""
    with byear.open(path) as index:
        reranker, words = byear.Reranker(language), [entry.headword for entry in index.sample(200)]
        for query in queries:
            reranker.rerank(query, words)
        reranking = statistics.fmean(seconds(reranker.rerank, query, words) for query in queries)
        index.search_many(queries)
        rounds = [[seconds(index.search_many, queries, threads=n) for n in (1, 2)] for _ in range(ROUNDS)]
    ratios, rate = [one / two for one, two in rounds], len(queries) / statistics.median(one for one, _ in rounds)
    gain = f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
    return [f"{1000 * reranking:.2f}", f"{rate:,.0f}", gain]


def main() -> None:
    options, rows = argument_parser(__doc__).parse_args(), []
    for language, (dictionary, pairs) in SETS.items():
        with tempfile.TemporaryDirectory() as folder:
            byear.build(options.data / dictionary, path := Path(folder, "index.byear"))
            rows.append([language, *measure(path, language, [typed for typed, _ in read_pairs(options.data / pairs)])])
    header = ["Language", "Re-rank 200, ms", "Batch on one thread, queries/s", "Two threads ÷ one"]
    publish("benchmarks.md", "library", table(header, rows), options.write)


if __name__ == "__main__":
    main()

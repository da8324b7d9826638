"""What has no peer: explanations, re-ranking, a batch on two threads, and the first search after an install.

python -m benchmarks.library [--write]
"""

import functools
import os
import random
import statistics
import subprocess
import sys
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
ROUNDS, _TIMED, _TURN, _RETIMED = 9, 400, 50, 30
ALPHABETS = ["abcdefghijklmnopqrstuvwxyz", "aeiouy", "al 3'7sh", "aaab", "التمويرسنع ", "aːʔʃtˤi", "жщяéß漢"]


def seconds(work: Callable[..., object], *arguments: object, **options: object) -> float:
    start = time.perf_counter()
    work(*arguments, **options)
    return time.perf_counter() - start


def read(hits: list[byear.Hit], explain: bool = False) -> None:
    """Read the fields that a user sees, as a hit works them out only then."""
    for hit in hits:
        hit.to_dict(explain=explain)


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
    """The milliseconds of the slowest awkward query in any mode, for the usual number of hits or the most allowed."""
    with byear.open(path) as index:
        modes = [index.search, functools.partial(index.search, prefix=True, by="any"), index.search_words]
        byear.warm_up(index)
        calls = [functools.partial(mode, q, k) for mode in modes for q in awkward_queries() for k in (10, MAX_HITS)]
        # The slowest are timed again, in case the machine was to blame.
        return 1000 * max(min(seconds(call) for _ in range(3)) for call in sorted(calls, key=seconds)[-_RETIMED:])


def measure(path: Path, language: str, queries: list[str]) -> list[str]:
    """One and two threads take turns, and the ratio is the median of the rounds, with their range."""
    with byear.open(path) as index:
        words = [entry.headword for entry in index.sample(200)]
        cached, uncached = byear.Reranker(language), byear.Reranker(language, cache_size=0)
        byear.warm_up(index, cached, uncached)
        cached.rerank(queries[0], words)
        calls = [
            lambda query: read(index.search(query)),
            lambda query: read(index.search(query), explain=True),
            lambda query: read(cached.rerank(query, words, 10)),
            lambda query: read(cached.rerank(query, words)),
            lambda query: read(uncached.rerank(query, words, 10)),
        ]
        for query in queries[_TIMED:]:  # as in a server, explanations have met the usual edits, in other words
            calls[1](query)
        turns = [queries[first : first + _TURN] for first in range(0, _TIMED, _TURN)]
        spent = [[sum(seconds(call, query) for query in turn) for call in calls] for turn in turns]
        times = [sum(own) / _TIMED for own in zip(*spent, strict=True)]

        def batch(threads: int) -> None:
            for hits in index.search_many(queries, threads=threads):
                read(hits)

        rounds = [[seconds(batch, threads) for threads in (1, 2)] for _ in range(ROUNDS)]
    ratios, rate = [one / two for one, two in rounds], len(queries) / statistics.median(one for one, _ in rounds)
    gain = f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
    search, _, *reranks = (f"{1000 * time:.2f}" for time in times)
    return [search, f"{times[1] / times[0]:.2f}", *reranks, f"{rate:,.0f}", gain]


def first_use(dictionary: Path) -> str:
    """Whole commands, each group starting with no kernel compiled."""
    commands = {
        "build": ["build", str(dictionary.resolve())],
        "search": ["search", "tad5eem", "--explain"],
        "warm": ["warm"],
    }
    times = []
    for names in (["warm"], ["build", "search", "search", "build"]):
        with tempfile.TemporaryDirectory() as folder:
            options = {
                "cwd": folder,
                "env": os.environ | {"NUMBA_CACHE_DIR": folder},
                "capture_output": True,
                "check": True,
            }
            times += [
                seconds(subprocess.run, [sys.executable, "-m", "byear", *commands[name]], **options) for name in names
            ]
    header = ["`index warm` alone, s", "First build", "First search", "Second search", "Second build"]
    return table(header, [[f"{time:.1f}" for time in times]])


def main() -> None:
    options, rows = argument_parser(__doc__).parse_args(), []
    for language, (dictionary, pairs) in SETS.items():
        with tempfile.TemporaryDirectory() as folder:
            byear.build(options.data / dictionary, path := Path(folder, "index.byear"))
            rows.append([language, *measure(path, language, [typed for typed, _ in read_pairs(options.data / pairs)])])
    header = [
        "Language",
        "Search, ms",
        "With explanations ÷ without",
        "Re-rank 200 for 10",
        "For all 200",
        "For 10, uncached",
        "Batch on one thread, queries/s",
        "Two threads ÷ one",
    ]
    publish("benchmarks.md", "library", table(header, rows), options.write)
    publish("benchmarks.md", "first-use", first_use(options.data / SETS["ar"][0]), options.write)


if __name__ == "__main__":
    main()

"""A bounded load test of `index serve` on loopback, with a rebuild midway: python -m benchmarks.load

It exits with 1 if a request fails, if the rebuild is never served, or if memory grows.
"""

import contextlib
import http.client
import itertools
import json
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

import psutil

from benchmarks.common import Pairs, argument_parser
from benchmarks.tables import publish, table
from byear.support.files import read_pairs

_BYEAR = [sys.executable, "-m", "byear"]
_PAIR_FILES = ("arabizi-jo.dev.tsv", "arabizi-ma.dev.tsv", "script-students.dev.tsv")
_RERANK_SHARE, _CANDIDATES = 0.1, 50
#: The run is sampled in this many steps. It goes on for two more after the rebuild is served, up to the bound.
_STEPS, _MOST_STEPS = 6, 24
#: The allocator moves resident memory by about this share without any leak.
_TOLERANCE = 0.02
_REPEATS, _ROUNDS, _FEW_CLIENTS = 20, 5, 8


class Request(NamedTuple):
    finished: float
    seconds: float
    failure: str


class Sample(NamedTuple):
    at: float
    megabytes: float
    index: str


def _ask(connection: http.client.HTTPConnection, rng: random.Random, pairs: Pairs) -> str:
    """Make one request, as the page or a host site would, and say what was wrong with its answer."""
    query, intended = rng.choice(pairs)
    if rng.random() < _RERANK_SHARE:
        candidates = [intended, *(word for _, word in rng.sample(pairs, _CANDIDATES - 1))]
        body = json.dumps({"query": query, "candidates": candidates, "k": 10}).encode()
        connection.request("POST", "/rerank", body, {"Content-Type": "application/json"})
    else:
        connection.request("GET", "/search?" + urlencode({"q": query, "explain": "true"}))
    answer = connection.getresponse()
    text = answer.read()
    if answer.status != 200:
        return f"status {answer.status}"
    result = json.loads(text)
    return "" if result["query"] == query and result["hits"] else f"a wrong or empty answer to {query}"


def _client(port: int, seed: int, pairs: Pairs, stop: threading.Event) -> list[Request]:
    connection, rng, requests = http.client.HTTPConnection("127.0.0.1", port, timeout=10), random.Random(seed), []
    while not stop.is_set():
        started = time.monotonic()
        try:
            failure = _ask(connection, rng, pairs)
        except (OSError, ValueError, http.client.HTTPException) as error:
            failure = repr(error)
            connection.close()
        requests.append(Request(now := time.monotonic(), now - started, failure))
    connection.close()
    return requests


def _entries(port: int) -> int:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=10)
    connection.request("GET", "/health")
    count: int = json.load(connection.getresponse())["entries"]
    connection.close()
    return count


def _watch(server: psutil.Process, port: int, rebuild: list[str], step: float) -> list[Sample]:
    """Sample the server while the clients run, and start the rebuild a third of the way in."""
    before, building = _entries(port), None
    samples = [Sample(time.monotonic(), server.memory_info().rss / 1e6, "first")]
    try:
        for number in range(1, _MOST_STEPS + 1):
            time.sleep(max(samples[0].at + number * step - time.monotonic(), 0))
            state = "rebuilt" if _entries(port) != before else "rebuilding" if building else "first"
            samples.append(Sample(time.monotonic(), server.memory_info().rss / 1e6, state))
            if number == _STEPS // 3:
                building = subprocess.Popen(rebuild, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            if number >= _STEPS and samples[-3].index == "rebuilt":
                break
    finally:
        if building:
            building.kill()
            building.wait()
    return samples


@contextlib.contextmanager
def _serving(dictionary: Path) -> Iterator[tuple[psutil.Process, int, list[str]]]:
    """A server of an Arabic dictionary, its port, and a command that rebuilds its index with one more word."""
    with tempfile.TemporaryDirectory() as folder:
        target, extra = os.path.join(folder, "load.byear"), Path(folder, "extra.txt")
        extra.write_text("بَيْإِير\n", "utf-8")
        build = [*_BYEAR, "build", "--index", target, "--language", "ar", str(dictionary)]
        subprocess.run(build, check=True, stdout=subprocess.DEVNULL)
        serve = [*_BYEAR, "serve", "--index", target, "--port", "0"]
        with subprocess.Popen(serve, stderr=subprocess.PIPE, text=True) as server:
            try:
                assert server.stderr
                if not (address := re.search(r"127\.0\.0\.1:(\d+)", line := server.stderr.readline())):
                    raise SystemExit(f"the server did not start: {line}")
                threading.Thread(target=sys.stderr.writelines, args=(server.stderr,), daemon=True).start()
                yield psutil.Process(server.pid), int(address[1]), [*build, str(extra)]
            finally:
                server.terminate()


def run(dictionary: Path, pairs: Pairs, clients: int, seconds: float) -> tuple[list[Sample], list[Request]]:
    """Serve a dictionary under load, and rebuild it."""
    stop = threading.Event()
    with _serving(dictionary) as (server, port, rebuild), ThreadPoolExecutor(clients) as pool:
        running = [pool.submit(_client, port, seed, pairs, stop) for seed in range(clients)]
        try:
            samples = _watch(server, port, rebuild, seconds / _STEPS)
        finally:
            stop.set()
        return samples, [request for client in running for request in client.result()]


def costs(dictionary: Path, pairs: Pairs) -> str:
    """A table of usual requests and of the costliest that are allowed, sent one at a time."""
    rng, rows = random.Random(0), []
    typed, meant = [query for query, _ in pairs if query.isascii()], [word for _, word in pairs]

    def text(words: list[str], length: int, between: str = "") -> str:
        return between.join(rng.choices(words, k=length))[:length]

    def search(length: int, path: str = "/search", gap: str = "", **options: object) -> tuple[str, None]:
        return f"{path}?{urlencode({'q': text(typed, length, gap), **options})}", None

    def rerank(count: int, length: int) -> tuple[str, bytes]:
        body = {
            "query": text(typed, 8),
            "candidates": [text(meant, length, " ") for _ in range(count)],
            "explain": True,
        }
        return "/rerank", json.dumps(body).encode()

    requests = {
        "`/search`, 8 letters, explained": lambda: search(8, explain=True),
        "the page's search, 8 letters": lambda: search(8, "/static/search", k=10),
        "`/search`, 16 letters, `k=1000`, explained": lambda: search(16, k=1000, explain=True),
        "the same with `prefix` and `by=any`": lambda: search(16, k=1000, explain=True, prefix=True, by="any"),
        "`/search`, 60 letters, `k=1000`, explained": lambda: search(60, k=1000, explain=True),
        "`/search`, 200 letters, `k=1000`, `words`, explained": lambda: search(200, k=1000, words=True, explain=True),
        "the same with spaces": lambda: search(200, gap=" ", k=1000, words=True, explain=True),
        "`/rerank`, 50 words, explained": lambda: rerank(50, 6),
        "`/rerank`, 1,000 texts of 20 characters, explained": lambda: rerank(1000, 20),
        "`/rerank`, 100 texts of 200 characters, explained": lambda: rerank(100, 200),
    }
    with (
        _serving(dictionary) as (server, port, _),
        contextlib.closing(http.client.HTTPConnection("127.0.0.1", port)) as connection,
    ):

        def size_of(path: str, body: bytes | None) -> int:
            connection.request("POST" if body else "GET", path, body, {"Content-Type": "application/json"})
            answer = connection.getresponse()
            if answer.status != 200:
                raise SystemExit(f"{path}: {answer.read().decode()}")
            return len(answer.read())

        for name, request in requests.items():
            size_of(*request())
            before = sum(server.cpu_times()[:2])
            sizes = [size_of(*request()) for _ in range(_REPEATS)]
            rows.append(
                [name, f"{(sum(server.cpu_times()[:2]) - before) * 1000 / _REPEATS:.0f}", f"{max(sizes) / 1000:.0f}"]
            )
    return table(["Request", "Mean CPU ms", "Largest answer, kB"], rows)


def throughput(dictionary: Path, pairs: Pairs) -> str:
    """Requests a second for each route, from a few clients that ask for nothing else. The routes take turns."""
    searches = ["/search?" + urlencode({"q": query, "explain": "true"}) for query, _ in pairs]
    routes = {"`/health`": ["/health"] * len(searches), "`/search`, explained": searches}

    def ask(port: int, paths: list[str]) -> None:
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port)) as connection:
            for path in paths:
                connection.request("GET", path)
                with connection.getresponse() as answer:
                    if answer.status != 200 or not answer.read():
                        raise SystemExit(f"{path}: status {answer.status}")

    def rate(port: int, paths: list[str]) -> float:
        start = time.perf_counter()
        with ThreadPoolExecutor(_FEW_CLIENTS) as pool:
            list(pool.map(ask, [port] * _FEW_CLIENTS, [paths[n::_FEW_CLIENTS] for n in range(_FEW_CLIENTS)]))
        return len(paths) / (time.perf_counter() - start)

    with _serving(dictionary) as (_, port, _):
        rounds = [[rate(port, paths) for paths in routes.values()] for _ in range(_ROUNDS)]
    rates = [f"{statistics.median(own):,.0f}" for own in zip(*rounds, strict=True)]
    ratio = statistics.median(search / health for health, search in rounds)
    return table([*(f"{name}, a second" for name in routes), "Ratio"], [[*rates, f"{ratio:.2f}"]])


def report(samples: list[Sample], requests: list[Request]) -> tuple[str, list[str]]:
    """The table, and what fell short."""
    rows = []
    for last, sample in itertools.pairwise(samples):
        span = [request for request in requests if last.at < request.finished <= sample.at]
        times = sorted(request.seconds * 1000 for request in span) or [float("nan")]
        rows.append(
            [
                f"{sample.at - samples[0].at:.0f}",
                sample.index,
                f"{len(span) / (sample.at - last.at):.0f}",
                sum(bool(request.failure) for request in span),
                f"{statistics.median(times):.0f}",
                f"{times[int(len(times) * 0.99)]:.0f}",
                f"{sample.megabytes:.1f}",
            ]
        )
    failures = [request.failure for request in requests if request.failure]
    # Caches fill in the first steps, so growth counts from the last sample before the rebuild.
    settled = samples[_STEPS // 3].megabytes
    growth = samples[-1].megabytes - settled
    summary = (
        f"{len(failures)} of {len(requests):,} requests failed. From the start of the rebuild to the end, "
        f"memory changed by {growth:+.1f} MB ({growth / settled:+.1%})."
    )
    problems = [f"a request failed: {failure}" for failure in sorted(set(failures))[:5]]
    if samples[-1].index != "rebuilt":
        problems.append("the rebuilt index was never served")
    if growth > _TOLERANCE * settled:
        problems.append(f"memory grew by more than {_TOLERANCE:.0%}")
    header = ["Seconds", "Index", "Requests a second", "Failed", "Median ms", "99th percentile ms", "Resident MB"]
    return f"{table(header, rows)}\n\n{summary}", problems


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--clients", type=int, default=32)
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--costs", action="store_true", help="measure each kind of request alone instead")
    options = parser.parse_args()
    arabic = options.data / "ar"
    pairs = [pair for name in _PAIR_FILES for pair in read_pairs(arabic / name)]
    if options.costs:
        publish("results.md", "throughput", throughput(arabic / "bama.xml", pairs), options.write)
        return publish("results.md", "request-costs", costs(arabic / "bama.xml", pairs), options.write)
    markdown, problems = report(*run(arabic / "bama.xml", pairs, options.clients, options.seconds))
    publish("results.md", "load", markdown, options.write)
    if problems:
        raise SystemExit("\n".join(problems))


if __name__ == "__main__":
    main()

"""byear on a real node, beside the embedded store and the engine's own fuzzy query and term suggester.

    python -m benchmarks.cluster [--engine opensearch-2 | --url URL] [--entries 400000 1000000] [--keep FOLDER]

The engine's queries get a romanised field and the word prior as their tie-break. Calls take turns, query by query.
"""

import contextlib
import functools
import itertools
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import byear
from benchmarks.common import Pairs, argument_parser, entries_of, grown, tops
from benchmarks.mishearing import misheard
from benchmarks.peer_words import PeerWords, peer_words
from benchmarks.peers import folded
from benchmarks.tables import publish, table
from byear.analyzers.analyzer import Analyzer
from byear.indexer.writers.cluster import owned, swap
from byear.plugin_config.cluster.connection import Cluster, connect
from byear.queries.evaluation.measures import DEPTH
from byear.queries.stores.embedded import EmbeddedStore
from byear.support.files import read_pairs

Search = Callable[[str, int], list[str]]
NAME = "byear-benchmark"
#: Searches before any is timed, which the JVM needs to compile its code.
WARM_UP = 2000
EMBEDDED, CLUSTER, FUZZY = "byear, embedded", "byear, cluster", "`fuzzy`, 2 edits"


class Built(NamedTuple):
    """Every way to search one dictionary, how to compare its words, and the size of our index on the cluster."""

    searches: dict[str, Search]
    key: Callable[[str], str]
    megabytes: float


class Peers:
    """The engine's own spelling queries, over an index of each headword's letters and its romanisation for peers."""

    def __init__(self, cluster: Cluster, path: Path) -> None:
        self._cluster, self._client, self._path = cluster, cluster.driver.client, path
        self.analyzer = Analyzer(EmbeddedStore(path).pack)

    @functools.cached_property
    def _fields(self) -> dict[str, PeerWords]:
        return {
            "letters": peer_words(self._path, False),
            "roman": peer_words(self._path, self.analyzer.pack.own_script),
        }

    def build(self) -> None:
        # Commonest first, as the engine breaks ties by the order of its documents. Only a sorted index keeps that order
        # through merges.
        documents = (
            {field: word, "headword": headword}
            for field, words in self._fields.items()
            for word, headwords in words.headwords.items()
            for headword in headwords
        )
        term = {"type": "keyword", "similarity": "boolean"}
        mappings = {"dynamic": False, "properties": {"letters": term, "roman": term, "place": {"type": "integer"}}}
        numbered = ((str(number), document | {"place": number}) for number, document in enumerate(documents))
        settings = {"number_of_replicas": 0, "sort.field": "place"}
        swap.replace(self._cluster, numbered, mappings=mappings, settings=settings)

    def _term(self, query: str) -> tuple[str, str]:
        if self.analyzer.pack.own_script and query.isascii():
            return "roman", folded(query)
        return "letters", self.analyzer.normaliser.key(query)

    def fuzzy(self, query: str, k: int, fuzziness: int | str = 2) -> list[str]:
        field, text = self._term(query)
        body = {"size": k, "query": {"fuzzy": {field: {"value": text, "fuzziness": fuzziness}}}}
        hits = self._client.search(index=self._cluster.name, body=body)["hits"]["hits"]
        return [hit["_source"]["headword"] for hit in hits]

    def suggest(self, query: str, k: int) -> list[str]:
        """The suggester never offers the term itself, so that is put first."""
        field, text = self._term(query)
        options = {"field": field, "size": k, "suggest_mode": "always", "prefix_length": 0, "min_word_length": 1}
        body = {"size": 0, "suggest": {"word": {"text": text, "term": options}}}
        found = self._client.search(index=self._cluster.name, body=body)["suggest"]["word"]
        terms = [text, *(option["text"] for entry in found for option in entry["options"])]
        return [word for term in terms for word in self._fields[field].headwords.get(term, ())][:k]


def headwords(index: byear.Index) -> Search:
    return lambda query, k: [hit.to_dict()["headword"] for hit in index.search(query, k)]


def accuracy(search: Search, pairs: Pairs, key: Callable[[str], str]) -> str:
    first, tenth = tops((search(typed, DEPTH) for typed, _ in pairs), pairs, key)
    return f"{first:.1f} / {tenth:.1f}"


def median_times(searches: dict[str, Search], queries: list[str]) -> dict[str, float]:
    """Milliseconds for ten hits. The warm-up types the queries backwards, so that no answer is cached."""
    for query in itertools.islice(itertools.cycle(queries), WARM_UP):
        for search in searches.values():
            search(query[::-1], 10)
    times = defaultdict(list)
    for query in queries:
        for name, search in searches.items():
            start = time.perf_counter()
            search(query, 10)
            times[name].append(1000 * (time.perf_counter() - start))
    return {name: statistics.median(values) for name, values in times.items()}


class Bench(NamedTuple):
    """A cluster, and perhaps a folder. With one, what is built stays there and on the cluster, for the next run."""

    url: str
    keep: Path | None

    @contextlib.contextmanager
    def built(self, label: str, source: Callable[[], object], language: str) -> Iterator[Built]:
        """One dictionary in a file, on the cluster, and as the engine's own queries need it."""
        target = f"{self.url}/{NAME}-{label}"
        with tempfile.TemporaryDirectory() as folder, connect(target) as ours, connect(f"{target}-peers") as theirs:
            try:
                path = Path(self.keep or folder, f"{label}.byear")
                is_new = not (path.exists() and theirs.request("GET", f"/{theirs.name}", ignore_unavailable="true"))
                if is_new:
                    entries = source()
                    byear.build(entries, path, language=language)
                    byear.build(entries, target, language=language)
                peers = Peers(theirs, path)
                if is_new:
                    peers.build()
                shards = ours.request("GET", f"/{ours.name}/_segments")["indices"].popitem()[1]["shards"]
                megabytes = sum(part["size_in_bytes"] for part in shards["0"][0]["segments"].values()) / 1e6
                with byear.open(path) as embedded, byear.open(target) as remote:
                    searches = {
                        EMBEDDED: headwords(embedded),
                        CLUSTER: headwords(remote),
                        FUZZY: peers.fuzzy,
                        "`fuzzy`, AUTO": lambda query, k: peers.fuzzy(query, k, "AUTO"),
                        "term suggester": peers.suggest,
                    }
                    yield Built(searches, peers.analyzer.normaliser.key, megabytes)
            finally:
                for cluster in () if self.keep else (ours, theirs):
                    for index in owned.own_indices(cluster):
                        cluster.request("DELETE", f"/{index}")


def comparison(bench: Bench, source: object, language: str, sets: dict[str, Pairs]) -> str:
    with bench.built(language, lambda: source, language) as (searches, key, _):
        times = median_times(searches, [typed for pairs in sets.values() for typed, _ in pairs[:500]])
        rows = [
            [name, *(accuracy(search, pairs, key) for pairs in sets.values()), *timing(times, name)]
            for name, search in searches.items()
        ]
    return table(["Top-1 / top-10", *sets, "Median ms", "÷ `fuzzy`"], rows)


def timing(times: dict[str, float], name: str) -> list[str]:
    return [f"{times[name]:.2f}", f"{times[name] / times[FUZZY]:.2f}"]


def scale(bench: Bench, entries: list[byear.Entry], counts: list[int], pairs: Pairs) -> str:
    rows = []
    for count in counts:
        label = "ar" if count == len(entries) else f"ar-{count}"
        with bench.built(label, functools.partial(grown, entries, count), "ar") as (searches, key, megabytes):
            times = median_times({name: searches[name] for name in (CLUSTER, FUZZY)}, [typed for typed, _ in pairs])
            found = [accuracy(searches[name], pairs, key) for name in (EMBEDDED, CLUSTER)]
            rows.append([f"{count:,}", f"{megabytes:.0f}", *found, *timing(times, CLUSTER)])
    return table(["Entries", "MB", "Embedded top-1 / top-10", "Cluster", "Median ms", "÷ `fuzzy`"], rows)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--engine", default="opensearch-2", help="the node to start")
    parser.add_argument("--url", help="a running cluster to use instead")
    parser.add_argument("--split", default="test", choices=["dev", "test"])
    parser.add_argument("--language", nargs="+", default=["ar", "en"], choices=["ar", "en"])
    parser.add_argument("--entries", type=int, nargs="+", help="measure at these sizes too, in place of the comparison")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="with --url, keep what is built and use it again")
    options = parser.parse_args()

    def read(folder: str, *names: str) -> dict[str, Pairs]:
        return {name: read_pairs(options.data / folder / f"{name}.{options.split}.tsv") for name in names}

    entries = entries_of(options.data / "ar/bama.xml")
    arabic = read("ar", "arabizi-jo", "arabizi-ma")
    with contextlib.ExitStack() as stack:
        url = options.url
        if not url:
            sys.path.append(str(Path(__file__).parents[1] / "tests"))
            from engines.node import Node

            url = stack.enter_context(Node(options.engine, heap="2g", quick=False)).url
        bench = Bench(url, options.keep)
        if options.entries:
            pairs = [pair for pairs in arabic.values() for pair in pairs]
            publish(
                "cluster.md", "scale", scale(bench, entries, [len(entries), *options.entries], pairs), options.write
            )
            return
        if "ar" in options.language:
            arabic["script-students dev"] = read_pairs(options.data / "ar/script-students.dev.tsv")
            seed = ["dev", "test"].index(options.split)
            arabic["misheard (simulated)"] = misheard([entry.headword for entry in entries], 500, seed)
            publish("results.md", "cluster-arabic", comparison(bench, entries, "ar", arabic), options.write)
        if "en" in options.language:
            english = comparison(
                bench, options.data / "en/words.txt", "en", read("en", "toefl", "birkbeck", "crowdspeech")
            )
            publish("results.md", "cluster-english", english, options.write)


if __name__ == "__main__":
    main()

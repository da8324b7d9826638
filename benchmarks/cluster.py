"""byear on a real node, beside the embedded store and the engine's own fuzzy query and term suggester.

    python -m benchmarks.cluster [--engine opensearch-2 | --url URL] [--entries 400000 1000000]

The engine's queries get a romanised field and the word prior as their tie-break. Calls take turns, query by query.
"""

import contextlib
import itertools
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

import byear
from benchmarks.common import Pairs, argument_parser, entries_of, grown, tops
from benchmarks.mishearing import misheard
from benchmarks.peer_words import peer_words
from benchmarks.peers import folded
from benchmarks.tables import publish, table
from byear.analyzers.analyzer import Analyzer
from byear.indexer.writers.cluster import swap
from byear.plugin_config.cluster.connection import Cluster, connect
from byear.queries.evaluation.measures import DEPTH
from byear.queries.stores.embedded import EmbeddedStore
from byear.support.files import read_pairs

Search = Callable[[str, int], list[str]]
NAME = "byear-benchmark"
#: Searches before any is timed, which the JVM needs to compile its code.
WARM_UP = 2000
FUZZY = "`fuzzy`, 2 edits"


class Peers:
    """The engine's own spelling queries, over an index of each headword's letters and its romanisation for peers."""

    def __init__(self, cluster: Cluster, path: Path) -> None:
        self._cluster, self._client = cluster, cluster.driver.client
        self.analyzer = Analyzer(EmbeddedStore(path).pack)
        fields = {"letters": peer_words(path, False), "roman": peer_words(path, self.analyzer.pack.own_script)}
        self._words = fields["letters"].headwords | fields["roman"].headwords
        # Commonest first, as the engine breaks ties by the order of its documents.
        documents = (
            {field: word, "headword": headword}
            for field, words in fields.items()
            for word, headwords in words.headwords.items()
            for headword in headwords
        )
        term = {"type": "keyword", "similarity": "boolean"}
        mappings = {"dynamic": False, "properties": {"letters": term, "roman": term}}
        numbered = ((str(number), document) for number, document in enumerate(documents))
        swap.replace(cluster, numbered, mappings=mappings, settings={"number_of_replicas": 0})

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
        return [word for term in terms for word in self._words.get(term, ())][:k]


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


@contextlib.contextmanager
def built(url: str, source: object, language: str) -> Iterator[tuple[dict[str, Search], Callable[[str], str], dict]]:
    """Every way to search one dictionary, how to compare its words, and the cost of our index on the cluster."""
    with tempfile.TemporaryDirectory() as folder, connect(f"{url}/{NAME}-peers") as cluster:
        try:
            path = Path(folder, "words.byear")
            byear.build(source, path, language=language)
            seconds = byear.build(source, f"{url}/{NAME}", language=language).seconds
            size = cluster.request("GET", f"/{NAME}/_segments")["indices"].popitem()[1]["shards"]["0"][0]["segments"]
            facts = {"seconds": seconds, "megabytes": sum(part["size_in_bytes"] for part in size.values()) / 1e6}
            peers = Peers(cluster, path)
            with byear.open(path) as embedded, byear.open(f"{url}/{NAME}") as remote:
                searches = {
                    "byear, embedded": headwords(embedded),
                    "byear, cluster": headwords(remote),
                    FUZZY: peers.fuzzy,
                    "`fuzzy`, AUTO": lambda query, k: peers.fuzzy(query, k, "AUTO"),
                    "term suggester": peers.suggest,
                }
                yield searches, peers.analyzer.normaliser.key, facts
        finally:
            for index in cluster.request("GET", f"/{NAME}-byear-*,{NAME}-peers-byear-*/_alias"):
                cluster.request("DELETE", f"/{index}")


def comparison(url: str, source: object, language: str, sets: dict[str, Pairs]) -> str:
    with built(url, source, language) as (searches, key, _):
        times = median_times(searches, [typed for pairs in sets.values() for typed, _ in pairs[:500]])
        rows = [
            [name, *(accuracy(search, pairs, key) for pairs in sets.values()), *timing(times, name)]
            for name, search in searches.items()
        ]
    return table(["Top-1 / top-10", *sets, "Median ms", "÷ `fuzzy`"], rows)


def timing(times: dict[str, float], name: str) -> list[str]:
    return [f"{times[name]:.2f}", f"{times[name] / times[FUZZY]:.2f}"]


def scale(url: str, entries: list[byear.Entry], counts: list[int], pairs: Pairs) -> str:
    rows = []
    for count in counts:
        dictionary = grown(entries, count)
        with built(url, dictionary, "ar") as (searches, key, facts):
            times = median_times(dict(list(searches.items())[:3]), [typed for typed, _ in pairs])
            rows.append(
                [
                    f"{len(dictionary):,}",
                    *(f"{value:.0f}" for value in facts.values()),
                    *(accuracy(searches[name], pairs, key) for name in ("byear, embedded", "byear, cluster")),
                    *timing(times, "byear, cluster"),
                ]
            )
    header = ["Entries", "Build s", "MB", "Embedded top-1 / top-10", "Cluster", "Median ms", "÷ `fuzzy`"]
    return table(header, rows)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--engine", default="opensearch-2", help="the node to start")
    parser.add_argument("--url", help="a running cluster to use instead")
    parser.add_argument("--split", default="test", choices=["dev", "test"])
    parser.add_argument("--language", nargs="+", default=["ar", "en"], choices=["ar", "en"])
    parser.add_argument("--entries", type=int, nargs="+", help="measure at these sizes too, in place of the comparison")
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
        if options.entries:
            pairs = [pair for pairs in arabic.values() for pair in pairs]
            publish("cluster.md", "scale", scale(url, entries, [len(entries), *options.entries], pairs), options.write)
            return
        if "ar" in options.language:
            arabic["script-students dev"] = read_pairs(options.data / "ar/script-students.dev.tsv")
            seed = ["dev", "test"].index(options.split)
            arabic["misheard (simulated)"] = misheard([entry.headword for entry in entries], 500, seed)
            publish("cluster.md", "arabic", comparison(url, entries, "ar", arabic), options.write)
        if "en" in options.language:
            english = comparison(url, options.data / "en/words.txt", "en", read("en", "toefl", "birkbeck"))
            publish("cluster.md", "english", english, options.write)


if __name__ == "__main__":
    main()

"""Searching and changing a dictionary on each engine."""

import json
import multiprocessing
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers.cluster_words import ARABIC, REAL, invented
from helpers.proxy import Proxy

import byear
from byear import ClusterError, Entry, Gloss
from byear.plugin_config.cluster import sections
from byear.plugin_config.cluster.connection import connect
from byear.queries.stores.cluster import store

HEARD = {
    **dict.fromkeys(["tad5eem", "tadheem", "تدخيم", "/tadxiːm/"], "inflation"),
    **dict.fromkeys(["kitaab", "كتاب", "كتب"], "book"),
    "nadrasa": "school",
    "shams": "sun",
    "qalb": "heart",
    "3ayn": "eye",
    "el kheir": "morning",
}


def build(entries, target, **options):
    return byear.build(entries, target, frequencies="none", **{"language": "ar"} | options)


def rows(hits):
    return [(hit.id, hit.cost) for hit in hits]


@pytest.fixture(scope="module")
def embedded(tmp_path_factory):
    path = tmp_path_factory.mktemp("cluster") / "words.byear"
    build(ARABIC, path)
    with byear.open(path) as index:
        yield index


@pytest.fixture
def small(cluster_target):
    build(REAL, cluster_target)
    return cluster_target


def test_three_shards_give_what_the_embedded_store_gives(cluster_target, embedded, monkeypatch):
    monkeypatch.setattr(store, "_PAGE", 500)
    build(ARABIC, cluster_target, shards=3, replicas=0)
    with byear.open(cluster_target) as index:
        assert {query: index.search(query)[0].id for query in HEARD} == HEARD
        queries = [*HEARD, "", "?!", "zzzzzz"]
        assert [rows(hits) for hits in index.search_many(queries)] == [rows(index.search(query)) for query in queries]
        assert [rows(hits) for hits in index.search_many(queries, 20, exhaustive=True)] == [
            rows(hits) for hits in embedded.search_many(queries, 20, exhaustive=True)
        ]
        assert len(index.search("kitab", 1000)) == len(embedded.search("kitab", 1000, exhaustive=True))
        assert index.sample(7) == embedded.sample(7)
        facts = index.info(density=True)
    assert (facts["entries"], facts["shards"], facts["replicas"]) == (len(ARABIC), 3, 0)
    assert facts["neighbourhood_density"] == embedded.info(density=True)["neighbourhood_density"]


def test_one_request_serves_one_query_or_many(small):
    with Proxy(small) as proxy, byear.open(proxy.target) as index:
        proxy.requests.clear()
        index.search("kitab")
        index.search_many(HEARD)
    assert [request.path.split("?")[0].split("/")[2] for request in proxy.requests] == ["_search", "_msearch"]


def test_the_longest_queries_and_largest_entries_are_accepted(cluster_target):
    forms = tuple(entry.headword * 4 for entry in invented(1000))
    large = Entry("/ ?#" * 300, "كتاب", (Gloss("long " * 20_000),), inflections=forms)
    build([large, *REAL], cluster_target)
    with byear.open(cluster_target) as index:
        assert index.search(forms[-1])[0].entry == large
        for letters in ("9gh7th8ch4x", "".join(forms), 'a* OR "b" {{c}} \\ '):
            query = (letters * 200)[:200]
            assert rows(index.search(query, 1)) == rows(index.search(query, 1, exhaustive=True))
        assert index.delete([large.id]) == 1


def test_entries_are_added_replaced_and_deleted(small):
    with byear.open(small) as index:
        index.add([Entry("second", "كِتَاب"), Entry("book", "كِتَاب", (Gloss("volume"),)), Entry("sun", "قَمَر")])
        assert [(hit.id, list(hit.glosses)) for hit in index.search("كتاب", 2)] == [
            ("book", ["volume"]),
            ("second", []),
        ]
        assert index.search("qamar")[0].id == "sun"
        assert index.delete(["book", "unknown"]) == 1
        assert index.search("كتاب")[0].id == "second"
        assert index.info()["entries"] == len(REAL)


def test_no_search_fails_or_sees_half_a_dictionary_during_swaps(cluster_target):
    def edition(number):
        return [Entry(f"{number}-{entry.id}", entry.headword) for entry in REAL]

    def keep_searching():
        seen = set()
        while not done.is_set():
            for hits in (index.search("kitab"), *index.search_many(["qalb", "shams"])):
                (number,) = {hit.id[0] for hit in hits}
                seen.add((number, len(hits)))
        return seen

    build(edition(0), cluster_target, shards=2)
    done = threading.Event()
    with byear.open(cluster_target) as index, ThreadPoolExecutor(2) as pool:
        index.search("kitab")
        searchers = [pool.submit(keep_searching) for _ in range(2)]
        try:
            for number in range(1, 5):
                build(edition(number), cluster_target, shards=2)
        finally:
            done.set()
        seen = set().union(*(searcher.result() for searcher in searchers))
    assert len(seen) >= 4
    assert {count for _, count in seen} == {len(REAL)}


@pytest.mark.parametrize("step", [b"_count", b"search_after"])
def test_info_starts_again_when_rebuilds_delete_the_index_that_it_reads(small, monkeypatch, step):
    def rebuild(request):
        if step in request.path.encode() + request.body and sizes:
            build(REAL[: sizes.pop()], small)

    monkeypatch.setattr(store, "_PAGE", 3)
    sizes = [4, 5]
    with Proxy(small, rebuild) as proxy, byear.open(proxy.target) as index:
        facts = index.info(density=True)
        assert facts["entries"] == 4
        assert facts == index.info(density=True)


def test_a_rebuild_in_another_language_is_followed(small):
    with byear.open(small) as index:
        assert not index.refresh()
        build([Entry("1", "żółw")], small, language="pl")
        assert index.search("zolw")[0].headword == "żółw"
        assert index.language == "pl"


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ({"timed_out": True}, "timed out, so its answer is partial"),
        ({"_shards": {"total": 3, "successful": 2, "failed": 1}}, "reached 2 of 3 shards"),
        ({"_shards": {"total": 3, "successful": 2, "failed": 0}}, "reached 2 of 3 shards"),
        ({"status": 500, "error": {"type": "exception", "reason": "no luck"}}, "500: exception: no luck"),
    ],
)
def test_a_partial_answer_is_an_error(small, damage, message):
    def spoil(request):
        if "search" in request.path:
            answer = json.loads(proxy.forward(request)[1])
            answer.get("responses", [answer])[-1].update(damage)
            return 200, json.dumps(answer).encode()
        return None

    with Proxy(small, spoil) as proxy, byear.open(proxy.target) as index:
        for queries in (["kitab"], ["kitab", "qalb"]):
            with pytest.raises(ClusterError, match=message):
                index.search_many(queries)


def test_a_missing_foreign_newer_or_damaged_index_says_so(cluster_target):
    with pytest.raises(ClusterError, match=r"no such index.*`index build`"):
        byear.open(cluster_target)
    with connect(cluster_target) as cluster:
        cluster.request("PUT", f"/{cluster.name}")
        for mark, message in [
            (None, "not an index that byear built"),
            ({"format_version": 99}, "a newer byear built"),
            ({"format_version": 1}, "_meta is damaged"),
        ]:
            cluster.request("PUT", f"/{cluster.name}/_mapping", {"_meta": {"byear": mark}})
            with pytest.raises(ClusterError, match=message):
                byear.open(cluster_target)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_has_its_own_connection(small):
    def in_child():
        assert cluster.driver is not inherited
        assert cluster.read(cluster.name, "_count", {"query": sections.ENTRIES})["count"] == len(REAL)

    with connect(small) as cluster:
        inherited = cluster.driver
        child = multiprocessing.get_context("fork").Process(target=in_child)
        child.start()
        child.join()
        assert child.exitcode == 0
        assert cluster.driver is inherited


def test_added_entries_get_the_counts_of_the_frequency_file(cluster_target, monkeypatch):
    monkeypatch.setattr(sections, "_PIECE_BYTES", 16)
    entries = [Entry("dog", "كَلْب"), Entry("heart", "قَلْب"), Entry("byear-section:counts:0", "شَمْس")]
    for counts in ({"قلب": 10**6, "كلب": 1}, {"قلب": 5, "كلب": 10**6}):
        byear.build(entries, cluster_target, frequencies=counts)
        with byear.open(cluster_target) as index:
            built = rows(index.search("kalb"))
            assert index.delete(["heart", entries[2].id]) == 2
            index.add(entries[1:])
            assert rows(index.search("kalb")) == rows(index.search("kalb", exhaustive=True)) == built
            assert (index.info(density=True)["entries"], index.sample(10)) == (3, entries)


def test_confidence_does_not_depend_on_k(cluster_target):
    build(ARABIC, cluster_target)
    with byear.open(cluster_target) as index:
        queries = ["bata", "kasara", "سكر", "dalima", "hurufi"]
        for few, many in zip(index.search_many(queries), index.search_many(queries, 300), strict=True):
            confidences = {hit.id: hit.confidence for hit in many}
            assert [hit.confidence for hit in few] == [confidences[hit.id] for hit in few]

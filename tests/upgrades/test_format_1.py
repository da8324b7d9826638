"""What release 9c23856 stored opens whole, and answers as it did."""

import json
import pickle
import subprocess
import sys

import pytest
from helpers.manual import FORMAT_1
from helpers.releases import load, load_released_index

import byear
from byear import Entry
from byear.plugin_config.cluster.connection import connect

ANSWERS = json.loads((FORMAT_1 / "answers.json").read_text("utf-8"))


def gist(hit):
    """All but the figures, which a better model may change, and the marks, some of which were wrong.

    The release gave an IPA query no edits of letters, and named the letter ه for any /h/, even that of ة. It never
    said that a word was spelled as it sounds.
    """
    phones, letters = ("".join(e["intended"] for e in hit["edits"] if e["field"] == f) for f in ("phones", "letters"))
    reasons = hit["explanation"].replace("ة", "ه").removeprefix("spelled as it sounds, ")
    return [*(hit[name] for name in ("id", "headword", "ipa", "glosses")), reasons, phones or letters]


def assert_answers_as_released(index, name):
    found = {query: index.search(query, 1)[0].to_dict(explain=True) for query in ANSWERS[name]}
    assert {q: gist(hit) for q, hit in found.items()} == {q: gist(hit) for q, hit in ANSWERS[name].items()}
    if name != "english":  # whose shipped model is fitted on other data than the release's was
        costs = [hit["cost"] for hit in ANSWERS[name].values()]
        assert [hit["cost"] for hit in found.values()] == pytest.approx(costs, abs=0.5)


@pytest.mark.parametrize("name", ["sounds", "arabic", "english"])
def test_an_index_file_gives_the_same_hits_and_reasons(name):
    with byear.open(FORMAT_1 / f"{name}.bin") as index:
        assert index.info()["format_version"] == 1
        assert_answers_as_released(index, name)


def test_files_of_format_1_open_whole():
    with byear.open(FORMAT_1 / "index.bin", model=FORMAT_1 / "model.bin") as index:
        entries = index.sample(1000)
        assert len(entries) == 45
        assert entries[-1] == Entry(
            "full", "قال", (byear.Gloss("say", "en"),), ("ɡaːl",), ("gāl",), ("گال",), ("يقول",), "verb", 2.0, "ar"
        )
        assert [index.search(entry.headword)[0].id for entry in entries] == [entry.id for entry in entries]
        assert index.search("tad5eem")[0].glosses == index.search("تدخيم")[0].glosses == ["magnification"]
    with byear.open(FORMAT_1 / "index.bin") as index:
        assert index.search("yaqool")[0].id == "full"


def test_a_cluster_index_is_searched_changed_and_replaced(cluster_target):
    load_released_index(FORMAT_1, cluster_target)
    with byear.open(cluster_target) as index:
        assert (index.info()["format_version"], index.info()["entries"]) == (1, 9)
        with byear.open(FORMAT_1 / "arabic.bin") as file:
            for query, released in ANSWERS["arabic"].items():
                (hit,) = index.search(query, 1)
                assert (gist(hit.to_dict(explain=True)), hit.cost) == (gist(released), file.search(query, 1)[0].cost)
        index.add([Entry("moon", "قَمَر")])
        assert index.search("al-qamar")[0].id == "moon"
        assert index.delete(["moon"]) == 1
        byear.build([Entry("pen", "قَلَم")], cluster_target, frequencies="none")
        assert (index.search("qalam")[0].id, index.info()["format_version"]) == ("pen", 2)


def test_a_cluster_index_without_its_counts_says_to_rebuild(cluster_target):
    load_released_index(FORMAT_1, cluster_target, frequencies="file", top_count=9.0)
    with byear.open(cluster_target) as index:
        with pytest.warns(UserWarning, match="counts.*rebuild the index"):
            index.add([Entry("moon", "قَمَر")])
        assert index.search("qamar")[0].id == "moon"


def test_a_sites_own_documents_are_still_found(cluster_target):
    load(cluster_target, {"mappings": ANSWERS["own-mapping"]}, dict(enumerate(ANSWERS["own-index"])))
    with connect(cluster_target) as cluster:
        for query, hit in ANSWERS["arabic"].items():
            found = cluster.request("POST", f"/{cluster.name}/_search", byear.cluster_query(query, "ar"))
            assert hit["headword"] in [item["_source"]["title"] for item in found["hits"]["hits"][:3]], query


def test_a_sites_old_documents_and_new_ones_are_found_inflected_or_begun(cluster_target):
    new = {"title": "مُسْتَوْدَع", **byear.cluster_fields("مُسْتَوْدَع", "ar")}
    mapping = ANSWERS["own-mapping"] | {"dynamic": "strict"}
    mapping["properties"] = mapping["properties"] | {"title": {"type": "keyword"}}
    load(cluster_target, {"mappings": mapping}, dict(enumerate([*ANSWERS["own-index"], new])))
    reranker = byear.Reranker("ar")
    with connect(cluster_target) as cluster:
        for query, prefix, title in [
            ("kitabhum", False, "كِتَاب"),
            ("6a3a", True, "طَعام"),
            ("bimustawda3na", False, "مُسْتَوْدَع"),
            ("mustaw", True, "مُسْتَوْدَع"),
        ]:
            body = byear.cluster_query(query, "ar", prefix=prefix, size=3)
            found = cluster.read(cluster.name, "_search", body)["hits"]["hits"]
            assert reranker.rerank(query, found, prefix=prefix)[0].headword == title


def test_a_sites_cache_of_pickles():
    cache = pickle.loads((FORMAT_1 / "cache.pickle").read_bytes())
    for hit, released in zip(cache["hits"], ANSWERS["pickled"], strict=True):
        values = hit.to_dict(explain=True) | {"exact": hit.exact, "item": hit.item}
        assert {name: values[name] for name in released} == released
        assert isinstance(hit, byear.Hit) and hit.entry.headword == hit.headword
        assert pickle.loads(pickle.dumps(hit)) == hit
    with byear.open(FORMAT_1 / "arabic.bin") as index:
        assert cache["entries"] == index.sample(100)
    assert cache["edits"] == cache["hits"][0].edits and isinstance(cache["edits"][0], byear.Edit)
    assert cache["summary"] == byear.BuildSummary("words.byear", 9, "ar", "none", 1.0, {}, [])
    kinds = [byear.InputError, byear.LimitError, byear.StoreError, byear.ClusterError, byear.ByearError]
    assert list(map(type, cache["errors"])) == kinds


def test_a_pickle_loads_before_byear_is_imported():
    script = "import pickle, sys; print(pickle.load(sys.stdin.buffer)['hits'][0].id)"
    assert (
        subprocess.check_output([sys.executable, "-c", script], input=(FORMAT_1 / "cache.pickle").read_bytes())
        == b"inflation\n"
    )


def test_an_accent(tmp_path):
    words = [Entry(word, word) for word in ("think", "stink")]
    byear.build(words, tmp_path / "i", language="en", accent=FORMAT_1 / "accent.json", frequencies="none")
    with byear.open(tmp_path / "i") as index:
        assert index.search("/sɪŋk/")[0].explanation == "through an accent"


@pytest.mark.parametrize(("language", "words"), [("fa", ["سلام", "کتاب"]), ("ur", ["سلام", "کتاب"])])
def test_a_model_trained_as_arabic_serves_a_language_that_has_its_own_pack_now(language, words):
    reranker = byear.Reranker(language, model=FORMAT_1 / "model.bin")
    assert reranker.rerank("kitab", words)[0].item == words[1]
    with pytest.raises(byear.InputError, match="for 'ar', not 'hi'"):
        byear.Reranker("hi", model=FORMAT_1 / "model.bin")

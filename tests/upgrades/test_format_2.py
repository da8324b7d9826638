"""What release a60394e stored opens whole, and answers as it did."""

import json
import pickle
import shutil
import tomllib

import pytest
from helpers.manual import FORMAT_2
from helpers.releases import load_released_index
from starlette.testclient import TestClient

import byear
from byear import Entry
from byear.support.files import read_pairs

ANSWERS = json.loads((FORMAT_2 / "answers.json").read_text("utf-8"))


def gist(hit):
    """All but the figures and the wording of the reasons, which a later release may improve."""
    return [hit.get(name) for name in ("id", "headword", "ipa", "glosses", "pos", "by", "completes", "affixes")]


def assert_answers_as_released(index, name):
    for query, options, released in ANSWERS[name]:
        (hit,) = index.search(query, 1, **options)
        assert gist(hit.to_dict(explain=True)) == gist(released), query
        if name in ("model", "pack"):  # which depend on no shipped model
            assert hit.cost == pytest.approx(released["cost"], abs=0.05), query


@pytest.mark.parametrize("name", ["index", "english", "pack"])
def test_an_index_file_gives_the_same_hits(name):
    with byear.open(FORMAT_2 / f"{name}.bin") as index:
        assert index.info()["format_version"] == 2
        assert_answers_as_released(index, name)


def assert_entries_are_whole(index):
    for entry, released in zip(index.sample(1000), ANSWERS["entries"], strict=True):
        values = json.loads(json.dumps(entry.to_dict()))
        assert {name: values[name] for name in released} == released


def test_an_index_file_has_every_entry_whole():
    with byear.open(FORMAT_2 / "index.bin") as index:
        assert_entries_are_whole(index)


def test_a_trained_model_gives_the_same_costs():
    with byear.open(FORMAT_2 / "index.bin", model=FORMAT_2 / "model.bin") as index:
        assert_answers_as_released(index, "model")


def test_a_pack_with_a_morphology_builds_the_same_words(tmp_path):
    with byear.open(FORMAT_2 / "pack.bin") as released:
        byear.build(released.sample(10), tmp_path / "i", language=FORMAT_2 / "pack.toml")
    with byear.open(tmp_path / "i") as index:
        assert_answers_as_released(index, "pack")
        assert [index.search(query)[0].built for query, _, _ in ANSWERS["pack"]] == [
            hit["built"] for _, _, hit in ANSWERS["pack"]
        ]


def test_a_cluster_index_is_searched_and_changed(cluster_target):
    load_released_index(FORMAT_2, cluster_target)
    with byear.open(cluster_target) as index:
        assert_answers_as_released(index, "cluster")
        assert_entries_are_whole(index)
        index.add([Entry("pen", "قَلَم", pos="noun")])
        assert index.search("qalamna")[0].id == "pen"
        assert index.delete(["pen"]) == 1


def test_a_sites_cache_of_pickles():
    cache = pickle.loads((FORMAT_2 / "cache.pickle").read_bytes())
    for hit, released in zip(cache["hits"], ANSWERS["pickled"], strict=True):
        values = hit.to_dict(explain=True) | {"exact": hit.exact, "item": hit.item}
        assert {name: values[name] for name in released} == released
        assert pickle.loads(pickle.dumps(hit)) == hit
    assert [(word.text, word.hits[0].glosses) for word in cache["words"]] == [
        ("kitab", ["book"]),
        ("jameel", ["beautiful"]),
    ]
    with byear.open(FORMAT_2 / "index.bin") as index:
        assert cache["entries"] == [index.get("full")]
    assert cache["affixes"] == cache["hits"][4].affixes and isinstance(cache["affixes"][0], byear.Affix)
    assert cache["edits"] == cache["hits"][0].edits and isinstance(cache["edits"][0], byear.Edit)
    assert cache["summary"].entries == len(ANSWERS["entries"])
    kinds = [byear.InputError, byear.LimitError, byear.StoreError, byear.ClusterError, byear.ByearError]
    assert list(map(type, cache["errors"])) == kinds


def test_a_wording_file_still_words_the_page():
    texts = tomllib.loads((FORMAT_2 / "wording.toml").read_text("utf-8"))
    with TestClient(byear.create_app(FORMAT_2 / "index.bin", wording=FORMAT_2 / "wording.toml")) as client:
        assert texts["title"] in client.get("/").text


@pytest.mark.parametrize("name", ["log.tsv", "log.csv"])
def test_a_log_is_read_and_added_to(tmp_path, name):
    log, released = shutil.copy(FORMAT_2 / name, tmp_path), list(map(tuple, ANSWERS["log"]))
    assert read_pairs(log) == released
    with TestClient(byear.create_app(FORMAT_2 / "index.bin", log=log)) as client:
        assert client.post("/feedback", json={"query": "kitap", "id": "a5"}).status_code == 204
    assert read_pairs(log) == [*released, ("kitap", "كِتاب")]

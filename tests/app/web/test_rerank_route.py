import json

import pytest
from helpers.serving import serving

import byear
from byear.web import create_app
from byear.web.guards import MAX_BODY_BYTES

JSON = {"Content-Type": "application/json"}


def rerank(client, query, candidates, **more):
    answer = client.post("rerank", json={"query": query, "candidates": candidates, **more})
    assert answer.status_code == 200, answer.text
    return json.loads(answer.text, parse_constant=pytest.fail)["hits"]


def test_texts_are_ranked_as_the_library_ranks_them(site):
    words = ["كتاب", "تكريم", "تضخيم"]
    hits = rerank(site, "tad5eem", words, explain=True)
    expected = byear.Reranker("ar").rerank("tad5eem", words)
    assert [(h["headword"], h["cost"], h["explanation"]) for h in hits] == [
        (h.headword, h.cost, h.explanation) for h in expected
    ]
    assert (hits[0]["position"], hits[0]["id"]) == (2, "2")
    assert [hit["headword"] for hit in rerank(site, "tad5eem", words, k=1)] == ["تضخيم"]


def test_rows_keep_their_ids_and_bring_pronunciations_and_counts(site):
    rows = [{"id": 7, "headword": "كتب", "pronunciation": "kataba", "url": "/7"}, {"id": "b", "headword": "كتب"}]
    rows[1]["pronunciation"] = "kutub"
    assert [hit["id"] for hit in rerank(site, "kutub", rows)] == ["b", "7"]
    assert [hit["id"] for hit in rerank(site, "kataba", rows)] == ["7", "b"]
    twins = [{"headword": "كتاب", "frequency": 1}, {"headword": "كتاب", "frequency": 1000}]
    assert [hit["position"] for hit in rerank(site, "kitab", twins)] == [1, 0]


def test_a_candidate_with_nothing_in_common_has_a_null_cost(site):
    hits = rerank(site, "kitab", ["!!", "", "كتاب"], explain=True)
    assert [(hit["position"], hit["cost"] is None) for hit in hits] == [(2, False), (0, True), (1, True)]


def test_no_candidates_give_no_hits(site):
    assert rerank(site, "kitab", []) == []


def test_the_pack_and_the_ranker_are_those_of_the_index(tmp_path):
    pack = tmp_path / "pack.toml"
    pack.write_text('code = "qaa"\n[replace]\n"q" = "z"\n')
    byear.build([byear.Entry("1", "zebra")], tmp_path / "own.byear", language=pack, frequencies="none")
    expected = byear.Reranker(pack, ranker="levenshtein").rerank("qebra", ["debra", "zebra"])
    pack.unlink()
    with serving(create_app(tmp_path / "own.byear", ranker="levenshtein")) as client:
        hits = rerank(client, "qebra", ["debra", "zebra"])
    assert [(hit["headword"], hit["cost"]) for hit in hits] == [("zebra", 0), ("debra", expected[1].cost)]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (b"", "Content-Type: application/json"),
        (b"[]", "Content-Type: application/json"),
        (b'{"query": ', "not valid JSON at character 10"),
        (b'{"query": "\xff"}', "body"),
        (b"[" * 100_000, "body"),
        (b'{"candidates": []}', "query: field required"),
        (b'{"query": "a", "candidates": "b"}', "candidates: "),
        (b'{"query": "a", "candidates": ["b", 3]}', "candidates[1]: give a text, or an object with a headword"),
        (b'{"query": "a", "candidates": [{"title": "b"}]}', "candidates[0].headword: field required"),
        (b'{"query": "a", "candidates": [{"headword": "b", "frequency": NaN}]}', "candidates[0].frequency: "),
        (b'{"query": "a", "candidates": [{"headword": "b", "frequency": -1}]}', "candidates[0].frequency: "),
        (b'{"query": "a", "candidates": ["\\ud800"]}', "candidates[0]"),
        (b'{"query": "a", "candidates": ["%s"]}' % (b"b" * 201), "200 characters"),
        (b'{"query": "a", "candidates": [%s"b"]}' % (b'"b",' * 1000), "1000"),
        (b'{"query": "a", "candidates": [], "k": 0}', "k: "),
        (b'{"query": "a", "candidates": [], "top": 3}', "top: "),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_bad_bodies_get_one_line_of_json(site, body, words):
    answer = site.post("rerank", content=body, headers=JSON)
    assert answer.status_code == 400
    assert words in answer.json()["error"]


def test_a_form_is_told_to_be_json(site):
    answer = site.post("rerank", data={"query": "a"})
    assert (answer.status_code, "Content-Type: application/json" in answer.json()["error"]) == (400, True)


@pytest.mark.parametrize("chunked", [False, True])
@pytest.mark.parametrize(("size", "status"), [(MAX_BODY_BYTES, 200), (MAX_BODY_BYTES + 1, 413)])
def test_the_limit_on_a_body(site, size, status, chunked):
    body = b'{"query": "a", "candidates": []}'.ljust(size)
    answer = site.post("rerank", content=iter([body[:99], body[99:]]) if chunked else body, headers=JSON)
    assert answer.status_code == status
    assert ("error" in answer.json()) == (status == 413)

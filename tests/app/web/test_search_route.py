import json
import random
import re
from urllib.parse import quote

import jsonschema
import pytest
from helpers.serving import first_headword, serving
from helpers.site_words import ARABIC, HOSTILE, MARKUP, WHOLE

import byear
from byear.web import create_app


@pytest.mark.parametrize("explain", [False, True])
@pytest.mark.parametrize("query", ["tad5eem", "تدخيم", "/tadˤxiːm/", "تضخيم"])
def test_search_gives_what_the_library_gives(site, arabic_file, query, explain):
    answer = site.get("search", params={"q": query, "k": 3, "explain": explain})
    with byear.open(arabic_file) as index:
        hits = [hit.to_dict(explain=explain) for hit in index.search(query, 3)]
    assert answer.json() == {"query": query, "hits": hits}
    assert hits[0]["headword"] == "تَضْخِيم"
    assert answer.headers["cache-control"] == "no-store"


@pytest.mark.parametrize(
    ("query", "options", "first"),
    [
        ("mostash", {"prefix": True}, "مُسْتَشْفَى"),
        ("book", {"by": "meaning"}, "كِتَاب"),
        ("book", {"by": "any"}, "كِتَاب"),
        ("kutub", {"pos": "verb"}, "كَتَبَ"),
    ],
)
def test_each_way_of_searching(whole_site, whole_file, query, options, first):
    hits = whole_site.get("search", params={"q": query, **options}).json()["hits"]
    with byear.open(whole_file) as index:
        assert hits == [hit.to_dict() for hit in index.search(query, **options)]
    assert hits[0]["headword"] == first


def test_a_phrase_has_its_parts_beside_its_hits(whole_site):
    address = "search?q=kitabjadeed&k=2&explain=true"
    answer = whole_site.get(address + "&words=true").json()
    parts = [(part["text"], part["hits"][0]["headword"], len(part["hits"])) for part in answer.pop("words")]
    assert parts == [("kitab", "كِتَاب", 2), ("jadeed", "جَدِيد", 2)]
    assert answer == whole_site.get(address).json()


def test_an_entry_by_any_id(site, whole_site):
    for client, entry in [(whole_site, WHOLE[0]), (whole_site, WHOLE[-1]), (site, HOSTILE[0])]:
        for safe in ("", "/"):
            answer = client.get("entries/" + quote(entry.id, safe=safe)).json()
            assert (answer["id"], answer["senses"]) == (entry.id, entry.to_dict()["senses"])
    assert (answer["ipa"], answer["respelling"]) == ("naːfiða", "naa-fi-dha")


@pytest.mark.parametrize("query", ["", "  ", "?!", "\0"])
def test_a_query_without_letters_has_no_hits(site, query):
    assert site.get("search", params={"q": query}).json() == {"query": query, "hits": []}


@pytest.mark.parametrize(
    ("address", "status", "words"),
    [
        ("search", 400, "q: field required"),
        ("search?q=" + "a" * 201, 400, "200 characters"),
        ("search?q=" + "ﷺ" * 50, 400, "shorten it"),
        ("search?q=%CA%D6%CE", 400, "not UTF-8"),
        ("search?q=a&k=0", 400, "k: "),
        ("search?q=a&k=1001", 400, "1000"),
        ("search?q=a&k=ten", 400, "k: "),
        ("search?q=a&explain=why", 400, "explain: "),
        ("search?q=a&by=smell", 400, "by: "),
        ("entries/none", 404, "no entry has this id"),
        ("media/hospital.wav", 404, "nothing at this address"),
        ("rerank", 405, "method"),
        ("docs", 404, "openapi.json"),
        ("redoc", 404, "openapi.json"),
        ("static/%2E%2E/api.py", 404, "nothing at this address"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_bad_requests_get_one_line_of_json(site, address, status, words):
    answer = site.get(address)
    assert answer.status_code == status
    assert list(answer.json()) == ["error"]
    assert words in answer.json()["error"]


def test_no_query_is_a_server_error(site):
    rng = random.Random(6)
    alphabet = "ak7'/[]:ːˤ \0\n%&#<>\"\\تضخيمًّـ\u200f\u202eﷲカ😀\ue000^$"
    for _ in range(150):
        query = "".join(rng.choices(alphabet, k=rng.choice([1, 2, 5, 12, 60])))
        answer = site.get("search", params={"q": query, "explain": True})
        assert (answer.status_code, answer.json()["query"]) == (200, query)
        assert site.get("static/search", params={"q": query, "k": 2}).status_code == 200, query


def test_markup_is_only_ever_json(site):
    answer = site.get("search", params={"q": "nafidha"})
    assert answer.json()["hits"][0]["glosses"][0] == MARKUP
    assert answer.headers["content-type"] == "application/json"
    assert answer.headers["x-content-type-options"] == "nosniff"


def test_health(site):
    assert site.get("health").json() == {"status": "ok", "entries": len(ARABIC + HOSTILE), "language": "ar"}
    assert site.head("health").status_code == 200


def test_openapi_describes_the_real_answers(whole_site):
    site = whole_site
    description = site.get("openapi.json").json()
    assert set(description["paths"]) == {"/answer", "/search", "/entries/{id}", "/rerank", "/feedback", "/health"}
    components = description["components"]
    body = {"query": "tad5eem", "candidates": ["تضخيم", "!", {"headword": "كتاب", "id": "7"}], "explain": True}
    jsonschema.validate(body, {"$ref": "#/components/schemas/Reranking", "components": components})
    for schema in components["schemas"].values():
        schema["additionalProperties"] = False  # so a field that is sent must be described
    for answer, listed in [
        (site.get("search?q=tad5eem"), "200"),
        (site.get("search?q=tad5eem&explain=1"), "200"),
        (site.get("search?q=sadiki+mustash&explain=1&words=1&k=1000"), "200"),
        (site.get("search?q=mustash&prefix=1&by=any"), "200"),
        (site.get(f"entries/{WHOLE[0].id}"), "200"),
        (site.get("search"), "4XX"),
        (site.get("answer?q=yaktub&explain=1"), "200"),
        (site.get("answer?q=kitab+jadeed&explain=1&k=1000"), "200"),
        (site.get("answer"), "4XX"),
        (site.post("rerank", json=body), "200"),
        (site.get("health"), "200"),
    ]:
        responses = description["paths"][re.sub("(?<=/entries/).*", "{id}", answer.url.path)][
            answer.request.method.lower()
        ]["responses"]
        schema = responses[listed]["content"]["application/json"]["schema"]
        jsonschema.validate(answer.json(), schema | {"components": components})
        assert "422" not in responses


def test_a_fault_gives_no_internals(arabic_file, monkeypatch):
    with byear.open(arabic_file) as index, serving(create_app(index)) as client:
        with monkeypatch.context() as patch:
            patch.setattr(index, "search", lambda *_, **__: json.loads("/secret/path"))
            answer = client.get("search?q=a", headers={"Connection": "close"})
        assert answer.status_code == 500
        assert answer.json() == {"error": "something went wrong in the server; its log has the cause"}
        assert first_headword(client, "kitab") == "كِتَاب"

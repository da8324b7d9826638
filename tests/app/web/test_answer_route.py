"""`GET /answer`, `index answer`, and the cards that the page makes of an answer."""

import json

import pytest
from helpers.command_line import run
from helpers.serving import serving

import byear
from byear.web import create_app


@pytest.mark.parametrize("query", ["tad5eem", "mostash", "hospital", "kitab jadeed", "?!"])
def test_every_front_door_gives_the_same_answer(whole_site, whole_file, query):
    with byear.open(whole_file) as index:
        expected = index.answer(query, 3).to_dict(explain=True)
    assert whole_site.get("answer", params={"q": query, "k": 3, "explain": True}).json() == expected
    assert json.loads(run("answer", query, "-k", 3, "--explain", "--json", "--index", whole_file).stdout) == expected


@pytest.mark.parametrize("parameters", ["", "q=a&k=0", "q=a&k=1001", "q=%FF", "q=" + "a" * 201, "q=a&explain=perhaps"])
def test_it_refuses_what_a_search_refuses(site, parameters):
    answer, search = (site.get(f"{route}?{parameters}") for route in ("answer", "search"))
    assert (answer.status_code, answer.json()) == (400, search.json())


def test_a_costly_request_is_limited(site):
    assert "at most" in site.get("answer", params={"q": "kitab " * 30, "k": 1000}).json()["limited"]


def test_the_command_prints_tables(whole_file):
    def printed(*arguments):
        return run("answer", *arguments, "--index", whole_file).stdout

    assert printed("tad5eem").startswith("Did you mean تَضْخِيم?\n#")
    assert printed("mustashfayat", "--explain", "-k", 1).split().count("مُسْتَشْفَيَات") == 1
    assert "sound (start)" in printed("mostash", "-k", 1)
    assert [line for line in printed("kitab", "jadeed").splitlines() if line.endswith(":")] == ["kitab:", "jadeed:"]


def test_the_cards_keep_the_order_and_hide_no_likely_hit(tmp_path):
    words = ["عَلَم", "عَلَم", "عِلْم", "عَلِمَ", "عَلَّمَ", "عُلِمَ", "عَلْم", "عُلَم", "عِلَم", "عُلُم", "قَلَم"]
    entries = [byear.Entry(str(number), word, [f"meaning {number}"]) for number, word in enumerate(words)]
    byear.build(entries, tmp_path / "i", language="ar", frequencies="none")
    with serving(create_app(tmp_path / "i")) as client:
        for query in ("3alam", "3ilm", "علم"):
            hits = client.get("answer", params={"q": query, "k": 20}).json()["hits"]
            cards = client.get("static/search", params={"q": query, "k": 10}).json()["hits"]
            own = [card["id"] for card in cards]
            shown = {hit["id"]: card for card in cards for hit in (card, *card["homographs"])}
            assert own[0] == hits[0]["id"] and own == [hit["id"] for hit in hits if hit["id"] in own]
            assert len(own) < len(shown) == len(hits)
            assert all(shown[hit["id"]]["headword"] == hit["headword"] for hit in hits[:3])

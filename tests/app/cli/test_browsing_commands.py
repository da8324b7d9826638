"""Phrases, completion, meanings and whole entries on the command line."""

import json

import pytest
from helpers import lemmas

import byear
from byear import Entry, Example, Gloss, Sense

SENSES = (
    Sense((Gloss("eye", "en"), Gloss("œil", "fr")), "noun", (Example("عَيْنِي", (Gloss("my eye", "en"),)),)),
    Sense((Gloss("spring", "en"),)),
)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("browsing") / "ar.byear"
    byear.build([*lemmas.ARABIC, Entry("eye/1", "عَيْن", senses=SENSES, audio=("ayn.ogg",), root="ع ي ن")], path)
    return path


def test_words(run, path):
    lines = run("search", "sharibnaqahwa", "--words", "-k", 1, "--explain", "--index", path).stdout.splitlines()
    assert [lines[0], lines[4]] == ["sharibna:", "qahwa:"]
    assert "we + شَرِب" in lines[2]
    answer = json.loads(run("search", "sharibna", "qahwa", "--words", "--json", "--index", path).stdout)
    assert [(word["text"], word["hits"][0]["id"]) for word in answer["words"]] == [
        ("sharibna", "drink"),
        ("qahwa", "coffee"),
    ]


@pytest.mark.parametrize(
    ("arguments", "first"),
    [
        (["mustash", "--prefix"], "hospital"),
        (["schools", "--by", "meaning"], "school"),
        (["kitab", "--pos", "verb"], "write"),
    ],
)
def test_ways_to_search(run, path, arguments, first):
    assert json.loads(run("search", *arguments, "--json", "--index", path).stdout)["hits"][0]["id"] == first


def test_an_unknown_part_of_speech_is_said(run, path):
    assert "part of speech 'classifier'" in run("search", "kitab", "--pos", "classifier", "--index", path).stderr


def test_show(run, path):
    shown = run("show", "eye/1", "--index", path).stdout
    assert all(text in shown for text in ("عَيْن", "œil", "sense 2", "عَيْنِي — my eye", "ayn.ogg", "ع ي ن"))
    entry = json.loads(run("show", "eye/1", "--json", "--index", path).stdout)
    assert (entry["id"], len(entry["senses"]), bool(entry["respelling"])) == ("eye/1", 2, True)
    assert "no entry has the id 'eye'" in run("show", "eye", "--index", path, status=1).stderr


def test_show_respells_by_the_language_as_the_page_does(run, tmp_path):
    byear.build([byear.Entry("1", "seen")], path := tmp_path / "en.byear", language="en")
    assert json.loads(run("show", "1", "--json", "--index", path).stdout)["respelling"] == "seen"

"""A query typed with the keyboard left on the wrong layout."""

import pytest

import byear
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack


@pytest.mark.parametrize(
    ("code", "query", "words"),
    [
        ("ru", "cgfcb,j", "спасибо сапоги цифра"),
        ("ru", "{jhjij", "хорошо жить"),
        ("ru", "cgjcb,j", "спасибо сапоги цифра"),
        ("ar", "l]vsm", "مَدْرَسَة لَمْس لِبْس"),
        ("he", "akuo", "שלום אקו עקום"),
        ("el", "u;alassa", "θάλασσα ουσία άλας"),
        ("en", "цштвщц", "window cheese"),
    ],
)
def test_the_keys_are_read_in_the_other_layout(code, query, words):
    assert byear.Reranker(code).rerank(query, words.split()[::-1])[0].item == words.split()[0]


@pytest.mark.parametrize(
    ("code", "queries"),
    [("ar", "kitab mdrsa 7abibi shukran"), ("ru", "privet spasibo zdravstvuyte"), ("he", "shalom toda")],
)
def test_a_romanisation_is_left_as_it_is(code, queries):
    analyzer = Analyzer(load_pack(code))
    assert [analyzer.query(text).readings for text in queries.split()] == [((text, 0),) for text in queries.split()]


def test_a_headword_that_looks_like_the_wrong_layout_still_finds_itself():
    hits = byear.Reranker("ru").rerank("ghbdtn", ["привет", "год", "ghbdtn"])
    assert [(hit.item, hit.exact) for hit in hits] == [("ghbdtn", True), ("привет", True), ("год", False)]

"""Marks, confidence and equality."""

import json
import random

import pytest

import byear
from byear import Entry

RERANKER = byear.Reranker("ar")
RIGHTLY_SPELLED = """
qalam=قَلَم kitaab=كِتاب shukran=شُكْراً madrasa=مَدْرَسَة mustashfa=مُسْتَشْفَى 3arabi=عَرَبِيّ bayt=بَيْت shams=شَمْس qamar=قَمَر
jamal=جَمَل walad=وَلَد bint=بِنْت khubz=خُبْز 7aleeb=حَلِيب maktab=مَكْتَب mudarris=مُدَرِّس sukkar=سُكَّر ghurfa=غُرْفَة
samak=سَمَك dars=دَرْس ṣabāḥ=صَباح thalatha=ثَلاثَة
"""


def marked(hit, field):
    return [edit.intended for edit in hit.edits if edit.differs and edit.field == field]


@pytest.mark.parametrize(("query", "word"), [pair.split("=") for pair in RIGHTLY_SPELLED.split()])
def test_nothing_is_marked_in_a_right_spelling(query, word):
    (hit,) = RERANKER.rerank(query, [word])
    assert (hit.explanation, marked(hit, "letters"), marked(hit, "phones")) == ("sounds as typed", [], [])


@pytest.mark.parametrize(
    ("query", "word", "letters", "sounds"),
    [("qanam", "قَلَم", ["ل"], ["l"]), ("hubz", "خُبْز", ["خ"], ["x"]), ("nadrasa", "مَدْرَسَة", ["م"], ["m"])],
)
def test_only_the_wrong_letter_is_marked(query, word, letters, sounds):
    (hit,) = RERANKER.rerank(query, [word])
    assert (marked(hit, "letters"), marked(hit, "phones")) == (letters, sounds)


def test_confidence_does_not_depend_on_k(crowded):
    rng = random.Random(0)
    queries = [
        "".join(rng.choice("btdrskmnh") + rng.choice("aiu") for _ in range(rng.randint(2, 4))) for _ in range(150)
    ]
    with byear.open(crowded[1]) as index:
        for few, usual, many in zip(*(index.search_many(queries, k) for k in (1, 10, 300)), strict=True):
            confidences = {hit.id: hit.confidence for hit in many}
            assert [hit.confidence for hit in few + usual] == [confidences[hit.id] for hit in few + usual]


def test_different_exact_matches_share_the_confidence():
    reranker, words = byear.Reranker("vi"), ["dương", "dưỡng", "đường"]
    assert [hit.confidence for hit in reranker.rerank("duong", words)] == [0.333] * 3
    typed, *others = reranker.rerank("đường", words)
    assert (typed.item, typed.confidence > 0.95, sum(hit.confidence for hit in others) < 0.05) == ("đường", True, True)
    common, *_ = reranker.rerank("duong", words, frequency=lambda word: 1000 if word == "đường" else 1)
    assert common.item == "đường" and common.confidence > 0.9
    assert sum(hit.confidence for hit in reranker.rerank("duonk", words)) <= 1


def test_homographs_do_not_count_against_each_other_unless_vowels_are_typed():
    words = ["كِتاب", "كُتّاب", "كاتِب"]
    assert [hit.confidence for hit in RERANKER.rerank("كتاب", words)] == [1, 1, 0]
    assert [round(hit.confidence, 2) for hit in RERANKER.rerank("كُتّاب", words)] == [1, 0, 0]


def test_a_very_long_candidate_is_ranked_with_the_rest():
    long = "كتاب " * 500
    hits = RERANKER.rerank("kitab", [long, "قَلَم", "كِتاب", Entry("1", "ب" * 201)])
    assert [hit.item for hit in hits[:2]] == ["كِتاب", long] and len(hits) == 4
    assert hits[1].headword == long
    assert not RERANKER.rerank("ب" * 200, ["ب" * 201])[0].exact
    assert byear.cluster_fields(long, "ar")["byear"]["variants"]


def test_an_entrys_own_frequency_counts():
    entries = [Entry("dog", "كَلْب", frequency=1), Entry("heart", "قَلْب", frequency=10**6)]
    assert RERANKER.rerank("kalb", entries)[0].id == "heart"
    assert RERANKER.rerank("kalb", entries, frequency=lambda _: 1)[0].id == "dog"
    assert RERANKER.rerank("kalb", [Entry("none", "ب", frequency=float("nan")), *entries])[0].id == "heart"


def test_to_dict_is_always_json():
    hits = RERANKER.rerank("kalb", ["كَلْب", "?"])
    assert json.loads(json.dumps(hits[1].to_dict(explain=True), allow_nan=False))["cost"] is None


def test_distinct_rows_with_one_text_are_distinct_hits():
    rows = [{"n": 1, "word": "كَلْب"}, {"n": 2, "word": "كَلْب"}, {"n": 2, "word": "كَلْب"}]
    assert len(set(RERANKER.rerank("kalb", rows))) == 3
    assert RERANKER.rerank("kalb", rows) == RERANKER.rerank("kalb", rows)
    assert RERANKER.rerank("kalb", rows[:1]) != RERANKER.rerank("kalb", rows[1:2])

from itertools import combinations

import pytest

from benchmarks.everyday_sets import NAMES, SPLITS, means, means_phrase, names_person, rows, weight


@pytest.mark.parametrize("name", NAMES)
def test_no_query_is_in_a_set_twice(name):
    typed = [row.typed for split in SPLITS for row in rows(name, split)]
    assert len(typed) == len(set(typed)) > 100


@pytest.mark.parametrize(
    ("name", "key"),
    [("words", lambda row: row.lemma), ("phrases", lambda row: row.groups), ("meanings", lambda row: row.meanings[0])],
)
def test_the_splits_do_not_overlap(name, key):
    keys = [{key(row) for row in rows(name, split)} for split in SPLITS]
    assert all(one.isdisjoint(other) for one, other in combinations(keys, 2))


@pytest.mark.parametrize("split", SPLITS)
def test_rows_have_what_their_set_is_judged_by(split):
    assert all(row.meanings and row.lemma and row.zipf for row in rows("words", split))
    assert all(row.groups and row.zipf for row in rows("phrases", split))
    assert all(row.meanings and row.kind and row.zipf for row in rows("meanings", split))
    assert not any(row.groups for row in rows("absent", split))


@pytest.mark.parametrize("gloss", ["sun", "the sun", "star; a sun", "star/sun", "to sun (oneself, or/and others)"])
def test_a_gloss_that_has_the_meaning(gloss):
    assert means(["day", gloss], ["moon", "sun"])


@pytest.mark.parametrize("gloss", ["Sun", "sunny", "sun hat", "star (moon, sun)", ""])
def test_a_gloss_that_lacks_the_meaning(gloss):
    assert not means([gloss], ["sun"])


@pytest.mark.parametrize(
    ("built", "person", "right"),
    [
        ("my + بَيْت", "my", True),
        ("my + بَيْت", "me|my", True),
        ("plural + بَيْت", "my", False),
        ("your + بَيْت", "you", False),
        ("you all + كَتَب", "you", True),
        ("I/you + كَتَب + him", "I+him", True),
        ("I/you + كَتَب + him", "I+you", False),
        ("you/I + كَتَب + you", "you+I", True),
        ("", "I", False),
        ("", "", True),
    ],
)
def test_persons(built, person, right):
    assert names_person(built, person) is right


def test_a_phrase_needs_every_group_in_order_and_only_clitics_besides():
    groups = [["door"], ["house", "home"]]
    assert means_phrase([["door"], ["house"]], groups)
    assert means_phrase([["door"], ["the"], ["house"]], groups)
    assert not means_phrase([["house"], ["door"]], groups)
    assert not means_phrase([["door"]], groups)
    assert not means_phrase([["door"], ["clan"], ["house"]], groups)


def test_a_word_a_hundred_times_as_common_weighs_ten_times_as_much():
    assert weight(5) == pytest.approx(10 * weight(3))

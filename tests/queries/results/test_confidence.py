"""Confidences are shares of one, and the likely hits are the same for every k."""

import random

import pytest
import wordfreq
from helpers.words import ARABIC
from hypothesis import given
from hypothesis import strategies as st

import byear
from byear import Entry, Gloss
from byear.queries.results.confidence import WHOLE, further_shares, shares


@pytest.fixture(scope="module")
def english(tmp_path_factory):
    """Each word is glossed with another, so that most queries have hits both by sound and by meaning."""
    words, path = list(filter(str.isalpha, wordfreq.top_n_list("en", 6000))), tmp_path_factory.mktemp("en") / "index"
    entries = [Entry(word, word, (Gloss(words[number // 3]),)) for number, word in enumerate(words)]
    byear.build(entries, path, language="en")
    rng = random.Random(0)
    slips = [rng.choice("kfgp") + word[1:] for word in rng.sample(words, 120)]
    with byear.open(path) as index:
        yield index, ["kat", "fone", *words[100:110], *slips]


def total(hits):
    return sum(round(1000 * hit.confidence) for hit in hits)


@pytest.mark.parametrize("k", [1, 10, 1000])
@pytest.mark.parametrize("options", [{}, {"prefix": True}, {"by": "meaning"}, {"by": "any", "prefix": True}], ids=str)
def test_confidences_sum_to_at_most_one(english, k, options):
    index, queries = english
    totals = list(map(total, index.search_many(queries[:25], k, **options)))
    assert 300 < max(totals) <= 1000


@pytest.mark.parametrize("prefix", [False, True])
def test_a_rerankers_confidences_sum_to_at_most_one(prefix):
    words = [first + vowel + last for first in "bcdghkmpqr" for vowel in "aeiou" for last in ("t", "d", "ts", "p")]
    assert 500 < total(byear.Reranker("en").rerank("katt", words, prefix=prefix)) <= 1000


def test_a_sound_and_a_meaning_share_the_confidence(tmp_path):
    byear.build([*ARABIC, Entry("horn", "بُوك", (Gloss("horn"),))], tmp_path / "i", frequencies="none")
    with byear.open(tmp_path / "i") as index:
        alone = [index.search("book", 1, by=by)[0].confidence for by in ("sound", "meaning")]
        together = index.search("book", 2, by="any")
    assert {hit.by for hit in together} == {"sound", "meaning"}
    assert total(together) <= 1000 < 1000 * sum(alone)


@pytest.mark.parametrize("options", [{}, {"prefix": True}, {"by": "any"}], ids=str)
def test_the_likely_hits_are_the_same_for_every_k(english, options):
    index, queries = english
    few, many = (index.search_many(queries, k, **options) for k in (5, 100))
    likely = [[[(h.id, h.confidence) for h in hits[:5] if h.confidence >= 0.01] for hits in own] for own in (few, many)]
    assert likely[0] == likely[1] and any(len(hits) > 3 for hits in likely[0])
    if "by" not in options:
        assert all([hit.cost for hit in hits] == sorted(hit.cost for hit in hits) for hits in many)


@given(st.lists(st.tuples(st.floats(-2000, 2000) | st.just(-20.0), st.sampled_from("abcdefgh")), max_size=12))
def test_rounding_never_takes_the_sum_past_one(rivals):
    each, left = shares([score for score, _ in rivals], [spelling for _, spelling in rivals])
    best = {spelling: share for share, (_, spelling) in sorted(zip(each, rivals, strict=True))}
    assert sum(best.values()) + left == WHOLE and left >= 0
    assert sum(further_shares([score for score, _ in rivals], left)) <= left


def test_a_completion_pays_once_for_repeating_a_spelling():
    homographs = ["مُسْتَخْدِم", "مُسْتَخْدَم"]
    reranker = byear.Reranker("ar")
    alone = [reranker.rerank("mustakhdi", [word], prefix=True)[0].cost for word in homographs]
    together = [hit.cost for hit in reranker.rerank("mustakhdi", homographs, prefix=True)]
    assert together == pytest.approx([alone[0], alone[1] + 3])

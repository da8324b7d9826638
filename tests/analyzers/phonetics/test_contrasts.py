"""Ejectives, rounding and tone count a little, and are never required."""

import pytest

import byear
from byear import Entry
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.phonetics import keys, phones

RERANKER = byear.Reranker("und")
SAID = ["kʼata", "kʷata", "kata", "ɡata", "lomu˥", "lomu˩", "lomu˥˩", "lomu˩˥", "lomi"]
ENTRIES = [Entry(ipa, f"w{number}", pronunciations=[ipa]) for number, ipa in enumerate(SAID)]


def order(query):
    return [hit.id for hit in RERANKER.rerank(query, ENTRIES)]


@pytest.mark.parametrize("ipa", SAID)
def test_a_contrast_that_is_typed_counts(ipa):
    assert order(f"/{ipa}/")[0] == ipa


@pytest.mark.parametrize(
    ("query", "ipa"),
    [("/k’ata/", "kʼata"), ("/lomù/", "lomu˩"), ("/lomu⁵¹/", "lomu˥˩"), ("k'ata", "kʼata"), ("kwata", "kʷata")],
)
def test_other_notations(query, ipa):
    assert order(query)[0] == ipa


def test_none_is_required_and_a_wrong_one_costs_less_than_a_wrong_sound():
    assert order("/kata/")[:4] == ["kata", "kʼata", "kʷata", "ɡata"]
    assert order("/lomu/").index("lomi") == order("/lomu˧/").index("lomi") == 4


def test_a_tone_that_is_typed_as_an_accent_outweighs_a_slightly_commoner_word():
    words = [Entry("high", "bálu", frequency=12), Entry("low", "bàlu", frequency=10)]
    assert [RERANKER.rerank(query, words)[0].id for query in ("baloo", "bàloo")] == ["high", "low"]


def test_a_pack_without_contrasts_and_the_sound_keys_leave_them_out():
    assert Analyzer(load_pack("en")).query("/kʷʼa˥/").phones == "ka"
    assert keys.blurred(phones.encode("kʷʼa˥")) == "ka"

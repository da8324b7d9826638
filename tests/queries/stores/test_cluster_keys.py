"""Sound keys and the candidate query, which need no engine."""

import random

import pytest

from byear import Entry, cluster_fields, cluster_query
from byear.analyzers.phonetics import keys, phones


def leaves(value, kind):
    """Each (field, argument) of every clause of a kind."""
    if isinstance(value, dict):
        yield from (item for item in value.get(kind, {}).items() if item[0] != "boost")
    for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from leaves(item, kind)


def test_every_phone_has_a_class():
    assert all(keys.blurred(base + chr(phones.modified(base)[-1])).isascii() for base in phones.BASES)


def test_stored_keys_are_those_of_version_1():
    """Indices in service hold these. To change them, raise KEYS_VERSION and keep reading the old ones."""
    fields = cluster_fields(Entry("1", "قَلْب", variants=("قليب",), pos="particle"), "ar")["byear"]
    assert keys.KEYS_VERSION == 1
    assert fields["sounds"] == ["^klb", "!klb", "=kalb", "=kalib"]
    assert fields["near_sounds"][:8] == ["^lb", "^kb", "^kl", "=kalb", "=alb", "=klb", "=kab", "=kal"]
    assert fields["near_letters"][-3:] == ["قلي~", "قل~ب", "ق~ليب"]
    assert fields["variants"] == ["قلب", "قليب"]
    assert fields["near_letters"][:4] == ["قلب", "لب", "قب", "قل"]
    assert fields["sound_pairs"].startswith("^k ka al lb b$")
    assert fields["letter_pairs"] == "^ق قل لب ب$ لي يب"
    assert (
        keys.blurred(phones.BASES)
        == "aeiuaeauarereuiuaubkdfghiklmnbkrstfuxzcdhntbcdjguhxlumnfrlrcjtfulj3bghil3ftxfzjsc"
    )


@pytest.mark.parametrize(
    ("language", "word", "typed"),
    [
        ("ar", "تَضْخِيم", "tadkeem"),
        ("ar", "قَهْوَة", "9ahwa"),
        ("ar", "عُلُوم", "uloon"),
        ("ar", "بَطِّيخ", "detteek"),
        ("ar", "ثَلَاثَة", "تلاته"),
        ("ar", "شَمْس", "el-chems"),
        ("ar", "خُبْز", "/hubs/"),
        ("en", "laugh", "laff"),
        ("en", "knight", "nite"),
        ("en", "psychology", "sikolojee"),
        ("hi", "माफ", "maf"),
        ("hi", "आओ", "aao"),
        ("ru", "хорошо", "kharasho"),
        ("ru", "хорошо", "харашо"),
    ],
)
def test_a_misheard_word_has_the_skeleton_of_the_right_one(language, word, typed):
    asked = {
        key for name, terms in leaves(cluster_query(typed, language), "terms") for key in terms if "sounds" in name
    }
    assert asked & set(cluster_fields(word, language)["byear"]["sounds"])


@pytest.mark.parametrize("language", ["ar", "en", "pl"])
def test_no_query_comes_near_the_clause_limit(language):
    rng = random.Random(0)
    alphabets = ["abcdefghijklmnopqrstuvwxyz23456789' ", "ابتثجحخدذرزسشصضطظعغفقكلمنهوي ", phones.BASES, "9g8hc4x"]
    for _ in range(40):
        text = "al " + "".join(rng.choices(rng.choice(alphabets), k=rng.choice([3, 8, 20, 150]))) + "aaa"
        query = cluster_query(text, language)
        terms = sum(len(terms) for _, terms in leaves(query, "terms"))
        tokens = sum(len(match["query"].split()) for _, match in leaves(query, "match"))
        assert 0 < terms + tokens < 700

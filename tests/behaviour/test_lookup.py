"""What a user can count on, whichever store holds the dictionary."""

import random
import re
import unicodedata

import pytest
from helpers.stores import OnACluster, OnAFile
from helpers.words import ARABIC, ENGLISH, headword_of, simulated_arabic

import byear
from byear import Entry, Gloss

DICTIONARIES = {
    "arabic": (ARABIC, {"frequencies": "none"}),
    "english": (ENGLISH, {}),
    "romanised": (
        [Entry(word, word, language="ar-Latn") for word in ("čāy", "gāl", "ʕaqᵊd", "ḥalīb", "gahwa", "il-bēt", "šams")],
        {},
    ),
    "other": (
        [
            Entry("tear", "łza"),
            Entry("bed", "łoże"),
            Entry("untruth", "अनृत"),
            Entry("deed", "कर्म"),
            Entry("kaam", "काम"),
            Entry("kam", "कम"),
            Entry("milk", "молоко"),
            Entry("at", "@"),
            Entry("jug", "dzban", pronunciations=("/ˈd͡ʒa.ɡaː/",)),
            Entry("near-jug", "dzbanek", pronunciations=("daka",)),
            Entry("order", "ＡＢＣ順", pronunciations=("エービーシーじゅん",)),
            Entry("go", "iść", (Gloss("go", "en"),), variants=("iśdź",), inflections=("szedłem",), pos="verb"),
        ],
        {"language": "und"},
    ),
    "skewed": (
        [Entry("rare", "كَتَب", frequency=1), *(Entry(f"n{n}", "كِتاب", frequency=1e9) for n in range(400))],
        {},
    ),
    "crowded": (simulated_arabic(1500), {}),
}


def bare(text):
    return re.sub("[ً-ْ]", "", text)


class Behaviour:
    dictionaries = DICTIONARIES

    def test_each_way_of_typing_arabic(self, indexes):
        typed = {
            "magnification": ["tad5eem", "تدخيم", "tadkheem", "taḍḫīm", "/tadˤxiːm/", "ta9'5eem", "TAD5EEM", "tad٥eem"],
            "heart": ["qalb", "8alb", "9alb", "2alb"],
            "beloved": ["habeeb", "7abib", "ḥabīb", "habeeeeeb", "حبيييييب"],
            "room": ["ghurfa", "3'orfeh", "غرفه"],
            "sun": ["shams", "chams", "ash-shams", "el shams", "الشمس"],
            "dictionary": ["kamoos", "camoos", "al-qāmūs", "ﻗﺎﻣﻮﺱ"],
            "Cairo": ["qahira", "al-qahira", "قاهرة"],
            "hospital": ["mustashfa", "مستشفي"],
            "good morning": ["sabah el kheir", "saba7 al5er", "صباح الخير"],
            "Arab": ["arabi", "3arabi"],
        }
        found = {q: indexes["arabic"].search(q)[0].glosses[0] for queries in typed.values() for q in queries}
        assert found == {query: gloss for gloss, queries in typed.items() for query in queries}

    @pytest.mark.parametrize("query", ["tabheem", "tadheen", "thabheem", "طبخين"])
    def test_a_misheard_word_is_near_the_top(self, indexes, query):
        assert headword_of("magnification") in [hit.headword for hit in indexes["arabic"].search(query, 4)]

    def test_vowel_marks_are_optional_and_shown(self, indexes):
        index = indexes["arabic"]
        assert {hit.glosses[0] for hit in index.search("سمع", 3)} == {"hear", "hearing", "recite"}
        for gloss in ("hear", "hearing", "recite"):
            assert index.search(headword_of(gloss))[0].headword == headword_of(gloss)
        assert index.search("وِیلْچَر")[0].exact

    @pytest.mark.parametrize(
        ("query", "gloss"),
        [
            ("احمد", "Ahmad"),
            ("كتـــاب", "book"),
            ("كُتّاب", "writers"),
            ("\u200fکتاب\u200e", "book"),
            ("استقلال", "independence"),
        ],
    )
    def test_spellings_that_count_as_exact(self, indexes, query, gloss):
        hit = indexes["arabic"].search(query)[0]
        assert (hit.glosses, hit.cost, hit.exact) == ([gloss], 0, True)

    def test_one_wrong_letter_is_one_edit(self, indexes):
        for name, query, word in (("arabic", "ویلجر", "ویلچر"), ("other", "малоко", "молоко"), ("other", "अनृद", "अनृत")):
            hit = indexes[name].search(query, ranker="levenshtein")[0]
            assert (hit.headword, hit.cost) == (word, 1)
            assert indexes[name].search(query)[0].headword == word

    @pytest.mark.parametrize("query", ["صلاة", "الصلاة", "salah", "kitab as-salat"])
    def test_a_word_finds_its_phrase(self, indexes, query):
        assert indexes["arabic"].search(query)[0].glosses == ["book of prayer"]

    def test_right_diacritics_never_hurt(self, indexes):
        rng, index = random.Random(1), indexes["crowded"]
        for entry in rng.sample(DICTIONARIES["crowded"][0], 25):
            slipped = entry.headword[:-1] + rng.choice("بتدرسل")
            for query in (entry.headword, slipped):
                marked, unmarked = ([hit.id for hit in index.search(q, 30)] + [entry.id] for q in (query, bare(query)))
                assert marked.index(entry.id) <= unmarked.index(entry.id), query

    def test_an_exact_match_is_first_whatever_the_statistics(self, indexes):
        assert indexes["skewed"].search("كتب", 3)[0].id == "rare"

    def test_of_hundreds_that_tie_the_earliest_come_first(self, indexes):
        assert [hit.id for hit in indexes["skewed"].search("كتب", 3)] == ["rare", "n0", "n1"]

    def test_ipa_notations_are_one(self, indexes):
        notations = ["dʒaɡaː", "d͡ʒaga:", "ʤagaː", "/ˈdʒa.gaː/", "[dʒaˌɡa:]"]
        results = [[(hit.id, hit.cost) for hit in indexes["other"].search(query, 2)] for query in notations]
        assert results[0][0][0] == "jug"
        assert all(result == results[0] for result in results)

    def test_any_script_finds_a_romanised_dictionary(self, indexes):
        wanted = {
            "chai": "čāy",
            "چاي": "čāy",
            "جاي": "čāy",
            "حليب": "ḥalīb",
            "قهوة": "gahwa",
            "3aqd": "ʕaqᵊd",
            "beit": "il-bēt",
        }
        assert {query: indexes["romanised"].search(query)[0].headword for query in wanted} == wanted

    def test_other_alphabets(self, indexes):
        wanted = {
            "lza": "tear",
            "loze": "bed",
            "काम": "kaam",
            "कम": "kam",
            "moloko": "milk",
            "karm": "deed",
            "jagaa": "jug",
        }
        wanted |= {"abc順": "order", "エービーシーじゅん": "order", "@": "at", "лза": "tear"}
        assert {query: indexes["other"].search(query)[0].id for query in wanted} == wanted

    def test_variants_and_inflections_lead_to_their_entry(self, indexes):
        for query in ("iśdź", "szedłem", "szedlem", "szetłem"):
            assert indexes["other"].search(query)[0].entry == DICTIONARIES["other"][0][-1]

    def test_english(self, indexes):
        wanted = {"eney": "any", "nolij": "knowledge", "recieve": "receive", "fotograf": "photograph", "dont": "don't"}
        wanted |= {
            "Polish": "Polish",
            "polish": "polish",
            "icecream": "ice-cream",
            "/θɹuː/": "through",
            "liblary": "library",
        }
        assert {query: indexes["english"].search(query)[0].headword for query in wanted} == wanted

    @pytest.mark.parametrize("name", ["arabic", "english", "romanised", "other"])
    def test_every_headword_finds_itself(self, indexes, name):
        entries = DICTIONARIES[name][0]
        queries = [unicodedata.normalize("NFD", entry.headword) for entry in entries]
        assert [hits[0].id for hits in indexes[name].search_many(queries)] == [entry.id for entry in entries]

    @pytest.mark.parametrize("ranker", ["auto", "levenshtein", "multiscript", "confusion", "noisy-channel"])
    def test_every_ranker(self, indexes, ranker):
        for name, query, word in (
            ("arabic", "mostashfa", "مُسْتَشْفَى"),
            ("arabic", "مدرصة", "مَدْرَسَة"),
            ("english", "becuase", "because"),
        ):
            for exhaustive in (False, True):
                hits = indexes[name].search(query, ranker=ranker, exhaustive=exhaustive)
                assert hits[0].headword == word
                assert [hit.cost for hit in hits] == sorted(hit.cost for hit in hits)

    @pytest.mark.parametrize("query", ["", "  ", "?!", "'", "\u200f", "ـــ", "َ", "*", '"{}"'])
    def test_nothing_typed_finds_nothing(self, indexes, query):
        assert indexes["arabic"].search(query) == []

    def test_limits(self, indexes):
        index = indexes["arabic"]
        assert len(index.search("kitab " * 33 + "ab", 1000)) <= len(ARABIC)
        with pytest.raises(byear.LimitError, match=r"201 characters.*200"):
            index.search("a" * 201)
        for k in (0, 1001):
            with pytest.raises(byear.LimitError, match="1 to 1000"):
                index.search("kitab", k)

    def test_a_batch_equals_single_searches(self, indexes):
        queries = ["kitab", "", "تدخيم", "/qalb/", "7ob"] * 15
        assert indexes["arabic"].search_many(queries, 3, threads=2) == [indexes["arabic"].search(q, 3) for q in queries]

    def test_info(self, indexes):
        facts = indexes["arabic"].info()
        assert (facts["entries"], facts["format_version"], facts["language"]) == (len(ARABIC), 2, "ar")


class TestEmbedded(Behaviour, OnAFile):
    pass


class TestCluster(Behaviour, OnACluster):
    pass


@pytest.mark.slow
class TestThreeShards(TestCluster):
    shards = 3

"""Meanings that forgive, and the start of a meaning."""

import subprocess
import sys

import pytest
from helpers.stores import OnACluster, OnAFile

import byear
from byear import Entry, Gloss
from byear.edition import Edition, Options
from byear.queries.request import Request
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.ways import meaning, meaning_start


def dictionary(glosses, language=""):
    """Each entry's id is its gloss, and the earlier ones are far commoner."""
    entries = [
        Entry(
            gloss, "ba" * (1 + place // 5) + "tkmns"[place % 5], (Gloss(gloss, language),), frequency=0.7**place * 1e7
        )
        for place, gloss in enumerate(glosses.split("|"))
    ]
    return entries, {"language": "und"}


ENGLISH = dictionary(
    "for|to look|to see|good|to go|to run|child|tooth|to buy|leaf|to leave|colour|center|gray|to apologize|"
    "banana|ice cream|ice|bedroom|morning|good morning|to say good night|hospital|hospitality|library|carry|desert|"
    "address|mice|Shams|Nabulsi|running race|car|saw|how many/much|Tyre|tire"
)
FRENCH = "cheval|œil|aller|pomme de terre|bibliothèque|maison|chien|oiseau|manger|fromage|voiture|fenêtre"


def first(index, query, **options):
    hits = index.search(query, by="meaning", **options)
    return hits[0].id if hits else None


class Meanings:
    dictionaries = {  # noqa: RUF012
        "english": ENGLISH,
        "french": dictionary(FRENCH, "fr"),
        "untagged": dictionary(FRENCH),
        "unlisted": dictionary("kaqchikel|nimaläj ja", "cak"),
    }

    @pytest.mark.parametrize(
        ("query", "gloss"),
        [
            *[("children", "child"), ("teeth", "tooth"), ("ran", "to run"), ("bought", "to buy"), ("went", "to go")],
            *[("better", "good"), ("leaves", "leaf"), ("mouse", "mice")],
            *[("color", "colour"), ("colors", "colour"), ("centre", "center"), ("grey", "gray")],
            *[("apologised", "to apologize"), ("bananna", "banana"), ("hosptial", "hospital"), ("adress", "address")],
            *[("how much", "how many/much"), ("look for", "to look"), ("tyre", "tire"), ("Tyre", "Tyre")],
            *[("icecream", "ice cream"), ("ice-cream", "ice cream"), ("bed room", "bedroom")],
            *[("good morning", "good morning"), ("good mornig", "good morning"), ("good night", "to say good night")],
        ],
    )
    def test_a_meaning_is_forgiven(self, indexes, query, gloss):
        assert first(indexes["english"], query) == gloss

    def test_a_gloss_is_not_corrected_ahead_of_itself(self, indexes):
        assert [hit.id for hit in indexes["english"].search("saw", by="meaning")] == ["saw", "to see"]

    @pytest.mark.parametrize("query", ["bathroom", "dessert", "four", "nabolsi", "kitabi"])
    def test_a_real_word_is_no_typo_and_a_rare_name_has_none(self, indexes, query):
        assert first(indexes["english"], query) is None

    def test_the_explanation_says_what_was_understood(self, indexes):
        said = [indexes["english"].search(own, by="meaning")[0].explanation for own in ("ran", "color", "bananna")]
        assert said == [
            "means “to run”; “ran” taken as a form of “run”",
            "means “colour”; “color” taken as a spelling of “colour”",
            "means “banana”; “bananna” taken as a typo for “banana”",
        ]

    @pytest.mark.parametrize("name", ["french", "untagged"])
    def test_glosses_in_another_language_forgive_too(self, indexes, name):
        found = [first(indexes[name], query) for query in ("yeux", "irons", "fromgae", "pommedeterre")]
        assert found == ["œil", "aller", "fromage", "pomme de terre"]

    def test_a_language_without_tables_has_typos_and_starts(self, indexes):
        assert first(indexes["unlisted"], "kaqchiqel") == first(indexes["unlisted"], "kaq", prefix=True) == "kaqchikel"

    @pytest.mark.parametrize(
        ("start", "gloss"), [("hospita", "hospital"), ("libra", "library"), ("good mor", "good morning")]
    )
    def test_the_start_of_a_meaning_is_completed(self, indexes, start, gloss):
        for by in ("meaning", "any"):
            hit = indexes["english"].search(start, by=by, prefix=True)[0]
            assert (hit.id, hit.by, hit.completes) == (gloss, "meaning", True)
            assert hit.explanation.endswith(f"the start of “{gloss}”")
        assert not any(hit.completes for hit in indexes["english"].search(start, by="meaning"))

    def test_a_whole_meaning_comes_before_those_that_it_starts(self, indexes):
        hits = indexes["english"].search("car", by="meaning", prefix=True)
        assert [(hit.id, hit.completes) for hit in hits] == [("car", False), ("carry", True)]

    def test_a_longer_list_starts_the_same(self, indexes):
        short, long = ([hit.id for hit in indexes["english"].search("good", k, by="meaning")] for k in (2, 50))
        assert short == long[:2]


class TestEmbedded(Meanings, OnAFile):
    pass


class TestCluster(Meanings, OnACluster):
    def test_added_and_rebuilt_entries_are_found(self, place):
        target, layout = place("changing")
        entries, options = dictionary("child|banana")
        byear.build(entries, target, **options, **layout)
        with byear.open(target) as index, byear.open(target) as other:
            assert first(index, "children") == "child"
            other.add([Entry("new", "tufaha", (Gloss("apple", "en"), Gloss("chevaux", "fr")))])
            assert first(index, "apples") == first(index, "cheval") == "new"
            byear.build(dictionary("tooth")[0], target, **options, **layout)
            assert first(index, "tooth") == "tooth"
            index.refresh()
            assert first(index, "teeth") == "tooth"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    entries, options = ENGLISH
    byear.build(entries, target := tmp_path_factory.mktemp("meanings") / "english.byear", **options)
    return target


def best(path, text, way=meaning):
    """The score and the features of a way's best match, where it competes with sounds."""
    edition = Edition(EmbeddedStore(path), Options(None, None, False, None))
    request = Request([edition.query(text)], 10, ("word", "meaning", "meaning_start"))
    (matches,) = way.find(edition.pipeline().scoring, edition.store, request)
    cost, handle = matches.rivals[0]
    return matches.score(cost), matches.features(handle)


def test_a_name_and_a_typo_score_worse_than_a_common_word(path):
    common, name, typo = (best(path, text)[0] for text in ("hospital", "shams", "hosptial"))
    assert common + 3 < min(name, typo)


def test_features_say_how_a_match_fits(path):
    word, name, typo = (best(path, text)[1] for text in ("hospital", "shams", "hosptial"))
    start = best(path, "hosp", meaning_start)[1]
    assert word.keys() == name.keys() == typo.keys() == start.keys()
    assert word["typed_zipf"] == typo["meant_zipf"] > 4 > name["typed_zipf"] > typo["typed_zipf"]
    assert (word["whole"], word["typo"], typo["typo"], name["gloss_capital"]) == (1, 0, 1, 1)
    assert start["untyped_share"] == 0.5


def test_a_search_reads_no_tables_of_the_gloss_language(path):
    script = (
        "import sys, byear; assert byear.open(sys.argv[1]).search('teeth', by='meaning', prefix=True); "
        "assert not {'wordfreq', 'simplemma'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", script, path], check=True)

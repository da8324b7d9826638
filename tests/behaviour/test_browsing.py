"""Whole entries, completion, meanings and parts of speech."""

import pytest
from helpers import lemmas
from helpers.stores import OnACluster, OnAFile
from helpers.words import simulated_arabic

import byear
from byear import Entry, Example, Gloss, Sense

CROWD = [Entry(entry.id, entry.headword, pos="noun") for entry in simulated_arabic(1500)]
BOOK = Sense((Gloss("book", "en"), Gloss("livres", "fr")), "n.", (Example("un exemple", (Gloss("one", "en"),)),))
MEANINGS = [
    Entry("shelf", "rafa", (Gloss("shelf for books", "en"),), pos="n.", frequency=900),
    Entry("second", "tanu", (Gloss("volume; book", "en"),), pos="n.", frequency=10),
    Entry("a/b c?", "kitabu", senses=(BOOK,), audio=("kitabu.ogg",), root="ktb", frequency=10),
    Entry("rare", "sifru", (Gloss("book", "en"),), pos="n.", frequency=1),
    Entry("reserve", "hajizi", (Gloss("to book (a room)", "en"),), pos="v.t.", frequency=3),
    Entry("tome", "mujaladi", (Gloss("volume", "en"),), pos="n.", frequency=10),
    Entry("trumpet", "buk", (Gloss("trumpet", "en"),), pos="n.", frequency=10),
    Entry("run", "kimbia", (Gloss("run", "en"),), pos="v.", frequency=10),
]


def ids(hits):
    return [hit.id for hit in hits]


class Browsing:
    dictionaries = {  # noqa: RUF012
        "arabic": ([*CROWD, *lemmas.ARABIC], {}),
        "meanings": (MEANINGS, {"language": "und"}),
    }

    def test_get_gives_the_whole_entry(self, indexes):
        assert indexes["meanings"].get("a/b c?") == MEANINGS[2]
        assert indexes["meanings"].get("a") is indexes["meanings"].get("") is None
        hit = indexes["meanings"].search("kitabu")[0]
        assert (hit.pos, hit.glosses_by_language) == ("n.", {"en": ["book"], "fr": ["livres"]})

    @pytest.mark.parametrize(
        ("start", "word"),
        [("mustash", "hospital"), ("mostesh", "hospital"), ("musta2b", "future"), ("مستش", "hospital")],
    )
    def test_a_misheard_start_is_completed(self, indexes, start, word):
        hit = indexes["arabic"].search(start, prefix=True)[0]
        assert (hit.id, hit.completes, hit.to_dict()["completes"]) == (word, True, True)
        assert not any(other.completes for other in indexes["arabic"].search(start))

    def test_letters_still_to_come_are_no_error(self, indexes):
        hit = indexes["arabic"].search("mustash", prefix=True)[0]
        assert hit.explanation == "starts as typed"
        assert not any(edit.differs for edit in hit.edits)

    def test_a_whole_word_is_still_first(self, indexes):
        for query, word in {"kitab": "book", "shams": "sun", "baytuna": "house", "قلم": "pen"}.items():
            hit = indexes["arabic"].search(query, prefix=True)[0]
            assert (hit.id, hit.completes) == (word, False)

    def test_whole_glosses_first_senses_and_common_words_come_first(self, indexes):
        hits = indexes["meanings"].search("book", by="meaning")
        order = ids(hits)
        assert order[:2] == ["a/b c?", "second"]
        assert order.index("rare") < order.index("shelf") < order.index("tome")
        assert {hit.by for hit in hits} == {"meaning"}
        assert [hits[0].explanation, hits[-1].explanation] == ["means “book”", "close in meaning: “volume”"]

    def test_meanings_are_stemmed_in_their_own_language(self, indexes):
        found = {query: ids(indexes["meanings"].search(query, 1, by="meaning")) for query in ("Running", "livre", "?")}
        assert found == {"Running": ["run"], "livre": ["a/b c?"], "?": []}

    def test_to_asks_for_a_verb(self, indexes):
        assert ids(indexes["meanings"].search("to book", 1, by="meaning")) == ["reserve"]

    def test_any_gives_both_kinds_and_says_which(self, indexes):
        hits = indexes["meanings"].search("book", 3, by="any")
        assert [(hit.id, hit.by) for hit in hits] == [
            ("a/b c?", "meaning"),
            ("trumpet", "sound"),
            ("second", "meaning"),
        ]
        assert indexes["meanings"].search("kitabu", by="any")[0].exact

    def test_a_part_of_speech_reaches_beyond_the_shortlist(self, indexes):
        index, verbs = indexes["arabic"], {entry.id for entry in lemmas.ARABIC if entry.pos == "verb"}
        assert verbs.isdisjoint(ids(index.search("istikhdam", 30)))
        assert set(ids(index.search("istikhdam", 30, pos="verb"))) == verbs
        assert ids(index.search("كتب", 1, pos="noun")) == ["book"]
        assert index.search("kitab", pos="classifier") == []

    def test_a_part_of_speech_by_any_of_its_names(self, indexes):
        for name in ("verb", "Verb", "v.t."):
            assert ids(indexes["meanings"].search("book", by="meaning", pos=name)) == ["reserve"]

    def test_an_unknown_way_is_refused(self, indexes):
        with pytest.raises(byear.InputError, match="sound"):
            indexes["meanings"].search("book", by="smell")


class TestEmbedded(Browsing, OnAFile):
    pass


class TestCluster(Browsing, OnACluster):
    pass

"""Words as they occur in speech: inflected, with clitics, and in phrases."""

import pytest
from helpers import lemmas
from helpers.stores import OnACluster, OnAFile
from helpers.words import simulated_arabic

import byear

#: More entries than a cluster hands over unasked come first, so that its keys must find the stems.
CROWD = [byear.Entry(entry.id, entry.headword, pos="noun") for entry in simulated_arabic(700)]
NOUNS = {
    "habibi": ("beloved", "my + حَبِيب"),
    "7abibi": ("beloved", "my + حَبِيب"),
    "baytuna": ("house", "our + بَيْت"),
    "بيتهم": ("house", "their + بَيْت"),
    "/kitaːbuhum/": ("book", "their + كِتاب"),
    "wbilmadrase": ("school", "and + with + the + مَدْرَسَة"),
    "والمعلمين": ("teacher", "and + the + plural + مُعَلِّم"),
    "sayyartak": ("car", "your + سَيّارَة"),
    "madrasati": ("school", "my + مَدْرَسَة"),
    "sayyaratna": ("car", "our + سَيّارَة"),
    "sayyaraatna": ("car", "our + plural + سَيّارَة"),
    "سياراتنا": ("car", "our + plural + سَيّارَة"),
    "sayyarteen": ("car", "two + سَيّارَة"),
    "madaris": ("school", "plural + مَدْرَسَة"),
    "mafatee7": ("key", "plural + مِفْتاح"),
    "الدولية": ("international", "the + feminine + دَوْلِيّ"),
    "awladha": ("boy", "her + plural + وَلَد"),
}
VERBS = {
    "yaqool": ("say", "he + قال"),
    "qulna": ("say", "we + قال"),
    "yaktuboon": ("write", "they + كَتَب"),
    "سيكتبون": ("write", "will + they + كَتَب"),
    "kanktbo": ("write", "now + we + كَتَب"),
    "btimshi": ("walk", "now + you + مَشَى (or she)"),
    "msheena": ("walk", "we + مَشَى"),
    "raddeena": ("answer", "we + رَدّ"),
    "ma3rafnash": ("know", "not + we + عَرَف"),
    "7anishrab": ("drink", "will + we + شَرِب"),
    "fata7naha": ("open", "we + فَتَح + her"),
    "kankhrej": ("leave", "now + we + خَرَج"),
    "yukhriju": ("produce", "he + أَخْرَج (or they)"),
    "ukhrij": ("produce", "I + أَخْرَج"),
    "bysafru": ("travel", "now + they + سافَر"),
}


def parts(index, query, **options):
    return [(word.text, word.hits[0].id) for word in index.search_words(query, **options)]


class Speech:
    dictionaries = {  # noqa: RUF012
        "full": ([*CROWD, *lemmas.ARABIC], {}),
        "bare": (lemmas.BARE, {}),
        "romanised": (lemmas.ROMANISED, {}),
        "english": (lemmas.ENGLISH, {"language": "en"}),
    }

    def test_an_inflected_word_finds_its_lemma_and_says_how_it_was_built(self, indexes):
        found = {query: indexes["full"].search(query)[0] for query in NOUNS | VERBS}
        assert {query: (hit.id, hit.built) for query, hit in found.items()} == NOUNS | VERBS

    def test_without_parts_of_speech_or_listed_forms(self, indexes):
        found = {query: indexes["bare"].search(query)[0].id for query in NOUNS | VERBS}
        assert found == {query: lemma for query, (lemma, _) in (NOUNS | VERBS).items()}

    def test_a_romanised_dictionary(self, indexes):
        wanted = {"betna": "house", "7abibti": "beloved", "bilmadrasa": "school", "yiktibun": "write"}
        hits = {query: indexes["romanised"].search(query)[0] for query in wanted}
        assert {query: hit.id for query, hit in hits.items() if hit.built} == wanted

    def test_english_endings_and_their_spelling_changes(self, indexes):
        wanted = "runing=run running=run cried=cry happiest=happy hapily=happy bigger=big baking=bake cities=city "
        wanted += "dog's=dog boxes=box dying=die stopped=stop simply=simple basically=basic teachers=teach"
        expected = dict(item.split("=") for item in wanted.split())
        hits = {query: indexes["english"].search(query)[0] for query in expected}
        assert {query: hit.id for query, hit in hits.items() if hit.built} == expected
        assert hits["running"].explanation == "run + -ing"

    def test_a_right_affix_is_no_error(self, indexes):
        hit = indexes["full"].search("kitabhum")[0]
        assert not any(edit.differs for edit in hit.edits)
        assert [(affix.side, affix.text, affix.meaning) for affix in hit.affixes] == [("suffix", "هم", "their")]
        assert hit.to_dict(explain=True)["built"] == hit.explanation == "their + كِتاب"

    def test_a_plain_word_is_not_taken_apart(self, indexes):
        for query, lemma in {"kitab": "book", "madrasa": "school", "mifta7": "key", "بيت": "house"}.items():
            hit = indexes["full"].search(query)[0]
            assert (hit.id, hit.built, hit.affixes) == (lemma, "", [])

    def test_a_common_word_comes_before_its_namesake(self, indexes):
        for name in ("full", "bare"):
            for query in ("7abeeb", "حبيب"):
                assert [hit.id for hit in indexes[name].search(query, 2)] == ["beloved", "Habib"]

    @pytest.mark.parametrize(
        "query", ["kitabi jadeed", "kitabijadeed", "ki tabi jadeed", "kitabi, jadeed!", "كتابيجديد"]
    )
    def test_a_phrase_however_it_is_spaced(self, indexes, query):
        assert [lemma for _, lemma in parts(indexes["full"], query)] == ["book", "new"]

    def test_an_article_typed_apart_joins_its_word(self, indexes):
        assert parts(indexes["full"], "sabah el kheir") == [("sabah", "morning"), ("el kheir", "goodness")]

    def test_a_listed_phrase_or_one_word_stays_whole(self, indexes):
        assert parts(indexes["full"], "masa el kheir") == [("masa el kheir", "good evening")]
        assert parts(indexes["full"], "mustashfa") == [("mustashfa", "hospital")]
        assert indexes["full"].search_words(" ") == []

    def test_the_longest_phrase(self, indexes):
        words = indexes["full"].search_words(("shams qalam " * 17)[:197], 2)
        assert [word.hits[0].id for word in words] == (["sun", "pen"] * 17)[:33]
        with pytest.raises(byear.LimitError):
            indexes["full"].search_words("a" * 201)

    def test_a_long_phrase_with_no_spaces(self, indexes):
        words = indexes["full"].search_words("shamsqalam" * 8, 1)
        assert [word.hits[0].id for word in words] == ["sun", "pen"] * 8

    def test_the_parts_of_a_long_phrase_get_fewer_hits(self, indexes):
        few, many = (indexes["full"].search_words("shams qalam " * times, 1000) for times in (1, 10))
        assert len(few[0].hits) > 10 and {len(word.hits) for word in many} == {10}

    def test_a_phrase_taken_as_one_word_is_unsure(self, indexes):
        assert indexes["full"].search("sharibna qahwa")[0].confidence < 0.1
        assert indexes["full"].search("sharibna")[0].confidence > 0.5


class TestEmbedded(Speech, OnAFile):
    pass


class TestCluster(Speech, OnACluster):
    pass


def test_the_reranker_hears_affixes_and_phrases():
    reranker = byear.Reranker("ar")
    found = {query: reranker.rerank(query, lemmas.ARABIC, 1)[0].item.id for query in VERBS}
    assert found == {query: lemma for query, (lemma, _) in VERBS.items()}
    assert reranker.rerank("بيتهم", ["بهيم", "بيت", "تهمة"])[0].built == "their + بيت"
    words = reranker.rerank_words("sharibnaqahwa", lemmas.ARABIC, 1)
    assert [(word.text, word.hits[0].item.id) for word in words] == [("sharibna", "drink"), ("qahwa", "coffee")]


@pytest.mark.parametrize("ranker", ["levenshtein", "multiscript", "confusion", "noisy-channel"])
def test_every_ranker_can_hear_affixes(tmp_path, ranker):
    byear.build(lemmas.ARABIC, tmp_path / "ar.byear")
    with byear.open(tmp_path / "ar.byear", ranker=ranker) as index:
        hit = index.search("وللمستشفيات")[0]
    assert hit.id == "hospital" and hit.built.endswith("the + plural + مُسْتَشْفَى")

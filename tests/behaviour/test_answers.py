"""One answer: words, inflected words, starts, phrases and meanings compete in one list."""

import pickle
import random

import pytest
from helpers import lemmas
from helpers.manual import FORMAT_1, FORMAT_2
from helpers.stores import OnACluster, OnAFile
from helpers.words import simulated_arabic

import byear
from byear import Entry, Gloss

_RIVALS = """
شَمْس name Shams|شَمَّس verb expose_to_the_sun|بَيْتِيّ adjective domestic|صَباح name Sabah|مَدْراس name Madras
مَعَك verb rub|باب noun door|بابِل name Babel|حَلِيب noun milk|خُبْز noun bread|لَوْن noun color|كْلُور noun chlorine
ما particle what|ما particle not|لا particle no|ٱِسْم noun name|اللّٰه name God|إِن particle if|شاء verb want يَشاء
إِنْشاء noun construction|ٱِنْشَلّ verb be_paralyzed|حَمْد noun praise|بَدْرُوم noun basement|مُورْنِينغ name Mourning
"""
ARABIC = [
    *(
        Entry(
            gloss,
            word,
            (Gloss(gloss.replace("_", " "), "en"),),
            pos=pos.replace("name", "proper noun"),
            inflections=forms,
        )
        for row in _RIVALS.strip().replace("\n", "|").split("|")
        for word, pos, gloss, *forms in [row.split()]
    ),
    *lemmas.ARABIC,
    *(Entry(entry.id, entry.headword, pos="noun") for entry in simulated_arabic(300)),
]
FRENCH = [Entry(word, word) for word in ("parler", "parlé", "oiseau", "droite", "maison", "grande", "bibliothèque")]


class Answers:
    dictionaries = {"arabic": (ARABIC, {}), "french": (FRENCH, {"language": "fr"})}  # noqa: RUF012

    @pytest.mark.parametrize(
        ("query", "meant", "reading"),
        [
            ("shams", "sun", "word"),
            ("sabah", "morning", "word"),
            ("bayti", "house", "word"),
            ("معك", "with", "word"),
            ("قهوه", "coffee", "word"),
            ("el bayt", "house", "word"),
            ("ash shams", "sun", "word"),
            ("mustash", "hospital", "start"),
            ("madra", "school", "start"),
            ("colour", "color", "meaning"),
            ("wrote", "write", "meaning"),
            ("hospita", "hospital", "meaning"),
            ("good evening", "good evening", "meaning"),
        ],
    )
    def test_the_first_entry_has_the_meaning_meant(self, indexes, query, meant, reading):
        answer = indexes["arabic"].answer(query)
        assert (answer.hits[0].id, answer.reading, answer.words) == (meant, reading, [])

    @pytest.mark.parametrize(
        ("query", "parts"),
        [
            ("bab el bayt", {"bab": "door", "el bayt": "house"}),
            ("khobz bi halib", {"khobz": "bread", "bi halib": "milk"}),
            ("baytkabir", {"bayt": "house", "kabir": "big"}),
            ("ma ismak", {"ma": "what", "ismak": "name"}),
            ("ma katabt", {"ma": "not", "katabt": "write"}),
            ("la a3rif", {"la": "no", "a3rif": "know"}),
            ("inshallah", {"in": "if", "sha": "want", "llah": "God"}),
            ("Al-hamdu lillah", {"Al-hamdu": "praise", "lillah": "God"}),
        ],
    )
    def test_a_phrase_is_answered_word_by_word(self, indexes, query, parts):
        answer = indexes["arabic"].answer(query, 2)
        assert {word.text: word.hits[0].id for word in answer.words} == parts
        assert (answer.reading, answer.sure) == ("phrase", False)
        assert [word["text"] for word in answer.to_dict()["words"]] == list(parts)

    def test_only_a_likely_meaning_is_sure(self, indexes):
        sure = {query: indexes["arabic"].answer(query).sure for query in ("kitab", "bathroom", "xzqwv", "sabah el", "")}
        assert [query for query in sure if sure[query]] == ["kitab"]
        assert indexes["arabic"].answer("xzqwv").reading == "nothing"
        assert indexes["arabic"].answer("?").to_dict() == {"query": "?", "sure": False, "hits": []}

    def test_a_listed_form_says_how_it_was_built(self, indexes):
        hit = indexes["arabic"].answer("يشرب").hits[0]
        assert (hit.exact, hit.built, hit.form) == (True, "he + شَرِب", "يَشْرَب")

    def test_a_language_with_no_weights_of_its_own_and_no_glosses(self, indexes):
        answers = {query: indexes["french"].answer(query) for query in ("parlé", "parler", "drwaht", "biblio")}
        assert [answer.hits[0].id for answer in answers.values()] == ["parlé", "parler", "droite", "bibliothèque"]
        assert [word.hits[0].id for word in indexes["french"].answer("grande maizon").words] == ["grande", "maison"]

    def test_any_answer_is_one_ordered_list_of_shares(self, indexes):
        rng, index = random.Random(0), indexes["arabic"]
        for _ in range(25):
            query = "".join(rng.choices(["ka", "tab", "el", " ", "3", "sh", "م", "ب", "ee", "book", "-", "/"], k=4))
            few, many = index.answer(query, 3), index.answer(query, 40)
            assert (few.sure, few.reading) == (many.sure, many.reading)
            likely = [[hit.id for hit in own.hits[:3] if hit.confidence] for own in (few, many)]
            assert likely[0] == likely[1] and len({hit.id for hit in many.hits}) == len(many.hits)
            assert [hit.cost for hit in many.hits] == sorted(hit.cost for hit in many.hits)
            assert sum(round(1000 * hit.confidence) for hit in many.hits) <= 1000
            assert pickle.loads(pickle.dumps(few)).to_dict(explain=True) == few.to_dict(explain=True)

    def test_the_longest_query_is_answered(self, indexes):
        assert len(indexes["arabic"].answer("bab el " * 28, 1000).words) > 20


class TestEmbedded(Answers, OnAFile):
    pass


class TestCluster(Answers, OnACluster):
    pass


@pytest.mark.parametrize("folder", [FORMAT_1, FORMAT_2])
@pytest.mark.parametrize("options", [{}, {"ranker": "levenshtein"}, {"prior": False}], ids=str)
def test_an_older_index_answers_under_any_ranker(folder, options):
    with byear.open(folder / "index.bin", **options) as index:
        assert index.answer("mustashfa").hits[0].glosses == ["hospital"]

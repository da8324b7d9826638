"""The language of a dictionary that does not name it."""

import pytest

from byear import Entry
from byear.indexer.expansion import expander
from byear.indexer.expansion.language import choose_language
from byear.support.files import Report


def chosen(words, given="", **fields):
    tag, pack = choose_language([Entry("", word, **fields) for word in words.split()], given)
    return tag, pack.name


@pytest.mark.parametrize(
    ("words", "tag"),
    [
        ("σπίτι ψωμί", "el"),
        ("ἀνήρ λόγος", "grc"),
        ("בית לחם", "he"),
        ("학교 물", "ko"),
        ("学校 食べる", "ja"),
        ("学校 喝水", "zh"),
        ("வீடு", "ta"),
        ("хлеб вода спасибо который", "ru"),
        ("хліб дякую місто який", "uk"),
        ("бэе дылача орон гиркидеми", "und"),
        ("पानी किताब लड़का", "hi"),
        ("शाळा पाणी डोळा", "mr"),
        ("كتاب مدرسة", "ar"),
        ("کتاب پنجره زندگی", "fa"),
        ("لڑکا پانی ہے", "ur"),
        ("ڪتاب ٻار پاڻي", "sd"),
        ("maison fromage toujours pourquoi voiture fenêtre demain chien heureux travailler", "fr"),
        ("dom chleb zawsze dlaczego samochód okno jutro pies szczęśliwy pracować", "pl"),
        ("nyumba mkate daima kwanini gari dirisha kesho mbwa furaha kufanya", "und"),
        ("window bread always because", "en"),
        ("pan sea mile", "und"),
        ("sqwe7 7ats'x ts7a kwa7", "und"),
        ("3arabi sa3id bayt", "ar"),
    ],
)
def test_the_guess(words, tag):
    assert chosen(words)[0] == tag


def test_kana_readings_make_characters_japanese():
    assert chosen("学校", pronunciations=["がっこう"]) == ("ja", "Japanese")


def test_a_pack_is_not_used_for_a_script_that_it_cannot_read():
    assert chosen("pani kitab", "hi") == ("hi", "Generic")
    assert chosen("پاڻي", "pa") == ("pa", "Arabic")
    assert chosen("kitab", "ar") == ("ar", "Arabic")


def test_the_generic_rules_can_be_asked_for():
    assert chosen("σπίτι ψωμί", "und") == ("und", "Generic")


def test_the_guess_is_printed_and_brings_a_prior(run, write):
    result = run("build", write("σπίτι\nψωμί\n", "words.txt"))
    assert "looks like Greek (el)" in result.stderr
    assert "language: el, word prior: wordfreq" in result.stdout


def test_a_sorted_list_may_start_with_loanwords():
    words = [*["cd", "dvd"] * 5000, *["σπίτι", "ψωμί"] * 5000]
    entries = [Entry(str(number), word) for number, word in enumerate(words)]
    assert expander.plan(entries, Report(), language="el", frequencies="none")[0].analyzer.pack.name == "Greek"

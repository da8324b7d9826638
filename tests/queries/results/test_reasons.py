"""Reasons, the marks that go with them, and the form that matched."""

import pickle
import random

import pytest

import byear
from byear import Entry
from tools.agreement import disagreement, faults

LAYOUT = "typed with the keyboard on another layout"
#: For each language, some words, each after a usual way to type it.
WORDS = {
    "ar": "kitaab=كِتاب madrasa=مَدْرَسَة shams=شَمْس 3arabi=عَرَبِيّ mudarris=مُدَرِّس khubz=خُبْز ghurfa=غُرْفَة",
    "hi": "namaste=नमस्ते khana=खाना dhanyavad=धन्यवाद ladki=लड़की thanda=ठंडा bharat=भारत",
    "ur": "shukriya=شکریہ kitab=کتاب pani=پانی dost=دوست",
    "ru": "privet=привет spasibo=спасибо khleb=хлеб khorosho=хорошо pyat=пять",
    "el": "kalimera=καλημέρα efharisto=ευχαριστώ thalassa=θάλασσα kosmos=κόσμος",
    "ko": "gamsa=감사 kimchi=김치 hanguk=한국 annyeong=안녕",
    "ja": "arigatou=ありがとう tsunami=つなみ konnichiwa=こんにちは susi=すし tunami=つなみ shimbun=しんぶん",
    "he": "shalom=שָׁלוֹם sefer=סֵפֶר",
    "en": "nolij=knowledge enuf=enough nite=night",
    "fr": "wazo=oiseaux bokoo=beaucoup",
}
PAIRS = {language: dict(pair.split("=") for pair in pairs.split()) for language, pairs in WORDS.items()}
BOOK = Entry("book", "كِتاب", pos="noun", inflections=("كُتُب",))
WRITE = Entry("write", "كَتَب", pos="verb", inflections=("يَكْتُب",))


def only_hit(language, query, entry):
    return byear.Reranker(language).rerank(query, [entry])[0]


def marked(hit):
    return [edit.intended for edit in hit.edits if edit.differs and edit.field == "letters"]


@pytest.mark.parametrize("language", PAIRS)
def test_a_usual_way_to_type_a_word_has_no_fault_and_no_mark(language):
    reranker = byear.Reranker(language)
    for query, word in PAIRS[language].items():
        (hit,) = reranker.rerank(query, [word])
        assert (query, faults(hit), marked(hit)) == (query, [], [])


@pytest.mark.parametrize("language", PAIRS)
def test_reasons_and_marks_agree_whatever_is_mistyped(language):
    rng, reranker = random.Random(language), byear.Reranker(language)
    entries = [Entry(word, word, pos="noun") for word in PAIRS[language].values()]
    for _ in range(60):
        query = rng.choice([text for pair in PAIRS[language].items() for text in pair])
        for _ in range(rng.randint(1, 3)):
            place, letters = rng.randrange(len(query)), "abdeghiklmnorstuy" if query.isascii() else query
            query = query[:place] + rng.choice(["", *letters]) + query[place + rng.randint(0, 1) :] or "a"
        for hit in reranker.rerank(query, entries):
            assert not disagreement(hit), (query, hit.headword, hit.explanation)


@pytest.mark.parametrize(
    ("language", "query", "word", "explanation", "letters"),
    [
        ("ar", "arabi", "عَرَبِيّ", "ع not heard", ["ع"]),
        ("ar", "gamal", "جَمَل", "g heard for ج", ["ج"]),
        ("ar", "sadik", "صادِق", "s heard for ص, k heard for ق", ["ص", "ق"]),
        ("ar", "/hubz/", "خُبْز", "h heard for خ", ["خ"]),
        ("hi", "kana", "खाना", "k heard for ख", ["ख"]),
        ("ru", "tom", "дом", "t heard for д", ["д"]),
        ("en", "fone", "phone", "spelled as it sounds, f typed for ph", ["ph"]),
    ],
)
def test_a_fault_names_and_marks_the_words_own_letter(language, query, word, explanation, letters):
    hit = only_hit(language, query, word)
    assert (hit.explanation, marked(hit)) == (explanation, letters)


@pytest.mark.parametrize(
    ("query", "entry", "form"),
    [
        ("kitab", BOOK, ""),
        ("kitabi", BOOK, ""),
        ("kutub", BOOK, "كُتُب"),
        ("كتب", BOOK, "كُتُب"),
        ("kutubi", BOOK, "كُتُب"),
        ("yaktub", WRITE, "يَكْتُب"),
        ("naktub", WRITE, "نكتب"),
        ("tilifun", Entry("1", "هاتِف", variants=("تِلِفُون",)), "تِلِفُون"),
    ],
)
def test_the_form_that_matched_is_given_unless_it_is_the_headword(query, entry, form):
    hit = only_hit("ar", query, entry)
    assert hit.form == pickle.loads(pickle.dumps(hit)).form == form
    assert hit.to_dict(explain=True).get("form") == (form or None)
    assert "form" not in hit.to_dict()


@pytest.mark.parametrize(
    ("query", "word", "reading"),
    [("chungkuo", "中国", "Zhōngguó"), ("hsiehhsieh", "谢谢", "xiè xie"), ("nihau", "你好", "nǐ hǎo")],
)
def test_a_tone_that_is_not_typed_is_no_fault(query, word, reading):
    hit = only_hit("zh", query, Entry("1", word, pronunciations=(reading,)))
    assert "not heard" not in hit.explanation and not disagreement(hit)
    assert hit.form in ("", reading)


def test_a_form_made_by_rule_keeps_the_headwords_accents():
    assert only_hit("en", "daybaiting", Entry("1", "débate", pos="verb")).form == "débating"


@pytest.mark.parametrize(
    ("language", "query", "word"),
    [("ar", "fdj", "بَيْت"), ("ru", "ghbdtn", "привет"), ("ru", "ghbdtv", "привет"), ("en", "руддщ", "hello"),
     ("en", "рудщ", "hello")],
)  # fmt: skip
def test_a_guess_at_the_layout_says_so(language, query, word):
    assert LAYOUT in only_hit(language, query, word).explanation.split(", ")


def test_a_word_that_is_written_as_typed_is_no_guess_at_the_layout():
    assert only_hit("ru", "ghbdtn", "ghbdtn").explanation == "exact match"


def test_a_whole_word_does_not_complete_the_query(tmp_path):
    words = ["knowledge", "knowledgeable", "enough", "night", "nightmare"]
    byear.build([Entry(word, word) for word in words], tmp_path / "index", language="en")
    with byear.open(tmp_path / "index") as index:
        for query, word in PAIRS["en"].items():
            hit = index.search(query, prefix=True)[0]
            assert (hit.id, hit.completes, hit.explanation) == (word, False, "sounds as typed")
            assert "completes" not in hit.to_dict()
        for query, word in {"nolij": "knowledgeable", "nitem": "nightmare"}.items():
            hit = next(hit for hit in index.search(query, prefix=True) if hit.id == word)
            assert (hit.explanation, hit.completes) == ("starts as typed", True)

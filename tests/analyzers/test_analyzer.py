import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byear
from byear import ByearError, Entry, LimitError, Reranker
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.phonetics import phones
from byear.plugin_config import packing

ANALYZERS = {code: Analyzer(load_pack(code)) for code in ("ar", "en", "und")}
ARABIC = ANALYZERS["ar"]
TEXT = st.text(st.characters() | st.sampled_from("^$\n\0/:ːˤ'- ًَُِّْالةءآٱـﷺ\ud800aT3"), max_size=25)


@pytest.mark.parametrize(
    ("headword", "ipa"),
    [
        ("كِتَاب", "kitaːb"),
        ("كِتاب", "kitaːb"),
        ("كتاب", "kətaːb"),
        ("مكتب", "məktəb"),
        ("مُدَرِّس", "mudarris"),
        ("نُور", "nuːr"),
        ("يَوْم", "jawm"),
        ("عَرَبِيّ", "ʕarabijj"),
        ("شُكْراً", "ʃukran"),
        ("كِتابٌ", "kitaːbun"),
        ("الشَّمْس", "ʔaʃʃams"),
        ("القَمَر", "ʔalqamar"),
        ("ٱِسْم", "ʔism"),
        ("بِٱسْم", "bism"),
        ("مَدْرَسَة", "madrasa"),
        ("غُرْفَة النَّوْم", "ɣurfat ʔannawm"),
        ("آمَن", "ʔaːman"),
        ("سُؤال", "suʔaːl"),
        ("مُوسَى", "muːsaː"),
        ("كَتَبُوا", "katabuː"),
        ("هٰذا", "haːðaː"),
        ("الله", "ʔallaːh"),
        ("بِالضَّبْط", "bidˤdˤabtˤ"),
        ("بِالقَمَر", "bilqamar"),
        ("وَالِد", "waːlid"),
        ("وَاللّٰه", "wallaːh"),
        ("بَيت", "bajt"),
        ("مِائَة", "miʔa"),
        ("ḥalīb", "ħaliːb"),
        ("jamal", "dʒamal"),
    ],
)
def test_arabic_pronunciation(headword, ipa):
    assert ARABIC.entry(Entry("1", headword)).ipa == ipa


@pytest.mark.parametrize(("headword", "other"), [("مَدْرَسَةٌ", "madrasa"), ("كَتَبَ", "katab"), ("حَياة", "ħajaːt")])
def test_a_second_pronunciation(headword, other):
    assert phones.decode(ARABIC.entry(Entry("1", headword)).forms[1].phones) == other


@pytest.mark.parametrize(
    ("word", "roman"), [("कम", "kam"), ("हिंदी", "hindi"), ("とうきょう", "toukyou"), ("がっこう", "gakkou")]
)
def test_other_scripts_are_also_romanised(word, roman):
    assert [form.letters for form in ANALYZERS["und"].entry(Entry("1", word)).forms] == [word, roman]


def test_katakana_is_hiragana():
    assert ANALYZERS["und"].query("イジイジ").key == "いじいじ"


def test_the_dictionarys_own_pronunciation_is_used():
    analysis = ARABIC.entry(Entry("1", "إِبْرِة", pronunciations=("/ʔib.re/, ʔubra",)))
    assert analysis.ipa == "/ʔib.re/, ʔubra"
    assert [phones.decode(form.phones) for form in analysis.forms if form.kind == "headword"] == ["ʔibre", "ʔubra"]


@pytest.mark.parametrize(
    "texts",
    [
        ("احمد", "أحمد", "إحمد", "آحمد", "ٱحمد", "ا\u0654حمد"),
        ("مدرسه", "مدرسة", "مَدْرَسَة", "مدرســـة", "ﻣﺪﺭﺳﺔ", "\u202bمد\u200cرسة\u202c", "مدﹾرسة"),
        ("كرسي", "کرسی", "كرسى"),
        ("123", "١٢٣", "۱۲۳"),
        ("لا", "ﻻ"),
    ],
)
def test_spellings_with_one_key(texts):
    assert {ARABIC.query(text).key for text in texts} == {texts[0]}


def test_variants_have_costs():
    forms = {form.letters: (form.cost, form.kind) for form in ARABIC.entry(Entry("1", "الچاي")).forms}
    assert forms["الچاي"] == (0, "headword")
    assert forms["چاي"] == (1, "article")
    assert forms["الجاي"] == (0.5, "dialect")


@pytest.mark.parametrize(
    ("text", "style"),
    [
        ("kitab", "roman"),
        ("ta3ban", "expert"),
        ("ḥabīb", "expert"),
        ("كتاب", "native"),
        ("kitaːb", "ipa"),
        ("/kitab/", "ipa"),
    ],
)
def test_the_script_is_detected(text, style):
    assert ARABIC.query(text).style == style


def test_a_capital_is_an_emphatic_only_inside_a_word():
    assert [ARABIC.query(text).readings[0][0] for text in ("maTar", "Tin", "MATAR")] == ["maṭar", "tin", "matar"]


@pytest.mark.parametrize("code", ["ar", "en", "und"])
def test_no_letter_is_lost_on_the_way_to_ipa(code):
    for letter in "بتثجحخدذرزسشصضطظعغفقكلمنهويءپچژگڤٹڑںbcdfgjklmnpqrstvxzłßжщθξकखあ":
        assert ANALYZERS[code].entry(Entry("1", letter * 2)).forms[0].phones, letter


def test_phones_round_trip():
    for base in phones.BASES:
        for modifiers in ("", "ː", "ˤ", "ʰː"):
            assert len(encoded := phones.encode(base + modifiers)) == 1
            assert phones.split(encoded) == (base, modifiers)


def test_length_limits(tmp_path):
    with pytest.raises(LimitError, match="201 characters"):
        byear.build([Entry("1", "ب" * 201)], tmp_path / "i")
    with pytest.raises(LimitError, match="spells out to"):
        ARABIC.query("ﷺ" * 100)


@pytest.mark.parametrize("code", ["ar", "en", "und"])
@given(TEXT, TEXT, TEXT)
def test_any_entry_packs_and_matches_its_own_headword(code, headword, pronunciation, variant):
    analyzer = ANALYZERS[code]
    _, keys, forms = analyzer.entry(Entry("1", headword, pronunciations=(pronunciation,), variants=(variant,)))
    packed = packing.encode(forms, 1.5)
    assert packed.encode("utf-32-le")
    assert packed.count("\n") == 1
    assert [form[:2] for form in packing.forms_of(packed)] == [form[:2] for form in forms]
    with contextlib.suppress(LimitError):
        assert not (typed := analyzer.query(headword).keys) or set(typed) & set(keys)


@pytest.mark.parametrize("code", ["ar", "en", "und"])
@given(TEXT, st.lists(TEXT, max_size=4))
def test_any_text_gives_hits_or_our_own_error(code, query, candidates):
    with contextlib.suppress(ByearError):
        for hit in Reranker(code).rerank(query, candidates):
            assert hit.item in candidates
            assert 0 <= hit.confidence <= 1
            assert hit.to_dict(explain=True)["explanation"]

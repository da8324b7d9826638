"""Each language's pack says words rightly, and finds them as people type them. All words here are model-written."""

import functools

import pytest
from helpers.manual import ROOT

import byear
from byear import Entry
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.analyzers.text.normalise import is_letter

reranker = functools.cache(byear.Reranker)
CODES = sorted(path.stem for path in (ROOT / "analyzers/languages/data").glob("??.toml"))


def first(language, query, words):
    """The first hit, with the wanted word, which is the first of `words`, given last so that it wins no tie."""
    return reranker(language).rerank(query, words[::-1])[0]


@pytest.mark.parametrize(
    ("code", "word", "ipa"),
    [
        ("bn", "বাংলা", "baŋla"),
        ("de", "Straße", "ʃtʁaːsə"),
        ("el", "αυτός", "aftos"),
        ("el", "μπαίνω", "beno"),
        ("es", "guerra", "ɡera"),
        ("fa", "خانه", "xɒːne"),
        ("fr", "oiseaux", "wazo"),
        ("fr", "blorfeau", "blɔʁfo"),
        ("he", "חֹדֶשׁ", "χodeʃ"),
        ("he", "רוּחַ", "ʁuaχ"),
        ("hi", "समझना", "səmədʒʰnaː"),
        ("it", "sciopero", "ʃopero"),
        ("ja", "がっこう", "ɡakkoː"),
        ("ja", "食べる", ""),
        ("ko", "합니다", "hamnida"),
        ("ml", "മലയാളം", "mələjaːɭəm"),
        ("nl", "huis", "hœys"),
        ("pa", "ਪੱਕਾ", "pəkkaː"),
        ("pt", "chave", "ʃavɨ"),
        ("ru", "любовь", "lʲubofʲ"),
        ("sd", "ڳالهه", "ɠaːlhɐ"),
        ("ta", "தங்கம்", "təŋɡəm"),
        ("tr", "dağ", "daː"),
        ("ur", "ٹھیک", "ʈʰiːk"),
        ("zh", "xiōngdì", "ɕjʊŋ˥ti˥˩"),
    ],
)
def test_pronunciation(code, word, ipa):
    assert Analyzer(load_pack(code)).entry(Entry("1", word)).ipa == ipa


@pytest.mark.parametrize("code", CODES)
def test_a_packs_sounds_are_ipa_and_it_stands_alone(code):
    pack = Pack(load_pack(code).data)
    assert [ipa for ways in pack.sounds.values() for ipa in ways if phones.foreign_letters(ipa)] == []
    assert [key for key in pack.lettered if not all(map(is_letter, key)) or key not in pack.sounds] == []


@pytest.mark.parametrize(
    ("code", "query", "words"),
    [
        ("bn", "bhalo", "ভালো বালি ভুল"),
        ("de", "tsvahntsikh", "zwanzig wanzen zwang"),
        ("el", "8alassa", "θάλασσα σάλτσα αλάτι"),
        ("el", "ομάδαι", "ομάδε ομάδα"),
        ("es", "hwehgoh", "juego hueco fuego"),
        ("fa", "tehroon", "تهران طهور هارون"),
        ("fr", "bohkoo", "beaucoup bocal boucle"),
        ("he", "shulchan", "שולחן שלחו שכן"),
        ("hi", "nuhmuhstay", "नमस्ते नमूना मस्ती"),
        ("hi", "googel", "google गाय"),
        ("it", "nyokee", "gnocchi nocche yogurt"),
        ("ko", "gamsahamnida", "감사합니다 감사하다 갑니다"),
        ("ko", "궁물", "국물 국문 궁금"),
        ("nl", "khooduh", "goede koude hoede"),
        ("pt", "ohbreegahdoo", "obrigado obrigada abrigo"),
        ("ru", "spuhseebuh", "спасибо спаси список"),
        ("ru", "щастье", "счастье части шесть"),
        ("ta", "vanakkam", "வணக்கம் வனம் வழக்கம்"),
        ("tr", "chohjook", "çocuk çok sucuk"),
        ("ur", "larka", "لڑکا لڑکی لٹکا"),
    ],
)
def test_a_word_is_found_as_it_sounded(code, query, words):
    assert first(code, query, words.split()).item == words.split()[0]


@pytest.mark.parametrize(
    ("code", "query", "words"),
    [
        ("de", "Muehle", "Mühle Mulde"),
        ("de", "Muhle", "Mühle Mulde"),
        ("he", "חודש", "חֹדֶשׁ חדש"),
        ("he", "דיבור", "דִּבּוּר דבר"),
        ("he", "שולחן", "שֻׁלְחָן שלחו"),
        ("tr", "SIR", "sır sir"),
        ("tr", "SİR", "sir sır"),
        ("und", "Kaese", "Käse Kasse"),
        ("und", "ta'", "taʔ ta tan"),
        ("und", "ta", "ta taʔ"),
        ("und", "аран", "араӈ арон"),
    ],
)
def test_other_spellings_are_exact(code, query, words):
    hit = first(code, query, words.split())
    assert (hit.item, hit.exact) == (words.split()[0], True)


@pytest.mark.parametrize(("query", "words"), [("ta7", "taʔ ta tan"), ("seʔlh", "se7lh selha setlh")])
def test_a_glottal_stop_may_be_a_7(query, words):
    assert first("und", query, words.split()).item == words.split()[0]


CHINESE = [
    Entry(word, word, pronunciations=[reading])
    for word, reading in map(
        str.split, ["书 shū", "树 shù", "怒 nù", "女 nǚ", "努 nǔ", "爸 bà", "吧 ba", "水饺 shui3jiao3"]
    )
] + [Entry("睡觉", "睡觉", pronunciations=["shuì jiào"])]


@pytest.mark.parametrize(
    ("queries", "word"),
    [
        ("shù shu4 Shù", "树"),
        ("shū shu1", "书"),
        ("nǚ nv3 nü3 nu:3 nv", "女"),
        ("nǔ nu3", "努"),
        ("ba ba5", "吧"),
        ("shuǐjiǎo shui3jiao shwei3jiao3", "水饺"),
        ("shui4jiao4 shuijiào shwei4jiao4", "睡觉"),
    ],
)
def test_pinyin_with_marks_numbers_or_neither(queries, word):
    assert {reranker("zh").rerank(query, CHINESE)[0].headword for query in queries.split()} == {word}


def test_pinyin_needs_no_tone():
    assert {hit.headword for hit in reranker("zh").rerank("shu", CHINESE) if hit.exact} == {"书", "树"}


@pytest.mark.parametrize("query", ["kyoto", "kyōto", "kyouto", "キョウト", "京都"])
def test_japanese_goes_by_its_readings(query):
    words = [
        Entry(w, w, pronunciations=[kana]) for w, kana in (("今日", "きょう"), ("琴", "こと"), ("京都", "きょうと"))
    ]
    assert reranker("ja").rerank(query, words)[0].headword == "京都"


def test_a_pack_includes_shared_parts_by_name(tmp_path):
    path = tmp_path / "or.toml"
    path.write_text('code = "or"\nscript = "Oriya"\ninclude = ["english-readers", "brahmic"]\n', "utf-8")
    assert Analyzer(load_pack(path)).entry(Entry("1", "ପାଣି")).ipa == "paːɳɪ"
    path.write_text('code = "or"\ninclude = ["../und"]\n', "utf-8")
    with pytest.raises(byear.InputError, match=r"no part '\.\./und'; choose from brahmic"):
        load_pack(path)

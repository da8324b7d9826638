import json

import pytest
from helpers.samples import counts, searched, summary

from byear.analyzers.entry import Entry, Gloss


def form(language, text):
    return f'<form lang="{language}"><text>{text}</text></form>'


def test_lift(read, report):
    entries = read(f"""<lift><header><fields><field tag="x">{form("en", "About")}</field></fields></header>
    <entry id="gone" dateDeleted="2020-01-01"/>
    <entry id="1"><lexical-unit>{form("sw", "tabu")}{form("sw-fonipa", "tabʊ")}{form("sw-Zxxx-x-audio", "a.wav")}
      </lexical-unit><citation>{form("sw", "ki<span>tabu</span>")}</citation><variant>{form("sw", "chuo")}</variant>
      <pronunciation><media href="a.mp3"/></pronunciation><field type="Plural">{form("sw", "vitabu")}</field>
      <sense><grammatical-info value="noun"/><gloss lang="en"><text>book</text></gloss>
        <example>{form("sw", "soma kitabu")}</example>
        <subsense><definition>{form("fr", "tome")}</definition></subsense></sense></entry></lift>""")
    glosses = (Gloss("book", "en"), Gloss("tome", "fr"))
    assert searched(entries) == [
        Entry("1", "kitabu", glosses, ("tabʊ",), ("tabu",), ("chuo",), ("vitabu",), "noun", None, "sw")
    ]
    assert counts(report) == {"deleted entry": 1}


def test_old_xdxf(read):
    entries = read("""<xdxf lang_from="ENG" lang_to="SPA" format="visual"><full_name>Small</full_name>
    <ar><k><opt>the </opt>net</k>\n<tr>net</tr> <abr>noun</abr> <dtrn>red <abr>f</abr>, malla</dtrn></ar>
    <ar><k>@</k>\n1) arroba\n2) en <ex>at home</ex></ar></xdxf>""")
    glosses = (Gloss("red, malla", "es"),)
    assert entries[0] == Entry("the net", "the net", glosses, ("net",), ("net",), pos="noun", language="en")
    assert summary(entries[1:]) == [("@", "1) arroba", "2) en")]


def test_new_xdxf(read):
    entries = read("""<xdxf><meta_info><languages><from xml:lang="en"/><to xml:lang="de"/></languages></meta_info>
    <lexicon><ar><k id="w"> H<sub>2</sub>O </k><def><tr>eɪtʃ</tr><gr>n.</gr><co>informal</co>
    <def><def><deftext>Wasser</deftext><ex><ex_orig>cold</ex_orig></ex></def></def></def></ar></lexicon></xdxf>""")
    assert searched(entries) == [Entry("w", "H2O", (Gloss("Wasser", "de"),), ("eɪtʃ",), pos="n.", language="en")]


def test_wordnet_glosses_come_from_later_synsets(read):
    entries = read("""<LexicalResource><Lexicon language="en"><LexicalEntry id="w1">
    <Lemma writtenForm="freeze" partOfSpeech="v"><Pronunciation>fɹiːz</Pronunciation></Lemma>
    <Form writtenForm="froze"/><Sense synset="s2"/><Sense synset="absent"/><Sense synset="s1"/></LexicalEntry>
    <Synset id="s1"><Definition>stop</Definition><Example>Freeze!</Example></Synset>
    <Synset id="s2"><Definition>turn to ice</Definition></Synset></Lexicon></LexicalResource>""")
    glosses = (Gloss("turn to ice", "en"), Gloss("stop", "en"))
    assert searched(entries) == [Entry("w1", "freeze", glosses, ("fɹiːz",), (), (), ("froze",), "v", None, "en")]


def test_lmf_with_feat(read):
    entries = read("""<LexicalResource><Lexicon><feat att="language" val="fra"/><LexicalEntry id="1">
    <feat att="partOfSpeech" val="noun"/>
    <Lemma><feat att="lexeme" val="œil"/><FormRepresentation><feat att="phoneticForm" val="œj"/></FormRepresentation>
    </Lemma><WordForm><feat att="writtenForm" val="yeux"/></WordForm>
    <Sense><Definition><feat att="language" val="eng"/><feat att="gloss" val="eye"/></Definition>
    <Context><TextRepresentation><feat att="writtenForm" val="mon œil"/></TextRepresentation></Context></Sense>
    </LexicalEntry></Lexicon></LexicalResource>""")
    assert searched(entries) == [
        Entry("1", "œil", (Gloss("eye", "en"),), ("œj",), (), (), ("yeux",), "noun", None, "fr")
    ]


def test_jmdict(read):
    entries = read("""<!DOCTYPE JMdict [<!ENTITY n "noun"><!ATTLIST gloss xml:lang CDATA "eng">]><JMdict>
    <entry><ent_seq>7</ent_seq><k_ele><keb>山</keb></k_ele><k_ele><keb>岳</keb></k_ele>
      <r_ele><reb>たけ</reb><re_restr>岳</re_restr></r_ele><r_ele><reb>やま</reb></r_ele>
      <sense><pos>&n;</pos><gloss>hill</gloss><gloss xml:lang="ger">Berg</gloss></sense></entry>
    <entry><ent_seq>8</ent_seq><r_ele><reb>ねこ</reb></r_ele></entry></JMdict>""")
    assert entries == [
        Entry(
            "7", "山", (Gloss("hill", "en"), Gloss("Berg", "de")), ("やま", "たけ"), ("岳",), pos="noun", language="ja"
        ),
        Entry("8", "ねこ", pronunciations=("ねこ",), language="ja"),
    ]


def test_kaikki(read, report):
    forms = {"قَلَم": "canonical", "qalam": "romanization", "أَقْلَام": "plural", "ar-decl": "inflection-template"}
    word = {
        "word": "قلم",
        "lang_code": "ar",
        "pos": "noun",
        "forms": [{"form": text, "tags": [tag]} for text, tag in forms.items()],
        "sounds": [{"audio": "a.ogg"}, {"ipa": "/qa.lam/"}],
        "senses": [{"glosses": ["pen"], "examples": [{"text": "قلمي"}]}],
        "translations": [{"word": "stylo"}],
    }
    entries = read("\n".join([json.dumps({"title": "a", "redirect": "b"}), json.dumps(word), '{"word": "cut']))
    sounds = ("/qa.lam/", "qalam")
    assert searched(entries) == [
        Entry("قلم", "قلم", (Gloss("pen"),), sounds, ("قَلَم",), (), ("أَقْلَام",), "noun", None, "ar")
    ]
    assert counts(report) == {
        "line that is not JSON": 1,
        "redirect or other line without a word": 1,
        "the field translations (its entry is kept)": 1,
    }
    assert read(json.dumps(word)) == read(json.dumps(word, indent=1)) == read(json.dumps([word])) == entries


def test_toolbox(read):
    entries = read(
        "\\_sh v3.0  400  MDF 4.0\n\n\\lx -bo\n\\hm 2\n\\lc nabo\n\\ph [bo]\n\\ps v\n\\pn\n\\ge go_up ; climb\n\n"
        "\\de to climb a fv:kayu\ntree\n\\xv nabo kayu\n\\xe climb it\n\\pl rabo\n\\va bu, boo\n\\se bo lai\n\\lx ka\n"
    )
    glosses = tuple(Gloss(text, "en") for text in ("go up", "climb", "to climb a kayu tree"))
    assert searched(entries) == [
        Entry("-bo_2", "nabo", glosses, ("[bo]",), ("-bo",), ("bu", "boo"), ("rabo",), "v"),
        Entry("bo lai", "bo lai"),
        Entry("ka", "ka"),
    ]


CAT, DOG = {"word": "chat", "gloss": "cat"}, {"word": "chien", "gloss": "dog"}


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize(
    "value",
    [
        [CAT, DOG],
        {"name": "Pets", "languages": ["fr", "en"], "entries": [CAT, DOG]},
        {"data": {"animals": [CAT, DOG]}},
        {"chat": "cat", "chien": "dog"},
        {"chat": ["cat"], "chien": ["dog"]},
        {"chat": {"en": "cat"}, "chien": {"definition": "dog"}},
        {"chat": [{"meaning": "cat"}], "chien": [{"meaning": "dog"}]},
        {"w1": CAT, "w2": DOG},
        [["chat", "cat"], ["chien", "dog"]],
        [{"French": "chat", "English": "cat"}, {"French": "chien", "English": "dog"}],
        [
            {"Headword": "chat", "meanings": [{"definitions": [{"definition": "cat", "example": "le chat"}]}]},
            {"Headword": "chien", "translations": {"en": "dog"}},
        ],
    ],
)
def test_json_shapes(read, value, indent):
    assert summary(read(json.dumps(value, indent=indent))) == [("chat", "cat"), ("chien", "dog")]


def test_json_fields(read, report):
    record = {"id": 7.0, "lemma": "chat", "ipa": ["ʃa"], "gloss": {"en": "cat"}, "freq": 1.25, "lang": "fr"}
    entries = read(json.dumps([record, {"lemma": "chien", "deleted": True}, {"gloss": "bird"}]))
    assert entries == [Entry("7", "chat", (Gloss("cat", "en"),), ("ʃa",), frequency=1.25, language="fr")]
    assert counts(report) == {"deleted entry": 1, "entry without a headword": 1}
    assert summary(read('["a", "b"]')) == [("a",), ("b",)]
    assert read('{"a": 3, "b": 1}')[0].frequency == 3
    assert read('{"cat": "/kæt/", "dog": "/dɒɡ/"}')[0].pronunciations == ("/kæt/",)


def test_json_map_of_words(read):
    assert summary(read('{"word": "mot", "cow": "vache", "dog": "chien"}'))[0] == ("word", "mot")
    assert len(read(json.dumps({"en_US": [{"a" * length: "/eɪ/" for length in range(1, 31)}]}))) == 30


def test_json_with_comments_and_last_commas(read):
    assert (
        summary(read('// pets\n[\n{"word": "a"},\n]')) == summary(read('{"word": "a",}\n{"word": "b"}'))[:1] == [("a",)]
    )


def test_json_larger_than_a_chunk(read):
    words = {f"word{number}": number * 1001 for number in range(20_000)}
    assert {entry.headword: entry.frequency for entry in read(json.dumps({"words": words}))} == words


def test_json_fields_inside_forms_are_the_entrys(read):
    horse = {"traditional": "馬", "transcriptions": {"pinyin": "mǎ"}, "meanings": ["horse"]}
    plural = {"form": "oxen", "ipa": "ɒksən", "meaning": "plural"}
    entries = read(json.dumps([{"word": "马", "forms": [horse]}, {"word": "ox", "forms": [plural]}]))
    assert entries == [Entry("马", "马", ["horse"], ["mǎ"], ["馬"]), Entry("ox", "ox", inflections=["oxen"])]

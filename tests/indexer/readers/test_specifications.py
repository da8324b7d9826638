"""What each format's specification says, where a plain reading gives something else."""

import json

import pytest
from helpers.samples import counts, summary, tei, tei_entry

import byear
from byear.support.errors import InputError


@pytest.fixture
def search(write, tmp_path):
    def search(content, query):
        byear.build(write(content), tmp_path / "index", frequencies="none")
        with byear.open(tmp_path / "index") as index:
            return [(hit.headword, hit.cost == 0) for hit in index.search(query)]

    return search


def lines(*records):
    return "\n".join(map(json.dumps, records))


def test_tei_notes_that_define(read):
    body = (
        '<entry><form><orth>miti</orth></form><sense><note type="def">trees</note></sense></entry>'
        + tei_entry("shangazi", '<note type="hint">paternal</note> aunt<note type="editor">check</note>')
        + '<entry><form><orth>sir</orth></form><sense><note type="transl">leave it out</note></sense></entry>'
    )
    entries = read(tei(body))
    assert summary(entries) == [("miti", "trees"), ("shangazi", "paternal aunt"), ("sir",)]
    assert entries[1].extra == (("note", "check"),)


@pytest.mark.parametrize(
    ("orth", "headword", "spellings", "pronunciations"),
    [
        ("<choice><orig>loue</orig><reg>love</reg></choice>", "love", ("loue",), ()),
        ("lo<choice>\n <reg>v</reg>\n <orig>u</orig>\n</choice>e", "love", ("loue",), ()),
        ("<choice><abbr>Dr</abbr><expan>doctor</expan></choice>", "doctor", ("Dr",), ()),
        ("<choice><sic>teh</sic><corr>the</corr></choice>", "the", (), ()),
        ("<sic>teh</sic>", "teh", (), ()),
        ("<app><rdg>ye</rdg><lem>the</lem></app>", "the", ("ye",), ()),
        ("<subst><del>a</del><add>the</add></subst>", "the", (), ()),
        ("<ruby><rb>猫</rb><rt>ねこ</rt></ruby>", "猫", (), ("ねこ",)),
        ("お<ruby>見<rp>(</rp><rt>み</rt><rp>)</rp></ruby>せ", "お見せ", (), ("おみせ",)),
    ],
)
def test_tei_markup_with_two_texts(read, orth, headword, spellings, pronunciations):
    for form in (f"<orth>{orth}</orth>", orth)[: 1 + ("choice" in orth or "ruby" in orth)]:
        (entry,) = read(tei(f"<entry><form>{form}</form><def>{orth}</def></entry>"))
        assert (entry.headword, entry.spellings, entry.pronunciations) == (headword, spellings, pronunciations)
        assert summary([entry]) == [(headword, headword)]


def test_tei_signs_for_the_headword(read):
    entries = read(
        tei("""<entry><form><orth>take</orth><form type="infl"><orth extent="suff">~s</orth></form></form>
        <sense><def>get</def><cit type="example"><quote>I <oRef/> it</quote></cit></sense>
        <re><form><orth>~ off</orth></form><def>leave</def></re>
        <re><form><orth>on the <ref type="oRef">_</ref></orth></form><def>corrupt</def></re></entry>""")
    )
    assert [entry.headword for entry in entries] == ["take", "take off", "on the take"]
    assert (entries[0].inflections, entries[0].senses[0].examples[0].text) == (("takes",), "I take it")


def test_tei_part_of_speech_inside_a_form(read):
    assert read(tei("<entry><form><orth>run</orth><pos>verb</pos></form></entry>"))[0].pos == "verb"


@pytest.mark.parametrize(
    "content",
    [
        tei('<entry><form><orth>a</orth><pron notation="x-sampa">SAID</pron></form></entry>'),
        tei('<entry><form><orth>a</orth><orth xml:lang="en-fonxsamp">SAID</orth></form></entry>'),
        '<xdxf><ar><k>a</k><def><tr format="X-SAMPA">SAID</tr></def></ar></xdxf>',
        '<LexicalResource><LexicalEntry><Lemma writtenForm="a"><Pronunciation notation="en-GB-fonxsamp">SAID'
        "</Pronunciation></Lemma></LexicalEntry></LexicalResource>",
        '<lift><entry><lexical-unit><form lang="en"><text>a</text></form></lexical-unit>'
        '<pronunciation><form lang="en-fonxsamp"><text>SAID</text></form></pronunciation></entry></lift>',
        "\\lx a\n\\ph_en-fonxsamp SAID\n",
        "word\tX-SAMPA\na\tSAID\n",
    ],
)
def test_declared_x_sampa_becomes_ipa(read, content):
    assert read(content.replace("SAID", r"%TIN.tS{r\@_hz`a~:"))[0].pronunciations == ("ˌθɪŋ.tʃæɹəʰʐa\u0303ː",)


def test_undeclared_notation_stays_as_written(read):
    entries = read(
        tei('<entry><form><orth>a</orth><pron>TIN</pron><pron notation="arpabet">SH UW1</pron></form></entry>')
    )
    assert entries[0].pronunciations == ("TIN", "ʃu")


def test_mdf_citation_form_and_subentries(read):
    entries = read(
        "\\lx tulo-\n\\lc tulon\n\\ps v\n\\ge come\n\\se\n\\xv tulon nyt\n"
        "\\se tulo takaisin\n\\ph ˈtulo\n\\ps phr\n\\ge come_back\n\\se_fi tuloon\n\\se_fi-fonipa tuloːn\n\\re arrive\n"
    )
    assert summary(entries) == [("tulon", "come"), ("tulo takaisin", "come back"), ("tuloon", "arrive")]
    assert [entry.pronunciations for entry in entries] == [(), ("ˈtulo",), ("tuloːn",)]
    assert (entries[0].spellings, entries[0].variants, entries[0].pos) == (("tulo-",), (), "v")
    assert entries[0].senses[0].examples[0].text == "tulon nyt"
    assert entries[2].extra == (("subentry of", "tulon"),)


def test_mdf_markers_in_capitals_and_old_font_codes(read):
    assert summary(read("\\LX abu\n\\DE a |bgrey|r dust\n")) == [("abu", "a grey dust")]


@pytest.mark.parametrize(
    "content",
    [
        "\\lx qalam\n\\ge pen\n\\pdv -un, aqlam\n\\va qalm-\n",
        "word,gloss,plural,variant\nqalam,pen,-un;aqlam,qalm-\n",
        lines({"word": "qalam", "gloss": "pen", "forms": ["-un", "aqlam"], "variants": ["qalm-"]}),
    ],
)
def test_an_ending_is_no_form_but_a_bound_stem_is(read, search, content):
    (entry,) = read(content)
    assert (entry.inflections, entry.variants, entry.extra) == (("aqlam",), ("qalm-",), (("affixes", "-un"),))
    assert ("qalam", True) not in search(content, "un")


def test_an_affix_keeps_its_variants_without_their_remarks(read):
    (entry,) = read('word,gloss,variant\n-a,plural,"-ii (north, old) ; -oo"\n')
    assert (entry.variants, entry.extra) == (("-ii", "-oo"), (("notes on forms", "-ii (north, old)"),))


@pytest.mark.parametrize(
    ("headword", "forms"),
    [
        ("flavour, flavor", {"flavour", "flavor"}),
        ("tyre; tire", {"tyre", "tire"}),
        ("sofa / couch", {"sofa", "couch"}),
        ("disc/disk", {"disc", "disk"}),
        ("ice cream, ice-cream", {"ice cream", "ice-cream"}),
        ("hono(u)r", {"honor"}),
        ("Hund, -e", {"Hund"}),
        ("كتاب، سفر", {"كتاب", "سفر"}),
        ("easy come, easy to lose again", set()),
        ("yes, please!", set()),
        ("and/or", set()),
        ("1,000", set()),
    ],
)
def test_headword_that_lists_forms(read, headword, forms):
    (entry,) = read(tei(tei_entry(headword)))
    assert (entry.headword, {*entry.spellings, *entry.variants}) == (headword, forms)


def test_a_listed_form_is_an_exact_match(search):
    assert search('headword,gloss\nodder,stranger\n"odour, odor",smell\n', "odor")[0] == ("odour, odor", True)


def jmdict(*forms):
    parts = "".join(
        f"<{kind}_ele><{kind}eb>{text}</{kind}eb>{f'<{kind}e_inf>{mark}</{kind}e_inf>' * bool(mark)}</{kind}_ele>"
        for kind, text, mark in forms
    )
    return (
        f'<!DOCTYPE JMdict SYSTEM "absent.dtd"><JMdict><entry>{parts}<sense><gloss>x</gloss></sense></entry></JMdict>'
    )


@pytest.mark.parametrize(
    "mark", ["rarely used kanji form", "search-only kanji form", "word containing out-dated kanji", "&rK;"]
)
def test_jmdict_unusual_kanji_only_lead_to_the_entry(read, mark):
    (entry,) = read(jmdict(("k", "此れ", mark), ("r", "これ", "")))
    assert (entry.headword, entry.spellings) == ("これ", ("此れ",))
    (entry,) = read(jmdict(("k", "國", mark), ("k", "国", ""), ("r", "くに", "")))
    assert (entry.headword, entry.spellings) == ("国", ("國",))


def test_jmdict_search_only_reading_is_no_pronunciation(read):
    (entry,) = read(jmdict(("k", "猫", ""), ("r", "ねっこ", "search-only kana form"), ("r", "ねこ", "")))
    assert (entry.pronunciations, entry.variants) == (("ねこ",), ("ねっこ",))


def test_wiktionary_misspelling_is_no_entry(read, report, search):
    wrong = {"glosses": ["Misspelling of receive."], "tags": ["misspelling"]}
    content = lines(
        {"word": "recieve", "lang_code": "en", "senses": [wrong]},
        {"word": "receive", "lang_code": "en", "senses": [{"raw_glosses": ["To get."]}]},
        {"word": "alot", "lang_code": "en", "senses": [{"glosses": ["A beast."]}, wrong]},
        {"word": "Get", "lang_code": "en", "pos": "soft-redirect", "senses": [{"tags": ["no-gloss"]}]},
    )
    assert [found[:2] for found in summary(read(content))] == [("receive", "To get."), ("alot", "A beast.")]
    assert counts(report) == {"entry that is only a misspelling": 1, "redirect or other line without a word": 1}
    assert search(content, "recieve")[0][0] == "receive"


def test_wiktionary_readings(read):
    senses = [{"glosses": ["x"]}]
    form = {"form": "食べ物", "tags": ["canonical"], "ruby": [["食", "た"], ["物", "もの"]]}
    sounds = [{"zh_pron": "mǎ", "tags": ["Mandarin", "Pinyin"]}, {"zh_pron": "maa5", "tags": ["Cantonese", "Jyutping"]}]
    entries = read(
        lines(
            {"word": "食べ物", "senses": senses, "forms": [form]},
            {"word": "馬", "senses": senses, "sounds": sounds},
            {"word": "sing", "senses": senses, "sounds": [{"ipa": "/sɪŋ/"}, {"ipa": "/-ɪŋɡ/"}]},
        )
    )
    assert [entry.pronunciations for entry in entries] == [("たべもの",), ("mǎ",), ("/sɪŋ/",)]


def test_wordnet_forms_parts_of_speech_and_extensions(read, report):
    (entry,) = read("""<LexicalResource><Lexicon><LexicalEntry><Lemma writtenForm="速く" partOfSpeech="r"/>
    <Form writtenForm="はやく" script="Hira"/><Sense synset="s"/></LexicalEntry>
    <Synset id="s"><ILIDefinition>fast</ILIDefinition></Synset></Lexicon>
    <LexiconExtension><ExternalLexicalEntry id="e"/></LexiconExtension></LexicalResource>""")
    assert (entry.spellings, entry.pos, summary([entry])) == (("はやく",), "adv", [("速く", "fast")])
    assert counts(report) == {"addition to an entry of another lexicon": 1}


def test_lift_reversal_stands_in_for_a_gloss(read):
    form = '<form lang="x"><text>{}</text></form>'.format
    content = f"<lift><entry><lexical-unit>{form('mti')}</lexical-unit><sense><reversal>{form('tree')}</reversal>"
    assert summary(read(content + "</sense></entry></lift>")) == [("mti", "tree")]


def test_xdxf_spelling_variant(read):
    (entry,) = read('<xdxf><ar><k>jail</k><def cmt="US">prison<sr><kref type="spv">gaol</kref></sr></def></ar></xdxf>')
    assert (entry.variants, dict(entry.extra)["note"], summary([entry])) == (("gaol",), "US", [("jail", "prison")])


def test_head_is_the_headword_but_also_a_word(read):
    records = [{"head": word, "senses": [{"definition": gloss, "sources": ["X"]}]} for word, gloss in ("ab", "cd")]
    assert summary(read(json.dumps(records))) == [("a", "b"), ("c", "d")]
    assert summary(read("head,cabeza\narm,brazo\n")) == [("head", "cabeza"), ("arm", "brazo")]


def test_an_etymon_is_no_gloss(read):
    assert summary(read("Headword,Proto_Form\nmata,*maCa\nkutu,*kuCu\n")) == [("mata",), ("kutu",)]


@pytest.mark.parametrize("files", [{"a.dict": "<b>cat</b><br>a pet\n"}, {"a.dict": "a pet\nbarks\n", "A.IFO": ""}])
def test_stardict_body_is_refused(read_set, files):
    with pytest.raises(InputError, match=r"a\.dict: StarDict.*pyglossary"):
        read_set(files, only=["a.dict"])


def test_cmudict_is_no_stardict_body(read):
    assert summary(read("cat K AE1 T\ndog D AO1 G\n", "cmu.dict")) == [("cat",), ("dog",)]

"""Senses, examples, media, roots and extra fields, from every format."""

import json

import pytest
from helpers.samples import counts, tei, tei_entry, workbook

from byear.analyzers.entry import Example, Gloss, Sense


def en(text):
    return Gloss(text, "en")


def left_out(report):
    """The count for each field that was left out of its entry."""
    found = counts(report).items()
    return {cause[10:-20]: count for cause, count in found if cause.startswith("the field ")}


def examples(entry):
    return [example for sense in entry.senses for example in sense.examples]


def test_tei(read, report):
    (entry,) = read(
        tei("""<entry><form><orth>ferme</orth><media mimeType="audio/mpeg" url="my  ferme.mp3"/></form>
        <gramGrp><pos>noun</pos><gen>f</gen><gram type="root">ferm</gram></gramGrp>
        <sense><def>farm</def><usg>rural</usg><figure><graphic url="a.png"/><graphic url="b.png"/></figure></sense>
        <sense><gramGrp><pos>verb</pos></gramGrp><sense><note type="def">shuts</note>
          <xr><cit type="example"><quote>il ferme<note>sic</note></quote><ptr type="audio" target="il.ogg"/>
            <cit type="translation" xml:lang="en"><quote>he shuts</quote></cit><bibl>p. 3</bibl></cit></xr>
        </sense></sense>
        <sense><def>truss</def><eg><q>une ferme de toit</q></eg></sense>
        <etym>From <cit type="etymon"><quote>firmus</quote></cit></etym><fs/><fs/></entry>""")
    )
    assert entry.senses == (
        Sense(["farm"], "noun"),
        Sense(["shuts"], "verb", [Example("il ferme", [en("he shuts")], ["il.ogg"])]),
        Sense(["truss"], "noun", ["une ferme de toit"]),
    )
    assert (entry.pos, entry.audio, entry.image, entry.root) == ("noun", ("my  ferme.mp3",), "a.png", "ferm")
    assert dict(entry.extra) == {"gender": "f", "usage": "rural", "etymology": "From firmus"}
    assert left_out(report) == {"fs": 2, "bibl of an example": 1, "note of an example": 1}
    assert counts(report)["picture after an entry's first"] == 1


def test_tei_examples_that_stand_elsewhere(read, report):
    links = '<ref type="example" target="#late"/><ptr type="example" target="#absent #inner"/>'
    inner = '<cit type="example" xml:id="inner"><quote>a c</quote></cit></entry>'
    entries = read(
        tei(f"""<entry><form><orth>a</orth></form><sense><def>x</def>{links}</sense></entry>{tei_entry("a", "y")}
        {tei_entry("c").replace("</entry>", inner)}
        <cit type="example" xml:id="late"><quote>a b</quote><ref type="example" target="#late"/></cit>
        <cit type="example" xml:id="alone"><quote>d</quote></cit><cit type="example"><quote>e</quote></cit>""")
    )
    found = [(entry.id, [example.text for example in examples(entry)]) for entry in entries]
    assert found == [("a", ["a b", "a c"]), ("a~2", []), ("c", ["a c"])]
    assert entries[2].senses == (Sense(["x"], "", ["a c"]),)
    assert counts(report)["link to an example that is not in the file"] == 1
    assert counts(report)["example outside the entries that none of them links to"] == 2


def test_markup_in_a_loose_gloss_is_not_counted_as_lost(read, report):
    (entry,) = read(tei("<entry><form><orth>a</orth></form><sense>a <hi>big</hi> cat</sense></entry>"))
    assert (entry.glosses, counts(report)) == ((Gloss("a big cat"),), {})


def test_lift(read, report):
    def form(language, text):
        return f'<form lang="{language}"><text>{text}</text></form>'

    (entry,) = read(f"""<lift><entry><lexical-unit>{form("sw", "soma")}{form("sw-Zxxx-x-audio", "a.wav")}</lexical-unit>
    <pronunciation><media href="b.mp3"/></pronunciation><field type="Root">{form("sw", "som")}</field><relation/>
    <sense><grammatical-info value="verb"/><gloss lang="en"><text>read</text></gloss><illustration href="c.jpg"/>
      <example>{form("sw", "soma hii")}{form("sw-Zxxx-x-audio", "d.wav")}
        <translation>{form("en", "read this")}</translation></example><example source="a book"/>
      <note type="grammar">{form("en", "transitive")}</note>
      <subsense><gloss lang="en"><text>study</text></gloss></subsense></sense></entry></lift>""")
    assert entry.senses == (
        Sense([en("read")], "verb", [Example("soma hii", [en("read this")], ["d.wav"])]),
        Sense([en("study")], "verb"),
    )
    assert (entry.audio, entry.image, entry.root) == (("b.mp3", "a.wav"), "c.jpg", "som")
    assert entry.extra == (("note (grammar)", "transitive"),)
    assert left_out(report) == {"relation": 1}
    assert counts(report)["example with no text, translation or audio"] == 1


def test_xdxf(read, report):
    (entry,) = read("""<xdxf lang_to="ENG"><ar><k>Tor</k><rref>tor.wav</rref><def><gr>n.</gr><etm>old</etm>
    <def><deftext>gate</deftext><rref lctn="tor.png"/><rref lctn="all.ogg" start="9" size="2"/></def>
    <def><deftext>goal</deftext><ex><ex_orig>ein Tor</ex_orig><ex_tran>a goal</ex_tran><rref lctn="e.ogg"/></ex></def>
    </def></ar></xdxf>""")
    goal = Example("ein Tor", [en("a goal")], ["e.ogg"])
    assert entry.senses == (Sense([en("gate")], "n."), Sense([en("goal")], "n.", [goal]))
    assert (entry.audio, entry.image, entry.extra) == (("tor.wav",), "tor.png", (("etymology", "old"),))
    assert counts(report) == {"recording that is only a stretch of a file": 1}


def test_lmf(read, report):
    wordnet, iso = read("""<LexicalResource><Lexicon language="en"><LexicalEntry>
    <Lemma writtenForm="thaw" partOfSpeech="v"><Pronunciation audio="thaw.ogg">θɔː</Pronunciation></Lemma>
    <Sense synset="s1"><SenseRelation/></Sense><Sense synset="s2"/><Sense synset="absent"/></LexicalEntry>
    <LexicalEntry><Lemma writtenForm="kataba"/><feat att="root" val="ktb"/><feat att="pattern" val="I"/>
    <Sense synset="s2"><Context><TextRepresentation><feat att="writtenForm" val="kataba lī"/></TextRepresentation>
    <TextRepresentation><feat att="writtenForm" val="he wrote to me"/></TextRepresentation></Context></Sense>
    </LexicalEntry><Synset id="s1"><Definition>melt</Definition><Example>ice thaws</Example></Synset>
    <Synset id="s2"><Definition>relax</Definition></Synset></Lexicon></LexicalResource>""")
    assert wordnet.senses == (Sense([en("melt")], "v", ["ice thaws"]), Sense([en("relax")], "v"))
    assert (wordnet.audio, iso.root, iso.extra) == (("thaw.ogg",), "ktb", (("pattern", "I"),))
    assert examples(iso) == [Example("kataba lī", ["he wrote to me"])]
    assert left_out(report) == {"SenseRelation": 1}
    assert counts(report)["link to a synset that is not in the file"] == 1


def test_jmdict(read, report):
    (entry,) = read("""<JMdict><entry><k_ele><keb>山</keb><ke_pri>news1</ke_pri></k_ele>
    <sense><pos>noun</pos><gloss>hill</gloss><example><ex_sent xml:lang="jpn">山だ</ex_sent>
      <ex_sent xml:lang="eng">A hill.</ex_sent></example></sense>
    <sense><misc>informal</misc><gloss>heap</gloss></sense><sense><pos>counter</pos><gloss>piles</gloss></sense>
    </entry></JMdict>""")
    assert [sense.pos for sense in entry.senses] == ["noun", "noun", "counter"]
    assert examples(entry) == [Example("山だ", [en("A hill.")])]
    assert (entry.extra, left_out(report)) == ((("usage", "informal"),), {"ke_pri": 1})


def test_kaikki(read, report):
    used = {"text": "قلمي", "english": "my pen", "translation": "my pen", "roman": "qalamī", "ref": "a book"}
    word = {
        "word": "قلم",
        "lang_code": "ar",
        "pos": "noun",
        "etymology_text": "From Greek.",
        "etymology_templates": [{"name": "ar-root", "args": {"1": "ق", "2": "ل", "3": "م", "nocat": "1"}}],
        "sounds": [{"audio": "a.ogg", "mp3_url": "https://example.org/a.mp3"}, {"audio": "b.ogg"}],
        "senses": [{"glosses": ["pen"], "examples": [used]}, {"glosses": ["script"]}],
    }
    (entry,) = read(json.dumps(word))
    example = Example("قلمي", [en("my pen"), Gloss("qalamī", "ar-Latn")])
    assert entry.senses == (Sense(["pen"], "noun", [example]), Sense(["script"], "noun"))
    assert (entry.audio, entry.root) == (("https://example.org/a.mp3", "b.ogg"), "ق ل م")
    assert entry.extra == (("etymology", "From Greek."),)
    assert left_out(report) == {"etymology_templates": 1, "ref of an example": 1}


TOOLBOX = (
    "\\lx bo\n\\sf bo.wav\n\\rt b\n\\ps v\n\\sn 1\n\\ge climb\n\\rf text 3\n\\xv nabo fv:kayu, ya\n\\xe climb it\n"
    "\\sf x.wav\n\\xv\n\\xe\n\\sn 2\n\\ge rise\n\\ps n\n\\ge slope\n"
    "\\pc .G.hill.png;1;1;PNG\n\\nt rare\n\\zz mine\n\\dt 2020\n"
)


def test_toolbox(read, report):
    (entry,) = read(TOOLBOX)
    assert entry.senses == (
        Sense([en("climb")], "v", [Example("nabo kayu, ya", [en("climb it")], ["x.wav"])]),
        Sense([en("rise")], "v"),
        Sense([en("slope")], "n"),
    )
    assert (entry.audio, entry.image, entry.root) == (("bo.wav",), "hill.png", "b")
    assert dict(entry.extra) == {"note": "rare", "zz": "mine"}
    assert len(counts(report)) == 2 and left_out(report) == {"\\rf": 1, "\\dt": 1}


ROWS = [
    ["Word", "Gloss (en)", "Example 1", "Example 1 (English)", "Example 2", "Example 2 translation", "Example audio"],
    ["chat", "cat", "le chat", "the cat", "un chat", "a cat", "un.mp3"],
    ["chien", "dog", "le chien", "the dog", "", "a dog", ""],
]


@pytest.mark.parametrize("content", ["\n".join(map(",".join, ROWS)), workbook(A=ROWS)], ids=["csv", "xlsx"])
def test_example_columns(read, content):
    cat, dog = read(content)
    assert examples(cat) == [Example("le chat", [en("the cat")]), Example("un chat", ["a cat"], ["un.mp3"])]
    assert examples(dog) == [Example("le chien", [en("the dog")]), Example("", ["a dog"])]


def test_other_columns(read, report):
    cat, dog = read(
        "word,Recording,Picture,Root,Level,Rank,,gloss\n"
        "chat,a.mp3;b c.ogg,https://example.org/p?id=1,cha,A1,4,x,cat\nchien,to do,,,,,,dog"
    )
    assert (cat.audio, cat.image, cat.root) == (("a.mp3", "b c.ogg"), "https://example.org/p?id=1", "cha")
    assert (cat.extra, cat.frequency, cat.senses) == ((("Level", "A1"),), 0.25, ())
    assert (dog.audio, dog.extra) == ((), (("audio", "to do"),))
    assert left_out(report) == {"column 7": 1}


def test_json(read, report):
    noun = [{"definition": "farm", "example": "la ferme"}, {"definition": "truss", "id": 4}]
    verb = {"gloss": "shuts", "examples": [{"translation": "he shuts", "text": "il ferme", "audio": "il.mp3"}]}
    record = {
        "word": "ferme",
        "phonetics": [{"text": "fɛʁm", "audio": "ferme.mp3"}],
        "meanings": [{"definitions": noun, "partOfSpeech": "noun"}, {**verb, "pos": "verb"}],
        "forms": [{"form": "fermes", "audio": "fermes.mp3"}],
        "image": {"url": "a.png", "width": 9},
        "root": "ferm",
        "tags": ["a", "b"],
        "grammar": {"gender": "f"},
    }
    (entry,) = read(json.dumps([record]))
    assert entry.senses == (
        Sense(["farm"], "noun", ["la ferme"]),
        Sense(["truss"], "noun"),
        Sense(["shuts"], "verb", [Example("il ferme", ["he shuts"], ["il.mp3"])]),
    )
    assert (entry.audio, entry.image, entry.root, entry.inflections) == (("ferme.mp3",), "a.png", "ferm", ("fermes",))
    assert dict(entry.extra) == {"tags": "a; b", "grammar.gender": "f"}
    assert left_out(report) == {"id": 1, "audio of another form": 1, "width of a recording or picture": 1}


def test_json_variant_keeps_its_own_pronunciation_to_itself(read, report):
    (entry,) = read(json.dumps([{"word": "tomato", "variants": [{"name": "tomater", "ipa": "təmeɪtɚ"}]}]))
    assert (entry.variants, entry.pronunciations, left_out(report)) == (("tomater",), (), {"ipa of another form": 1})


def test_json_glosses_by_language_are_one_sense(read):
    glosses = [{"lang": "en", "text": "cat"}, {"lang": "de", "text": "Katze"}]
    (entry,) = read(json.dumps([{"word": "chat", "glosses": glosses, "examples": [{"fr": "le chat", "en": "a cat"}]}]))
    assert entry.senses == (Sense([en("cat"), Gloss("Katze", "de")], "", [Example("le chat", [en("a cat")])]),)


USES = [{"t": "the farm", "o": "la ferme"}, {"o": "ma ferme"}, {"t": "a farm", "o": "une ferme"}]


@pytest.mark.parametrize(
    ("content", "mapping"),
    [
        (
            '<d><e><w>ferme</w><s c="n"><g>farm</g><x o="la ferme"><t>the farm</t></x><x o="ma ferme"/>'
            '<x o="une ferme"><t>a farm</t></x></s><s c="v"><g>shuts</g></s><a>f.mp3</a><n>old</n><z>9</z></e></d>',
            "entry=e,headword=w,gloss=s/g,example_translation=s/x/t,example=s/x/@o,sense=s,pos=s/@c",
        ),
        (
            json.dumps(
                [{"w": "ferme", "s": [{"g": "farm", "x": USES, "c": "n"}, {"g": ["shuts"], "c": "v"}], "a": "f.mp3"}]
            ).replace('"a":', '"n": "old", "z": 9, "a":'),
            "headword=w,gloss=s.g,example_translation=s.x.t,example=s.x.o,sense=s,pos=s.c",
        ),
        (
            "w,a,n,z,c,g,o,t,o2,o3,t3,c2,g2\n"
            "ferme,f.mp3,old,9,n,farm,la ferme,the farm,ma ferme,une ferme,a farm,v,shuts",
            "headword=w,sense=c,sense=c2,pos=c,pos=c2,gloss=g,gloss=g2,example=o,example=o2,example=o3,"
            "example_translation=t,example_translation=t3",
        ),
        (
            "\\w ferme\n\\a f.mp3\n\\s\n\\c n\n\\g farm\n\\o la ferme\n\\t the farm\n\\o ma ferme\n\\o une ferme\n"
            "\\t a farm\n\\s\n\\c v\n\\g shuts\n\\n old\n\\z 9\n",
            "headword=w,sense=s,pos=c,gloss=g,example=o,example_translation=t",
        ),
    ],
    ids=["xml", "json", "table", "toolbox"],
)
def test_mapping(read, report, content, mapping):
    (entry,) = read(content, mapping=f"{mapping},audio=a,extra.note=n")
    used = [Example("la ferme", ["the farm"]), Example("ma ferme"), Example("une ferme", ["a farm"])]
    assert entry.senses == (Sense(["farm"], "n", used), Sense(["shuts"], "v"))
    assert (entry.audio, entry.extra) == (("f.mp3",), (("note", "old"),))
    assert [name.lstrip("\\") for name in left_out(report)] == ["z"]


def test_many_kinds_of_field_do_not_flood_the_summary(read, report):
    read(tei(tei_entry("a").replace("</entry>", "".join(f"<x{number}/>" for number in range(100)) + "</entry>")))
    assert len(report.lines()) == 9
    assert sum(counts(report).values()) == 100

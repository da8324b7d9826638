from helpers.samples import counts, searched, summary, tei, tei_entry

from byear.analyzers.entry import Entry, Gloss


def test_arabic_script_leads_and_the_romanisation_is_its_pronunciation(read):
    (entry,) = read(
        tei("""<entry xml:id="pen">
        <form type="lemma"><orth xml:lang="ar-arz-x-cairo">ʔalam</orth><orth xml:lang="ar">قلم</orth>
          <form type="lemmaVarient"><orth>galam</orth></form></form>
        <form type="infl"><orth>ʔiʔlām</orth><pron>ʔeʔlaːm</pron></form>
        <gramGrp><gram type="root">qlm</gram><gram type="pos">noun</gram></gramGrp>
        <sense><cit type="translation" xml:lang="en"><quote>pen</quote></cit>
          <cit type="translationEquivalent"><form><orth xml:lang="de">Stift</orth></form></cit>
          <cit type="translation" xml:lang="es"><quote>-</quote></cit>
          <cit type="example"><quote>fēn il-ʔalam</quote><cit type="translation"><quote>where?</quote></cit></cit>
        </sense>
        <etym><cit type="etymon"><form><orth>kalamos</orth></form></cit></etym></entry>""")
    )
    glosses = (Gloss("pen", "en"), Gloss("Stift", "de"))
    assert searched([entry]) == [
        Entry("pen", "قلم", glosses, ("ʔalam",), (), ("galam",), ("ʔiʔlām",), "noun", None, "ar")
    ]


def test_freedict_homographs_and_languages(read):
    entries = read(
        tei("""<div xml:lang="pl"><superEntry>
        <entry><form xml:lang="en"><orth>grey</orth><orth>gray</orth><pron>greɪ</pron></form>
          <hom><gramGrp><pos>adj</pos></gramGrp>
          <sense><sense><cit type="trans"><quote>szary</quote></cit></sense></sense></hom></entry>
        <entry><form><orth>grey</orth></form><sense>szarość</sense></entry></superEntry></div>""")
    )
    first = Entry("grey", "grey", (Gloss("szary", "pl"),), ("greɪ",), ("gray",), pos="adj", language="en")
    assert entries[0] == first
    assert summary(entries[1:]) == [("grey", "szarość")]


def test_nested_entries(read, report):
    entries = read(
        tei("""<entry type="wordFamily"><entry><form type="lemma"><orth>bark</orth><pron>bɑːk</pron></form>
        <entry type="homonymicEntry"><sense><def>a dog's cry</def>
          <re><form><orth>bark up</orth></form><sense><def>pursue</def></sense></re></sense></entry>
        </entry></entry>""")
    )
    assert summary(entries) == [("bark", "a dog's cry"), ("bark", "a dog's cry"), ("bark up", "pursue")]
    assert entries[1].pronunciations == ("bɑːk",)
    assert counts(report) == {"entry that only groups other entries": 1}


def test_markup_inside_forms(read):
    (entry,) = read(
        tei("""<entry><form><orth><seg>Tür</seg><seg>griff</seg><lbl>1</lbl></orth></form>
        <form type="inflected"><orth extent="suffix" expand="Türgriffe">-e</orth><orth extent="suffix">-s</orth></form>
        </entry>""")
    )
    assert (entry.headword, entry.inflections) == ("Türgriff", ("Türgriffe",))


def test_phrase_without_a_lemma_is_a_headword(read):
    phrase = (
        '<form type="multiWordUnit"><orth xml:lang="ar-Latn">bēt māy</orth><orth xml:lang="ar">بيت ماي</orth></form>'
    )
    (entry,) = read(tei(f"<entry>{phrase}</entry>"))
    assert (entry.headword, entry.pronunciations) == ("بيت ماي", ("bēt māy",))


def test_p4_and_free_entries(read):
    text = """<TEI.2><text><body><entry><form><orth>Hund</orth></form><trans><tr>dog</tr></trans></entry>
    <entryFree id="n2"><orth>canis</orth>, <pos>m.</pos> a hound</entryFree></body></text></TEI.2>"""
    assert summary(read(text)) == [("Hund", "dog"), ("canis", "a hound")]


def test_skips_are_counted_with_their_first_place(read, report):
    body = [
        tei_entry("a"),
        "<entry/>",
        tei_entry("b" * 201),
        "<entry/>",
        tei_entry("c").replace("y>", 'y status="deleted">', 1),
    ]
    assert len(read(tei("\n".join(body)))) == 1
    assert {cause: (count, place.split(", ")[-1]) for cause, (count, place) in report.skipped.items()} == {
        "entry without a headword": (2, "line 3"),
        "headword over 200 characters": (1, "line 4"),
        "deleted entry": (1, "line 6"),
    }

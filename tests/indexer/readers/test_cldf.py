import json

import pytest
from helpers.samples import counts, summary, zip_of

from byear.analyzers.entry import Gloss
from byear.support.errors import InputError

DICTIONARY = {
    "entries.csv": "ID,Language_ID,Headword,Part_Of_Speech,Proto_Form,Phonetic\n"
    "w1,L,mata,n,*maCa,ˈmata\nw2,L,api,n,*Sapuy,\n",
    "senses.csv": "ID,Description,Entry_ID,Media_IDs\ns2,fire,w2,\ns1,eye,w1,m1\ns3,face,w1,\ns4,lost,w9,\n",
    "examples.csv": "ID,Language_ID,Primary_Text,Translated_Text,Sense_IDs\nx1,L,mata besar,a big eye,s1 ; s3\n",
    "languages.csv": "ID,Name,ISO639P3code\nL,Indonesian,ind\n",
    "media.csv": "ID,Media_Type,Download_URL\nm1,image/png,eye.png\n",
}
WORDS = [("mata", "eye", "face"), ("api", "fire")]


def metadata(*tables, **more):
    url = "http://cldf.clld.org/v1.0/terms.rdf#"
    described = [
        {
            "url": name,
            "dc:conformsTo": url + component,
            "tableSchema": {"columns": [{"name": own, "propertyUrl": url + term} for own, term in columns.items()]},
        }
        for name, component, columns in tables
    ]
    return json.dumps({"tables": described, **more})


@pytest.mark.parametrize("given", ["folder", "zip", "files"])
def test_dictionary(read_set, report, given):
    eye, fire = read_set(DICTIONARY, given)
    assert summary([eye, fire]) == WORDS
    assert (eye.id, eye.pos, eye.pronunciations, eye.language, eye.image) == ("w1", "n", ("ˈmata",), "id", "eye.png")
    assert [sense.examples[0].translations for sense in eye.senses] == [(Gloss("a big eye"),)] * 2
    assert fire.extra == (("Proto_Form", "*Sapuy"),)
    assert (counts(report), report.warnings) == ({"sense or example of no entry": 1}, [])


def test_tables_are_told_by_their_content_or_lie_beside(read_set, report):
    named = {"meanings.txt": DICTIONARY["senses.csv"], "words.txt": DICTIONARY["entries.csv"]}
    assert summary(read_set(named, "files")) == summary(read_set(DICTIONARY, only=["entries.csv"])) == WORDS
    assert summary(read_set(named, only=["words.txt"])) == [("mata",), ("api",)]
    assert "keeps glosses in senses.csv" in report.notes[-1]


def test_word_list(read_set, report):
    entries = read_set(
        {
            "forms.csv": "ID,Language_ID,Parameter_ID,Value,Form,Segments\n"
            "1,deu,p1,Hand,Hand,h a n d/t\n2,nld,p1,hand (f.),hand,h ɑ n + t\n3,nld,7_big_toe,,teen,\n",
            "parameters.csv": "ID,Name\np1,hand\n",
        }
    )
    assert summary(entries) == [("Hand", "hand"), ("hand", "hand"), ("teen", "big toe")]
    assert [(entry.language, *entry.pronunciations) for entry in entries] == [
        ("de", "h a n t"),
        ("nl", "h ɑ n t"),
        ("nl",),
    ]
    assert dict(entries[1].extra) == {"Value": "hand (f.)", "language": "nld"}
    assert "has words of 2 languages" in report.warnings[0]


@pytest.mark.parametrize("given", ["folder", "zip", "metadata"])
def test_metadata_names_the_files_and_columns(read_set, given):
    described = metadata(
        ("lemmas.tsv", "EntryTable", {"nr": "id", "lemma": "headword"}),
        ("sub/meanings.tsv", "SenseTable", {"of": "entryReference", "Form": "description"}),
        dialect={"delimiter": "\t"},
    )
    files = {
        "project/cldf/Dictionary-metadata.json": described,
        "project/cldf/lemmas.tsv": "nr\tlemma\tHeadword\n1\tmata\tMATA 1\n",
        "project/cldf/meanings.tsv.zip": zip_of({"meanings.tsv": "of\tForm\n1\teye, sight\n"}),
        "project/raw/entries.csv": DICTIONARY["entries.csv"],
    }
    entries = read_set(files, given, only=list(files)[:1] if given == "metadata" else None)
    assert (summary(entries), entries[0].extra) == ([("mata", "eye, sight")], (("Headword", "MATA 1"),))


def test_a_mapping_reads_one_table(read_set):
    entries = read_set(DICTIONARY, only=["entries.csv"], mapping="headword=Proto_Form,gloss=Headword")
    assert summary(entries) == [("*maCa", "mata"), ("*Sapuy", "api")]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"m.json": metadata(("../outside.csv", "FormTable", {}))}, r"describes '\.\./outside\.csv', which is missing"),
        ({"m.json": metadata(("a.csv", "FormTable", {}))[:-3]}, r"m\.json, line 1: malformed JSON"),
        ({"m.json": metadata((3, "FormTable", {}))}, "is not CLDF metadata"),
        ({f"{name}/entries.csv": DICTIONARY["entries.csv"] for name in "ab"}, "holds 2 dictionaries; name one"),
        ({"entries.csv": "ééé\n".encode() + b"\xe9\n"}, r"entries\.csv, line 2: byte 0xE9"),
        ({"notes.csv": "a,b\n"}, "is a folder"),
    ],
)
def test_bad_data_set(read_set, write, files, message):
    write(DICTIONARY["entries.csv"], "outside.csv")
    with pytest.raises(InputError, match=message):
        read_set(files)

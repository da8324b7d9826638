import json
import re
import shlex

import pytest
from helpers.samples import summary, tei, tei_entry

from byear.analyzers.entry import Entry, Gloss
from byear.support.errors import InputError

XML = """<ordbok><about>Small</about>
<word value="katt" class="nn"><translation value="cat"/><phonetic value="kat:"/>
  <example value="en katt"><translation value="a cat"/></example></word>
<word value="hund" class="nn"><translation value="dog"/></word></ordbok>"""
PETS = [("katt", "cat"), ("hund", "dog")]


@pytest.mark.parametrize(
    "content",
    [
        XML,
        "<a><b><c><d>katt</d><e>cat</e></c><c><d>hund</d><e>dog</e></c></b></a>",
        json.dumps({"data": [{"o": "katt", "t": [{"e": "cat"}]}, {"o": "hund", "t": [{"e": "dog"}]}]}),
        "\\w katt\n\\t cat\n\n\\w hund\n\\t dog\n",
        "pos,Svenska,Engelska\nn,katt,cat\nn,hund,dog".replace("pos,", "pos,ipa,").replace("\nn,", "\nn,,"),
    ],
)
def test_the_suggested_mapping_works(read, content):
    with pytest.raises(InputError) as caught:
        read(content)
    (mapping,) = shlex.split(re.search(r"--mapping (.*) \(found", str(caught.value))[1])
    assert summary(read(content, mapping=mapping)) == PETS


def test_dict_file_and_text_are_the_same_mapping(read, write):
    fields = {"entry": "word", "headword": "@value", "pronunciation": "phonetic/@value", "pos": "@class"}
    toml = "".join(f'{key} = "{path}"\n' for key, path in fields.items()) + 'gloss.en = ["translation/@value"]'
    fields["gloss.en"] = "translation/@value"
    inline = ", ".join(map("=".join, fields.items()))
    for mapping in (fields, inline, write(toml, "m.toml"), str(write(json.dumps(fields), "m.json"))):
        assert read(XML, mapping=mapping)[0] == Entry("katt", "katt", (Gloss("cat", "en"),), ("kat:",), pos="nn")


def test_xml_conditions_and_namespaces(read):
    text = """<x:d xmlns:x="urn:x"><x:e kind="w" xml:id="1"><x:t xml:lang="sv">katt</x:t><x:t xml:lang="en">cat</x:t>
    </x:e><x:e kind="note"><x:t xml:lang="sv">obs</x:t></x:e></x:d>"""
    mapping = "entry=x:e[@kind='w'],id=@xml:id,headword=x:t[@xml:lang='sv'],gloss=t[@lang='en']"
    assert read(text, mapping=mapping) == [Entry("1", "katt", (Gloss("cat", "en"),), language="sv")]


def test_mapping_turns_a_known_format_round(read):
    assert summary(read(tei(tei_entry("a", "b")), mapping="entry=entry,headword=.//def,gloss=form/orth")) == [
        ("b", "a")
    ]


def test_table_columns_by_name_or_number(read):
    assert summary(read("Title\n\nEng;Sv\ncat;katt\ndog;hund", mapping="headword=SV,gloss=1")) == PETS
    assert summary(read("cat\tkatt\ndog\thund", mapping={"headword": 2, "gloss": 1})) == PETS


def test_json_keys_and_paths(read):
    text = json.dumps({"x": [1], "y": {"z": {"katt": {"t": [["cat", "n"]]}, "hund": {"t": [["dog", "n"]]}}}})
    assert summary(read(text, mapping="entry=y.z,headword=$key,gloss=t.0.0")) == PETS


def test_path_that_matches_nothing_is_noted(read, report):
    read(XML, mapping="headword=@value,gloss=translaton/@value")
    assert "gloss=translaton/@value in the mapping matches nothing" in report.lines()[0]


@pytest.mark.parametrize(
    ("content", "mapping", "message"),
    [
        (XML, "gloss=a", "does not say where the headword is"),
        (XML, "headword=a,glos=b", "unknown field 'glos'"),
        (XML, "headword=a[", "is not a path"),
        (XML, "headword=orth", "finds no headword in any <word>; start from --mapping"),
        (XML, {"headword": None}, "needs a path"),
        (XML, "absent.toml", "cannot be read"),
        ("a,b\n1,2", "headword=c", r"no column 'c' for headword.*'a', 'b'"),
        ("a,b\n1,2", "headword=3", "a number from 1 to 2"),
    ],
)
def test_bad_mapping(read, content, mapping, message):
    with pytest.raises(InputError, match=message):
        read(content, mapping=mapping)

import json

import pytest
from helpers.samples import counts, summary

from byear.analyzers.entry import Gloss
from byear.support.errors import InputError


def term(word, definitions, reading="", tags="", sequence=0, score=0):
    return [word, reading, tags, "", score, definitions, sequence, ""]


def node(tag, content, mark=None):
    return {"tag": tag, "content": content} | ({"data": {"content": mark}} if mark else {})


def files(index=None, **banks):
    index = {"title": "Small", "revision": "1", "format": 3, **(index or {})}
    return {f"{name}.json": json.dumps(rows) for name, rows in {"index": index, **banks}.items()}


@pytest.mark.parametrize("given", ["zip", "folder", "files"])
def test_whole_dictionary(read_set, report, given):
    ipa = {"reading": "はしる", "transcriptions": [{"ipa": "[haɕiɾɯ]"}]}
    run, bird = read_set(
        files(
            {"sourceLanguage": "ja", "targetLanguage": "en", "frequencyMode": "rank-based"},
            term_bank_10=[term("鳥", ["bird"], "とり", "meishi rare", 2), term("走った", [["走る", ["past"]]])],
            term_bank_2=[
                term("奔る", ["to run"], "はしる", "1 v5", 1, score=-5),
                term("奔る", ["to flee"], "はしる", "2 v5", 1, score=-5),
                term("走る", ["to run"], "はしる", "1 v5", 1),
                term("走る", ["to flee"], "はしる", "2 v5", 1),
            ],
            tag_bank_1=[["meishi", "partOfSpeech", 0, "noun", 0], ["v5", "partOfSpeech", 0, "verb", 0]],
            term_meta_bank_1=[
                ["鳥", "freq", {"reading": "ちょう", "frequency": 900}],
                ["鳥", "freq", {"reading": "とり", "frequency": {"value": 4, "displayValue": "4th"}}],
                ["走る", "ipa", ipa],
                ["海", "freq", 7],
            ],
        ),
        given,
    )
    assert (run.headword, run.spellings, run.inflections, run.pos) == ("走る", ("奔る",), ("走った",), "v5")
    assert [sense.glosses for sense in run.senses] == [(Gloss("to run", "en"),), (Gloss("to flee", "en"),)]
    assert run.pronunciations == ("はしる", "[haɕiɾɯ]")
    assert (bird.pos, bird.extra, bird.frequency, bird.language) == ("meishi", (("tags", "rare"),), 1 / 4, "ja")
    assert counts(report) == {"inflection, frequency or pronunciation of a term that is not here": 1}


def test_one_sequence_number_for_all_joins_nothing(read):
    rows = [term("山", ["hill"], sequence=1), term("川", ["river"], sequence=1), term("丘", ["hill"])]
    assert summary(read(json.dumps(rows))) == [("山", "hill"), ("川", "river"), ("丘", "hill")]


def test_structured_content(read):
    sentence = ["本を", node("ruby", ["見", node("rt", "み")]), "る"]
    example = [node("div", sentence, "example-sentence-a"), node("div", "I see a book", "example-sentence-b")]
    first = [node("ul", [node("li", ["to ", node("span", "see")]), node("li", "to look")]), node("div", example)]
    content = [
        node("span", "verb", "part-of-speech-info"),
        node("ol", [node("li", first, "sense"), node("li", ["to try", node("div", "観る", "xref")], "sense")]),
        node("div", "From a source", "attribution"),
        {"tag": "img", "path": "eye.png"},
    ]
    definitions = [{"type": "structured-content", "content": content}, {"type": "text", "text": "to mind\nto tend"}]
    (entry,) = read(json.dumps([term("見る", definitions)]))
    assert summary([entry]) == [("見る", "to see", "to look", "to try", "to mind", "to tend")]
    (example,) = entry.senses[0].examples
    assert (example.text, example.translations) == ("本を見る", (Gloss("I see a book"),))
    assert (entry.pos, entry.image, entry.extra) == ("verb", "eye.png", (("see also", "観る"),))


def test_first_version_and_kanji(read_set):
    banks = files(
        term_bank_1=[["山", "やま", "n", "", 0, "hill", "heap"]],
        kanji_bank_1=[["見", "ケン", "み.る", "", ["see"], {}]],
    )
    entries = read_set(banks, only=["index.json"])
    assert summary(entries) == [("山", "hill", "heap"), ("見", "see")]
    assert entries[1].pronunciations == ("ケン", "みる")


def test_frequencies_alone_give_their_words(read_set):
    banks = files(
        {"frequencyMode": "occurrence-based"}, term_meta_bank_1=[["山", "freq", 50], ["川", "freq", "7 times"]]
    )
    assert [(entry.headword, entry.frequency) for entry in read_set(banks, "zip")] == [("山", 50), ("川", 7)]


def test_odd_rows_and_files_are_counted(read_set, report):
    assert len(read_set(files(term_bank_1=[term("山", ["hill"]), ["川"], 3]) | {"styles.css": ""}, "zip")) == 1
    assert counts(report) == {"row that is not in Yomitan's form": 2, "other file in the folder or archive": 1}


def test_bank_that_is_no_list(read_set):
    with pytest.raises(InputError, match=r"term_bank_1\.json: is not a Yomitan bank"):
        read_set(files(term_bank_1={"a": 1}), "zip")

import dataclasses
import json
import pickle

import pytest

import byear
from byear.analyzers.entry import Entry, Example, Gloss, Sense
from byear.plugin_config.document import DETAILS, REST, media, parts_of_speech, to_entry, to_record
from byear.support.errors import InputError

SHUT = Example("ferme la porte", [Gloss("shut the door", "en")], ["porte.mp3"])
WHOLE = Entry(
    "1",
    "ferme",
    senses=[Sense(["farm", "holding"], "noun"), Sense(["firm"], "adj"), Sense(["shuts", "holding"], "verb", [SHUT])],
    audio=["ferme.mp3", "https://example.org/ferme.ogg"],
    image="ferme.png",
    root="ferm",
    extra={"gender": "f"},
)


def stored(entry):
    return json.loads(json.dumps(to_record(entry, "")))


def test_glosses_and_pos_come_from_the_senses():
    assert [gloss.text for gloss in WHOLE.glosses] == ["farm", "holding", "firm", "shuts"]
    assert (WHOLE.pos, WHOLE.extra) == ("noun", (("gender", "f"),))
    assert len({WHOLE, dataclasses.replace(WHOLE), pickle.loads(pickle.dumps(WHOLE))}) == 1


def test_a_sense_that_adds_nothing_is_not_kept():
    entry = Entry("1", "chat", senses=[Sense(["cat"], "noun")])
    assert entry == Entry("1", "chat", ["cat"], pos="noun")
    assert stored(entry) == ["1", "chat", "", ["cat"], [""], {"pos": "noun"}]


def test_repeated_names_are_joined():
    assert Entry("1", "a", extra=[["note", "x"], ["note", "y"], ["note", "x"]]).extra == (("note", "x; y"),)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Entry("1", "a", audio="a.mp3"), "entry '1': its audio must be a list of texts"),
        (lambda: Entry("1", "a", image=["a.png"]), "its image must be text"),
        (lambda: Entry("1", "a", root=None), "its root must be text"),
        (lambda: Entry("1", "a", senses=["cat"]), "its senses must be a list of byear.Sense"),
        (lambda: Entry("1", "a", senses=Sense(["cat"])), "its senses must be a list"),
        (lambda: Entry("1", "a", ["dog"], senses=[Sense(["cat"])]), "not those of its senses"),
        (lambda: Entry("1", "a", extra=("no", "te")), "its extra must be a dict"),
        (lambda: Entry("1", "a", extra={"level": 3}), "its extra must be a dict"),
        (lambda: Sense("cat"), "byear.Sense: its glosses must be a list"),
        (lambda: Sense(["cat"], [SHUT]), "its pos must be text"),
        (lambda: Example("le chat", Gloss("the cat", "en")), "its translations must be a list"),
    ],
)
def test_what_would_be_misread_is_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_to_dict():
    values = WHOLE.to_dict()
    assert json.loads(json.dumps(values)) == values
    assert list(values) == [field.name for field in dataclasses.fields(Entry)]
    assert values["extra"] == {"gender": "f"}
    assert values["senses"][2]["examples"] == [
        {
            "text": "ferme la porte",
            "translations": [{"text": "shut the door", "language": "en"}],
            "audio": ["porte.mp3"],
        }
    ]
    assert Entry("1", "a").to_dict()["senses"] == []
    assert Entry("1", "a", frequency=float("nan")).to_dict()["frequency"] is None


def test_a_record_holds_the_whole_entry_and_each_gloss_once():
    record = stored(WHOLE)
    assert to_entry(record) == to_entry(to_record(WHOLE, "")) == WHOLE
    assert json.dumps(record).count("holding") == 1
    assert parts_of_speech(record) == ["noun", "adj", "verb"]
    assert media(record) == ["ferme.mp3", "https://example.org/ferme.ogg", "porte.mp3", "ferme.png"]
    assert parts_of_speech(stored(Entry("1", "a"))) == media(stored(Entry("1", "a"))) == []


def test_earlier_and_later_releases_read_a_record():
    record = stored(WHOLE)
    assert record[REST] == {"pos": "noun"}
    record[DETAILS]["video"] = "ferme.mp4"
    assert to_entry([*record, "more"]) == WHOLE


def test_an_index_gives_the_whole_entry_back(tmp_path):
    byear.build([WHOLE], tmp_path / "index", frequencies="none")
    with byear.open(tmp_path / "index") as index:
        assert index.search("ferme")[0].entry == WHOLE

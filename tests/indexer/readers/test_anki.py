import pytest
from helpers.samples import counts, summary, zip_of

from byear.support.errors import InputError

PETS = [("chat", "cat"), ("chien", "dog"), ("maison", "house")]


def notes(template):
    return "".join(template.format(word=word, gloss=gloss, n=n) + "\n" for n, (word, gloss) in enumerate(PETS))


@pytest.mark.parametrize(
    "content",
    [
        "#separator:tab\n#html:false\n" + notes("{word}\t{gloss}"),
        "#separator:Tab\n#notetype column:1\n#deck column:2\n#tags column:5\n"
        + notes("Basic\tFr\t{word}\t{gloss}\tt{n}"),
        "#SEPARATOR:PIPE\n#GUID COLUMN:1\n" + notes("#q{n}$z|{word}|{gloss}").replace("#q0$z", '"#q0$z"'),
        "#separator:;\n#columns:Meaning;Word\n" + notes("{gloss};{word}"),
        "#separator:comma\n#columns:Recto,Verso\n# a comment\n" + notes("{word},{gloss}"),
        "#html:true\n" + notes('"<div class=""a"">{word}&nbsp;</div>"\t<style>b {{}}</style><b>{gloss}</b>'),
        "#deck:French\n" + notes("{{{{c1::{word}::hint}}}}\t{gloss}"),
        '"#separator:comma",,\n#tags column:3,,\n' + notes("{word},{gloss},t"),
        "My deck\n\n#separator:tab\n#deck column:1\n" + notes("Fr;{word};{gloss}"),
        notes("{word}[sound:{n}.mp3]\t{gloss}"),
    ],
    ids=range(10),
)
def test_every_card_is_read_and_nothing_else_is(read, report, content):
    assert summary(read(content)) == PETS
    assert not report.warnings


def test_columns_that_are_no_fields(read):
    top = "#guid column:1\n#notetype column:2\n#deck column:3\n#tags column:6\n"
    (entry,) = read(top + "k$1\tBasic\tFr::Pets\tchat\tcat\tpets easy\n")
    assert (entry.id, dict(entry.extra)) == ("k$1", {"note type": "Basic", "deck": "Fr::Pets", "tags": "pets easy"})


def test_each_note_type_has_its_own_fields(read):
    entries = read("#notetype column:1\nBasic\tchat\tcat\nSaid\tchien\t/ʃjɛ̃/\tdog\nBasic\tlit\tbed\n")
    assert sorted(summary(entries)) == [("chat", "cat"), ("chien", "dog"), ("lit", "bed")]
    assert entries[-1].pronunciations == ("/ʃjɛ̃/",)


def test_media_readings_and_examples(read):
    entries = read(
        "#html:true\n"
        '飲[の]み 物[もの]<br>(noun)\tdrink<br>beverage<img src="a&amp;b.jpg">\t'
        "飲み物をください。[sound:e.mp3]\t[sound:w.mp3]\n"
        "<ruby>猫<rp>(</rp><rt>ねこ</rt></ruby>\tcat\t猫が好きです。\t\n"
    )
    assert summary(entries) == [("飲み物", "drink", "beverage"), ("猫", "cat")]
    assert [entry.pronunciations for entry in entries] == [("のみもの",), ("ねこ",)]
    assert (entries[0].image, entries[0].audio, entries[0].extra) == ("a&b.jpg", ("w.mp3",), (("front", "(noun)"),))
    (example,) = entries[0].senses[0].examples
    assert (example.text, example.audio) == ("飲み物をください。", ("e.mp3",))


def test_without_html_a_tag_is_text(read):
    assert summary(read("#html:false\n<b>\tbold &amp; black\n")) == [("<b>", "bold &amp; black")]


def test_a_mapping_counts_all_columns(read, report):
    entries = read("#deck column:1\n" + notes("Fr\t{gloss}\t<b>{word}</b>"), mapping="headword=3,gloss=2")
    assert summary(entries) == PETS
    assert counts(report) == {"the field column 1 (its entry is kept)": 3}


def test_a_comment_in_a_table_is_no_setting(read):
    assert summary(read("# deck: French\nword,gloss\n" + notes("{word},{gloss}"))) == PETS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("#deck column:two\na\tb\n", "dictionary: '#deck column:' needs a column's number"),
        ("#separator:dash\na-b\n", "dictionary: '#separator:' has 'dash'; make it one of tab"),
        ("#separator:tab\n", "holds no entries"),
        (zip_of({"collection.anki21": "", "media": ""}), "export the deck as Notes in Plain Text"),
    ],
    ids=range(4),
)
def test_bad_export(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)

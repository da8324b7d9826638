import pytest
from helpers.samples import counts, searched, summary, workbook

from byear.analyzers.entry import Entry, Gloss
from byear.support.errors import InputError
from byear.support.files import TableRow, read_rows

PETS = [("chat", "cat, tom"), ("chien", "dog")]


@pytest.mark.parametrize(
    "text",
    [
        'word,gloss\nchat,"cat, tom"\nchien,dog',
        "word,gloss\nchat,cat, tom\nchien,dog",
        "WORD ;Gloss\nchat;cat, tom\n;\nchien;dog\n;\n",
        "sep=;\nword;gloss\nchat;cat, tom\nchien;dog",
        "chat;cat, tom\nchien;dog",
        "chat|cat, tom\nchien|dog",
        'chat, "cat, tom"\nchien, dog',
        "Meaning\tNotes\tHeadword\ncat, tom\tx\tchat\ndog\t\tchien",
        "My pets\n\nMot\tSens\nchat\tcat, tom\nchien\tdog",
        "My pets\n\nchat\tcat, tom\nchien\tdog",
        "Exported\t2024\nBy\tme\n\nword\tgloss\nchat\tcat, tom\nword\tgloss\nchien\tdog",
        "# pets, two\n#word\tgloss\nchat\tcat, tom\nchien\tdog",
        "Lesson\tFrench\tEnglish\none\tchat\tcat, tom\ntwo\tchien\tdog",
        "Picard\tEnglish\nchat\tcat, tom\nchien\tdog",
        "word\tScots\nchat\tcat, tom\nchien\tdog",
        "1\tchat\tn.\tcat, tom\n2\tchien\tn.\tdog",
        'word,gloss\nchat,"cat,\ntom"\nchien,dog',
        'word,gloss,count\nchat,"cat, tom",2\nchien,dog,3\nTotal,,5',
    ],
)
def test_same_entries_from_every_layout(read, text):
    assert summary(read(text)) == PETS


def test_named_columns(read):
    text = "ID,Lemma,IPA,Part of speech,Gloss (en),definition_fr,Example,Variants,Plural,Frequency\n"
    text += '9.0,بيت,"beːt, bajt",noun,house; home,maison,بيتي,بيط;بات,بيوت,"1,200"'
    glosses = (Gloss("house; home", "en"), Gloss("maison", "fr"))
    assert searched(read(text)) == [
        Entry("9", "بيت", glosses, ("beːt", "bajt"), (), ("بيط", "بات"), ("بيوت",), "noun", 1200)
    ]


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("كتاب\tbook\nقلم\tpen", "glosses", (Gloss("book"),)),
        ("كتاب\tkitaːb\nقلم\tqalam", "pronunciations", ("kitaːb",)),
        ("كتاب\tkitaab\tbook\nقلم\tqalam\tpen", "pronunciations", ("kitaab",)),
        ("kitaab\tكتاب\tbook\nqalam\tقلم\tpen", "headword", "كتاب"),
        ("casa\tk a s a\nmesa\tm e s a", "pronunciations", ("k a s a",)),
        ("山\tやま\n川\tかわ", "pronunciations", ("やま",)),
        ("word\t12\nthe\t99", "frequency", 12),
        ("word\twɜːd\nthe\tðə", "pronunciations", ("wɜːd",)),
        ("كلمة\tword, speech\nقلم\tpen", "headword", "كلمة"),
        ("the 1,200\nof 99", "frequency", 1200),
        ("   12 the\n    9 of", "frequency", 12),
        ("cat - a pet, small\ndog - a pet", "glosses", (Gloss("a pet, small"),)),
        (";;; notes\nCAT  K AE1 T\nCAT(1)  K AA1 T", "pronunciations", ("K AE1 T",)),
        ("書 书 [shu1] /book/\n馬 马 [ma3] /horse/", "pronunciations", ("shu1",)),
        ("1. ice cream\n2. dog", "headword", "ice cream"),
        ("cat /kæt/ a pet\ndog /dɒɡ/", "pronunciations", ("/kæt/",)),
        ("كتاب a book\nقلم pen", "glosses", (Gloss("a book"),)),
        ("2\ncat/SM\ndog/S", "headword", "cat"),
        ("word\nworld\nwork", "headword", "word"),
        ("<unk>\n<s>\ncat", "headword", "<unk>"),
        ("Smith, John\nJones\nBrown", "headword", "Smith, John"),
    ],
)
def test_columns_without_a_header_are_told_by_content(read, text, field, value):
    assert getattr(read(text)[0], field) == value


def test_language_with_a_transliteration_is_the_headword(read):
    entry = read("English,Arabic,Transliteration\nbook,كتاب,kitāb\npen,قلم,qalam")[0]
    assert entry == Entry("كتاب", "كتاب", (Gloss("book", "en"),), ("kitāb",), language="ar")


def test_kana_stands_in_for_a_missing_spelling(read):
    assert summary(read("Kanji,Kana,Meaning\n山,やま,hill\n,ねこ,cat")) == [("山", "hill"), ("ねこ", "cat")]


def test_guessed_columns_are_noted_as_a_mapping(read, report):
    read("كتاب\tkitaːb\t7\nقلم\tqalam\t3")
    assert "columns read as headword=1,pronunciation=2,frequency=3" in report.lines()[0]


def test_one_column_of_a_spreadsheet_has_a_header(read):
    assert summary(read("Word\ncat\n", "words.csv")) == [("cat",)]


def test_bare_quotes_lose_no_row(write):
    text = '"open\ta\nb\tsays "hi"\nclose"\tc\n"two\nlines"\t"a ""b"""\n'
    assert list(read_rows(write(text))) == [
        TableRow(1, ['"open', "a"]),
        TableRow(2, ["b", 'says "hi"']),
        TableRow(3, ['close"', "c"]),
        TableRow(4, ["two\nlines", 'a "b"']),
    ]


@pytest.mark.parametrize("before", ["", "word,gloss\n"])
def test_unclosed_quote_in_csv_names_its_line(read, before):
    with pytest.raises(InputError, match=f"line {2 if before else 1}: a quoted cell is never closed"):
        read(before + 'a,"one\nb,two\nc,"three"\n')


def test_delimiter_option(read):
    assert summary(read("Smith, John\nJones, Ann", delimiter="none")) == [("Smith, John",), ("Jones, Ann",)]
    assert summary(read("a@b\nc@d", delimiter="@")) == [("a", "b"), ("c", "d")]


def test_pyglossary_csv(read, report):
    (entry,) = read(
        '"#name","Small"\n"#sourceLang","English"\n"#targetLang","French"\n'
        '"grey","<div>/<font color=""gray"">grā</font>/<br>\n<ol><li>gris &amp; terne</li></ol></div>","gray,greye"'
    )
    assert entry == Entry(
        "grey", "grey", (Gloss("gris & terne", "fr"),), ("grā",), (), ("gray", "greye"), language="en"
    )
    assert counts(report) == {"comment": 3}


def test_stray_markup_stays_text(read):
    rows = [("a", "<b>bold</b>"), ("b", "<script>x</script>"), ("c", "1 < 2")]
    assert summary(read("\n".join(map("\t".join, rows)))) == rows


def test_bad_frequency_keeps_its_entry(read, report):
    assert [entry.frequency for entry in read("word;count\na;1.234,5\nb;n/a\nc;1.200")] == [1234.5, None, 1200]
    assert counts(report) == {"frequency that is not a number (its entry is kept)": 1}


def test_workbook(read, report):
    book = workbook(
        About=[["Made for a class"]],
        Cats=[["Pets"], [], [None, "Word", "Gloss"], [None, *PETS[0]]],
        More=[["word", "gloss", "count"], [*PETS[1], 3.0], [True, 12]],
    )
    entries = read(book)
    assert summary(entries) == [*PETS, ("true", "12")]
    assert entries[1].frequency == 3
    assert counts(report) == {"sheet without a known header, which --sheet can name": 1, "row above the table": 1}
    assert summary(read(book, sheet="cats")) == summary(read(book, sheet="2")) == PETS[:1]
    with pytest.raises(InputError, match="no sheet 'Dogs'; give --sheet one of 'About', 'Cats', 'More'"):
        read(book, sheet="Dogs")


def test_workbook_without_a_header(read):
    assert summary(read(workbook(Cover=[["Pets"]], Data=PETS))) == PETS

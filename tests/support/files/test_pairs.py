import csv
import io

import pytest
from helpers.samples import counts, workbook
from hypothesis import example, given
from hypothesis import strategies as st

from byear.support.errors import InputError
from byear.support.files import read_pairs
from byear.support.files.pairs import LOG_HEADER, log_row

PAIRS = [("mas'ala", "مسألة"), ("7", "ح"), ('"9alam', "قلم"), ("ktaab", "كتاب")]
TSV = "".join(f"{typed}\t{intended}\n" for typed, intended in PAIRS)
CSV = TSV.replace("\t", ",").replace('"9alam', '"""9alam"')


@pytest.mark.parametrize(
    "content",
    [
        TSV,
        TSV.encode("cp1256"),
        TSV.replace("\n", "\r\n\r\n").encode("utf-16"),
        "TYPED\tIntended word\n" + TSV,
        "Heard in class\n\n" + TSV,
        "# from a class\nlettres\tarabe\n" + TSV,
        "note\tcorrect\tmisspelling\n" + "".join(f"x\t{intended}\t{typed}\n" for typed, intended in PAIRS),
        TSV.replace("\n", "\t3\n"),
        CSV,
        "Pairs;\n;\narabizi;arabic\n" + CSV.replace(",", ";"),
        workbook(Cover=[["Pairs"]], Data=[("query", "target"), *PAIRS]),
    ],
    ids=range(11),
)
def test_same_pairs_however_saved(write, content):
    assert read_pairs(write(content)) == PAIRS


@pytest.mark.parametrize("header", ["", "word,user,transcript,user,transcript\n"])
def test_transcripts_by_user(write, report, header):
    path = write(header + "كتاب,u1,kitab,u2,ktaab,u3,كتب\nقلم,u1,,u2,2alam\n")
    assert read_pairs(path, report=report) == [("kitab", "كتاب"), ("ktaab", "كتاب"), ("كتب", "كتاب"), ("2alam", "قلم")]
    assert counts(report) == {"user without a transcript": 1}


@pytest.mark.parametrize(
    ("row", "cause"), [("alone", "an empty side"), ("\tب", "an empty side"), ("a\tb\tc", "too many cells")]
)
def test_unusable_row_is_an_error_or_is_counted(write, report, row, cause):
    path = write(TSV + row)
    for options in ({}, {"report": report, "strict": True}):
        with pytest.raises(InputError, match=f"line 5: .*{cause}"):
            read_pairs(path, **options)
    assert read_pairs(path, report=report) == PAIRS
    assert report.skipped == {f"row with {cause}": (1, f"{path}, line 5")}


def test_pair_that_starts_with_a_hash_is_kept(write):
    assert read_pairs(write("a\tb\n# c\t# d\n")) == [("a", "b"), ("# c", "# d")]


def test_header_alone_is_an_error(write):
    with pytest.raises(InputError, match="holds no pairs"):
        read_pairs(write("typed,intended\n"))


_CELLS = st.text("=+-@'\",;|#`\\ \t\n\ra7كé", min_size=1, max_size=8).filter(str.split)


@pytest.mark.parametrize("delimiter", ["\t", ","])
@given(pairs=st.lists(st.tuples(_CELLS, _CELLS), min_size=1, max_size=4))
@example(pairs=[("=1+1", "@a"), ("'arab", "''"), ("2mar", "mar2"), ("query", "word"), ("TRUE", "sep=;")])
def test_a_log_is_text_to_a_spreadsheet_and_reads_back_without_guards(write, delimiter, pairs):
    text = "".join(log_row(list(row), delimiter) for row in [LOG_HEADER, *pairs])
    assert read_pairs(write(text)) == [tuple(" ".join(cell.split()) for cell in pair) for pair in pairs]
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row]
    assert len(cells) == 2 + 2 * len(pairs)
    assert all((cell[0] == "'" or cell[0].isalpha()) and cell not in ("mar2", "TRUE") for cell in cells)


def test_an_apostrophe_is_text_in_any_other_file(write):
    assert read_pairs(write("typed\tintended\n'arab\tعرب\n")) == [("'arab", "عرب")]


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("fone\tphone\n", "column 1 as what was typed and column 2 as what was meant, so 'fone' is for 'phone'"),
        ("meant,typed\nphone,fone\n", "column 2 as what was typed and column 1 as what was meant, so 'fone' is for"),
        ("قلم,u1,2alam,u2,qalam\n", "columns 3, 5 and so on as what was typed and column 1 as"),
    ],
)
def test_report_says_which_column_is_which(write, report, content, note):
    read_pairs(write(content), report=report)
    assert note in report.notes[0]

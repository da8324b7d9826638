import pytest

from byear.support.errors import InputError
from byear.support.files import read_frequencies


@pytest.mark.parametrize(
    "text",
    [
        "the\t1200\nice cream\t17",
        "the 1200\nice cream 17",
        "the 1,200\nice cream 17",
        "  1200 the\n    17 ice cream",
        'Word,Count\nthe,"1,200"\nice cream,17\nTotal,1217',
        "Counts\n\nMot;Nombre\nthe;1.200\nice cream;17",
        "the;1 200,0\nice cream;١٧",
        "rank,frequency,word\n1,1.2e3,the\n2,17,ice cream",
        "1\tthe\t1200\n2\tice cream\t17",
        "the,1000\nice cream,17\nthe,200",
    ],
)
def test_same_counts_from_every_layout(write, text):
    assert read_frequencies(write(text.encode("utf-16"))) == {"the": 1200, "ice cream": 17}


def test_decimals(write):
    assert read_frequencies(write("a\t5.120\nb\t3.457")) == {"a": 5.12, "b": 3.457}
    assert read_frequencies(write("a;5,120\nb;3,5")) == {"a": 5.12, "b": 3.5}


@pytest.mark.parametrize("count", ["NaN", "-3", "", "1e999"])
def test_bad_count_on_the_first_row_is_not_taken_for_a_header(write, report, count):
    path = write(f"a\t{count}\nb\t2\nc\t3")
    with pytest.raises(InputError, match="line 1: expected a word and a count"):
        read_frequencies(path)
    assert read_frequencies(path, report=report) == {"b": 2, "c": 3}
    assert report.skipped["row without a word and a count"][0] == 1


def test_word_list_is_refused(write):
    with pytest.raises(InputError, match="holds no counts"):
        read_frequencies(write("a\nb\n"))


@pytest.mark.parametrize("header", ["", "word\tcount\n"])
def test_rows_above_the_table_are_counted(write, report, header):
    path = write(f"My corpus\n\n{header}the\t12\ncat\t3\ndog\t2\n")
    assert read_frequencies(path, report=report) == {"the": 12, "cat": 3, "dog": 2}
    assert report.skipped == {"row above the table": (1, f"{path}, line 1")}

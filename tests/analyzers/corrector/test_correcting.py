import pytest
from helpers.dialect import sentences
from hypothesis import given, settings
from hypothesis import strategies as st

from byear.analyzers.corrector import Correction, Corrector


@pytest.fixture(scope="module")
def eager():
    """Has learned to change every `a` and `1`, and to delete every space and full stop."""
    return Corrector.train([("a a. 1 ba", "oo7bo"), ("b a.b 1 a:/@#", "bob7o:/@#")] * 2, method="ngrams")


def test_the_eager_model_changes_what_is_not_protected(eager):
    assert eager.correct("ba a.") == "boo"


@pytest.mark.parametrize(
    "text",
    [
        *("https://a.b/a?a=1", "www.a.b", "(http://a/a)", "a@a.b", "aa.ba/a", "@aaaa", "#ba"),
        *("1", "1.111", "1 1", "a1", "1:11", "١١١", "😀", "ЖЖЖЖ", "\t"),
    ],
)
def test_protected_text_and_the_spaces_around_it_stay(eager, text):
    assert eager.correct(f"ba {text} ba") == f"bo {text} bo"


def test_known_letters_beside_an_unknown_one_are_corrected(eager):
    assert eager.correct("baЖa😀") == "boЖo😀"
    assert eager.correct("aa\u0301a") == "oa\u0301o"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("soooo", "so"),
        ("cooool", "cool"),
        ("cccoooolll", "cool"),
        ("looooos", "los"),
        ("zzz", "zzz"),
        ("so!!!", "so!!!"),
    ],
)
def test_stretched_letters(text, expected):
    assert Corrector.train([("so cool zzz!", "so cool zzz!")]).correct(text) == expected


def test_edits_point_into_the_original_text(chat):
    assert chat.edits("😀 soooo cold ?\r\nr u") == [
        Correction(2, 7, "soooo", "so"),
        Correction(12, 13, " ", ""),
        Correction(16, 17, "r", "are"),
        Correction(18, 19, "u", "you"),
    ]


def test_a_long_line_is_corrected_in_parts(chat):
    blob = "u," * 4000
    assert chat.correct("thank u " * 5000 + blob + " thank u") == "thank you " * 5000 + blob + " thank you"


def test_many_lines_at_once_come_out_as_they_do_alone(dialect):
    lines = [raw for raw, _ in sentences(900, seed=3)]
    assert dialect.correct("\n".join(lines)).split("\n")[::9] == [dialect.correct(line) for line in lines[::9]]


_BITS = [
    "kabun",
    "alkeno",
    "goin",
    "u",
    "aaa",
    " ",
    " ",
    ".",
    "\n",
    "\r\n",
    "\t",
    "\u2028",
    "\0",
    "\ud800",
    "7",
    "ж",
    "\u0301",
]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from(_BITS), max_size=15).map("".join))
def test_any_text_keeps_its_lines_and_unknown_characters_and_matches_its_edits(chat, dialect, text):
    for corrector in (chat, dialect):
        rebuilt = text
        for edit in reversed(corrector.edits(text)):
            assert text[edit.start : edit.end] == edit.before != edit.after
            rebuilt = rebuilt[: edit.start] + edit.after + rebuilt[edit.end :]
        assert rebuilt == corrector.correct(text)
        kept = set("\n\r\t\u2028\0\ud8007ж\u0301")
        assert [c for c in rebuilt if c in kept] == [c for c in text if c in kept]

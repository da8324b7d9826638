import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from byear.analyzers.corrector._alignment import label, label_corpus


@pytest.mark.parametrize(
    ("raw", "corrected", "labels"),
    [
        ("kat", "cat", ["c", "a", "t", "\n"]),
        ("catd", "cat", ["c", "a", "t", "", "\n"]),
        ("alot", "a lot", ["a", " l", "o", "t", "\n"]),
        ("to day", "today", ["t", "o", "", "d", "a", "y", "\n"]),
        ("u", "you", ["you", "\n"]),
        ("goin on", "going on", ["g", "o", "i", "ng", " ", "o", "n", "\n"]),
        ("hi", "hi.", ["h", "i", ".\n"]),
        ("", "a", ["a\n"]),
    ],
)
def test_labels(raw, corrected, labels):
    assert label(raw, corrected) == labels


def test_a_space_is_never_substituted_for_a_letter():
    assert label("a b", "axb") == ["ax", "", "b", "\n"]


def test_ties_go_to_the_edit_that_is_common_elsewhere():
    assert label_corpus([("k", "c")] * 5 + [("kx", "c")])[-1] == ["c", "", "\n"]
    assert label_corpus([("x", "c")] * 5 + [("kx", "c")])[-1] == ["", "c", "\n"]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text("ab .\u064e1", max_size=12), st.text("abc .\u064e", max_size=12), st.sampled_from([1, 1, 1, 40]))
def test_labels_join_into_the_correction(raw, corrected, repeats):
    labels = label(raw * repeats, corrected * repeats)
    assert len(labels) == len(raw) * repeats + 1
    assert "".join(labels) == corrected * repeats + "\n"

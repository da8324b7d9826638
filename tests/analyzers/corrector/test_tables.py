"""The array code, held to plain versions."""

import math
import random

import numpy as np
import pytest

from byear.analyzers.corrector._features import features
from byear.analyzers.corrector._hashing import KeyTable, Substrings
from byear.analyzers.corrector._spelling import SpellingModel


def test_keys_are_equal_just_when_substrings_are():
    text = "".join(random.Random(0).choices("ab\0😀", k=60))
    spans = [(start, end) for start in range(60) for end in range(start, min(start + 6, 61))]
    keys = Substrings(text)(*np.array(spans).T).tolist()
    strings = [text[start:end] for start, end in spans]
    assert len(set(keys)) == len(set(strings)) == len(set(zip(keys, strings, strict=True)))


@pytest.mark.parametrize("size", [0, 1, 5000])
def test_a_table_is_a_dict_with_a_default(size):
    asked = np.random.default_rng(0).integers(2**64, size=2 * size + 9, dtype=np.uint64)
    keys = np.sort(asked[:size])
    plain = {key: row for row, key in enumerate(keys.tolist())}
    found = KeyTable(keys, np.arange(size + 1, dtype=np.float32))[asked]
    assert found.tolist() == [plain.get(key, size) for key in asked.tolist()]


@pytest.mark.parametrize("feature_set", ["basic", "ngrams", "full"])
def test_no_line_affects_the_features_of_another(feature_set):
    lines = ["a cat", "", " b ", "x", "dog, 12"]
    assert (features(lines, feature_set) == np.vstack([features([line], feature_set) for line in lines])).all()


def test_the_paper_has_nine_basic_features_and_ngrams_cross_words():
    assert features(["a"], "basic").shape == (2, 9)
    for feature_set, same in (("basic", True), ("ngrams", False)):
        assert (features(["xy z a"], feature_set)[5] == features(["xw z a"], feature_set)[5]).all() == same


def test_the_spelling_model_prefers_what_looks_like_its_words():
    model = SpellingModel.fit(["sing", "ring", "bring", "string", "king"])
    known, similar, odd = model.log_probabilities(["ring", "ting", "gnri"])
    assert 0 > known > similar > odd


def test_the_spelling_model_by_hand():
    # Both characters of "a " have been seen once after each context. With no context they share the count.
    chance = 0.1 + 0.8 * 0.01
    for _ in range(5):
        chance = 0.2 + 0.8 * chance
    assert SpellingModel.fit(["a"]).log_probabilities(["a"])[0] == pytest.approx(2 * math.log(chance), rel=1e-5)

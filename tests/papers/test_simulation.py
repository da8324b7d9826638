import doctest
import random
from collections import Counter

import pytest

from byear.queries import simulation
from byear.queries.simulation import ErrorSimulator


def test_docstring_example():
    assert doctest.testmod(simulation) == (0, 2)


@pytest.mark.parametrize(
    ("pair", "word", "expected"),
    [
        (("kat", "cat"), "cab", "kab"),
        (("kat", "cat"), "scab", None),
        (("kat", "cat"), "cub", None),
        (("nife", "knife"), "knot", "not"),
        (("bedo", "bed"), "good", "goodo"),
        (("esport", "sport"), "sun", "esun"),
        (("صباه", "صباح"), "نجاح", "نجاه"),
    ],
)
def test_an_error_is_made_only_in_its_context(pair, word, expected):
    assert ErrorSimulator([pair]).misspell(word, random.Random(0)) == expected


def test_errors_are_drawn_in_proportion():
    simulator = ErrorSimulator([("bet", "bat")] * 3 + [("bot", "bat")])
    rng = random.Random(0)
    counts = Counter(simulator.misspell("debate", rng) for _ in range(2000))
    assert set(counts) == {"debete", "debote"}
    assert counts["debete"] / 2000 == pytest.approx(0.75, abs=0.03)


def test_several_errors_and_seeds():
    simulator = ErrorSimulator([("kat", "cat"), ("bedo", "bed"), ("kitab", "كتاب")])
    assert simulator.unlike == 1
    assert list(simulator.simulate(["card"], errors=3)) == [("kardo", "card")]
    words = [f"ca{letter}d" for letter in "abcdefgh"]
    assert list(simulator.simulate(words, seed=1)) == list(simulator.simulate(words, seed=1))
    assert list(simulator.simulate(words, seed=1)) != list(simulator.simulate(words, seed=2))

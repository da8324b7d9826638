import random
from collections import Counter

import pytest
from helpers.command_line import run
from helpers.dictionaries import build

from byear.queries.evaluation.simulation import ErrorSimulator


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


def simulate(tmp_path, pairs, *options, encoding="utf-8", status=0):
    (tmp_path / "pairs.tsv").write_text(pairs, encoding)
    path = build(tmp_path, ["صَبَاح", "نَجَاح", "مِفْتَاح", "قَلَم", "مَدْرَسَة"])
    return run("simulate", tmp_path / "pairs.tsv", "--index", path, *options, status=status)


def test_the_command_prints_pairs_that_are_not_exact_matches(tmp_path):
    result = simulate(tmp_path, "سلاه\tسِلَاح\nلمسه\tلمسة\nkitab\tكتاب\n")
    assert sorted(result.stdout.splitlines()) == ["صباه\tصباح", "مفتاه\tمفتاح", "نجاه\tنجاح"]
    assert "Skipped 1: pair too unlike" in result.stderr and "Simulated 3 pairs, as no other" in result.stderr
    assert len(simulate(tmp_path, "سلاه\tسلاح\n", "-n", "2").stdout.splitlines()) == 2


def test_the_command_takes_an_encoding(tmp_path):
    result = simulate(tmp_path, "سلاه\tسلاح\n", "--encoding", "cp720", encoding="cp720")
    assert "صباه\tصباح" in result.stdout.splitlines()


def test_the_command_says_when_nothing_fits(tmp_path):
    result = simulate(tmp_path, "kitab\tكتاب\n", status=1)
    assert result.stdout == "" and "in the dictionary's script" in result.stderr

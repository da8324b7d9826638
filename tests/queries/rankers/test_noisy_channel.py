import math
import random

import pytest
from helpers.dictionaries import ARABIC, ENGLISH, best, build, corpus, costs
from rapidfuzz.distance import Levenshtein

from byear.analyzers.languages.catalogue import load_pack
from byear.queries.rankers import noisy_channel
from byear.queries.rankers.catalogue import default_model
from byear.queries.scoring.model_file import save_model
from byear.queries.training.string_edits import EditCounts, align


@pytest.fixture(scope="module")
def english(tmp_path_factory):
    return build(tmp_path_factory.mktemp("en"), ENGLISH, language="en")


def test_alignments_are_shortest_and_complete():
    rng = random.Random(0)
    for _ in range(300):
        first, second = ("".join(rng.choices("abc", k=rng.randint(0, 7))) for _ in "12")
        edits, steps = align(first, second)
        assert edits == Levenshtein.distance(first, second) == sum(a != b for a, b in steps)
        assert ("".join(a for a, _ in steps), "".join(b for _, b in steps)) == (f"^{first}$", f"^{second}$")


def test_edits_are_widened_and_weighed_as_in_the_paper():
    counts = EditCounts()
    for intended, typed in [("phone", "fone"), ("graph", "graph")]:
        counts.add(align(intended, typed)[1])
    rules = counts.rules(same_script=True)
    m, smoothing = 0.5, 3
    assert rules["ph", "f"] == pytest.approx(-math.log((1 - m) * 1 / (2 + smoothing)))
    assert rules["^ph", "^f"] == pytest.approx(-math.log((1 - m) * 1 / (1 + smoothing)))
    assert rules["p", "p"] == pytest.approx(-math.log(m + (1 - m) * 1 / 2))
    assert EditCounts.from_json(counts.to_json()).rules(same_script=True) == rules


@pytest.mark.parametrize(
    ("query", "word"),
    [("fone", "phone"), ("enuf", "enough"), ("nife", "knife"), ("nesesary", "necessary"),
     ("/naɪf/", "knife")],
)  # fmt: skip
def test_the_shipped_english_model(english, query, word):
    assert best(english, query, ranker="noisy-channel") == word


def test_the_shipped_arabic_model(tmp_path):
    path = build(tmp_path, ARABIC)
    for query, word in [("madrasah", "مَدْرَسَة"), ("5obz", "خُبْز"), ("تدخيم", "تَضْخِيم")]:
        assert best(path, query, ranker="noisy-channel") == word


def test_an_accent_brings_accented_spellings_nearer(english, tmp_path):
    accented = build(tmp_path, ENGLISH, language="en", accent="ja")
    plain, varied = (costs(path, "laisu", ranker="noisy-channel")["rice"] for path in (english, accented))
    assert varied < plain - 1


def test_training_adds_to_what_the_model_knew(english, tmp_path):
    start = default_model("noisy-channel", load_pack("en"))
    pairs = [("phoqe", "phone"), ("toqe", "tone"), ("aqy", "any")] * 5
    save_model(noisy_channel.train(start, corpus(english, pairs)), load_pack("en"), tmp_path / "model")
    assert (
        costs(english, "boqe", model=tmp_path / "model")["bone"]
        < costs(english, "boqe", ranker=start.ranker)["bone"] - 3
    )
    assert best(english, "enuf", model=tmp_path / "model") == "enough"

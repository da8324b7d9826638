import itertools
import random

import numpy as np
import pytest
from helpers.dictionaries import ARABIC, build, corpus, costs

from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.phonetics import features, phones
from byear.queries.evaluation.measures import accuracy
from byear.queries.rankers import multiscript
from byear.queries.rankers.multiscript_training import loss_and_gradient
from byear.queries.scoring.model_file import load_model, save_model


@pytest.fixture(scope="module")
def arabic(tmp_path_factory):
    return build(tmp_path_factory.mktemp("ar"), ARABIC)


def distance(first, second):
    """The paper's formula, with the indicator counting features that differ."""
    pairs = list(zip(*(features.vector(phones.encode(ipa)) for ipa in (first, second)), strict=True))
    return sum(a != b for a, b in pairs) / sum(a != 0 or b != 0 for a, b in pairs)


@pytest.mark.parametrize(
    ("query", "word", "expected"),
    [
        ("shams", "شَمْس", 0),
        ("shans", "شَمْس", distance("m", "n")),
        ("shamms", "شَمْس", 0),
        ("sham", "شَمْس", 1),
        ("shalms", "شَمْس", 1),
        ("shlms", "شَمْس", 2),  # a consonant cannot stand for a vowel
        ("ustaadh", "أُسْتَاذ", 0),
        ("شنس", "شَمْس", distance("m", "n")),  # the short vowel is free
        ("/ʃans/", "شَمْس", distance("m", "n")),
    ],
)
def test_untrained_costs(arabic, query, word, expected):
    assert costs(arabic, query, ranker="multiscript")[word] == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize("query", ["tad5eem", "tabheem", "تبخيم", "طبحيم"])
def test_the_papers_example(arabic, query):
    assert "تَضْخِيم" in list(costs(arabic, query, ranker="multiscript"))[:2]


def test_the_gradient_is_that_of_the_loss():
    rng = np.random.default_rng(0)
    own, raw = rng.random((20, 11)), rng.normal(size=11)
    others = own + rng.random((20, 11))
    steps = 1e-6 * np.eye(11)
    slopes = [
        (loss_and_gradient(raw + step, 3, own, others)[0] - loss_and_gradient(raw - step, 3, own, others)[0]) / 2e-6
        for step in steps
    ]
    assert loss_and_gradient(raw, 3, own, others)[1] == pytest.approx(slopes, abs=1e-6)
    assert loss_and_gradient(raw, 3, 0 * own, others)[0] == 0


def test_training_learns_a_dropped_sound(tmp_path):
    """These simulated listeners never hear ع, and each word has rivals one substitution from what they type."""
    letters = dict(zip("btdrsflmn", "بتدرسفلمن", strict=True))
    roots = random.Random(0).sample(list(itertools.product(letters, repeat=3)), 400)
    plain, guttural = roots[:300], roots[300:]
    words = {"{}َ{}َ{}".format(*map(letters.get, root)) for root in plain}
    pairs = [("{}a{}a{}".format(*root), "{}َ{}ْعَ{}".format(*map(letters.get, root))) for root in guttural]
    path = build(tmp_path, sorted(words | {word for _, word in pairs}))
    start = multiscript.default(load_pack("ar"))
    trained = multiscript.train(start, corpus(path, pairs[:70]))
    unseen = corpus(path, pairs[70:])
    assert accuracy(unseen.outcomes(trained))["mrr"] > accuracy(unseen.outcomes(start))["mrr"] + 0.3
    insertions = trained.learned["roman"]["insertions"]
    assert insertions["ʕ"] < 0.5 and all(0 < cost < 10 for cost in insertions.values())
    assert trained.scorers["native"] == start.scorers["native"]

    save_model(trained, load_pack("ar"), tmp_path / "model")
    assert load_model(tmp_path / "model").learned == trained.learned

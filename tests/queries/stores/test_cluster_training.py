"""What a model has learned reaches a cluster's shortlist."""

import random

import byear
from byear import Entry

#: A simulated writer, whose confusions no pack lists.
WRITER = str.maketrans("mlr", "kfs")


def test_a_model_trained_on_a_writers_own_confusions_finds_more(cluster_target, run, write):
    rng = random.Random(0)
    words = sorted({"".join(rng.choice("bdmlrntkfs") + rng.choice("aiu") for _ in range(4)) for _ in range(3000)})
    confused = rng.sample([word for word in words if sum(map(word.count, "mlr")) == 2], 260)
    for target in ("i", cluster_target):
        byear.build([Entry(word, word) for word in words], target, language="und")
    pairs = write("typed\tmeant\n" + "".join(f"{word.translate(WRITER)}\t{word}\n" for word in confused[60:]))
    run("train", pairs, "--index", "i", "--out", "model")

    def found(**options):
        """How often the word meant is among the engine's candidates, with all of them ranked."""
        with byear.open(cluster_target, **options) as index:
            lists = index.search_many([word.translate(WRITER) for word in confused[:60]], 40)
        return sum(word in [hit.id for hit in hits] for word, hits in zip(confused, lists, strict=False))

    assert found(model="model") > found() + 15

import random

import pytest
from rapidfuzz.distance import Levenshtein

from byear.queries.evaluation.density import neighbourhood_density


def test_no_words():
    assert neighbourhood_density([]) == 0


@pytest.mark.parametrize("seed", range(20))
def test_density_agrees_with_comparing_every_pair(seed):
    rng = random.Random(seed)
    words = ["".join(rng.choices("abب", k=rng.randint(1, 5))) for _ in range(60)]
    distinct = set(words)
    expected = sum(Levenshtein.distance(a, b) == 1 for a in distinct for b in distinct) / len(distinct)
    assert neighbourhood_density(words) == pytest.approx(expected)

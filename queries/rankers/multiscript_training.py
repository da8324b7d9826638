"""Learn MultiScript's weights (Zhang et al. 2017, section 3.3.3).

The paper prints its loss as exp(D · E·W / M·W) - 1, where M·W is a vector. It is read here as the sum of that
vector: the distance to the intended word, over the summed distances to all the words of the training set.
"""

import math
import random
from collections.abc import Iterator

import numpy as np

from byear.analyzers.analyzer import Query
from byear.queries.evaluation.measures import accuracy
from byear.queries.rankers.multiscript_scripts import NONE, Floats, Script, Weights, weights_of, with_weights
from byear.queries.scoring.model import Model
from byear.queries.scoring.scoring import Scoring
from byear.queries.training.corpus import Corpus

#: The paper's D = 500, over its 400 words: the sum becomes a mean, and so fits a training set of any size.
_SCALE = 500 / 400
#: The mean is taken over a sample of this many other words for each example.
_OTHERS = 8
_MOST_EXAMPLES, _MOST_HELD_OUT = 4000, 400
_MAX_COST = 10.0
_RATE = 0.05
#: Keeps the weights of phones that are seldom seen near where they began.
_DAMPING = 1e-3
#: The steps after which the weights are tried on held-out words.
_CHECKS = (4, 8, 16, 32, 64, 128)
#: Adam's decay rates for the mean and the square of the gradient.
_BETA1, _BETA2 = 0.9, 0.999


def fit(start: Model, style: str, script: Script, corpus: Corpus) -> Model:
    """Descend the loss, and keep the weights that do best on held-out words. These may be the starting ones."""
    rng = random.Random(0)
    kept, held = corpus.split()
    kept, held = _at_most(kept, _MOST_EXAMPLES, rng), _at_most(held if held.examples else kept, _MOST_HELD_OUT, rng)
    weights = weights_of(start, style, script)
    own, others = _edit_vectors(start, script, weights, kept, rng)
    best, best_score = start, accuracy(held.outcomes(start))["mrr"]
    for step, learned in enumerate(_descend(weights, own, others), 1):
        if step in _CHECKS:
            model = with_weights(start, style, script, learned)
            if (score := accuracy(held.outcomes(model))["mrr"]) > best_score:
                best, best_score = model, score
    return best


def _at_most(corpus: Corpus, count: int, rng: random.Random) -> Corpus:
    return corpus.having(rng.sample(corpus.examples, min(count, len(corpus.examples))))


def _edit_vectors(
    model: Model, script: Script, weights: Weights, corpus: Corpus, rng: random.Random
) -> tuple[Floats, Floats]:
    """For each example, the edit vector to its word, and the mean of those to other words."""
    scoring, origins, vectors = Scoring(corpus.analyzer, model, False), script.edits(weights)[1], script.vectors()
    size = len(script.phones)
    words = sorted({example.answers[0] for example in corpus.examples})

    def edit_vector(query: Query, packed: str) -> tuple[float, Floats]:
        counts, trace = np.zeros(2 * size + vectors.shape[1]), scoring.trace(query, packed)
        if trace is None:
            return math.inf, counts
        for step in trace.steps:
            meant, heard = origins.get((step.intended, step.typed), (NONE, NONE))
            if meant == heard:
                continue
            if NONE in (meant, heard):
                counts[meant if heard == NONE else size + heard] += 1
            else:
                counts[2 * size :] += vectors[meant] != vectors[heard]
        return sum(step.cost for step in trace.steps), counts

    own, others = [], []
    for example in corpus.examples:
        query, answers = example.query, example.answers
        own.append(min((edit_vector(query, packed) for packed in answers), key=lambda found: found[0])[1])
        # The word itself is one of the training set's, which keeps the ratio bounded.
        sample = [edit_vector(query, packed)[1] for packed in rng.sample(words, min(_OTHERS, len(words)))]
        others.append(np.mean([own[-1], *sample], axis=0))
    return np.array(own), np.array(others)


def loss_and_gradient(raw: Floats, size: int, own: Floats, others: Floats) -> tuple[float, Floats]:
    """The mean loss at unprojected weights, of which the first `2 * size` are insertions and deletions."""
    costs, shares = _project(raw, size)
    projected = np.concatenate([costs, shares])
    far = others @ projected + 1e-9
    ratio = own @ projected / far
    loss = np.exp(_SCALE * ratio)
    slope = _SCALE * loss / far / len(own)
    gradient = slope @ own - (slope * ratio) @ others
    by_cost, by_share, roots = gradient[: 2 * size], gradient[2 * size :], raw[2 * size :]
    by_root = 2 * roots / (roots @ roots) * (by_share - by_share @ shares)
    return float(loss.mean() - 1), np.concatenate([by_cost * costs * (1 - costs / _MAX_COST), by_root])


def _project(raw: Floats, size: int) -> tuple[Floats, Floats]:
    squares = raw[2 * size :] ** 2
    return _MAX_COST / (1 + np.exp(-raw[: 2 * size])), squares / squares.sum()


def _descend(weights: Weights, own: Floats, others: Floats) -> Iterator[Weights]:
    """The weights after each step of batch gradient descent, with Adam's step sizes."""
    size = len(weights.insertions)
    costs = np.concatenate([weights.insertions, weights.deletions]).clip(1e-3, _MAX_COST - 1e-3)
    raw = np.concatenate([np.log(costs / (_MAX_COST - costs)), np.sqrt(weights.features / weights.features.mean())])
    mean, square = np.zeros_like(raw), np.zeros_like(raw)
    for step in range(1, _CHECKS[-1] + 1):
        gradient = loss_and_gradient(raw, size, own, others)[1]
        mean, square = _BETA1 * mean + (1 - _BETA1) * gradient, _BETA2 * square + (1 - _BETA2) * gradient**2
        raw = raw - _RATE * mean / (1 - _BETA1**step) / (np.sqrt(square / (1 - _BETA2**step)) + _DAMPING)
        costs, shares = _project(raw, size)
        yield Weights(costs[:size], costs[size:], np.maximum(shares, 1e-4))

"""The default ranker: string edits over letters and over phones, and the word prior, weighed together."""

from byear.queries.rankers.phonetic import phonetic_model as default
from byear.queries.scoring.model import Model
from byear.queries.training.corpus import Corpus

__all__ = ["default", "train"]

#: How many observations of a string the starting model's costs are worth.
_TRUST = 70.0
_FOLDS = 3
#: The pairs of each fold on which counting is checked.
_CHECKED = 500


def train(start: Model, corpus: Corpus) -> Model:
    """Count the corpus's edits on top of `start`, then tune the costs to tell its words from their rivals."""
    from byear.queries.training.counting import recount
    from byear.queries.training.descent import descend

    parts = [corpus.split(_FOLDS, part) for part in range(_FOLDS)]
    folds = [(recount(start, kept, _TRUST), held) for kept, held in parts]
    # Counts undo some of an earlier tuning, which a few pairs may not make up for.
    if start.habits and sum(_score(counted, held) - _score(start, held) for counted, held in folds) < 0:
        return descend(start, [(start, corpus)])
    return descend(recount(start, corpus, _TRUST), folds)


def _score(model: Model, corpus: Corpus) -> float:
    sample = corpus.having(corpus.examples[:: len(corpus.examples) // _CHECKED + 1])
    return sum(outcome.reciprocal for outcome in sample.outcomes(model))

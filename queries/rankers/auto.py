"""The default ranker: string edits over letters and over phones, and the word prior, weighed together."""

from byear.queries.rankers.phonetic import phonetic_model as default
from byear.queries.scoring.model import Model
from byear.queries.training.corpus import Corpus

__all__ = ["default", "train"]

#: How many observations of a string the starting model's costs are worth.
_TRUST = 70.0
_FOLDS = 3


def train(start: Model, corpus: Corpus) -> Model:
    """Count the corpus's edits on top of `start`, then tune the costs to tell its words from their rivals."""
    from byear.queries.training.counting import recount
    from byear.queries.training.descent import descend

    parts = [corpus.split(_FOLDS, part) for part in range(_FOLDS)]
    folds = [(recount(start, kept, _TRUST), held) for kept, held in parts]
    return descend(recount(start, corpus, _TRUST), folds)

"""The default ranker: string edits over letters and over phones, and the word prior, weighed together."""

from dataclasses import replace

from byear.queries.rankers.phonetic import phonetic_model as default
from byear.queries.scoring.model import Model
from byear.queries.training.corpus import Corpus
from byear.queries.ways.start import unfinished

__all__ = ["LEARNS_STARTS", "default", "train"]

LEARNS_STARTS = True
#: How many observations of a string the starting model's costs are worth.
_TRUST = 70.0
_FOLDS = 3
#: The pairs of each fold on which counting is checked.
_CHECKED = 500
#: What a start counts for, against a whole word. It is short, and was chosen because the search already found it.
_START_WEIGHT = 0.25


def train(start: Model, corpus: Corpus) -> Model:
    """Count the corpus's edits on top of `start`, then tune the costs to tell its words from their rivals."""
    from byear.queries.training.counting import recount
    from byear.queries.training.descent import descend

    parts = [corpus.split(_FOLDS, part) for part in range(_FOLDS)]
    folds = [(recount(start, kept, _TRUST), held) for kept, held in parts]
    # Counts undo some of an earlier tuning, which a few pairs may not make up for.
    if start.habits and sum(_score(counted, held) - _score(start, held) for counted, held in folds) < 0:
        model, folds = start, [(start, corpus)]
    else:
        model = recount(start, corpus, _TRUST)
    # Neither of these was counted. A start meets the rivals that it has as a start, and pays nothing for its ending.
    begun = replace(model, scorers={style: unfinished(scorer) for style, scorer in model.scorers.items()})
    starts = corpus.having(example._replace(weight=_START_WEIGHT) for example in corpus.starts)
    others = [(begun, starts), (model, corpus.having(corpus.rehearsed))]
    return descend(model, folds + [(own, pairs) for own, pairs in others if pairs.examples])


def _score(model: Model, corpus: Corpus) -> float:
    sample = corpus.having(corpus.examples[:: len(corpus.examples) // _CHECKED + 1])
    return sum(outcome.reciprocal for outcome in sample.outcomes(model))

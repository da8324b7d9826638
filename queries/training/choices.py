"""Make a corpus of a site's log, where what was typed may be a whole word, the start of one or a meaning."""

import dataclasses
import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence

from byear.analyzers.meanings import words_of
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import IndexStore
from byear.queries.training.corpus import Corpus, TrainingPair
from byear.queries.ways.start import unfinished
from byear.support.files.pairs import Pair

#: In nats: a choice sounds nothing like its query if it costs this much more than being no word of the dictionary.
_FAR = 3.0


def corpus_of(store: IndexStore, scoring: Scoring, pairs: Sequence[Pair]) -> Corpus:
    """The pairs that teach sounds, with the starts apart. Only those of a log are in doubt; `scoring` judges them."""
    meant = list(_last_choices(pairs))
    given, unmarked, marked = (
        Corpus.of(store, scoring.analyzer, [pair[:2] for pair in meant if (pair.logged, pair.is_start) == kind])
        for kind in ((False, False), (True, False), (True, True))
    )
    unusable = sum((Counter(part.unusable) for part in (given, unmarked, marked)), Counter[str]())
    unusable["another word was then chosen for the same query"] += len(pairs) - len(meant)
    words, starts = given.examples, list[TrainingPair]()
    for part in (unmarked, marked):
        for example in part.examples:
            as_word, as_start = _score(scoring, example), _score(scoring.derived(unfinished), example)
            if _is_meaning(example) or min(as_word, as_start) > _FAR:
                unusable["the word was chosen for its meaning, or sounds nothing like the query"] += 1
            else:
                (starts if part is marked or as_start < as_word else words).append(example)
    return dataclasses.replace(given, examples=words, starts=starts, unusable=dict(+unusable))


def _last_choices(pairs: Sequence[Pair]) -> Iterator[Pair]:
    """Consecutive rows of a log with one query are a visitor's tries, and the last word is the one meant."""
    for _, run in itertools.groupby(pairs, lambda pair: (pair.typed, pair.logged)):
        tries = list(run)
        yield from (pair for pair in tries if not pair.logged or pair.intended == tries[-1].intended)


def _score(scoring: Scoring, example: TrainingPair) -> float:
    """How much less likely the intended word is than no word at all, in nats."""
    calibration, letters = scoring.scorer(example.query).calibration, len(example.query.readings[0][0])
    cost = min((cost for cost, _ in scoring.score(example.query, example.answers, 1)), default=math.inf)
    return (cost - calibration.null_cost - calibration.null_cost_per_letter * letters) / calibration.temperature


def _is_meaning(example: TrainingPair) -> bool:
    """Whether the query is in a gloss, whole or half typed. Even of a loanword, that is no spelling by ear."""
    typed = " ".join(words_of(example.query.text))
    return bool(typed) and any(f" {typed}" in " ".join(["", *words_of(gloss)]) for gloss in example.glosses)

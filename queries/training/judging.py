"""Whether training did good: what it gained on the pairs' own words, against what it made the model forget."""

import heapq
import itertools
import math
from typing import Literal, NamedTuple

from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD
from byear.queries.evaluation.listener import Listener
from byear.queries.evaluation.measures import Outcome, accuracy
from byear.queries.scoring.model import Model
from byear.queries.training.corpus import Corpus, TrainingPair
from byear.support.errors import LimitError

#: How many words are asked for, and how many entries are read in search of the commonest.
_WORDS, _ENTRIES = 900, 100_000
_FEWEST_PHONES = 4
#: How many standard errors a change must exceed to count.
_CLEAR = 1.5


class Change(NamedTuple):
    """The outcomes of the same queries before and after training."""

    before: list[Outcome]
    after: list[Outcome]

    def figures(self) -> dict[str, dict[str, float]]:
        """The accuracy of each."""
        return {"before": accuracy(self.before), "after": accuracy(self.after)}

    def gain(self) -> tuple[float, float]:
        """The rise in the share of first hits that are right, and how much of that could be chance."""
        moves = [(new.rank == 1) - (old.rank == 1) for old, new in zip(self.before, self.after, strict=True)]
        count = max(len(moves), 1)
        return sum(moves) / count, _CLEAR * math.sqrt(sum(map(abs, moves))) / count


def verdict(held_out: Change, plain: Change) -> Literal["better", "unproven", "worse"]:
    """A gain counts only as far as it exceeds chance, and so does forgetting. Any held-out loss counts."""
    (gain, margin), (retained, retained_margin) = held_out.gain(), plain.gain()
    forgotten = max(-retained - retained_margin, 0.0)
    return "worse" if gain < forgotten else "better" if gain - margin > forgotten else "unproven"


def plain_words(corpus: Corpus, model: Model) -> tuple[list[TrainingPair], Corpus]:
    """The dictionary's commonest words, each spelled plainly by ear in a style that the corpus trains.

    Half are to rehearse, though never more than the corpus has pairs. The other half are to measure on.
    """
    analyzer, listener = corpus.analyzer, Listener(corpus.analyzer.pack)
    trained = {model.style(example.query.style) for example in (*corpus.examples, *corpus.starts)}
    words = (
        (packing.rarity_of(packed), record[HEADWORD], packed, form)
        for record, packed in itertools.islice(corpus.store.documents(), _ENTRIES)
        for form in packing.forms_of(packed)[:1]
        if len(form.phones) >= _FEWEST_PHONES
    )
    examples: dict[str, TrainingPair] = {}
    for _, headword, packed, form in heapq.nsmallest(_WORDS, words):
        for spell in (listener.in_letters, listener.with_digits, listener.misheard, listener.in_ipa):
            try:
                query = analyzer.query(spell(form))
            except LimitError:
                continue
            # No model decides an exact match.
            if (
                query.readings
                and model.style(query.style) in trained
                and query.key != analyzer.normaliser.key(headword)
            ):
                examples.setdefault(query.text, TrainingPair(query, headword, (packed,)))
                break
    found = list(examples.values())
    return found[1::2][: len(corpus)], corpus.having(found[::2])

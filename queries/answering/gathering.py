"""Gather the hypotheses about one query, from every way that could still give the best one."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from byear.analyzers.analyzer import Query
from byear.queries import tuning
from byear.queries.answering import features, set_phrases
from byear.queries.answering.features import Features, Hypothesis
from byear.queries.answering.second_stage import SecondStage, together
from byear.queries.request import Request
from byear.queries.results.matches import Matches
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Store
from byear.queries.ways import meaning, meaning_start, phrase, start, word
from byear.queries.ways.clitics import leaning
from byear.support.limits import most_hits_of_a_part

_SHORT = 3


class Hypotheses:
    """One text's hypotheses with their scores, and the matches that they came from."""

    def __init__(self, stage: SecondStage, query: Query, text: str) -> None:
        self._stage, self.query, self.text = stage, query, text
        self.found: list[Matches] = []
        self.hypotheses: list[Hypothesis] = []
        self.scores: list[float] = []
        #: The hypotheses of the text's words if it may be a phrase, and the features and score of its being that.
        self.parts: list[Hypotheses] = []
        self.phrase_features: Features = {}
        self.phrase_score = math.inf

    def add(self, way: Matches, hypotheses: Sequence[Hypothesis]) -> None:
        """Add one way's hypotheses."""
        self.found.append(way)
        self.hypotheses += hypotheses
        self.scores += [self._stage.score(own.features, own.steps) for own in hypotheses]

    def best(self) -> float:
        """The best score so far, which may be the null hypothesis's."""
        return min([0.0, self.phrase_score, *self.scores])


class Gathering(NamedTuple):
    """How to gather hypotheses."""

    scoring: Scoring
    stage: SecondStage
    store: Store
    #: Whether the store can be searched by meaning.
    meanings: bool

    def gather(self, query: Query, k: int) -> Hypotheses:
        """A query's hypotheses. The dearer ways are passed over when another has already explained it well."""
        scoring, store, request = self.scoring, self.store, Request([query], k, ("word", "meaning"))
        gathered, typed = Hypotheses(self.stage, query, query.text), query.text.split()
        shared = _of_query(query)
        if self.meanings:
            for way in (meaning, meaning_start):
                (meant,) = way.find(scoring, store, request)
                gathered.add(meant, [*features.of_meanings(meant, store)])
            shared |= meant.typed_features()
            # Many short words are also words of the gloss language by chance, and few long ones are.
            shared["long real word"] = shared["typed_real"] * min(max(len(query.key) - _SHORT - 1, 0), _SHORT)
        spaces = leaning(scoring, store, typed).count(False)
        (heard,) = word.find(scoring, store, request)
        gathered.add(heard, [*features.of_sounds(heard, shared, spaces)])
        best, is_long = gathered.best(), len(query.key) >= tuning.Answering.shortest_unspaced
        if (spaces or is_long) and best > tuning.Answering.phrase_above:
            expected = set_phrases.recognised(scoring, query)
            if expected or spaces or best > tuning.Answering.cut_above:
                self._add_phrase(gathered, shared, k, expected)
        if gathered.best() > tuning.Answering.complete_above:
            (begun,) = start.find(scoring, store, request)
            gathered.add(begun, [*features.of_sounds(begun, shared, spaces)])
        return gathered

    def _add_phrase(self, gathered: Hypotheses, shared: Features, k: int, expected: list[tuple[str, str]]) -> None:
        scoring, store = self.scoring, self.store
        parts = phrase.parts_with(scoring, gathered.query, [text for text, _ in expected])
        if len(parts := parts or phrase.split(scoring, store, gathered.query, several=True)) < 2:
            return
        request = Request([part.query for part in parts], min(k, most_hits_of_a_part(len(parts))))
        following = None
        for place, heard in reversed([*enumerate(word.find(scoring.shared_by(len(parts)), store, request))]):
            own = Hypotheses(self.stage, heard.query, parts[place].text)
            hypotheses = [*features.of_sounds(heard, _of_query(heard.query) | {"in a phrase": 1}, 0)]
            features.add_context(hypotheses, scoring, expected[place][1] if expected else "", following)
            own.add(heard, hypotheses)
            gathered.parts.insert(0, own)
            following = hypotheses[own.scores.index(min(own.scores))] if hypotheses else None
        scores, typed = [together([0.0, *own.scores]) for own in gathered.parts], gathered.text.split()
        cut = [] if expected else [part.text for part in parts if part.text not in typed and " " not in part.text]
        amounts = shared | {"parts": len(parts), "score": sum(scores), "worst score": max(scores)}
        amounts |= {"cut parts": len(cut), "short cut parts": sum(len(text) <= _SHORT for text in cut)}
        gathered.phrase_features = {"phrase": 1} | {f"phrase {name}": amount for name, amount in amounts.items()}
        gathered.phrase_score = self.stage.score(gathered.phrase_features)


def _of_query(query: Query) -> Features:
    return {"length": len(query.key), f"{query.style} query": 1}

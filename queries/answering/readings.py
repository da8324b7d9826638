"""Gather the hypotheses about one query, from every way that could still give the best one."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from byear.analyzers.analyzer import Query
from byear.queries import tuning
from byear.queries.answering import features
from byear.queries.answering.features import Features, Hypothesis
from byear.queries.answering.second_stage import SecondStage, together
from byear.queries.request import Request
from byear.queries.results.matches import Matches
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Store
from byear.queries.ways import meaning, meaning_start, phrase, start, word
from byear.queries.ways.clitics import leans_on
from byear.support.limits import most_hits_of_a_part


class Contest:
    """One text's hypotheses with their scores, and the matches that they came from."""

    def __init__(self, stage: SecondStage, query: Query, text: str) -> None:
        self._stage, self.query, self.text = stage, query, text
        self.found: list[Matches] = []
        self.hypotheses: list[Hypothesis] = []
        self.scores: list[float] = []
        #: The contests of the text's words if it may be a phrase, and the features and score of its being that.
        self.parts: list[Contest] = []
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

    def contest(self, query: Query, k: int) -> Contest:
        """A query's hypotheses. The dearer ways are passed over when another has already explained it well."""
        scoring, store, request = self.scoring, self.store, Request([query], k, ("word", "meaning"))
        contest, typed = Contest(self.stage, query, query.text), query.text.split()
        shared: Features = {"length": len(query.key), f"{query.style} query": 1}
        if self.meanings:
            for way in (meaning, meaning_start):
                (meant,) = way.find(scoring, store, request)
                contest.add(meant, [*features.of_meanings(meant, store)])
            shared |= meant.typed_features()
        spaces = sum(not leans_on(scoring, *pair) for pair in itertools.pairwise(typed))
        (heard,) = word.find(scoring, store, request)
        contest.add(heard, [*features.of_sounds(heard, shared, spaces)])
        worth_splitting = (
            len(query.key) >= tuning.Answering.shortest_unspaced and contest.best() > tuning.Answering.split_above
        )
        if spaces or worth_splitting:
            self._add_phrase(contest, shared, k)
        if contest.best() > tuning.Answering.complete_above:
            (begun,) = start.find(scoring, store, request)
            contest.add(begun, [*features.of_sounds(begun, shared, spaces)])
        return contest

    def _add_phrase(self, contest: Contest, shared: Features, k: int) -> None:
        parts = phrase.split(self.scoring, self.store, contest.query)
        if len(parts) < 2:
            return
        request = Request([part.query for part in parts], min(k, most_hits_of_a_part(len(parts))))
        for part, heard in zip(parts, word.find(self.scoring.shared_by(len(parts)), self.store, request), strict=True):
            own = Contest(self.stage, part.query, part.text)
            context = {"length": len(part.query.key), f"{part.query.style} query": 1, "in a phrase": 1}
            own.add(heard, [*features.of_sounds(heard, context, 0)])
            contest.parts.append(own)
        scores = [together([0.0, *own.scores]) for own in contest.parts]
        cuts = sum(not (part.text in contest.text.split() or " " in part.text) for part in parts)
        amounts = shared | {"parts": len(parts), "cut parts": cuts, "score": sum(scores), "worst score": max(scores)}
        contest.phrase_features = {"phrase": 1} | {f"phrase {name}": amount for name, amount in amounts.items()}
        contest.phrase_score = self.stage.score(contest.phrase_features)

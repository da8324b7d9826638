"""Confidence: a spelling's share of the likelihood of the best spellings, and of the query's being no word at all."""

import math
from collections.abc import Callable

from byear.analyzers.analyzer import Query
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD
from byear.queries.results import exact as exactness
from byear.queries.results.candidates import Candidates, Shortlist
from byear.queries.scoring.scoring import Scored, Scoring

#: The likelihood of all exact matches together. No other hit's is above 1, so they leave next to nothing for the rest.
_EXACT = 1e5
#: Among exact matches, the cost of lacking a mark that was typed, and of any other difference from the query.
_MISSING_MARK, _NOT_AS_TYPED = 6.0, 1.0


def confidences(
    scoring: Scoring, query: Query, shortlist: Shortlist, candidates: Candidates
) -> Callable[[Scored], float]:
    """A function from a hit to its confidence.

    The best of some homographs gets the share of them all, and the others less, as they cost more.
    """
    scorer, spelling = scoring.scorer(query), scoring.analyzer.normaliser.spelling
    likelihoods = _of_exact_matches(scoring, query, shortlist.exact, candidates) if shortlist.exact else {}
    for cost, number in shortlist.rivals:
        likelihoods.setdefault(number, math.exp(-cost / scorer.temperature))
    homographs: dict[str, dict[int, float]] = {}
    for number, likelihood in likelihoods.items():
        homographs.setdefault(spelling(candidates.record(number)[HEADWORD]), {})[number] = likelihood
    letters = len(query.readings[0][0]) if query.readings else 0
    total = sum(likelihoods.values()) + math.exp(-(scorer.doubt[0] + scorer.doubt[1] * letters) / scorer.temperature)
    known: dict[int, float] = {}
    for group in homographs.values():
        if best := max(group.values()):
            share = sum(group.values()) / total
            known |= {number: share * likelihood / best for number, likelihood in group.items()}

    def confidence(row: Scored) -> float:
        if row[1] in known:
            return round(known[row[1]], 3)
        likelihood = math.exp(-row[0] / scorer.temperature)
        return likelihood and round(likelihood / (total + likelihood), 3)

    return confidence


def _of_exact_matches(scoring: Scoring, query: Query, matches: list[int], candidates: Candidates) -> dict[int, float]:
    """They divide `_EXACT` by how common each is and how like the query, and none gets more than one before it."""
    if len(matches) == 1:
        return {matches[0]: _EXACT}
    normaliser, scorer = scoring.analyzer.normaliser, scoring.scorer(query)
    costs = [-math.inf]
    for number in matches:
        record = candidates.record(number)
        cost = _MISSING_MARK * exactness.nearest_form(normaliser, query, record)[0]
        cost += _NOT_AS_TYPED * (normaliser.spelling(record[HEADWORD]) != normaliser.spelling(query.text))
        if scoring.prior:
            cost += scorer.prior_weight * packing.rarity_of(candidates.packed(number)) / scorer.temperature
        costs.append(max(cost, costs[-1]))
    weights = [math.exp(costs[1] - cost) for cost in costs[1:]]
    total = sum(weights)
    return {number: _EXACT * weight / total for number, weight in zip(matches, weights, strict=True)}

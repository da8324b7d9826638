"""Confidence: a spelling's share of the likelihood of the best spellings, and of the query's being no word at all."""

import math

from byear.analyzers.analyzer import Query
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD
from byear.queries.results import exact as exactness
from byear.queries.results.candidates import Candidates, Shortlist
from byear.queries.scoring.scoring import Scoring

#: The likelihood of all exact matches together. No other hit's is above 1, so they leave next to nothing for the rest.
_EXACT = 1e5
#: Among exact matches, the cost of lacking a mark that was typed, and of any other difference from the query.
_MISSING_MARK, _NOT_AS_TYPED = 6.0, 1.0
#: An inflected word that is spelled just as typed vies with the exact matches, at this handicap and within this cost.
_NOT_LISTED, _WITHIN = 1.0, 5.0


#: The likelihood of each rival and exact match, by its number; the sum of all likelihoods; and the temperature.
Confidences = tuple[dict[int, float], float, float]


def confidences(scoring: Scoring, query: Query, shortlist: Shortlist, candidates: Candidates) -> Confidences:
    """The best of some homographs gets the share of them all, and the others less, as they cost more."""
    scorer, record = scoring.scorer(query), candidates.record
    temperature, letters = scorer.temperature, len(query.readings[0][0]) if query.readings else 0
    known = {number: math.exp(-cost / temperature) for cost, number in shortlist.rivals}
    if shortlist.exact:
        known |= _of_exact_matches(scoring, query, shortlist.exact, candidates)
        known |= _of_same_spellings(scoring, query, shortlist, candidates) if scoring.grammar else {}
    total = sum(known.values()) + math.exp(-(scorer.doubt[0] + scorer.doubt[1] * letters) / temperature)
    spellings = scoring.analyzer.normaliser.spellings([record(number)[HEADWORD] for number in known])
    if len(set(spellings)) < len(spellings):
        homographs: dict[str, list[int]] = {}
        for number, own in zip(known, spellings, strict=True):
            homographs.setdefault(own, []).append(number)
        for group in homographs.values():
            if len(group) > 1 and any(shares := [known[number] for number in group]):
                gain = sum(shares) / max(shares)
                for number in group:
                    known[number] *= gain
    return known, total or 1.0, temperature


def beyond_rivals(cost: float, total: float) -> float:
    """The confidence of any other hit, from its cost in units of the temperature."""
    likelihood = math.exp(-cost)
    return likelihood and likelihood / (total + likelihood)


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


def _of_same_spellings(
    scoring: Scoring, query: Query, shortlist: Shortlist, candidates: Candidates
) -> dict[int, float]:
    """Rivals that spell the query with their affixes, as "my dear" does the headword "granular"."""
    costs = [cost for cost, number in shortlist.rivals if number in shortlist.exact]
    fold, temperature, likelihoods = scoring.analyzer.normaliser.fold, scoring.scorer(query).temperature, {}
    for cost, number in shortlist.rivals if costs else ():
        dearer = (cost - costs[0]) / temperature + _NOT_LISTED
        if (
            dearer < _WITHIN
            and number not in shortlist.exact
            and (trace := scoring.trace(query, candidates.packed(number)))
        ):
            letters = trace.prefix.letters + trace.form.letters + trace.suffix.letters
            if letters != trace.form.letters and fold(letters) == query.key:
                likelihoods[number] = _EXACT * math.exp(min(-dearer, _WITHIN))
    return likelihoods

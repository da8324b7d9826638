"""Turn scored hypotheses into an answer: one order, one set of confidences, and whether the first hit is sure."""

import math
from typing import Literal

from byear.plugin_config.document import GLOSSES, HEADWORD, Record
from byear.queries import tuning
from byear.queries.answering.answer import Answer
from byear.queries.answering.familiarity import meanings_in
from byear.queries.answering.gathering import Hypotheses
from byear.queries.answering.second_stage import together
from byear.queries.results.confidence import WHOLE
from byear.queries.results.explain import Explainer
from byear.queries.results.hit import Hit, Word
from byear.queries.results.matches import Row, score_of
from byear.queries.results.ranked import Ranked
from byear.queries.stores.store import Handle, Store

#: An entry's chance, the row of its likeliest hypothesis, and its record.
Standing = tuple[float, Row, Record]


def answer_of(gathered: Hypotheses, explainer: Explainer, store: Store, text: str, k: int) -> Answer:
    """The answer to the query that was typed as `text`."""
    total = together([0.0, gathered.phrase_score, *gathered.scores])
    standings = _standings(gathered, total)
    hits = _hits(gathered, standings, explainer, store, k)
    if gathered.phrase_score < together([0.0, *gathered.scores]):
        words = [
            Word(part.text, _hits(part, _standings(part, together([0.0, *part.scores])), explainer, store, k))
            for part in gathered.parts
        ]
        return Answer(text, False, hits, words, "phrase")
    if not standings or math.exp(total) > tuning.Answering.nothing:
        return Answer(text, False, hits, [], "nothing")
    _, (_, _, way), first = standings[0]
    sure = sum(chance for chance, _, record in standings if _mean_alike(first, record)) >= tuning.Answering.sure
    reading: Literal["word", "start", "meaning"] = "meaning" if way.by == "meaning" else "word"
    return Answer(text, sure, hits, [], "start" if reading == "word" and hits[0].completes else reading)


def _standings(gathered: Hypotheses, total: float) -> list[Standing]:
    """Each entry once, with the chance of all its hypotheses together, likeliest first."""
    entries: dict[Handle, Standing] = {}
    for place in sorted(range(len(gathered.scores)), key=gathered.scores.__getitem__):
        row, record, *_ = gathered.hypotheses[place]
        chance, row, _ = entries.get(row[1], (0.0, row, record))
        entries[row[1]] = chance + math.exp(total - gathered.scores[place]), row, record
    return sorted(entries.values(), key=lambda standing: -standing[0])


def _hits(gathered: Hypotheses, standings: list[Standing], explainer: Explainer, store: Store, k: int) -> list[Hit]:
    """The matches that were too far behind to be weighed make up the numbers, with no confidence."""
    rows = {row[1]: row for _, row, _ in standings}
    costs = [round(-math.log(max(chance, tuning.Answering.least_chance)), 2) + 0.0 for chance, _, _ in standings]
    if len(rows) < k:
        rest = [(cost, handle, way) for way in gathered.found for cost, handle in (*way.rivals, *way.further)]
        exact = [(0.0, handle, way) for way in gathered.found for handle in way.exact]
        for row in exact + sorted(rest, key=score_of):
            rows.setdefault(row[1], row)
        costs += [round(-math.log(tuning.Answering.least_chance), 2)] * (len(rows) - len(costs))
    shares = dict.fromkeys(rows, 0) | {row[1]: int(WHOLE * chance) for chance, row, _ in standings}
    ranked = Ranked(explainer, store, gathered.query, gathered.found, [*rows.values()][:k], [])
    ranked.settle(shares, {row[1]: record for _, row, record in standings})
    return [Hit(ranked, place, cost) for place, cost in enumerate(costs[:k])]


def _mean_alike(one: Record, other: Record) -> bool:
    """Whether two entries share a meaning, or without glosses, their headword."""
    if not (one[GLOSSES] and other[GLOSSES]):
        return bool(one[HEADWORD].casefold() == other[HEADWORD].casefold())
    meanings = {text for gloss in one[GLOSSES] for text in meanings_in(gloss)}
    return any(not meanings.isdisjoint(meanings_in(gloss)) for gloss in other[GLOSSES])

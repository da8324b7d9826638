"""Find the entries whose glosses fit a query's paraphrases best, and read as few records as that needs.

A store gives each look-up's entries commonest first. So the least that the next one can cost only rises, and a look-up
is left as soon as that is too much for a place among the best.
"""

import bisect
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from byear.analyzers.meanings import query_terms, stem, whole_term
from byear.analyzers.morphology.parts_of_speech import part_of_speech
from byear.plugin_config import packing
from byear.plugin_config.document import Record, parts_of_speech
from byear.queries import tuning
from byear.queries.meanings.fit import GlossFit, best_fit, other_meanings
from byear.queries.meanings.paraphrases import UNFINISHED, Paraphrase
from byear.queries.stores.store import Handle, Store, TermLookup

SYNONYM = "synonym"


class GlossQuery(NamedTuple):
    """What counts in a search besides the words."""

    #: Whether the query starts with a capital.
    capital: bool
    #: Whether the glosses also have the query in another spelling, as they may have both "Tyre" and "tire".
    respellable: bool
    #: Whether a verb is wanted, or something else, or None if the query does not say.
    verb: bool | None
    #: The query's word that is rarest in the gloss language, and so says the most; or "" if that is not known.
    rarest: str
    pos: str
    prior: bool


class GlossRow(NamedTuple):
    """An entry that fits. Rows sort best first."""

    cost: float
    rarity: float
    handle: Handle
    fit: GlossFit
    paraphrase: Paraphrase
    record: Record


class _GlossStep(NamedTuple):
    #: The least that an entry costs, apart from its rarity, unless an earlier step has found it.
    floor: float
    paraphrase: Paraphrase
    lookup: TermLookup


class GlossSearch:
    """One search, for the `wanted` best entries that cost at most `within` more than the best."""

    def __init__(self, store: Store, query: GlossQuery, wanted: int, within: float = math.inf) -> None:
        self._store, self._query, self._wanted, self._within = store, query, wanted, within
        self._rows: dict[Handle, GlossRow] = {}
        #: The costs of the rows in order, and the cost above which no entry is wanted.
        self._costs: list[float] = []
        self._limit = math.inf
        #: The cost of the best entry that means just what was typed. No correction goes ahead of it.
        self._literal: float | None = None

    def add(self, paraphrases: Sequence[Paraphrase]) -> None:
        """Look for the entries that have some paraphrases."""
        steps = [step for paraphrase in paraphrases for step in self._steps(paraphrase)]
        self._take(sorted(steps, key=lambda step: step.floor), max(tuning.Glosses.shortlist, self._wanted))

    def add_synonyms(self) -> None:
        """Look for the entries that have another meaning of the best ones so far."""
        steps: dict[str, _GlossStep] = {}
        for row in [row for row in self.rows() if row.fit.whole][: tuning.Glosses.synonym_sources]:
            cost, changes = row.paraphrase.cost + tuning.Glosses.synonym, (*row.paraphrase.changes, SYNONYM)
            for words in other_meanings(row.record, row.fit.language) if cost < self._limit else ():
                if words != row.paraphrase.words and len(steps) < tuning.Glosses.synonyms:
                    term = whole_term(words, row.fit.language)
                    steps.setdefault(term, _GlossStep(cost, Paraphrase(cost, words, changes), TermLookup([[term]], 1)))
        self._take(sorted(steps.values(), key=lambda step: step.floor), 2 * self._wanted)

    def rows(self) -> list[GlossRow]:
        """The best entries, best first."""
        return sorted(row for row in self._rows.values() if row.cost <= self._limit)[: self._wanted]

    def _steps(self, paraphrase: Paraphrase) -> Iterator[_GlossStep]:
        """The look-ups for the whole meaning, for all of its words, and, if it is as typed, for most of them."""
        vocabulary, cost = self._store.vocabulary(), paraphrase.cost
        whole, groups = query_terms(paraphrase.words, vocabulary.languages if vocabulary.complete else None)
        yield _GlossStep(cost, paraphrase, TermLookup([whole], 1) if whole else TermLookup(groups, len(groups)))
        if UNFINISHED in paraphrase.changes and len(groups) > 1:
            return
        half = 0 if paraphrase.changes else len(groups) // 2
        for missing in sorted({0, min(half, 1), half}):
            floor = cost + tuning.Glosses.longer + tuning.Glosses.missing * min(missing, 2)
            floor += min(tuning.Glosses.each_more, tuning.Glosses.scattered)
            yield _GlossStep(floor, paraphrase, TermLookup(groups, len(groups) - missing))

    def _take(self, steps: list[_GlossStep], count: int) -> None:
        store, weight = self._store, tuning.Glosses.rarity * self._query.prior
        found = store.by_terms([step.lookup for step in steps], count, self._query.pos)
        for floor, paraphrase, _ in steps:
            if floor > self._limit:
                break
            for handle in next(found):
                known = self._rows.get(handle)
                if known and (known.paraphrase is paraphrase or SYNONYM in paraphrase.changes):
                    continue
                rarity = packing.rarity_of(store.packed(handle))
                if (least := round(floor + weight * rarity, 2)) > self._limit:
                    break
                if not known or least < known.cost:
                    self._weigh(handle, known.record if known else store.records([handle])[0], rarity, paraphrase)

    def _weigh(self, handle: Handle, record: Record, rarity: float, paraphrase: Paraphrase) -> None:
        query, changes = self._query, paraphrase.changes
        fit = best_fit(record, paraphrase.words, query.capital)
        if not fit or (changes and fit.missing) or (SYNONYM in changes and not fit.whole):
            return
        if UNFINISHED in changes and not fit.literal:
            return
        cost = paraphrase.cost + fit.cost + tuning.Glosses.rarity * rarity * query.prior
        if fit.missing and stem(query.rarest, fit.language) in fit.missing:
            cost += tuning.Glosses.missing_rarest
        if query.verb is not None and (labels := parts_of_speech(record)):
            cost += tuning.Glosses.other_part * (query.verb != any(part_of_speech(own) == "verb" for own in labels))
        name = fit.gloss[:1].isupper() and not query.capital
        cost += tuning.Glosses.respellable_name * (name and query.respellable)
        if changes and self._literal is not None:
            cost = max(cost, self._literal + cost / 10)  # this keeps the corrections in their own order
        elif not changes and fit.whole and fit.literal and not name:
            self._literal = cost if self._literal is None else min(cost, self._literal)
        self._keep(GlossRow(round(cost, 2), rarity, handle, fit, paraphrase, record))

    def _keep(self, row: GlossRow) -> None:
        if known := self._rows.get(row.handle):
            if known.cost <= row.cost:
                return
            self._costs.remove(known.cost)
        self._rows[row.handle] = row
        bisect.insort(self._costs, row.cost)
        if len(self._costs) >= self._wanted:
            self._limit = min(self._limit, self._costs[self._wanted - 1])
        self._limit = min(self._limit, row.cost + self._within)

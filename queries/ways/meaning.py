"""Take the query as a gloss. No kernel is used: a store looks terms up, and glosses are compared word by word."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from byear.analyzers.meanings import Meaning, QueryTerms, meanings_of, query_terms, stem, whole_term, words_of
from byear.analyzers.morphology.parts_of_speech import part_of_speech
from byear.plugin_config import packing
from byear.plugin_config.document import GLOSS_LANGUAGES, GLOSSES, Record, parts_of_speech
from byear.queries import tuning
from byear.queries.request import Request
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.results.matches import Matches
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Handle, Store


class _Fit(NamedTuple):
    cost: float
    gloss: str
    #: Whether one of the gloss's meanings is the query and no more.
    whole: bool
    synonym: bool = False


class _Row(NamedTuple):
    cost: float
    rarity: float
    handle: Handle
    fit: _Fit
    record: Record


class MeaningMatches(Matches):
    """The entries whose glosses mean the query."""

    by, temperature = "meaning", 1

    def __init__(self, store: Store, text: str, k: int, pos: str, prior: bool) -> None:
        self._store, self._pos, self._prior, self.null_cost = store, pos, prior, tuning.Glosses.null_cost
        self._words, self._capital, opening = words_of(text), text[:1].isupper(), text.lower().partition(" ")[0]
        introduced = self._words[:1] != (opening,)
        #: Whether a verb is wanted, or something else, or None if the query does not say.
        self._verb = {"to": True, "a": False, "an": False, "the": False}.get(opening) if introduced else None
        rows = self._rows(tuning.Glosses.shortlist)
        further = (self._rows(k) if k > tuning.Glosses.shortlist else rows)[:k] if k > tuning.RIVALS else []
        self._fits = {row.handle: row.fit for row in further + rows}
        self.rivals, self.further = (
            [(row.cost, row.handle) for row in own] for own in (rows[: tuning.RIVALS], further)
        )

    def _rows(self, count: int) -> list[_Row]:
        """The entries that have the meaning or a synonym of it, best first, from `count` candidates for each."""
        if not self._words:
            return []
        rows = sorted(
            self._row(handle, record, fit)
            for handle, record in self._look_up(query_terms(self._words), count)
            if (fit := _best_fit(record, self._words, self._capital))
        )
        synonyms = _synonyms([row for row in rows if row.fit.whole][: tuning.Glosses.synonym_sources], self._words)
        known = {row.handle for row in rows}
        for handle, record in self._look_up(QueryTerms(sorted(synonyms), []), count) if synonyms else ():
            fits = [] if handle in known else [_best_fit(record, other, self._capital) for other in synonyms.values()]
            if fit := min((fit for fit in fits if fit and fit.whole), default=None):
                rows.append(
                    self._row(handle, record, _Fit(fit.cost + tuning.Glosses.synonym, fit.gloss, False, synonym=True))
                )
        return sorted(rows)

    def _look_up(self, terms: QueryTerms, count: int) -> Iterator[tuple[Handle, Record]]:
        handles = self._store.by_terms(terms.searches(), count, self._pos)
        return zip(handles, self._store.records(handles), strict=True)

    def _row(self, handle: Handle, record: Record, fit: _Fit) -> _Row:
        rarity, cost = packing.rarity_of(self._store.packed(handle)), fit.cost
        if self._verb is not None and (labels := parts_of_speech(record)):
            cost += tuning.Glosses.other_part * (self._verb != any(part_of_speech(label) == "verb" for label in labels))
        return _Row(round(cost + tuning.Glosses.rarity * rarity * self._prior, 2), rarity, handle, fit, record)

    def explain(self, explainer: Explainer, handles: list[Handle], records: list[Record]) -> Iterable[Explanation]:
        """The gloss that fitted."""
        for fit in map(self._fits.__getitem__, handles):
            how = "means" if fit.whole else "close in meaning:" if fit.synonym else "found in"
            yield Explanation(f"{how} “{fit.gloss}”")


def find(scoring: Scoring, store: Store, request: Request) -> list[MeaningMatches]:
    """The matches of each query."""
    return [MeaningMatches(store, own.text, request.k, request.pos, scoring.prior_allowed) for own in request.queries]


def _synonyms(rows: list[_Row], words: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    """The other meanings of some entries, in the language of the gloss that fitted, each under its term."""
    found: dict[str, tuple[str, ...]] = {}
    for row in rows:
        glosses = list(zip(row.record[GLOSSES], row.record[GLOSS_LANGUAGES], strict=True))
        wanted = dict(glosses)[row.fit.gloss]
        for gloss in (gloss for gloss, language in glosses if language == wanted):
            found |= {whole_term(m.words, wanted): m.words for m in meanings_of(gloss) if m.words not in (words, ())}
    return dict(list(found.items())[: tuning.Glosses.synonyms])


def _best_fit(record: Record, words: tuple[str, ...], capital: bool) -> _Fit | None:
    fits = []
    places: dict[str, int] = {}
    for gloss, language in zip(record[GLOSSES], record[GLOSS_LANGUAGES], strict=True):
        for meaning in meanings_of(gloss):
            places[language] = places.get(language, 0) + 1
            if (cost := _cost(meaning, words, language)) < math.inf:
                whole = cost < tuning.Glosses.longer
                cost += tuning.Glosses.later * math.log(places[language]) + tuning.Glosses.capital * (
                    gloss[:1].isupper() != capital
                )
                fits.append(_Fit(cost, gloss, whole))
    return min(fits, default=None)


def _cost(meaning: Meaning, words: Sequence[str], language: str) -> float:
    if meaning.words == words:
        return tuning.Glosses.aside * bool(meaning.aside)
    wanted, own = [stem(word, language) for word in words], [stem(word, language) for word in meaning.words]
    if wanted == own:
        return tuning.Glosses.inflected + tuning.Glosses.aside * bool(meaning.aside)
    missing = set(wanted).difference(own, (stem(word, language) for word in meaning.aside))
    if 2 * len(missing) > len(set(wanted)):
        return math.inf
    in_order = f" {' '.join(wanted)} " in f" {' '.join(own)} "
    cost = (
        tuning.Glosses.longer
        + tuning.Glosses.each_more * math.log2(1 + len(set(own) - set(wanted)))
        + tuning.Glosses.scattered * (not in_order)
    )
    return (
        cost
        + tuning.Glosses.missing * len(missing)
        + tuning.Glosses.inflected / 2 * (not set(words) & {*meaning.words, *meaning.aside})
    )

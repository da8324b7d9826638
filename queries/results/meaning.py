"""Order candidates by how well their glosses mean a query. A cost is in nats, as those of sounds are."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from byear.analyzers.meanings import Meaning, QueryTerms, meanings_of, query_terms, stem, whole_term, words_of
from byear.analyzers.morphology.parts_of_speech import part_of_speech
from byear.plugin_config import packing
from byear.plugin_config.document import GLOSS_LANGUAGES, GLOSSES, ID, Record, parts_of_speech
from byear.queries.results.answer import BY_MEANING, Settled
from byear.queries.results.candidates import RIVALS
from byear.queries.results.explain import Explanation
from byear.queries.results.hit import Hit

# All were chosen on the development set of meanings.
#: A meaning with the query's stems but not its words; one with more words, and each of those; and an aside.
_INFLECTED, _LONGER, _EACH_MORE, _ASIDE = 3.0, 5.0, 0.5, 0.3
#: The query's words in another order or only in an aside, and each of them that is missing.
_SCATTERED, _MISSING = 1.0, 6.0
#: The log of a meaning's place among the entry's, a capital that the query lacks or the meaning does, and rarity.
_LATER, _CAPITAL, _RARITY = 0.35, 1.5, 0.9
#: Not being a verb when the query starts with "to", or being one when it starts with an article.
_OTHER_PART = 2.0
#: Meaning what an entry lists beside the query, as "large" beside "big". So many of the best lend so many meanings.
_SYNONYM, _LENDERS, _LENT = 6.0, 3, 6
#: The cost at which a hit is as likely as that none is meant.
_DOUBT = 9.0


class _Fit(NamedTuple):
    cost: float
    gloss: str
    #: Whether one of the gloss's meanings is the query and no more.
    whole: bool
    synonym: bool = False


class Meant(NamedTuple):
    """Hits by meaning, best first, and whether the query is the whole of a gloss of the first."""

    hits: list[Hit]
    whole: bool


class _Row(NamedTuple):
    cost: float
    rarity: float
    place: int
    fit: _Fit
    record: Record
    packed: str


def by_meaning(text: str, look_up: Callable[[QueryTerms], Iterable[tuple[Record, str]]], k: int, prior: bool) -> Meant:
    """The `k` best entries for a meaning. `look_up` gives records with their packed forms, in dictionary order."""
    if not (words := words_of(text)):
        return Meant([], False)
    capital, opening = text[:1].isupper(), text.lower().partition(" ")[0]
    verb = {"to": True, "a": False, "an": False, "the": False}.get(opening) if opening != words[0] else None
    rows: list[_Row] = []

    def keep(fit: _Fit, record: Record, packed: str) -> None:
        rarity, cost = packing.rarity_of(packed), fit.cost
        if verb is not None and (labels := parts_of_speech(record)):
            cost += _OTHER_PART * (verb != any(part_of_speech(label) == "verb" for label in labels))
        rows.append(_Row(round(cost + _RARITY * rarity * prior, 2), rarity, len(rows), fit, record, packed))

    for record, packed in look_up(query_terms(words)):
        if fit := _best_fit(record, words, capital):
            keep(fit, record, packed)
    if synonyms := _synonyms([row for row in sorted(rows) if row.fit.whole][:_LENDERS], words):
        known = {row.record[ID] for row in rows}
        for record, packed in look_up(QueryTerms(sorted(synonyms), [])):
            fits = [] if record[ID] in known else [_best_fit(record, other, capital) for other in synonyms.values()]
            if fit := min((fit for fit in fits if fit and fit.whole), default=None):
                keep(_Fit(fit.cost + _SYNONYM, fit.gloss, whole=False, synonym=True), record, packed)
    rows.sort()
    total = math.exp(-_DOUBT) + sum(math.exp(-row.cost) for row in rows[:RIVALS])
    return Meant([_hit(row, total) for row in rows[:k]], bool(rows) and rows[0].fit.whole)


def _synonyms(rows: list[_Row], words: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    """The first other meanings of some entries, in the language of the gloss that fitted, by their terms."""
    found: dict[str, tuple[str, ...]] = {}
    for row in rows:
        glosses = list(zip(row.record[GLOSSES], row.record[GLOSS_LANGUAGES], strict=True))
        wanted = dict(glosses)[row.fit.gloss]
        for gloss in (gloss for gloss, language in glosses if language == wanted):
            found |= {whole_term(m.words, wanted): m.words for m in meanings_of(gloss) if m.words not in (words, ())}
    return dict(list(found.items())[:_LENT])


def _hit(row: _Row, total: float) -> Hit:
    how = "means" if row.fit.whole else "close in meaning:" if row.fit.synonym else "found in"
    values: dict[str, object] = {
        "record": row.record,
        "packed": row.packed,
        "item": None,
        "is_exact": False,
        "way": BY_MEANING,
    }
    values |= {"explain": Explanation(f"{how} “{row.fit.gloss}”"), "confidence": round(math.exp(-row.cost) / total, 3)}
    return Hit(Settled(values), 0, row.cost)


def _best_fit(record: Record, words: tuple[str, ...], capital: bool) -> _Fit | None:
    fits = []
    places: dict[str, int] = {}
    for gloss, language in zip(record[GLOSSES], record[GLOSS_LANGUAGES], strict=True):
        for meaning in meanings_of(gloss):
            places[language] = places.get(language, 0) + 1
            if (cost := _cost(meaning, words, language)) < math.inf:
                whole = cost < _LONGER
                cost += _LATER * math.log(places[language]) + _CAPITAL * (gloss[:1].isupper() != capital)
                fits.append(_Fit(cost, gloss, whole))
    return min(fits, default=None)


def _cost(meaning: Meaning, words: Sequence[str], language: str) -> float:
    if meaning.words == words:
        return _ASIDE * bool(meaning.aside)
    wanted, own = [stem(word, language) for word in words], [stem(word, language) for word in meaning.words]
    if wanted == own:
        return _INFLECTED + _ASIDE * bool(meaning.aside)
    missing = set(wanted).difference(own, (stem(word, language) for word in meaning.aside))
    if 2 * len(missing) > len(set(wanted)):
        return math.inf
    in_order = f" {' '.join(wanted)} " in f" {' '.join(own)} "
    cost = _LONGER + _EACH_MORE * math.log2(1 + len(set(own) - set(wanted))) + _SCATTERED * (not in_order)
    return cost + _MISSING * len(missing) + _INFLECTED / 2 * (not set(words) & {*meaning.words, *meaning.aside})


def mixed(sounds: list[Hit], meant: Meant, k: int) -> list[Hit]:
    """Both kinds in one list, each in its own order. An entry comes once, and neither kind crowds the other out.

    An exact match leads. Otherwise a query that is a whole gloss was probably meant as one.
    """
    if sounds and sounds[0].exact:
        first, second = sounds, meant.hits
    else:
        first, second = (meant.hits, sounds) if meant.whole else (sounds, meant.hits)
    # Two places in three go to the likelier kind.
    places = [(n * 1.5, hit) for n, hit in enumerate(first)] + [(n * 3 + 1, hit) for n, hit in enumerate(second)]
    hits: dict[str, Hit] = {}
    for _, hit in sorted(places, key=lambda pair: pair[0]):
        hits.setdefault(hit.id, hit)
    return list(hits.values())[:k]

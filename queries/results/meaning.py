"""Order candidates by how well their glosses mean a query. A cost is in nats, as those of sounds are."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from byear.analyzers.meanings import Meaning, meanings_of, stem
from byear.plugin_config import packing
from byear.plugin_config.document import GLOSS_LANGUAGES, GLOSSES, Record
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
_LATER, _CAPITAL, _RARITY = 1.2, 1.5, 0.8
#: The cost at which a hit is as likely as that none is meant.
_DOUBT = 9.0


class _Fit(NamedTuple):
    cost: float
    gloss: str
    #: Whether one of the gloss's meanings is the query and no more.
    whole: bool


class Meant(NamedTuple):
    """Hits by meaning, best first, and whether the query is the whole of a gloss of the first."""

    hits: list[Hit]
    whole: bool


def by_meaning(text: str, words: tuple[str, ...], found: Iterable[tuple[Record, str]], k: int, prior: bool) -> Meant:
    """The best `k` of some records with their packed forms, which come in dictionary order."""
    rows: list[tuple[float, float, int, _Fit, Record, str]] = []
    for record, packed in found:
        if fit := _best_fit(record, words, capital=text[:1].isupper()):
            rarity = packing.rarity_of(packed)
            rows.append((round(fit.cost + _RARITY * rarity * prior, 2), rarity, len(rows), fit, record, packed))
    rows.sort()
    total = math.exp(-_DOUBT) + sum(math.exp(-row[0]) for row in rows[:RIVALS])
    hits = []
    for cost, _, _, fit, record, packed in rows[:k]:
        why = Explanation(f"{'means' if fit.whole else 'found in'} “{fit.gloss}”")
        confidence = round(math.exp(-cost) / total, 3)
        values = {"record": record, "packed": packed, "item": None, "is_exact": False, "explain": why}
        hits.append(Hit(Settled(values | {"confidence": confidence, "way": BY_MEANING}), 0, cost))
    return Meant(hits, bool(rows) and rows[0][3].whole)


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

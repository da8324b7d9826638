"""How well an entry's glosses fit some words. No kernel is used: they are compared word by word."""

import functools
import math
import re
from typing import NamedTuple

from byear.analyzers.meanings import Meaning, meanings_of, stem
from byear.plugin_config.document import GLOSS_LANGUAGES, GLOSSES, Record
from byear.queries import tuning
from byear.queries.meanings.paraphrases import Words

_meanings_of = functools.lru_cache(maxsize=1 << 14)(meanings_of)


class GlossFit(NamedTuple):
    """The meaning of an entry that fits best."""

    cost: float
    gloss: str
    language: str
    #: The meaning's place among the entry's meanings in that language, from 1.
    place: int
    #: Whether the meaning is the words and no more, and whether it has them in the very forms given.
    whole: bool
    literal: bool
    #: The stems of the words that it lacks.
    missing: Words


def best_fit(record: Record, words: Words, capital: bool) -> GlossFit | None:
    """The fit of an entry, if it has at least half of the words. `capital` says whether the query starts with one."""
    best = None
    places: dict[str, int] = {}
    for gloss, language in zip(record[GLOSSES], record[GLOSS_LANGUAGES], strict=True):
        wanted = _stems(words, language)
        for meaning in _meanings_of(gloss):
            place = places[language] = places.get(language, 0) + 1
            if best and best.cost <= tuning.Glosses.later * math.log(place):
                break
            if found := _compare(meaning, words, wanted, language):
                cost = found[0] + tuning.Glosses.later * math.log(place)
                cost += tuning.Glosses.capital * (gloss[:1].isupper() != capital)
                if not best or cost < best.cost:
                    best = GlossFit(cost, gloss, language, place, *found[1:])
        if len(words) > 1 and "/" in gloss and words in _alternatives(gloss):
            cost = tuning.Glosses.longer + tuning.Glosses.each_more
            if not best or cost < best.cost:
                best = GlossFit(cost, gloss, language, places[language], True, True, ())
    return best


def _alternatives(gloss: str) -> list[Words]:
    """The meanings that a gloss has if a slash stands between two words, and not between two meanings.

    >>> _alternatives("how many/much")
    [('how', 'many'), ('how', 'much')]
    """
    chosen = (re.sub(r"(\w+)/(\w+)", side, gloss) for side in (r"\1", r"\2"))
    return [meaning.words for text in chosen for meaning in _meanings_of(text)]


@functools.lru_cache(maxsize=1 << 14)
def _stems(words: Words, language: str) -> Words:
    return tuple([stem(word, language) for word in words])


def _compare(meaning: Meaning, words: Words, wanted: Words, language: str) -> tuple[float, bool, bool, Words] | None:
    """The cost of one meaning, and the last three fields of its fit. `wanted` has the stems of the words."""
    weights = tuning.Glosses
    if meaning.words == words:
        return weights.aside * bool(meaning.aside), True, True, ()
    if (own := _stems(meaning.words, language)) == wanted:
        derived = sum(map(len, meaning.words)) >= sum(map(len, words))
        return weights.inflected + weights.derived * derived + weights.aside * bool(meaning.aside), True, False, ()
    distinct = set(wanted)
    missing = tuple(distinct.difference(own, _stems(meaning.aside, language)))
    if 2 * len(missing) > len(distinct):
        return None
    in_order = f" {' '.join(wanted)} " in f" {' '.join(own)} "
    literal = not set(words).isdisjoint(meaning.words + meaning.aside)
    cost = weights.longer + weights.each_more * math.log2(1 + len(set(own) - distinct))
    cost += weights.scattered * (not in_order) + weights.missing * len(missing) + weights.inflected / 2 * (not literal)
    return cost, False, literal, missing


def other_meanings(record: Record, language: str) -> list[Words]:
    """The words of each of an entry's meanings in a language."""
    glosses = zip(record[GLOSSES], record[GLOSS_LANGUAGES], strict=True)
    return [own.words for gloss, tag in glosses if tag == language for own in _meanings_of(gloss) if own.words]

"""What a query may stand for in the glosses' own words: another form or spelling, or what it is the start of."""

import functools
import heapq
import itertools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from byear.plugin_config.vocabulary import GlossVocabulary
from byear.queries import tuning

Words = tuple[str, ...]
#: The ways in which what was typed may differ from what was meant.
INFLECTED, RESPELLED, COMPOUND, TYPO, UNFINISHED = "inflected", "respelled", "compound", "typo", "unfinished"


class Paraphrase(NamedTuple):
    """Words to look for in the glosses."""

    #: Minus the log of the chance that someone who means these words types the query.
    cost: float
    words: Words
    #: How the query differs from them. It is empty for the query itself.
    changes: tuple[str, ...] = ()


def zipf_of(vocabulary: GlossVocabulary, words: Sequence[str]) -> float:
    """The Zipf frequency of the rarest of some words. Where no frequencies are known, every word is fairly common."""
    found = [vocabulary.zipf(word) for word in words]
    return min((tuning.Glosses.common if zipf is None else zipf for zipf in found), default=0.0)


def rareness(vocabulary: GlossVocabulary, words: Words) -> float:
    """The cost of meaning words that are rare in the gloss language, or no words of it at all."""
    zipf = zipf_of(vocabulary, words)
    if any(vocabulary.zipf(word) is not None and not vocabulary.is_real(word) for word in words):
        zipf -= tuning.Glosses.not_real
    return tuning.Glosses.rare * min(max(tuning.Glosses.common - zipf, 0.0), tuning.Glosses.rarest)


def corrections(vocabulary: GlossVocabulary, words: Words) -> list[Paraphrase]:
    """The likeliest other forms, spellings and spacings of a query, of which the glosses have every word."""
    if not 0 < len(words) <= tuning.Glosses.longest_corrected:
        return []
    found = _respaced(vocabulary, words)
    choices = []
    for word in words:
        choices.append(_choices(vocabulary, word))
        if not choices[-1]:
            return found
    for chosen in itertools.product(*choices):
        changes = tuple(change for own in chosen for change in own.changes)
        if changes and changes.count(TYPO) <= 1:
            found.append(Paraphrase(sum(own.cost for own in chosen), tuple(own.words[0] for own in chosen), changes))
    return sorted(found, key=lambda own: own.cost + rareness(vocabulary, own.words))[: tuning.Glosses.corrections]


def _respaced(vocabulary: GlossVocabulary, words: Words) -> list[Paraphrase]:
    solid = "".join(words)
    found = {tuple(text.split()) for own in vocabulary.stems_of(solid) for text in vocabulary.compounds.get(own, ())}
    if len(words) > 1 and vocabulary.has_stem(solid) and (vocabulary.has(solid) or vocabulary.is_real(solid)):
        found.add((solid,))
    return [Paraphrase(tuning.Glosses.compound, own, (COMPOUND,)) for own in sorted(found) if len(own) != len(words)]


def _choices(vocabulary: GlossVocabulary, word: str) -> list[Paraphrase]:
    """What one word may stand for. A real word, or one that a gloss has, is never a typo."""
    found = [Paraphrase(0.0, (word,))] if vocabulary.has_stem(word) else []
    found += [Paraphrase(tuning.Glosses.respelled, (own,), (RESPELLED,)) for own in vocabulary.spellings.get(word, ())]
    found += [
        Paraphrase(tuning.Glosses.inflected, (own,), (INFLECTED,)) for own in vocabulary.inflections.get(word, ())
    ]
    if len(word) >= tuning.Glosses.one_typo and not (vocabulary.is_real(word) or vocabulary.has(word)):
        found += _typos(vocabulary, word)
    return found[: tuning.Glosses.corrections]


def _typos(vocabulary: GlossVocabulary, word: str) -> list[Paraphrase]:
    most = 1 if len(word) < tuning.Glosses.two_typos else 2
    if not (alike := vocabulary.alike(word, most)) or any(map(str.isdigit, word)):
        return []
    found = {
        Paraphrase(tuning.Glosses.typo + _slip(word, other, edits), (other,), (TYPO,))
        for other, edits, _ in _nearest()(word, alike, score_cutoff=most)
    }
    return sorted(found, key=lambda own: (own.cost - zipf_of(vocabulary, own.words), own))


def _slip(typed: str, meant: str, edits: int) -> float:
    """What a typo costs beyond the likeliest kind, which keeps the right letters but doubles or swaps them wrongly."""
    cost = tuning.Glosses.second_typo * (edits - 1) + tuning.Glosses.first_letter * (typed[0] != meant[0])
    return cost + tuning.Glosses.other_letters * (set(typed) != set(meant))


@functools.cache
def _nearest() -> Callable[..., list[Any]]:
    from rapidfuzz import distance, process

    return functools.partial(process.extract, scorer=distance.OSA.distance, limit=None)


def completions(vocabulary: GlossVocabulary, words: Words, count: int) -> list[Paraphrase]:
    """The `count` commonest words and short meanings that start with a query."""
    start = " ".join(words)
    if not (start and (places := vocabulary.starting(start))):
        return []
    weights, best = tuning.Glosses, heapq.nlargest(count, places, vocabulary.tenths.__getitem__)
    cost = weights.unfinished + weights.short_start * max(weights.telling_start - len(start.encode()), 0)
    if vocabulary.has(start):
        rarer = max(vocabulary.tenths[best[0]] / 10 - zipf_of(vocabulary, words), 0)
        cost += max(weights.finished - weights.rarer_completion * rarer, weights.finished_but_rare)
    return [
        Paraphrase(
            cost
            + weights.untyped * (len(vocabulary.texts[at]) - len(start))
            + weights.rarer_completion * (vocabulary.tenths[best[0]] - vocabulary.tenths[at]) / 10,
            tuple(vocabulary.texts[at].split()),
            (UNFINISHED,),
        )
        for at in best
    ]

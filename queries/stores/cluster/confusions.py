"""A channel turned round: for what was typed, the sounds that may have been meant.

A channel says how likely each typing of a sound is. With how often each sound is meant at all, Bayes' rule gives the
reverse. So whatever a model has learned of its writers also widens a cluster's shortlist.
"""

import math
import operator
import re
import weakref
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from byear.analyzers.analyzer import Query
from byear.analyzers.forms import END, START
from byear.analyzers.phonetics import keys, phones
from byear.analyzers.phonetics.habits import Chances, Habits, normalised
from byear.analyzers.text.romanise import romanise
from byear.queries.scoring.model import Model, Scorer
from byear.queries.scoring.scoring import Scoring
from byear.queries.tuning import Inversion
from byear.support.memo import Memo

#: The most options that are kept for a stretch or a key, and for the part of an outline.
BEAM, _OUTLINE_PARTS = 12, 4
CHANCE = operator.itemgetter(1)
_VOWELS = frozenset("aeiou")
_REMEMBERED = 1 << 12


class Stretch(NamedTuple):
    """What one or a few typed letters may stand for: as blurred sounds, as the parts of keys, and as phones."""

    sounds: Chances
    consonants: Chances
    crisp: Chances
    outlines: Chances
    #: The IPA of the consonants that it most often stands for.
    clear: Chances


class Confusions:
    """The confusions of one scorer, for queries of letters or for those of phones."""

    def __init__(self, habits: Habits, scorer: Scorer, of_phones: bool) -> None:
        self._of_phones = of_phones
        self._meant: dict[str, Chances] = {}
        for typed, sounds, weight in _evidence(habits, scorer, of_phones):
            if weight:
                meant = self._meant.setdefault(typed, {})
                meant[sounds] = meant.get(sounds, 0) + weight
        least = Inversion.least_group
        groups = [typed for typed, own in self._meant.items() if len(typed) > 1 and sum(own.values()) > least]
        self._split = re.compile("|".join([*map(re.escape, sorted(groups, key=len, reverse=True)), "."])).findall
        self._stretch = Memo(self._find_stretch, _REMEMBERED).__getitem__

    def stretches(self, text: str) -> list[Stretch]:
        """The sounds of a typed text. Letters that the channel does not know are romanised."""
        if not (self._of_phones or text.isascii()):
            text = "".join(char if char in self._meant else romanise(char) for char in text)
        return [self._stretch(typed) for typed in self._split(text)]

    def _find_stretch(self, typed: str) -> Stretch:
        meant = self._meant.get(typed) or {typed if self._of_phones else phones.encode(typed): 1.0}
        weights = [(keys.blurred(sounds), weight) for sounds, weight in meant.items()]
        if len(typed) > 1:
            apart = {"": Inversion.doubled if typed[0] == typed[1] else Inversion.apart}
            for part in [typed[0], *self._split(typed[1:])]:
                apart = _joined(apart, self._stretch(part).sounds)
            weights += apart.items()
        return _stretch(summed(weights), meant)


_in_use: weakref.WeakKeyDictionary[Model, dict[tuple[str, bool], Confusions]] = weakref.WeakKeyDictionary()


def confusions_of(scoring: Scoring, query: Query) -> Confusions:
    """The confusions for a query's style. They are worked out once for each model."""
    model = (scoring.base or scoring).model
    known, key = _in_use.setdefault(model, {}), (model.style(query.style), bool(query.phones))
    if key not in known:
        known[key] = Confusions(Habits(scoring.analyzer.pack), model.scorers[key[0]], key[1])
    return known[key]


def _evidence(habits: Habits, scorer: Scorer, of_phones: bool) -> Iterator[tuple[str, str, float]]:
    """Each typed text, sounds that it may stand for, and the weight of that."""
    unit = min(scorer.calibration.temperature, 1)  # a ranker with small costs has a low temperature
    foreign = Inversion.foreign if habits.own_script else Inversion.unlisted
    inventory, channel = set(habits.inventory), scorer.phones
    usual = {letters: next(iter(sounds)) for letters, sounds in habits.sounds.items()}
    if channel and channel.reads == ("ipa" if of_phones else "text"):
        for (sounds, typed), cost in channel.rules.items():
            if typed and sounds and _is_one_unit(sounds, typed):
                often = math.prod(1 if phone in inventory else foreign for phone in sounds)
                often *= Inversion.each_further_sound ** (len(sounds) - 1)
                yield typed, sounds, often * math.exp(-cost / unit)
    if of_phones:
        return
    yield from ((vowel, "", Inversion.stray_vowel) for vowel in sorted(_VOWELS))
    if scorer.letters and (habits.own_script or not (channel and channel.reads == "text")):
        for (letters, typed), cost in scorer.letters.rules.items():
            if len(typed) == 1 and letters in usual and letters != typed:
                yield typed, usual[letters], math.exp(-cost / unit)
    for letters, options in habits.sounds.items():
        for sounds, chance in options.items():
            yield letters, sounds, chance


def _is_one_unit(sounds: str, typed: str) -> bool:
    """Whether a rule is a way to spell a sound, as "sh" and "igh" are, and not an edit with its neighbours."""
    if len(typed) == 1 or START in typed or END in typed:
        return typed not in (START, END) and len(typed) == 1
    if not phones.is_vowel(sounds[0]):
        return len(set(sounds)) == 1 and _VOWELS.isdisjoint(typed)
    return (len(set(sounds)) == 1 and typed[0] in _VOWELS) or _VOWELS.union("wy").issuperset(typed)


def likeliest(chances: Chances, count: int) -> Chances:
    """The `count` likeliest, in order."""
    return dict(sorted(chances.items(), key=CHANCE, reverse=True)[:count])


def _joined(first: Chances, second: Chances) -> Chances:
    return summed((keys.single(a + b), p * q) for a, p in first.items() for b, q in second.items())


def summed(items: Iterable[tuple[str, float]]) -> Chances:
    """The total chance of each text."""
    total: Chances = {}
    for key, chance in items:
        total[key] = total.get(key, 0.0) + chance
    return total


def _stretch(weights: Chances, meanings: Chances) -> Stretch:
    """`weights` are of blurred sounds, and `meanings` of encoded phones."""
    sounds = {option: chance for option, chance in normalised(weights).items() if chance > Inversion.least_sound}
    consonants = summed((keys.single(keys.consonants(option)), chance) for option, chance in sounds.items())
    parts = summed((keys.outline(option)[1:], chance) for option, chance in _smoothed(sounds).items())
    clear = {
        phones.decode(sound): chance
        for sound, chance in normalised(meanings).items()
        if chance > Inversion.clear and len(sound) == 1 and not phones.is_vowel(sound)
    }
    crisp = summed((keys.crisp(keys.outline(option))[1:], chance) for option, chance in sounds.items())
    return Stretch(
        _smoothed(sounds),
        likeliest(_smoothed(consonants), BEAM),
        likeliest(_smoothed(crisp), BEAM),
        likeliest(parts, _OUTLINE_PARTS),
        clear,
    )


def _smoothed(chances: Chances) -> Chances:
    return normalised({option: chance**Inversion.smoothing for option, chance in chances.items()})

"""From what was typed to the sound keys that may have been meant, each with its chance."""

import operator
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from byear.analyzers.forms import END, START
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import keys, phones
from byear.analyzers.phonetics.habits import Chances, Habits, chain, normalised
from byear.analyzers.text.romanise import romanise

_DEAFNESS = 0.7
#: How often a typed vowel stands for no sound at all, beside the weights of the sounds that it may stand for.
_STRAY_VOWEL = 0.3
#: The weight of a phone that none of the pack's letters has: a pack with its own script lists all of its sounds.
_FOREIGN, _UNLISTED = 0.02, 0.3
#: The weight of reading a group such as "sh" or "tt" as two sounds.
_APART, _DOUBLED = 0.12, 0.3
_UNLIKELY = 0.01
#: A key is dropped at this share of the likeliest's chance, which leaves room for two misheard sounds.
_UNLIKELY_KEY = 0.002
#: The least share of a typed letter that a sound needs. A letter such as d stands for several, which thins them all.
_UNLIKELY_SOUND = 0.005
#: How often a word's last consonant is an ending that the headword does not have.
_ENDING = 0.15
_HEDGE = 0.75
_BEAM, _OUTLINE_PARTS = 12, 4
#: A consonant counts as heard if a typed letter stands for it this often.
_CLEAR = 0.3
_CHANCE = operator.itemgetter(1)


class Stretch(NamedTuple):
    """What one or a few typed letters may stand for: as blurred sounds, as the parts of keys, and as phones."""

    sounds: Chances
    consonants: Chances
    crisp: Chances
    outlines: Chances
    #: The IPA of the consonants that it most often stands for.
    clear: Chances


class Hearing:
    """A pack's habits turned round: for each group of typed letters, the classes of sound behind it."""

    def __init__(self, pack: Pack) -> None:
        self._habits = Habits(pack)
        meanings = _meanings(self._habits)
        weights = {
            typed: _summed((keys.blurred(sound), chance) for sound, chance in options.items())
            for typed, options in meanings.items()
        }
        self._letters = {typed: _stretch(weights[typed], meanings[typed]) for typed in weights if len(typed) == 1}
        groups = [typed for typed, options in weights.items() if len(typed) > 1 and sum(options.values()) > _UNLIKELY]
        for typed in sorted(groups, key=len):
            apart = _joined({"": _DOUBLED if typed[0] == typed[1] else _APART}, self._stretch(typed[0]).sounds)
            for part in [typed[1:]] if typed[1:] in groups else typed[1:]:
                apart = _joined(apart, self._stretch(part).sounds)
            self._letters[typed] = _stretch(_summed([*weights[typed].items(), *apart.items()]), meanings[typed])
        self._endings = {}
        for typed, meant in _endings(self._habits):
            as_typed = _joined(*(self._stretch(letter).sounds for letter in typed))
            self._endings[typed] = _stretch(_summed([*meant.items(), *as_typed.items()]))
        self._split = re.compile("|".join([*map(re.escape, sorted(groups, key=len, reverse=True)), "."])).findall

    def of_letters(self, reading: str) -> list[Stretch]:
        """The sounds of a typed text. Letters that the pack does not know are romanised."""
        ending = [self._endings[reading[-2:]]] if len(reading) > 2 and reading[-2:] in self._endings else []
        parts = self._split(reading[:-2] if ending else reading)
        known = "".join(typed if typed in self._letters else romanise(typed) for typed in parts)
        return [*map(self._stretch, self._split(known)), *ending]

    def of_phones(self, heard: str) -> list[Stretch]:
        """The sounds that encoded phones may be a mishearing of."""
        return [self._misheard(phone) for phone in heard]

    def _stretch(self, typed: str) -> Stretch:
        return self._letters.get(typed) or _stretch({keys.blurred(phones.encode(typed)): 1.0})

    def _misheard(self, phone: str) -> Stretch:
        habits = self._habits
        meant = [(keys.blurred(other), habits.heard(other, _DEAFNESS).get(phone, 0.0)) for other in habits.inventory]
        return _stretch(_summed([(keys.blurred(phone), 0.5), *meant]))


def _meanings(habits: Habits) -> dict[str, Chances]:
    """For each group of letters, a weight for each sound that makes a listener type it."""
    weights: dict[str, Chances] = defaultdict(lambda: defaultdict(float))
    for phone in habits.phones:
        usual = 1.0 if phone in habits.inventory else _FOREIGN if habits.own_script else _UNLISTED
        heard = habits.heard(phone, _DEAFNESS)
        outcomes = chain(heard, habits.typed) | (chain(heard, habits.spelled) if habits.own_script else {})
        for typed, chance in outcomes.items():
            weights[typed][phone] += usual * chance
    for letters, sounds in habits.sounds.items():
        for sound, chance in sounds.items():
            weights[letters][sound] += chance
        # Entries have a letter's usual sound, but it is typed by its others too, as फ is by f.
        usual_sound, *others = sounds
        for other in others if habits.own_script and _is_consonant(usual_sound) else []:
            for typed, chance in habits.typed(other).items() if _is_consonant(other) else []:
                weights[typed][usual_sound] += sounds[other] * chance
    for vowel in "aeiou":
        weights[vowel][""] += _STRAY_VOWEL
    return {typed: options for typed, options in weights.items() if typed and sum(options.values())}


def _is_consonant(sounds: str) -> bool:
    return len(sounds) == 1 and not phones.is_vowel(sounds)


def _endings(habits: Habits) -> Iterator[tuple[str, Chances]]:
    """Two letters that may end a word for a vowel letter, as "eh" and "at" do for ة, with that letter's sounds."""
    for sounds in habits.sounds.values():
        usual, *others = sounds
        for other in others:
            if len(usual) == 1 and len(other) == 2 and phones.is_vowel(usual) and phones.is_vowel(other[0]):
                for typed, chance in habits.typed(other).items():
                    if len(typed) == 2 and chance > _ENDING:
                        yield typed, _summed((keys.blurred(sound), 2 * p) for sound, p in sounds.items())


def skeletons(stretches: list[Stretch], width: int = _BEAM) -> Chances:
    """The likeliest skeletons, each with its chance relative to the best."""
    beam = _likely_keys(START, [stretch.consonants for stretch in stretches], keys.SKELETON_LENGTH, width)
    beam = _summed([*beam.items(), *((key[:-1], chance * _ENDING) for key, chance in beam.items() if len(key) > 2)])
    best = max(beam.values())
    return {key: chance / best for key, chance in beam.items() if chance > best * _UNLIKELY_KEY}


def crisp_skeletons(stretches: list[Stretch], count: int) -> Chances:
    """The `count` likeliest crisp skeletons in order, each with its chance relative to the best."""
    return _relative(_likely_keys(keys.CRISP, [stretch.crisp for stretch in stretches], keys.SKELETON_LENGTH, count))


def outlines(stretches: list[Stretch], count: int) -> Chances:
    """The `count` likeliest outlines in order, each with its chance relative to the best."""
    return _relative(
        _likely_keys(keys.OUTLINE, [stretch.outlines for stretch in stretches], keys.OUTLINE_LENGTH, count)
    )


def _relative(beam: Chances) -> Chances:
    best = max(beam.values())
    return {key: chance / best for key, chance in beam.items()}


def _likely_keys(mark: str, parts: list[Chances], length: int, width: int) -> Chances:
    """A beam search for the keys that some parts make. Each part's options, like the result, are likeliest first."""
    beam = [(mark, 1.0)]
    for options in parts:
        grown: Chances = {}
        least = 0.0
        for start, chance in beam:
            last = start[-1]
            for end, further in options.items():
                if (both := chance * further) < least:
                    break
                key = (start + end.removeprefix(last))[: length + 1]
                grown[key] = grown.get(key, 0.0) + both
                least = least or both * _UNLIKELY_KEY
        beam = sorted(grown.items(), key=_CHANCE, reverse=True)[:width]
    return dict(beam)


def pairs(stretches: list[Stretch]) -> Chances:
    """The chance that each pair of neighbouring sounds is in the word."""
    found: Chances = defaultdict(float)
    last = {START: 1.0}
    for options in [*(stretch.sounds for stretch in stretches), {END: 1.0}]:
        reached: Chances = defaultdict(float)
        for before, chance in last.items():
            for classes, further in options.items():
                both, previous = chance * further, before
                if both > 2 * _UNLIKELY:
                    for sound in classes:
                        if sound != previous:
                            found[previous + sound] += both
                        previous = sound
                    reached[previous] += both
        last = normalised(reached) if reached else last
    return found


def likeliest(chances: Chances, count: int) -> Chances:
    """The `count` likeliest, in order."""
    return dict(sorted(chances.items(), key=_CHANCE, reverse=True)[:count])


def _joined(first: Chances, second: Chances) -> Chances:
    return _summed((keys.single(a + b), p * q) for a, p in first.items() for b, q in second.items())


def _summed(items: Iterable[tuple[str, float]]) -> Chances:
    total: Chances = {}
    for key, chance in items:
        total[key] = total.get(key, 0.0) + chance
    return total


def _stretch(weights: Chances, meanings: Chances | None = None) -> Stretch:
    """`weights` are of blurred sounds, and `meanings` of encoded phones."""
    sounds = {option: chance for option, chance in normalised(weights).items() if chance > _UNLIKELY_SOUND}
    consonants = _summed((keys.single(keys.consonants(option)), chance) for option, chance in sounds.items())
    parts = _summed((keys.outline(option)[1:], chance) for option, chance in _hedged(sounds).items())
    clear = {
        phones.decode(sound): chance
        for sound, chance in normalised(meanings or {}).items()
        if chance > _CLEAR and _is_consonant(sound)
    }
    crisp = _summed((keys.crisp(keys.outline(option))[1:], chance) for option, chance in sounds.items())
    return Stretch(
        _hedged(sounds),
        likeliest(_hedged(consonants), _BEAM),
        likeliest(_hedged(crisp), _BEAM),
        likeliest(parts, _OUTLINE_PARTS),
        clear,
    )


def _hedged(chances: Chances) -> Chances:
    """Chances drawn a little closer together, as one listener's habits are not the average of all."""
    return normalised({option: chance**_HEDGE for option, chance in chances.items()})

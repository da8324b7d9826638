"""A pack's tables as probabilities: what letters sound like, how sounds are misheard, and how they are typed."""

import functools
import itertools
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import TypeVar

from byear.analyzers.languages.catalogue import generic_table
from byear.analyzers.languages.pack import Pack, Weights
from byear.analyzers.phonetics import confusability, phones
from byear.analyzers.phonetics.writing import ROMAN_LETTERS, Chances, mixed, normalised, written
from byear.analyzers.text.normalise import is_letter

__all__ = ["ROMAN_LETTERS", "Chances", "Habits", "chain", "normalised"]

#: The odds of mishearing were fitted only on misheard words, so they are scaled by this for all words. Chosen on dev.
_MISHEARD = 0.15
#: The chance that a run of sounds is written with letters that spell just that run, as x does /ks/.
_RUN_SPELLED = 0.8
T = TypeVar("T")


def chain(first: Chances, then: Callable[[str], Chances]) -> Chances:
    """The chance of each outcome of two steps."""
    outcomes: Chances = defaultdict(float)
    for middle, chance in first.items():
        for outcome, further in then(middle).items():
            outcomes[outcome] += chance * further
    return outcomes


class Habits:
    """The habits of one pack's listeners. Phones are encoded, and the generic pack fills any gap."""

    def __init__(self, pack: Pack) -> None:
        self.pack = pack
        self.own_script = pack.own_script
        sounds: Weights = {} if self.own_script else {c: {c: 1.0} for c in ROMAN_LETTERS} | generic_table("sounds")
        sounds |= pack.sounds
        #: The sounds of each letter or group of letters.
        self.sounds = {
            letters: normalised(self._encoded(ipa))
            for letters, ipa in sounds.items()
            if letters and all(map(is_letter, letters))
        }
        self._typed = self._encoded(generic_table("typed") | pack.typed)
        self._respelled = self._encoded(pack.respelled)
        self._heard = {sound: self._encoded(options) for sound, options in self._encoded(pack.heard).items()}
        self._spellings: dict[str, Chances] = defaultdict(dict)
        for letters, options in self.sounds.items():
            sound = next(iter(options))
            self._spellings[sound][letters] = options[sound]
        #: The sounds that the language's own letters have, which are the ones that a listener expects.
        self.inventory = sorted(set("".join(sound for options in self.sounds.values() for sound in options)))
        if pack.pronouncer and not pack.sounds:
            self.inventory = sorted({*self.inventory, *phones.encode(" ".join(pack.typed))} - set("cqxyr"))
        long_vowels = phones.encode("".join(vowel + "ː" for vowel in phones.VOWELS))
        #: Every phone that a ranker works out edit costs for.
        self.phones = sorted({*phones.BASES, *long_vowels, *self.inventory, *"".join([*self._typed, *self._respelled])})
        #: Runs of phones that are typed in a way of their own, with the chance of each way.
        self.runs = {run: {t: w / 100 for t, w in ways.items()} for run, ways in self._typed.items() if len(run) > 1}
        self.typed = functools.cache(self._typed_as)
        self.heard = functools.cache(self._heard_as)
        if pack.sounds_first:
            self._mix_writers()
        elif pack.sounds and pack.script == "LATIN":
            # Half of the writers know how the language spells a sound, and half guess.
            guessed = {sound: written(sound, [self._typed], {}) for sound in self._spellings if len(sound) == 1}
            self._typed |= {sound: mixed(ways, self.spelled(sound), 0.5) for sound, ways in guessed.items()}

    def _encoded(self, table: Mapping[str, T]) -> dict[str, T]:
        """A table by encoded phones. A modifier alone, which `writing.written` reads, is left out."""
        kept = str if self.pack.contrasts else phones.without_contrasts
        return {kept(phones.encode(ipa)): item for ipa, item in table.items() if ipa not in set(phones.MODIFIERS)}

    def _mix_writers(self) -> None:
        """Prepare the tables for two kinds of writer: speakers of the language, and English readers who respell it."""
        pack, share = self.pack, self.pack.respelling / 100
        spelled: Weights = defaultdict(dict)
        if pack.script == "LATIN":
            for letters, options in self.sounds.items():
                if letters in pack.sounds or len(letters) == 1:
                    for sound, chance in options.items():
                        spelled[sound][letters] = chance
        self._own = [self._encoded(pack.typed), spelled, self._typed]
        own = {run: {way: _RUN_SPELLED * p for way, p in ways.items()} for run, ways in spelled.items()} | self.runs
        english = {run: {way: w / 100 for way, w in ways.items()} for run, ways in self._respelled.items()}
        runs = [run for run in own | english if len(run) > 1]
        self.runs = {run: mixed(own.get(run, {}), english.get(run, {}), share) for run in runs}
        if pack.contrasts:
            self.phones = sorted({*self.phones, *phones.CONTRASTS})

    def _typed_as(self, sounds: str) -> Chances:
        """How rightly heard sounds are typed in Roman letters."""
        if len(sounds) != 1:
            return self._one_by_one(sounds, self.typed)
        if not self.pack.sounds_first:
            return written(sounds, [self._typed], {})
        suffixes = self.pack.respelled
        if sounds in phones.CONTRASTS:
            return normalised(suffixes.get(sounds, {"": 1.0}))
        own = written(sounds, self._own, suffixes | self.pack.typed)
        return mixed(own, written(sounds, [self._respelled, self._typed], suffixes), self.pack.respelling / 100)

    def spelled(self, sounds: str) -> Chances:
        """How sounds are written in the language's own letters. A short vowel that has no letter is not written."""
        short_vowel = len(sounds) == 1 and sounds in phones.VOWELS
        if self.own_script and short_vowel and (self.pack.spell or sounds not in self._spellings):
            return {"": 1.0}
        if sounds in self._spellings:
            ways = self._spellings[sounds]
            return {next(iter(ways)): 1.0} if self.own_script and not self.pack.sounds_first else normalised(ways)
        if len(sounds) != 1:
            return self._one_by_one(sounds, self.spelled)
        return normalised({letters: options[sounds] for letters, options in self.sounds.items() if sounds in options})

    def _heard_as(self, sounds: str, error_scale: float) -> Chances:
        """The chance of each way to hear sounds. Each mishearing is `error_scale` times as likely as for a beginner."""
        if len(sounds) != 1 or sounds in phones.CONTRASTS:
            return {sounds: 1.0}
        others = [other for other in self.inventory if phones.is_vowel(other) == phones.is_vowel(sounds)]
        errors = {
            other: _MISHEARD * error_scale * confusability.odds(sounds, other)
            for other in [*others, ""]
            if other != sounds and not (other and other in phones.CONTRASTS)
        }
        for other, percent in self._heard.get(sounds, {}).items():
            errors[other] = max(errors.get(other, 0), percent / 100 * error_scale)
        return normalised(errors | {sounds: max(1 - sum(errors.values()), 0.05)})

    @staticmethod
    def _one_by_one(sounds: str, ways: Callable[[str], Chances]) -> Chances:
        outcomes = {"": 1.0}
        for sound in sounds:
            longer: Chances = defaultdict(float)
            for (start, chance), (end, further) in itertools.product(outcomes.items(), ways(sound).items()):
                longer[start + end] += chance * further
            outcomes = longer
        return outcomes

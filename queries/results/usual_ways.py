"""The ways of typing a letter or a sound that are no fault, and the letters that spell each sound."""

import functools
import itertools

from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.habits import Chances, Habits, chain
from byear.analyzers.text.normalise import Normaliser
from byear.analyzers.text.romanise import romanise

#: A way of typing a sound is right from this share of its uses, unless it is the plain letter of another sound.
_USUAL = 0.015
#: A letter that has this share of a consonant's uses is its plain letter, and is always right.
_PLAIN = 0.8
#: A pack that lists how its own speakers type has shared letters too, as Hindi has t for both त and ट. Such a letter
#: is right from this share.
_SHARED = 0.2
#: In such a pack, a letter may always be typed as its first sound, and as any other that has this share of its uses.
_COMMON_SOUND = 0.3
#: In a pack whose words have readings, an edit that costs no more than this is another romanisation, and no slip.
_OTHER_SCHEME = 1.5
_REMEMBERED = 1 << 14


class UsualWays:
    """How one language is ordinarily typed. Phones are encoded."""

    def __init__(self, normaliser: Normaliser) -> None:
        self._pack, self._fold, self._habits = normaliser.pack, normaliser.fold, Habits(normaliser.pack)
        remembered = functools.lru_cache(maxsize=_REMEMBERED)
        self.of_letters = remembered(self._of_letters)
        self.of_sounds = remembered(self._of_sounds)
        self.of_ipa = remembered(self._of_ipa)
        self.letters_for = remembered(self._letters_for)

    def _of_letters(self, letters: str) -> set[str]:
        """The ways to type a letter or a group that has one sound. Those of "" are the vowels that are not written."""
        pack, fold = self._pack, self._fold
        if len(letters) > 1 and not (pack.own_script and letters in self._habits.sounds):
            return self._other_schemes.get(letters, set())
        ways = {letters, fold(letters), *(letter for letter in pack.fold if fold(letter) == fold(letters))}
        if not pack.own_script:
            return ways | self._other_schemes.get(letters, set())
        sounds = self._habits.sounds.get(letters, {} if letters else {"ə": 1.0})
        if pack.sounds_first:
            first = next(iter(sounds), "")
            sounds = {sound: share for sound, share in sounds.items() if sound == first or share >= _COMMON_SOUND}
            ways |= {romanise(letters)}.union(*map(self._of_one_letter, sounds))
        else:
            ways |= self._likely(chain(sounds, self._habits.typed), set(sounds))
        return ways if not letters or "" in sounds or _may_go_untyped("".join(sounds)) else ways - {""}

    def _of_sounds(self, sounds: str) -> set[str]:
        """The ways to type some phones in Roman letters. Those of "" are the silent letters."""
        habits = self._habits
        if not sounds:
            return set() if self._pack.own_script else {"e"}
        if len(sounds) > 1:  # a run is one piece only if it has a way of its own
            return self._likely(habits.runs.get(sounds, {}), {sounds}) | self._spellings.get(sounds, set())
        ways = self._likely(habits.typed(sounds), {sounds}) | (set(habits.spelled(sounds)) - {""})
        return ways if _may_go_untyped(sounds) else ways - {""}

    def _of_one_letter(self, sounds: str) -> set[str]:
        """The ways to type the phones of one letter, which may be several or none."""
        if len(sounds) == 1:
            return self.of_sounds(sounds)
        return self._likely(self._habits.typed(sounds) | self._habits.runs.get(sounds, {}), {sounds})

    @functools.cached_property
    def _other_schemes(self) -> dict[str, set[str]]:
        """For some letters of a reading, what other romanisations have in their place, such as si for shi."""
        return {
            letters.strip("^$"): {way.strip("^$") for way, cost in ways.items() if cost <= _OTHER_SCHEME}
            for letters, ways in self._pack.edits.items()
            if self._pack.has_readings and not letters.isdigit()
        }

    @functools.cached_property
    def _spellings(self) -> dict[str, set[str]]:
        """For each sound or run, the letters whose first sound it is."""
        spellings: dict[str, set[str]] = {}
        for letters, sounds in self._habits.sounds.items():
            spellings.setdefault(next(iter(sounds)), set()).add(letters)
        return spellings

    def _of_ipa(self, sounds: str) -> set[str]:
        """The ways to type some phones in IPA."""
        return {sounds, *map(phones.encode, self._pack.transcribed.get(phones.decode(sounds), "").split())}

    def _likely(self, chances: Chances, sounds: set[str]) -> set[str]:
        """A pack whose words have readings lists the ways of each standard scheme, however seldom it is used."""
        enough = _USUAL if self._pack.has_readings else _SHARED if self._pack.sounds_first else _PLAIN
        ways = {
            way
            for way, chance in chances.items()
            if chance >= enough or (chance >= _USUAL and sounds >= self._plainly.get(way, set()))
        }
        return ways | {way * 2 for way in ways}

    @functools.cached_property
    def _plainly(self) -> dict[str, set[str]]:
        """For some letters, the consonants that are nearly always typed as them."""
        consonants: dict[str, set[str]] = {}
        for sound in itertools.filterfalse(phones.is_vowel, self._habits.inventory):
            for way, chance in self._habits.typed(sound).items():
                if chance >= _PLAIN:
                    consonants.setdefault(way, set()).add(sound)
        return consonants

    def _letters_for(self, ipa: str) -> tuple[frozenset[str], bool]:
        """The letters that can spell some IPA, and whether it starts with a vowel.

        A consonant that no letter has is spelled by the letters of its base, as Russian /rʲ/ is by р.
        """
        sounds, table = phones.encode(ipa), self._habits.sounds
        vowel = phones.is_vowel(sounds[:1]) if sounds else True
        for wanted in (sounds,) if vowel else (sounds, phones.split(sounds[0])[0]):
            if wanted and (found := [own for own, said in table.items() if any(wanted in sound for sound in said)]):
                return frozenset(found), vowel
        return frozenset(), vowel


def _may_go_untyped(sounds: str) -> bool:
    return any(phones.is_vowel(sound) or sound in "ʔ" + phones.TONES for sound in sounds)

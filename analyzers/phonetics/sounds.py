"""Between letters and IPA, by a pack's rules."""

import re
import unicodedata
from collections.abc import Callable

from anyascii import anyascii

from byear.analyzers.languages.catalogue import generic_table
from byear.analyzers.languages.pack import Pack, rewrite
from byear.analyzers.phonetics import phones, pronouncing
from byear.analyzers.text.normalise import script_of
from byear.analyzers.text.romanise import romanise
from byear.support.replacing import LongestMatch

Speaker = Callable[[str], str]


class Sounds:
    """Pronounces spellings and spells pronunciations for one language.

    A `speaker` gives the IPA of a normalised word in place of the pack, or nothing for a word that it cannot say.
    """

    def __init__(self, pack: Pack, speaker: Speaker | None = None) -> None:
        self._pack, self._speaker = pack, speaker
        usual = {letters: next(iter(sounds)) for letters, sounds in pack.sounds.items()}
        generic = {letters: next(iter(sounds)) for letters, sounds in generic_table("sounds").items()}
        self._own = LongestMatch(usual)
        self._generic = LongestMatch(generic)
        spellings = {sound: letters for letters, sound in reversed(usual.items()) if sound and letters.isalpha()}
        self._spelled = LongestMatch(spellings)

    def pronounce(self, marked: str) -> list[str]:
        """The IPA of normalised words, likeliest first. No letter is left out."""
        if self._speaker:
            return [" ".join(romanise(self._speaker(word)) or self._by_pack(word)[0] for word in marked.split())]
        ipas = self._by_pack(marked)
        return ipas if self._pack.contrasts else [phones.without_contrasts(ipa) for ipa in ipas]

    def _by_pack(self, marked: str) -> list[str]:
        pack = self._pack
        if pack.unsaid.search(marked):
            return [""]
        if pack.script and not self.in_own_script(marked):
            marked = romanise(marked)
            return [rewrite(marked, pack.romanised) if pack.romanised else self._generic(marked)]
        if pack.pronouncer:
            return self._looked_up(marked)
        if not pack.script:
            marked = romanise(marked)
        if not pack.sounds and not pack.pronounce:
            return [romanise(self._generic(marked))]
        spellings = dict.fromkeys([marked, rewrite(marked, pack.pause)])
        return [romanise(rewrite(self._own(rewrite(text, pack.pronounce)), pack.adjust)) for text in spellings]

    def predict(self, letters: str) -> list[tuple[str, float]]:
        """The likeliest IPA of a word that is in no lexicon, with probabilities. There is always at least one."""
        if self._pack.pronouncer:
            pronouncer = pronouncing.load(self._pack.pronouncer)
            guesses = pronouncer.predict(_spelled_for(pronouncer, letters))
            return [("".join(sounds), probability) for sounds, probability in guesses] or [("", 1.0)]
        return [(self.pronounce(letters)[0], 1.0)]

    def _looked_up(self, marked: str) -> list[str]:
        pronouncer = pronouncing.load(self._pack.pronouncer)
        words = [
            (word.isalpha() and pronouncer.pronounce(word)) or [(self._generic(word),)]
            for word in _spelled_for(pronouncer, marked).replace("'", "").split()
        ]
        if len(words) == 1:
            return ["".join(pronunciation) for pronunciation in words[0]]
        return [" ".join("".join(pronunciations[0]) for pronunciations in words if pronunciations)]

    def read(self, pronunciation: str) -> str:
        """A pronunciation as IPA, whether it was written in IPA, a romanisation or another script."""
        text = unicodedata.normalize("NFC", pronunciation)
        if self._pack.romanised_clue.search(text) and not re.search("[ːˤ]|^[/[]", text):
            text = rewrite(text.lower(), self._pack.romanised)
        text = phones.with_contrasts(text) if self._pack.contrasts else phones.without_contrasts(text)
        return romanise(text) if phones.foreign_letters(text) else text

    def spell(self, ipa: str) -> str:
        """The spelling that a listener would guess for IPA, or nothing if the pack does not say."""
        if not self._pack.spell:
            return ""
        plain = "".join(
            part if part in " -" else phones.decode(phones.encode(part)) for part in re.split("([ -])", ipa)
        )
        return self._spelled(rewrite(plain, self._pack.spell))

    def in_own_script(self, text: str) -> bool:
        """Whether any letter is in the pack's script."""
        return any(char.isalpha() and script_of(char) == self._pack.script for char in text)


def _spelled_for(pronouncer: pronouncing.Pronouncer, text: str) -> str:
    """Text with the letters that a pronouncer does not know in plain Roman ones."""
    if text.isascii():
        return text.lower()
    return "".join(char if char in pronouncer.alphabet else anyascii(char).lower() for char in text)

"""The written form that a hit matched by, when that is not its headword."""

import functools
import unicodedata

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.forms import END
from byear.analyzers.phonetics import phones
from byear.analyzers.text.normalise import translation
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD, REST, Record
from byear.queries.results.pieces import Piece
from byear.queries.scoring.scoring import Trace

#: The part of a record that lists the forms of each kind.
_LISTED = {"spelling": "spellings", "variant": "variants", "inflection": "inflections"}
#: Forms of these kinds are the headword or a part of it, unless they come from a listed form.
_IN_THE_HEADWORD = ("word", "article", "accent")
_ACCENTED_SCRIPTS = ("LATIN", "GREEK")
_REMEMBERED = 1 << 12


class FormFinder:
    """Finds how a packed form was written. An index keeps only its bare letters and its phones."""

    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, normaliser = analyzer, analyzer.normaliser
        self._letters = translation(lambda char: char if char == "\n" else normaliser.letters(char).replace(" ", ""))
        self._said = functools.lru_cache(maxsize=_REMEMBERED)(self._find_said)

    def shown(self, trace: Trace, kind: str, record: Record, inflected: bool, letters: list[Piece]) -> str:
        """What `Hit.form` gives. `letters` are the pieces of the letters, marked as they will be shown."""
        packed, start, headword = trace.packed, trace.place + packing.LETTERS + 1, record[HEADWORD]
        before, stem, after = trace.prefix.letters, packed[start : packed.find(END, start)], trace.suffix.letters
        affixed = bool(before or after)
        if kind == "headword" and not affixed and (stem == headword or stem == self._bare(headword)):
            return ""
        if affixed and (listed := self._listed_word(record, before + stem + after, trace)):
            return listed
        written = self._written_stem(record, kind, stem, trace) or self._reading(record, stem, letters)
        if written and not (affixed and _marks_an_affix(letters, len(before), len(before) + len(stem))):
            return "" if written == headword else written
        if not (affixed or inflected or kind in ("inflection", "guess") or _any_marked(letters)):
            return ""  # a spelling that only helps the search, such as a romanisation, needs no showing
        spelled = written if written and kind not in _IN_THE_HEADWORD else self._with_accents(stem, headword)
        whole = unicodedata.normalize("NFC", before + spelled + after)
        return "" if whole == headword or (not inflected and before + stem + after == self._bare(headword)) else whole

    def _with_accents(self, stem: str, headword: str) -> str:
        """A stem with the headword's accents, as far as the two are alike. Vowel marks change with a word's form."""
        if self._analyzer.pack.script not in _ACCENTED_SCRIPTS or headword.isascii():
            return stem
        kept = ""
        for char in headword:
            if not (own := self._bare(char)) or not stem.startswith(own):
                break
            kept, stem = kept + char, stem[len(own) :]
        return kept + stem

    def _bare(self, text: str) -> str:
        return text.translate(self._letters)

    def _written_stem(self, record: Record, kind: str, stem: str, trace: Trace) -> str:
        """How the dictionary wrote a stem, or nothing if a rule made it. A part of the headword gives all of it."""
        if kind in _LISTED and (texts := self._listed(record, kind, stem)):
            return (self._said_as(texts, trace.form.phones) or texts[0]) if len(texts) > 1 else texts[0]
        headword: str = record[HEADWORD]
        own = self._bare(headword)
        is_headword = stem in own if kind in _IN_THE_HEADWORD else stem == own and kind != "inflection"
        return headword if is_headword else ""

    def _reading(self, record: Record, stem: str, letters: list[Piece]) -> str:
        """The dictionary's reading, such as nǐ hǎo for ni3hao3. It is no use where a tone's number is marked."""
        pack, letters_of = self._analyzer.pack, self._analyzer.normaliser.letters
        if not pack.has_readings or len(record) <= REST:
            return ""
        if any(piece["differs"] and piece["intended"].isdigit() for piece in letters):
            return ""
        readings: list[str] = record[REST].get("pronunciations", [])
        return next((text for text in readings if letters_of(text).replace(" ", "") == stem), "")

    def _listed_word(self, record: Record, letters: str, trace: Trace) -> str:
        """The listed inflection that a stem and its affixes make. Vowel marks must fit its sounds."""
        if not (texts := self._listed(record, "inflection", letters)):
            return ""
        said = self._said_as(texts, trace.prefix.phones + trace.form.phones + trace.suffix.phones)
        return said or ("" if self._analyzer.pack.spell else texts[0])

    def _listed(self, record: Record, kind: str, letters: str) -> list[str]:
        """The listed forms of a kind that have some letters."""
        texts = record[REST].get(_LISTED[kind]) if len(record) > REST else None
        if not texts or letters not in (bare := self._bare("\n".join(texts))):
            return []
        return [text for text, own in zip(texts, bare.split("\n"), strict=False) if own == letters]

    def _said_as(self, texts: list[str], sounds: str) -> str:
        return next((text for text in texts if sounds in self._said(text)), "")

    def _find_said(self, text: str) -> list[str]:
        return [*map(phones.encode, self._analyzer.sounds.pronounce(self._analyzer.normaliser.marked(text)))]


def _any_marked(letters: list[Piece]) -> bool:
    return any(piece["differs"] and piece["intended"] for piece in letters)


def _marks_an_affix(letters: list[Piece], stem_start: int, stem_end: int) -> bool:
    end = 0
    for piece in letters:
        start, end = end, end + len(piece["intended"])
        if piece["differs"] and start < end and (start < stem_start or end > stem_end):
            return True
    return False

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
_REMEMBERED = 1 << 12


class FormFinder:
    """Finds how a packed form was written. An index keeps only its bare letters and its phones."""

    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, normaliser = analyzer, analyzer.normaliser
        self._letters = translation(lambda char: char if char == "\n" else normaliser.letters(char).replace(" ", ""))
        self._said = functools.lru_cache(maxsize=_REMEMBERED)(self._find_said)

    def shown(self, trace: Trace, kind: str, record: Record, inflected: bool, letters: list[Piece]) -> str:
        """What `Hit.form` gives. `letters` are the pieces of the letters, marked as they will be shown."""
        packed, place, prefix, suffix = trace[:4]
        before, after, headword = prefix.letters, suffix.letters, record[HEADWORD]
        stem = packed[place + packing.LETTERS + 1 : packed.find(END, place + packing.LETTERS)]
        if kind == "headword" and not (before or after) and stem == headword.translate(self._letters):
            return ""
        whole = before + stem + after
        if (before or after) and (written := self._listed(record, "inflection", whole, trace, stem_only=False)):
            return written
        written = self._listed(record, kind, stem, trace, stem_only=True) if kind in _LISTED else ""
        if not written:
            own = headword.translate(self._letters)
            if stem in own if kind in _IN_THE_HEADWORD else stem == own and kind != "inflection":
                written = headword
        if written and not ((before or after) and _marks_an_affix(letters, len(before), len(before) + len(stem))):
            return "" if written == headword else written
        if written and kind not in _IN_THE_HEADWORD:
            whole = before + written + after
        elif not (before or after or inflected or kind in ("inflection", "guess") or _any_marked(letters)):
            return ""  # a spelling that only helps the search, such as a romanisation, needs no showing
        return "" if whole == headword else unicodedata.normalize("NFC", whole)

    def _listed(self, record: Record, kind: str, letters: str, trace: Trace, stem_only: bool) -> str:
        """The listed form with some letters. Of several that differ only in their marks, the sound picks one."""
        texts = record[REST].get(_LISTED[kind]) if len(record) > REST else None
        if not texts:
            return ""
        bare = "\n".join(texts).translate(self._letters).split("\n")
        if letters not in bare or len(bare) != len(texts):
            return ""
        if bare.count(letters) > 1 or not stem_only:
            sounds = trace.form.phones if stem_only else trace.prefix.phones + trace.form.phones + trace.suffix.phones
            for text, own in zip(texts, bare, strict=True):
                if own == letters and (sounds in self._said(text) or text.isascii()):
                    return str(text)
            if not stem_only and self._analyzer.pack.own_script:
                return ""  # its vowel marks are those of another word
        return str(texts[bare.index(letters)])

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

"""An entry while it is being gathered, and the rules that all formats share for finishing it."""

import re
from collections.abc import Iterable

from byear.analyzers.entry import Entry, Gloss
from byear.indexer.readers.ids import Ids
from byear.indexer.readers.languages import language_tag
from byear.support.files import Report
from byear.support.files.text import without_controls
from byear.support.limits import MAX_HEADWORD_LENGTH

ARABIC = re.compile("[\u0621-\u063f\u0641-\u064a\u066e-\u06d3\u0750-\u077f\ufb50-\ufdff\ufe70-\ufefc]")
LATIN = re.compile("[A-Za-z\u00c0-\u02af\u1e00-\u1eff]")
KANA = re.compile("[\u3041-\u30ff ]+")
_INVISIBLE = " \u200b\u200c\u200d\u200e\u200f\u2060"
#: What editors put in a field that has no value.
_PLACEHOLDERS = frozenset(("", "-", "–", "—", "*", "--", "---"))


def clean(text: str) -> str:
    """Text on one line, without control characters."""
    return " ".join(without_controls(text).split())


class Draft:
    """Readers add raw text in any order, empty or repeated. `finish` tidies it."""

    __slots__ = (
        *("forms", "frequency", "glosses", "id", "inflections", "language"),
        *("place", "pos", "pronunciations", "variants"),
    )

    def __init__(self, place: str, id: str = "", language: str = "") -> None:
        self.place, self.id, self.language = place, id, language
        #: The lemma's written forms, and the glosses, each with its language or "".
        self.forms: list[tuple[str, str]] = []
        self.glosses: list[tuple[str, str]] = []
        self.pronunciations: list[str] = []
        self.variants: list[str] = []
        self.inflections: list[str] = []
        self.pos = ""
        self.frequency: float | None = None

    def add(self, field: str, text: str, language: str = "") -> None:
        """Add a value to a field, by the field's name in a mapping. Frequencies are set directly."""
        if field in ("headword", "spelling"):
            self.forms.append((text, language))
        elif field == "gloss":
            self.glosses.append((text, language))
        elif field in ("pronunciation", "variant", "inflection"):
            getattr(self, f"{field}s").append(text)
        elif not getattr(self, field):
            setattr(self, field, text.strip())

    def finish(self, ids: Ids, report: Report) -> Entry | None:
        """The entry, or None when it has no usable headword."""
        forms = [(text, language) for raw, language in self.forms if (text := clean(raw)).strip(_INVISIBLE)]
        # Japanese word lists leave the spelling empty when a word is written as it is read.
        forms = forms or [(text, "") for text in map(clean, self.pronunciations[:1]) if KANA.fullmatch(text)]
        if not forms:
            report.skip("entry without a headword", self.place)
            return None
        pronunciations = self.pronunciations
        if len(forms) > 1 and any(ARABIC.search(text) for text, _ in forms):
            romanised = [form for form in forms if LATIN.search(form[0]) and not ARABIC.search(form[0])]
            forms = [form for form in forms if form not in romanised] if len(forms) < 100 else forms
            pronunciations = [*pronunciations, *(text for text, _ in romanised)]
        headword, language = forms[0]
        if len(headword) > MAX_HEADWORD_LENGTH:
            report.skip(f"headword over {MAX_HEADWORD_LENGTH} characters", self.place)
            return None
        seen = {headword}
        glosses = [Gloss(text, tag and language_tag(tag)) for raw, tag in self.glosses if (text := clean(raw))]
        return Entry(
            ids.claim(self.id and clean(self.id), headword, self.place),
            headword,
            tuple(dict.fromkeys([gloss for gloss in glosses if gloss.text not in _PLACEHOLDERS])),
            self._unique(pronunciations, set(), report) if pronunciations else (),
            self._unique([text for text, _ in forms], seen, report) if len(forms) > 1 else (),
            self._unique(self.variants, seen, report) if self.variants else (),
            self._unique(self.inflections, seen, report) if self.inflections else (),
            "" if self.pos in _PLACEHOLDERS else clean(self.pos),
            self.frequency,
            language_tag(language or self.language),
        )

    def _unique(self, texts: Iterable[str], seen: set[str], report: Report) -> tuple[str, ...]:
        kept = []
        for text in map(clean, texts):
            if len(text) > MAX_HEADWORD_LENGTH:
                report.skip(f"form or pronunciation over {MAX_HEADWORD_LENGTH} characters", self.place)
            elif text not in seen and text.strip(_INVISIBLE) not in _PLACEHOLDERS:
                seen.add(text)
                kept.append(text)
        return tuple(kept)

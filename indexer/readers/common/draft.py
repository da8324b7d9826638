"""An entry while it is being gathered, and the rules that all formats share for finishing it."""

import re
from collections.abc import Iterable
from typing import Any

from byear.analyzers.entry import Entry, Example, Gloss, Sense
from byear.analyzers.morphology.paradigms import Paradigms
from byear.indexer.readers.common.headwords import PACKED, are_alike, forms_within, is_affix, is_piece
from byear.indexer.readers.common.ids import Ids
from byear.indexer.readers.common.language_names import language_tag
from byear.indexer.readers.common.notations import as_ipa
from byear.indexer.readers.common.senses import ExampleDraft, SenseDraft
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


def _glosses(raw: Iterable[tuple[str, str]]) -> tuple[Gloss, ...]:
    glosses = [Gloss(text, tag and language_tag(tag)) for own, tag in raw if (text := clean(own)) not in _PLACEHOLDERS]
    return tuple(dict.fromkeys(glosses) if len(glosses) > 1 else glosses)


def _references(raw: Iterable[str]) -> tuple[str, ...]:
    """Spaces inside a file's name stay as they are."""
    names = (" ".join(without_controls(name).splitlines()).strip() for name in raw)
    return tuple(dict.fromkeys(name for name in names if name not in _PLACEHOLDERS))


class Draft:
    """Readers add raw text, empty or repeated, and `finish` tidies it. Glosses and examples go to the last sense."""

    __slots__ = (
        *("details", "forms", "frequency", "glosses", "id", "inflections", "language", "left_out"),
        *("paradigms", "place", "pos", "pronunciations", "senses", "variants"),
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
        self.paradigms: Paradigms | None = None
        self.frequency: float | None = None
        self.senses = [SenseDraft(0, "")]
        #: Audio, images, roots, extra fields and causes of loss, each as (field, text, the name of an extra field).
        self.details: list[tuple[str, str, str]] = []
        #: The file's names for the fields that were passed over.
        self.left_out: list[str] = []

    def open_sense(self, pos: str = "") -> None:
        """Start a sense, in place of the last if that is still empty."""
        last = self.senses[-1]
        if last.start == len(self.glosses) and not last.examples:
            last.pos = pos
        else:
            self.senses.append(SenseDraft(len(self.glosses), pos))

    def add_example(self, texts: list[tuple[str, str]], audio: Iterable[str] = ()) -> None:
        """Add a whole example. Of its texts, each with its language, those after the first are translations."""
        self.senses[-1].examples.append(ExampleDraft(texts[0][0] if texts else "", texts[1:], list(audio)))

    def lose(self, cause: str) -> None:
        """Have the summary count a part of the entry that cannot be kept."""
        self.details.append(("lost", cause, ""))

    def add(self, field: str, text: str, language: str = "") -> None:
        """Add a value to a field, by the field's name in a mapping. Frequencies are set directly.

        For an extra field, `language` is its name, and for a pronunciation it may name the notation.
        """
        if field in ("headword", "spelling"):
            self.forms.append((text, language))
        elif field == "gloss":
            self.glosses.append((text, language))
        elif field == "pronunciation":
            self.pronunciations.append(as_ipa(text, language) if language else text)
        elif field in ("variant", "inflection"):
            getattr(self, f"{field}s").append(text)
        elif field == "pos":
            self._add_pos(text.strip())
        elif field == "sense":
            self.open_sense()
        elif field.startswith("example"):
            self.senses[-1].add(field, text, language)
        elif field in ("audio", "image", "root", "extra"):
            self.details.append((field, text, language))
        elif field == "left_out":
            self.left_out.append(text)
        elif not getattr(self, field):
            setattr(self, field, text.strip())

    def _add_pos(self, pos: str) -> None:
        sense = self.senses[-1]
        if pos in _PLACEHOLDERS or pos == sense.pos:
            return
        self.pos = self.pos or pos
        if sense.pos:
            self.details.append(("extra", pos, "grammar"))
        else:
            sense.pos = pos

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
        if PACKED.search(headword):
            for form in forms_within(headword):
                if are_alike(form, headword.partition(" ")[0]):
                    forms.append((form, language))
                else:
                    self.variants.append(form)
        if self.variants or self.inflections or len(pronunciations) > 1:
            pronunciations = self._set_pieces_aside([text for text, _ in forms], pronunciations)
        sense = self.senses[0]
        plain = len(self.senses) == 1 and not sense.examples and sense.pos in ("", self.pos)
        for name in self.left_out:
            report.skip_field(name, self.place)
        return Entry(
            ids.claim(self.id and clean(self.id), headword, self.place),
            headword,
            _glosses(self.glosses) if plain else (),
            self._unique(pronunciations, set(), report) if pronunciations else (),
            self._unique([text for text, _ in forms], seen, report) if len(forms) > 1 else (),
            self._unique(self.variants, seen, report) if self.variants else (),
            self._unique(self.inflections, seen, report) if self.inflections else (),
            "" if self.pos in _PLACEHOLDERS else clean(self.pos),
            self.frequency,
            language_tag(language or self.language),
            () if plain else self._senses(report),
            **(self._details(report) if self.details else {}),
        )

    def _set_pieces_aside(self, lemmas: list[str], pronunciations: list[str]) -> list[str]:
        """An ending such as `-s` is no word, so it becomes an extra field. Gives the whole pronunciations."""
        headword, bound = lemmas[0], is_affix(lemmas[0])

        def whole(texts: list[str], name: str, keep: bool) -> list[str]:
            texts = [text.strip() for text in texts]
            pieces = {} if keep else dict.fromkeys(text for text in texts if is_piece(text, lemmas))
            self.details += [("extra", text, name) for text in pieces]
            return [text for text in texts if text not in pieces] if pieces else texts

        # A swung dash stands for the headword.
        inflections = [text.replace("~", headword, 1) if text.strip()[:1] == "~" else text for text in self.inflections]
        self.inflections = whole(inflections, "affixes", keep=False)
        self.variants = whole(self.variants, "affixes", keep=bound)
        return [*pronunciations[:1], *whole(pronunciations[1:], "part of a pronunciation", keep=bound)]

    def _senses(self, report: Report) -> tuple[Sense, ...]:
        ends = [*(sense.start for sense in self.senses[1:]), len(self.glosses)]
        senses = []
        for sense, end in zip(self.senses, ends, strict=True):
            glosses = _glosses(self.glosses[sense.start : end])
            examples = tuple(filter(None, (self._example(example, report) for example in sense.examples)))
            if glosses or examples:
                senses.append(Sense(glosses, clean(sense.pos or self.pos), examples))
        glossed = [sense for sense in senses if sense.glosses]
        if len(glossed) == 1 and all(sense.pos == glossed[0].pos for sense in senses):
            # Examples that stand beside the only meaning are its own.
            examples = tuple(example for sense in senses for example in sense.examples)
            return (Sense(glossed[0].glosses, glossed[0].pos, examples),)
        return tuple(senses)

    def _example(self, raw: ExampleDraft, report: Report) -> Example | None:
        text, translations, audio = clean(raw.text or ""), _glosses(raw.translations), _references(raw.audio)
        if text not in _PLACEHOLDERS or translations or audio:
            return Example(text, translations, audio)
        report.skip("example with no text, translation or audio", self.place)
        return None

    def _details(self, report: Report) -> dict[str, Any]:
        def all_of(wanted: str) -> list[str]:
            return [text for field, text, _ in self.details if field == wanted]

        images = _references(all_of("image"))
        for cause in (*all_of("lost"), *["picture after an entry's first"] * (len(images) - 1)):
            report.skip(cause, self.place)
        roots = [root for root in dict.fromkeys(map(clean, all_of("root"))) if root not in _PLACEHOLDERS]
        roots.sort(key=lambda root: not ARABIC.search(root))
        named = [(clean(name), clean(text)) for field, text, name in self.details if field == "extra"]
        extra = [pair for pair in named if pair[1] not in _PLACEHOLDERS] + [("other roots", root) for root in roots[1:]]
        return {
            "audio": _references(all_of("audio")),
            "image": images[0] if images else "",
            "root": roots[0] if roots else "",
            "extra": tuple(extra),
        }

    def _unique(self, texts: Iterable[str], seen: set[str], report: Report) -> tuple[str, ...]:
        kept = []
        for text in map(clean, texts):
            if len(text) > MAX_HEADWORD_LENGTH:
                report.skip(f"form or pronunciation over {MAX_HEADWORD_LENGTH} characters", self.place)
            elif text not in seen and text.strip(_INVISIBLE) not in _PLACEHOLDERS:
                seen.add(text)
                kept.append(text)
        return tuple(kept)

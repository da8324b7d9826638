"""LIFT, as FieldWorks, WeSay and The Combine write it."""

from collections.abc import Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.notations import is_phonetic
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.detail_names import detail_of
from byear.indexer.readers.fields.role_names import role_of
from byear.indexer.readers.xml.elements import find_elements, text_of

_SENSES = ("sense", "subsense")
#: Elements that are read for an entry's forms, or a sense's glosses and part of speech.
_READ = (
    *("citation", "lexical-unit", "variant", "pronunciation"),
    *("gloss", "definition", "reversal", "grammatical-info", *_SENSES),
)


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each live entry. The citation form is the headword; the lexical unit may be only a stem."""
    for entry, place, _ in find_elements(text, source, {"entry"}):
        if entry.get("dateDeleted"):
            source.report.skip("deleted entry", place)
            continue
        draft = Draft(place, entry.get("id") or entry.get("guid") or "")
        for path, field in (
            ("pronunciation/form", "pronunciation"),
            ("citation/form", "headword"),
            ("lexical-unit/form", "headword"),
            ("variant/form", "variant"),
            ("variant/pronunciation/form", "pronunciation"),
        ):
            for form, language in _forms(entry, path):
                draft.add("pronunciation" if is_phonetic(language) else field, form, language)
        if not draft.forms:
            # Some projects write their language only in IPA.
            draft.forms = [*_forms(entry, "citation/form"), *_forms(entry, "lexical-unit/form")]
        for path in ("pronunciation", "citation", "lexical-unit", "variant", "variant/pronunciation"):
            draft.details += [("audio", name, "") for holder in entry.findall(path) for name in _recordings(holder)]
        _add_details(draft, entry)
        _add_senses(draft, entry, "")
        yield draft


def _add_senses(draft: Draft, parent: Element, inherited: str) -> None:
    for sense in parent:
        if sense.tag in _SENSES and sense.get("dateDeleted"):
            draft.lose("deleted sense")
        elif sense.tag in _SENSES:
            draft.open_sense()
            glosses = [*_forms(sense, "gloss"), *_forms(sense, "definition/form")]
            # A reversal is the word under which the sense is found from the other language.
            reversals = _forms(sense, "reversal/form")
            draft.glosses += glosses or reversals
            draft.details += [("extra", text, "reversal") for text, _ in reversals if glosses]
            for info in sense.findall("grammatical-info"):
                draft.add("pos", info.get("value", ""))
                _add_details(draft, info)
            draft.senses[-1].pos = pos = draft.senses[-1].pos or inherited
            _add_details(draft, sense)
            _add_senses(draft, sense, pos)


def _add_details(draft: Draft, holder: Element) -> None:
    """Add what an entry or a sense has beside its forms and glosses."""
    for child in holder:
        tag, name = child.tag, child.get("type") or child.get("name") or ""
        if tag == "example":
            _add_example(draft, child)
        elif tag == "illustration":
            draft.add("image", child.get("href", ""))
        elif tag == "trait":
            draft.add("extra", child.get("value", ""), name or tag)
        elif tag in ("field", "note", "etymology"):
            role = role_of(name) if tag == "field" and holder.tag == "entry" else None
            field = "inflection" if role and role.field == "inflection" else "extra"
            field = "root" if tag == "field" and detail_of(name).field == "root" else field
            label = name if tag == "field" and name else f"{tag} ({name})" if name else tag
            for text, _ in (*_forms(child, "form"), *_forms(child, "gloss")):
                draft.add(field, text, label)
            draft.left_out += [f"{part.tag} of {tag}" for part in child if part.tag not in ("form", "gloss")]
            draft.left_out += [f"audio of {tag}" for _ in _recordings(child)]
        elif tag not in _READ:
            draft.left_out.append(tag)
        elif tag in ("variant", "pronunciation"):
            parts = ("form", "media", "pronunciation")
            draft.left_out += [f"{part.tag} of {tag}" for part in child if part.tag not in parts]
        elif tag == "definition":
            draft.left_out += [f"audio of {tag}" for _ in _recordings(child)]


def _add_example(draft: Draft, example: Element) -> None:
    said = _forms(example, "form") or [("", "")]
    draft.add_example([*said, *_forms(example, "translation/form")], _recordings(example))
    draft.left_out += [
        f"{part.tag} of an example" for part in example if part.tag not in ("form", "translation", "media")
    ]
    draft.left_out += ["audio of translation" for part in example.findall("translation") for _ in _recordings(part)]


def _is_audio(form: Element) -> bool:
    return "x-audio" in form.get("lang", "").lower()


def _recordings(holder: Element) -> list[str]:
    """A recording is a `media` element, or a form in an audio writing system."""
    spoken = [text_of(form, ("annotation", "trait")) for form in holder.findall("form") if _is_audio(form)]
    return [*(media.get("href", "") for media in holder.findall("media")), *spoken]


def _forms(parent: Element, path: str) -> list[tuple[str, str]]:
    """The text and language of the written forms."""
    forms = [form for form in parent.findall(path) if not _is_audio(form)]
    return [(text, form.get("lang", "")) for form in forms if (text := text_of(form, ("annotation", "trait"))).strip()]

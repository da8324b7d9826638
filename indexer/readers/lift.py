"""LIFT, as FieldWorks, WeSay and The Combine write it."""

from collections.abc import Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.draft import Draft
from byear.indexer.readers.elements import find_elements, text_of
from byear.indexer.readers.names import role_of
from byear.indexer.readers.source import Source


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each live entry. The citation form is the headword; the lexical unit may be only a stem."""
    for entry, place, _ in find_elements(text, source, {"entry"}):
        if entry.get("dateDeleted"):
            source.report.skip("deleted entry", place)
            continue
        draft = Draft(place, entry.get("id") or entry.get("guid") or "")
        draft.pronunciations = [text for text, _ in _forms(entry, "pronunciation/form")]
        for path, field in (
            ("citation/form", "headword"),
            ("lexical-unit/form", "headword"),
            ("variant/form", "variant"),
            ("variant/pronunciation/form", "pronunciation"),
        ):
            for form, language in _forms(entry, path):
                phonetic = "fonipa" in language or language.lower().endswith(("-ipa", "-etic", "-emic"))
                draft.add("pronunciation" if phonetic else field, form, language)
        if not draft.forms:
            # Some projects write their language only in IPA.
            draft.forms = [*_forms(entry, "citation/form"), *_forms(entry, "lexical-unit/form")]
        for custom in entry.findall("field"):
            role = role_of(custom.get("type") or custom.get("name") or "")
            if role and role.field == "inflection":
                draft.inflections += [text for text, _ in _forms(custom, "form")]
        for sense in entry.iter():
            if sense.tag in ("sense", "subsense") and not sense.get("dateDeleted"):
                draft.glosses += [*_forms(sense, "gloss"), *_forms(sense, "definition/form")]
                for info in sense.findall("grammatical-info"):
                    draft.add("pos", info.get("value", ""))
        yield draft


def _forms(parent: Element, path: str) -> list[tuple[str, str]]:
    """Text and language. Recordings are stored as forms in an audio writing system, and are left out."""
    forms = [(text_of(form, ("annotation", "trait")), form.get("lang", "")) for form in parent.findall(path)]
    return [(text, language) for text, language in forms if text.strip() and "x-audio" not in language.lower()]

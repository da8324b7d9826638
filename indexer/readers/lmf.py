"""LMF, with values in attributes as wordnets have them, or in `feat` elements as in ISO 24613."""

import contextlib
import json
from collections.abc import Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.draft import Draft
from byear.indexer.readers.elements import find_elements, text_of
from byear.indexer.readers.ids import scratch_database
from byear.indexer.readers.source import Source

_WRITTEN = ("writtenform", "lexeme", "citationform", "orthography")
_SPOKEN = ("phoneticform", "pronunciation", "transliteration", "transcription", "ipa")
_MEANING = ("gloss", "definition", "text", "translation", "writtenform")
_LANGUAGE = ("language", "languageidentifier", "lang")


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each lexical entry. Those that point to synsets wait on disk, since synsets come last."""
    language = ""
    with contextlib.closing(scratch_database()) as database:
        database.execute("CREATE TABLE waiting (draft TEXT, synsets TEXT)")
        database.execute("CREATE TABLE synsets (id TEXT PRIMARY KEY, glosses TEXT)")
        for element, place, ancestors in find_elements(text, source, {"LexicalEntry", "Synset", "feat"}):
            around, attributes = ancestors[-1] if ancestors else ("", {})
            if element.tag == "feat":
                if around == "Lexicon" and element.get("att", "").lower() in _LANGUAGE:
                    language = element.get("val", "")
            elif element.tag == "Synset":
                glosses = json.dumps(_glosses(element, attributes.get("language", "")))
                database.execute("INSERT OR IGNORE INTO synsets VALUES (?, ?)", (element.get("id"), glosses))
            else:
                draft = _draft(element, place, attributes.get("language", language))
                if synsets := [sense.attrib["synset"] for sense in element.iter("Sense") if "synset" in sense.attrib]:
                    state = [getattr(draft, slot) for slot in Draft.__slots__]
                    database.execute("INSERT INTO waiting VALUES (?, ?)", (json.dumps(state), json.dumps(synsets)))
                else:
                    yield draft
        for stored, synsets in database.execute("SELECT draft, synsets FROM waiting ORDER BY rowid"):
            draft = Draft("")
            for slot, value in zip(Draft.__slots__, json.loads(stored), strict=True):
                setattr(draft, slot, value)
            for synset in json.loads(synsets):
                for (glosses,) in database.execute("SELECT glosses FROM synsets WHERE id = ?", (synset,)):
                    draft.glosses += json.loads(glosses)
            yield draft


def _values(element: Element, names: tuple[str, ...]) -> list[str]:
    features = [*element.items(), *((feat.get("att", ""), feat.get("val", "")) for feat in element.findall("feat"))]
    return [value for name, value in features if name.rpartition("}")[2].lower() in names]


def _language(element: Element, default: str = "") -> str:
    return next(iter(_values(element, _LANGUAGE)), default)


def _draft(entry: Element, place: str, language: str) -> Draft:
    draft = Draft(place, next(iter(_values(entry, ("id",))), ""), language)
    for tag, field in (("Lemma", "headword"), ("Form", "inflection"), ("WordForm", "inflection")):
        for form in entry.findall(tag):
            for part in (form, *form.findall("FormRepresentation")):
                for written in _values(part, _WRITTEN):
                    draft.add(field, written, _language(part))
                draft.variants += _values(part, ("variantform", "spellingvariant"))
                if tag == "Lemma":
                    draft.pronunciations += [*_values(part, _SPOKEN), *map(text_of, part.findall("Pronunciation"))]
    if not draft.forms:
        draft.forms = [(text, "") for text in (draft.inflections or draft.pronunciations)[:1]]
    for holder in (entry, *entry.findall("Lemma"), *entry.findall("Lemma/FormRepresentation")):
        for pos in _values(holder, ("partofspeech", "pos")):
            draft.add("pos", pos)
    draft.glosses = [gloss for sense in entry.iter("Sense") for gloss in _glosses(sense, "")]
    return draft


def _glosses(holder: Element, language: str) -> list[tuple[str, str]]:
    glosses = [(text, _language(holder, language)) for text in _values(holder, ("gloss", "definition"))]
    for element in holder:
        if element.tag in ("Definition", "Equivalent"):
            for part in (element, *element.findall("TextRepresentation")):
                tag = _language(part, _language(element, language))
                glosses += [(text, tag) for text in (part.text or "", *_values(part, _MEANING)) if text.strip()]
    return glosses

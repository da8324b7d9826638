"""LMF, with values in attributes as wordnets have them, or in `feat` elements as in ISO 24613."""

import contextlib
from collections.abc import Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.filed import Filed
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.xml.elements import find_elements, text_of

_WRITTEN = ("writtenform", "lexeme", "citationform", "orthography")
_SPOKEN = ("phoneticform", "pronunciation", "transliteration", "transcription", "ipa")
_MEANING = ("gloss", "definition", "text", "translation", "writtenform")
_LANGUAGE = ("language", "languageidentifier", "lang")
_VARIANT = ("variantform", "spellingvariant")
_NOTATION = ("notation", "orthographyname")
_POS = ("partofspeech", "pos")
_DETAILS = {"audio": ("audio", "sound", "soundfile"), "image": ("image", "picture"), "root": ("root",)}
#: The features that are read for a field, or only hold the file together. Any other is an extra field.
_KNOWN = {*_WRITTEN, *_SPOKEN, *_MEANING, *_LANGUAGE, *_VARIANT, *_POS, "id", "sensenumber"}
_KNOWN.update(*_DETAILS.values())
_RECORDS = {"LexicalEntry", "ExternalLexicalEntry", "Synset", "feat"}
#: A wordnet's letters for parts of speech, where no dictionary would write them so.
_WORDNET_POS = {"r": "adv", "s": "adj", "c": "conj", "p": "adp", "t": "phrase", "x": "", "u": ""}
_EXAMPLES = ("Example", "SenseExample", "Context")
_READ = {
    "feat",
    "Lemma",
    "Form",
    "WordForm",
    "FormRepresentation",
    "Pronunciation",
    "Sense",
    "Definition",
    "Equivalent",
    "ILIDefinition",
}


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each lexical entry. Those that point to synsets wait on disk, since synsets come last."""
    language = ""
    with contextlib.closing(Filed()) as held, contextlib.closing(Filed()) as synsets:
        for element, place, ancestors in find_elements(text, source, _RECORDS):
            around, attributes = ancestors[-1] if ancestors else ("", {})
            if element.tag == "feat":
                if around == "Lexicon" and element.get("att", "").lower() in _LANGUAGE:
                    language = element.get("val", "")
            elif element.tag == "ExternalLexicalEntry":
                source.report.skip("addition to an entry of another lexicon", place)
            elif element.tag == "Synset":
                synsets.add(element.get("id", ""), (element, attributes.get("language", "")))
            elif any("synset" in sense.attrib for sense in element.iter("Sense")):
                held.add("entries", (element, place, attributes.get("language", language)))
            else:
                yield _draft(element, place, attributes.get("language", language), synsets)
        for element, place, language in held.find("entries"):
            yield _draft(element, place, language, synsets)


def _values(element: Element, names: tuple[str, ...]) -> list[str]:
    features = [*element.items(), *((feat.get("att", ""), feat.get("val", "")) for feat in element.findall("feat"))]
    return [value for name, value in features if name.rpartition("}")[2].lower() in names]


def _language(element: Element, default: str = "") -> str:
    return next(iter(_values(element, _LANGUAGE)), default)


def _texts(part: Element, inherited: str) -> list[tuple[str, str]]:
    language = _language(part, inherited)
    return [(text, language) for text in (part.text or "", *_values(part, _MEANING)) if text.strip()]


def _draft(entry: Element, place: str, language: str, synsets: Filed) -> Draft:
    draft = Draft(place, next(iter(_values(entry, ("id",))), ""), language)
    for tag, field in (("Lemma", "headword"), ("Form", "inflection"), ("WordForm", "inflection")):
        for form in entry.findall(tag):
            for part in (form, *form.findall("FormRepresentation")):
                for written in _values(part, _WRITTEN):
                    draft.add("spelling" if _respells(form, entry) else field, written, _language(part))
                draft.variants += _values(part, _VARIANT)
                if tag == "Lemma":
                    notation = "".join(_values(part, _NOTATION))
                    for spoken in _values(part, _SPOKEN):
                        draft.add("pronunciation", spoken, notation)
                    for sound in part.findall("Pronunciation"):
                        draft.add("pronunciation", text_of(sound), sound.get("notation") or sound.get("variety", ""))
                elif _values(part, _SPOKEN) or part.find("Pronunciation") is not None:
                    draft.left_out.append("pronunciation of another form")
    if not draft.forms:
        draft.forms = [(text, "") for text in (draft.inflections or draft.pronunciations)[:1]]
    for holder in (entry, *entry.findall("Lemma"), *entry.findall("Lemma/FormRepresentation")):
        for pos in _values(holder, _POS):
            draft.add("pos", _WORDNET_POS.get(pos, pos) if "partOfSpeech" in holder.attrib else pos)
        _add_details(draft, holder, "")
    for sense in entry.iter("Sense"):
        draft.open_sense()
        for pos in _values(sense, _POS):
            draft.add("pos", pos)
        synset = next(synsets.find(sense.attrib["synset"]), None) if "synset" in sense.attrib else None
        if "synset" in sense.attrib and not synset:
            draft.lose("link to a synset that is not in the file")
        for holder, tag in filter(None, ((sense, ""), synset)):
            draft.glosses += _glosses(holder, tag)
            _add_details(draft, holder, tag)
    return draft


def _respells(form: Element, entry: Element) -> bool:
    """Whether a wordnet's form is its lemma in another script."""
    return "script" in form.attrib and all(lemma.get("script") != form.get("script") for lemma in entry.iter("Lemma"))


def _add_details(draft: Draft, holder: Element, language: str) -> None:
    """Add what an element has beside forms, glosses and parts of speech."""
    for part in (holder, *holder.findall("Pronunciation")):
        for field, names in _DETAILS.items():
            draft.details += [(field, value, "") for value in _values(part, names)]
    for child in holder:
        if child.tag == "feat" and child.get("att", "").lower() not in _KNOWN:
            draft.add("extra", child.get("val", ""), child.get("att") or "feat")
        elif child.tag in _EXAMPLES:
            parts = (child, *child.findall("TextRepresentation"))
            audio = [name for part in parts for name in _values(part, _DETAILS["audio"])]
            draft.add_example([text for part in parts for text in _texts(part, language)], audio)
        elif child.tag not in _READ:
            draft.left_out.append(child.tag)


def _glosses(holder: Element, language: str) -> list[tuple[str, str]]:
    glosses = [(text, _language(holder, language)) for text in _values(holder, ("gloss", "definition"))]
    for element in holder:
        if element.tag in ("Definition", "Equivalent"):
            for part in (element, *element.findall("TextRepresentation")):
                glosses += _texts(part, _language(element, language))
    return glosses or [(text_of(element), "en") for element in holder.findall("ILIDefinition")]

"""XDXF, in both the old visual and the new logical style."""

from collections.abc import Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.media import media_kind
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.xml.elements import find_elements, text_of
from byear.support.files.xml import LANG

_ASIDES = frozenset(("k", "tr", "ex", "gr", "pos", "etm", "sr", "categ", "rref", "def", "head"))
_LABELS = frozenset(("abr", "abbr"))
_EXTRAS = {"etm": "etymology", "sr": "see also", "categ": "category", "co": "note"}
#: A definition's `freq` may be absolute or relative, and is of one sense, so it is no word prior.
_ATTRIBUTES = {"cmt": "note", "freq": "frequency"}


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each article."""
    languages = {"from": "", "to": ""}
    for article, place, ancestors in find_elements(text, source, {"ar", "languages"}):
        if article.tag == "languages":
            for side in languages:
                tags = {element.get(LANG, "") for element in article.findall(side)}
                languages[side] = tags.pop() if len(tags) == 1 else ""
            continue
        root = ancestors[0][1] if ancestors else {}
        draft = Draft(place, language=root.get("lang_from") or languages["from"])
        for key in (*article.findall("k"), *article.findall("head/k")):
            draft.add("id", key.get("id", ""))
            # <opt> is shown but optional, so the key counts with it and without it.
            draft.forms += [(text_of(key, without), key.get(LANG, "")) for without in (("nu",), ("nu", "opt"))]
        _gather(article, draft, root.get("lang_to") or languages["to"], "")
        yield draft


def _gather(parent: Element, draft: Draft, language: str, pos: str) -> None:
    language = parent.get(LANG, language)
    draft.open_sense()
    draft.details += [("extra", parent.attrib[key], name) for key, name in _ATTRIBUTES.items() if key in parent.attrib]
    marked = [element for element in parent if element.tag == "deftext"]
    marked = marked or [dtrn for child in parent if child.tag not in _ASIDES for dtrn in child.iter("dtrn")]
    if marked:
        texts = [text_of(element, _ASIDES | _LABELS if element.tag == "dtrn" else _ASIDES) for element in marked]
    else:
        # The visual style lays senses out in lines.
        loose = text_of(parent, _ASIDES | _LABELS | ({"co"} if parent.find("def") is not None else set()))
        texts = [
            line for line in (loose.splitlines() if parent.tag == "ar" else [loose]) if any(map(str.isalpha, line))
        ]
    draft.glosses += [(" ".join(text.split()).replace(" ,", ","), language) for text in texts]
    for child in parent:
        if child.tag not in ("def", "ex", "sr", "etm"):
            for sound in child.iter("tr"):
                draft.add("pronunciation", text_of(sound), sound.get("format", ""))
            if child.tag in ("gr", "pos", *_LABELS):
                draft.add("pos", text_of(child, ("tr", "rref")))
        elif child.tag == "sr":
            draft.variants += [text_of(link) for link in child.iter("kref") if link.get("type") == "spv"]
        # A comment is already part of the gloss if the gloss was taken from unmarked text with no definitions below.
        if child.tag in _EXTRAS and (child.tag != "co" or marked or parent.find("def") is not None):
            draft.add("extra", text_of(child, ("rref", "ex")), _EXTRAS[child.tag])
        if child.tag != "def":
            _illustrate(child, draft, language)
    draft.senses[-1].pos = pos = draft.senses[-1].pos or pos
    for child in parent.findall("def"):
        _gather(child, draft, language, pos)


def _illustrate(element: Element, draft: Draft, language: str) -> None:
    """Add the examples and media at or under an element."""
    if element.tag == "ex":
        said = [text_of(part, ("rref",)) for part in element.findall("ex_orig")]
        said = said or [text_of(element, ("rref", "ex_tran"))]
        translations = [(text_of(part, ("rref",)), part.get(LANG, language)) for part in element.findall("ex_tran")]
        draft.add_example([(text, "") for text in said] + translations)
        for kind, name in _media(element, draft):
            draft.add("example_audio" if kind == "audio" else kind, name)
    elif element.tag == "rref":
        for kind, name in _media(element, draft):
            draft.add(kind, name)
    else:
        for child in element:
            _illustrate(child, draft, language)


def _media(holder: Element, draft: Draft) -> Iterator[tuple[str, str]]:
    for resource in holder.iter("rref"):
        name = resource.get("lctn") or text_of(resource)
        if resource.get("start") or resource.get("size"):
            draft.lose("recording that is only a stretch of a file")
        elif kind := media_kind(name, resource.get("type", "")):
            yield kind, name
        else:
            draft.left_out.append("rref")

"""XDXF, in both the old visual and the new logical style."""

from collections.abc import Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.draft import Draft
from byear.indexer.readers.elements import find_elements, text_of
from byear.indexer.readers.source import Source
from byear.support.files.xml import LANG

_ASIDES = frozenset(("k", "tr", "ex", "gr", "pos", "etm", "sr", "categ", "rref", "def", "head"))
_LABELS = frozenset(("abr", "abbr"))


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
        _gather(article, draft, root.get("lang_to") or languages["to"])
        yield draft


def _gather(parent: Element, draft: Draft, language: str) -> None:
    language = parent.get(LANG, language)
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
        if child.tag == "def":
            _gather(child, draft, language)
        elif child.tag not in ("ex", "sr", "etm"):
            draft.pronunciations += map(text_of, child.iter("tr"))
            if child.tag in ("gr", "pos", *_LABELS):
                draft.add("pos", text_of(child, ("tr", "rref")))

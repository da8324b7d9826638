"""What a TEI entry has beside its forms and glosses: examples, media, the root, and notes of all kinds."""

import functools
from xml.etree.ElementTree import Element

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.filed import Filed
from byear.indexer.readers.common.media import media_kind
from byear.indexer.readers.common.senses import ExampleDraft
from byear.indexer.readers.xml.elements import text_of
from byear.indexer.readers.xml.tei_text import UNSHOWN
from byear.support.files.xml import LANG

MEDIA = frozenset(("media", "graphic", "figure"))
_POINTERS = ("ref", "ptr")
_EXAMPLE_TYPES = ("ex", "eg", "colloc", "idiom", "phras", "proverb", "quot", "cit", "attest", "usage")
_TRANSLATION_TYPES = ("transl", "equiv", "gloss", "def")
_QUOTES = ("quote", "q", "orth", "def")
_NOT_QUOTED = UNSHOWN | {"note", "bibl", "cit", "fs", "xr", "usg", "tr", "trans", *MEDIA}
_NOT_NOTED = UNSHOWN | {"cit", "eg", "bibl", *MEDIA}
#: Elements that become extra fields, and the names of those.
_EXTRAS = {
    "etym": "etymology",
    "usg": "usage",
    "xr": "see also",
    "gen": "gender",
    "per": "person",
    "tns": "tense",
    "subc": "grammar",
    "iType": "grammar",
    "gram": "grammar",
    "colloc": "collocation",
    "hyph": "hyphenation",
    **{name: name for name in ("note", "number", "case", "mood")},
}


@functools.lru_cache(maxsize=256)
def is_translation(type: str) -> bool:
    """Whether a `cit` of this type translates what it stands in."""
    return type in ("trans", "tr") or type.lower().startswith(_TRANSLATION_TYPES)


def is_example(element: Element) -> bool:
    """Whether an element that is no translation quotes a use of the word."""
    return element.tag == "eg" or (
        element.tag == "cit" and element.get("type", "ex").lower().startswith(_EXAMPLE_TYPES)
    )


def links_examples(entry: Element) -> bool:
    """Whether an entry points to examples that stand elsewhere."""
    return any(pointer.get("type") == "example" for tag in _POINTERS for pointer in entry.iter(tag))


def add_detail(draft: Draft, element: Element, examples: Filed) -> None:
    """Keep an element that is neither form nor gloss, or count it as left out. `examples` has those with ids."""
    tag, type = element.tag, element.get("type", "")
    illustrates = _add_illustrations(draft, element, examples)
    if tag not in _EXTRAS:
        draft.left_out += [] if illustrates else [tag]
    elif tag == "gram" and type.lower() == "root":
        draft.add("root", text_of(element, ("form",)))
        draft.left_out += [child.tag for child in element.findall("form")]
    else:
        # Lex-0 cites a source with a `ref`, whose text is only a page number.
        for pointer in element.iter("ref"):
            pointer.tag = "bibl" if pointer.get("type", "").startswith("bibl") else pointer.tag
        # An etymon is quoted in a `cit`, and is the point of an etymology.
        text = text_of(element, _NOT_NOTED - {"cit"} if tag == "etym" else _NOT_NOTED)
        text = text if text.strip() else element.get("norm") or element.get("value") or ""
        name = type if tag == "gram" and type else tag
        draft.add("extra", text, _EXTRAS.get(name, name))
        draft.left_out += [child.tag for child in element if child.tag == "bibl" or _is_bare_pointer(child)]


def _is_bare_pointer(element: Element) -> bool:
    pointer = element.tag in _POINTERS and element.get("type") != "example"
    return pointer and not (text_of(element) or _media(element)[0])


def _add_illustrations(draft: Draft, element: Element, examples: Filed) -> bool:
    """Add the examples and media at or under an element, and say whether there were any."""
    kind, reference = _media(element)
    if kind:
        draft.add(kind, reference)
    elif is_example(element):
        _add_example(draft, element, examples)
    elif element.tag in _POINTERS and element.get("type") == "example":
        for target in element.get("target", "").split() or [""]:
            if (cit := next(examples.find(target.removeprefix("#")), None)) is not None:
                _add_example(draft, cit, None)
            else:
                draft.lose("link to an example that is not in the file")
    else:
        return sum(_add_illustrations(draft, child, examples) for child in element) > 0
    return True


def _media(element: Element) -> tuple[str, str]:
    if element.tag not in MEDIA and element.tag not in _POINTERS:
        return "", ""
    reference = element.get("url") or element.get("target") or ""
    kind = media_kind(reference, element.get("mimeType") or element.get("type", ""))
    return kind or ("image" if element.tag == "graphic" else ""), reference


def _add_example(draft: Draft, cit: Element, examples: Filed | None) -> None:
    """Links inside an example are followed only with `examples`, so that they cannot go round in a circle."""
    draft.senses[-1].examples.append(example := ExampleDraft())

    def gather(parent: Element, language: str, translating: bool) -> None:
        language = parent.get(LANG, language)
        quotes = [child for child in parent if child.tag in _QUOTES]
        for quote in quotes or ([] if parent.find("form") is not None else [parent]):
            text = text_of(quote, _NOT_QUOTED)
            if translating or example.text:
                example.translations.append((text, quote.get(LANG, language)))
            else:
                example.text = text.strip()
        for child in (*parent, *(part for quote in quotes for part in quote if part.tag in _NOT_QUOTED)):
            kind, reference = _media(child)
            if kind == "audio":
                example.audio.append(reference)
            elif child.tag in ("tr", "trans") or (child.tag == "cit" and not (child.get("type") and is_example(child))):
                gather(child, language if translating else "", True)
            elif child.tag == "form":
                gather(child, language, translating)
            elif child.tag in _QUOTES or (examples and _add_illustrations(draft, child, examples)):
                continue
            elif quotes or child.tag in _NOT_QUOTED:
                draft.left_out.append(f"{child.tag} of an example")

    gather(cit, "", False)

"""A definition in a Yomitan dictionary: plain text, a picture, or "structured content", which is HTML as JSON."""

import re
from collections.abc import Iterator
from typing import Any

from byear.indexer.readers.common.markup import Value

_BLOCKS = frozenset(("br", "div", "ol", "ul", "li", "table", "tr", "td", "th", "details"))
#: The dictionaries mark their parts in `data`. These are the marks of Jitendex, JMdict and Wiktionary's, by how each
#: starts, with the field that they make. Text under any other mark is a gloss.
_MARKS = (
    ("example-sentence-a", "example"),
    ("example-sentence-b|example-translation", "example_translation"),
    ("examples?$", "examples"),
    ("part-of-speech|pos$", "pos"),
    ("attribution|backlink|summary", "left_out"),
    (
        "(?:sense-)?notes?|info-?gloss|xref|ref|antonym|forms|(?:lang-)?source|tags?$|(?:misc|field|dialect)-info",
        "extra",
    ),
    ("head-info|etymology|grammar|morphemes|synonym|redirect", "extra"),
)
_MARK = re.compile("|".join(f"({pattern})" for pattern, _ in _MARKS), re.IGNORECASE)
_BREAK = ("break", "", "")


def definition_values(definition: Any) -> Iterator[Value]:
    """The glosses of one definition, and what else it holds."""
    if isinstance(definition, dict) and definition.get("type") == "image":
        yield "image", str(definition.get("path", "")), ""
        yield "gloss", str(definition.get("description", "")), ""
        return
    if isinstance(definition, dict):
        definition = definition.get("content", definition.get("text"))
    if isinstance(definition, str):
        yield from (("gloss", line, "") for line in definition.splitlines())
        return
    # Between the parts of structured content, a run without a word is only a bullet or a separator.
    pieces: list[str] = []
    for value in (*_walk(definition), _BREAK):
        if value[0] == "text":
            pieces.append(value[1])
            continue
        yield from (("gloss", line, "") for line in "".join(pieces).splitlines() if any(map(str.isalnum, line)))
        pieces.clear()
        if value != _BREAK:
            yield value


def _walk(node: Any) -> Iterator[Value]:
    """Runs of text, the breaks between them, and the values of marked parts."""
    if isinstance(node, str):
        yield "text", node, ""
    elif isinstance(node, list):
        for child in node:
            yield from _walk(child)
    elif isinstance(node, dict) and node.get("tag") not in ("rt", "rp", "summary"):
        mark, content = _mark(node), node.get("content")
        found = _MARK.match(mark)
        field = _MARKS[found.lastindex - 1][1] if found and found.lastindex else ""
        if node.get("tag") == "img":
            # One that is sized like text, or drawn in its colour, is a rare character or an icon.
            inline = node.get("sizeUnits") == "em" or node.get("appearance") == "monochrome"
            yield ("text", str(node.get("alt", "")), "") if inline else ("image", str(node.get("path", "")), "")
        elif field == "examples":
            # A list of a sentence and then its translations.
            for at, item in enumerate(content if isinstance(content, list) else [content]):
                yield "example_translation" if at else "example", _plain(item), ""
        elif field:
            yield field, mark if field == "left_out" else _plain(content), _name(mark) * (field == "extra")
        elif mark in ("sense", "sense-group"):
            yield from (("sense", "", ""), *_walk(content), _BREAK)
        elif str(node.get("tag")) in _BLOCKS:
            yield from (_BREAK, *_walk(content), _BREAK)
        else:
            yield from _walk(content)


def _mark(node: dict[str, Any]) -> str:
    data = node.get("data")
    return str(data.get("content", "")) if isinstance(data, dict) else ""


def _name(mark: str) -> str:
    return mark.lower().removesuffix("-content").removesuffix("-info").replace("xref", "see also")


def _plain(node: Any) -> str:
    if isinstance(node, list):
        return "".join(map(_plain, node))
    if not isinstance(node, dict):
        return node if isinstance(node, str) else ""
    if node.get("tag") in ("rt", "rp") or _mark(node).startswith("attribution"):
        return ""
    apart = str(node.get("tag")) in _BLOCKS or _mark(node) == "tag"
    return _plain(node.get("content")) + " " * apart

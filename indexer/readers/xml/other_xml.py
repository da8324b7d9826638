"""XML of any other shape, through a mapping."""

import contextlib
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.mapping import FieldRule, in_file_order
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.filling import fill
from byear.indexer.readers.fields.suggested_mapping import PathSample, unrecognised
from byear.indexer.readers.xml.elements import find_elements, inherited_language, text_of
from byear.support.errors import InputError
from byear.support.files import Report
from byear.support.files.xml import Ancestors, Parser, read_records

#: A namespace prefix in a path, outside quotes.
_PREFIX = re.compile(r"""('[^']*'|"[^"]*")|[\w.-]+:(?=\w)""")
_ATTRIBUTE = re.compile(r"(?:(.*)/)?@([\w.-]+)")


def outline(text: TextIO, name: str, limit: int) -> list[tuple[str, ...]]:
    """The path of each of the first elements. The text is left at its start."""
    paths: list[tuple[str, ...]] = []

    class EnoughError(Exception):
        pass

    def see(ancestors: Ancestors) -> None:
        paths.append(tuple(tag for tag, _ in ancestors))
        if len(paths) == limit:
            raise EnoughError

    parser = Parser(name, (), Report())
    parser.on_element = see
    with contextlib.suppress(EnoughError):
        for _ in parser.run(text):
            pass
    text.seek(0)
    return paths


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each element that the mapping names."""
    if source.mapping is None:
        raise _suggestion(text, source, "this kind of XML is not recognised")
    *parents, tag = _plain(source.mapping.entry or _entry_tag(text, source)).strip("./").split("/")
    tag, bracket, test = tag.partition("[")
    rules = [(rule, *_compile(rule.path)) for rule in source.mapping.rules]
    condition = _compile(f".{bracket}{test}")[0]
    known = {"lang", *re.findall(r"@([\w.-]+)", test), *(attribute for _, path, attribute in rules if path == ".")}
    matched: set[FieldRule] = set()
    for element, place, ancestors in find_elements(text, source, {tag}):
        if any(parent not in ("", "*", *(name for name, _ in ancestors)) for parent in parents):
            continue
        for part in element.iter():
            part.attrib = {key.rpartition("}")[2]: value for key, value in part.items()}
        if element.find(condition) is None:
            continue
        positions = {part: at for at, part in enumerate(element.iter())}
        placed = []
        used: set[Element] = set()
        for rule, path, attribute in rules:
            for found in element.findall(path):
                value = found.get(attribute) if attribute else text_of(found)
                if value is not None:
                    matched.add(rule)
                    used.update([found] if attribute or rule.field == "sense" else found.iter())
                    own = found.get("lang", "") if found is not element or rule.field != "gloss" else ""
                    placed.append((rule.field, (positions[found],), (rule.field, value, rule.language or own)))
        unused = [*(f"@{name}" for name in element.attrib if name not in known), *_unused(element, used)]
        values = [*in_file_order(placed), *(("left_out", name, "") for name in unused)]
        if draft := fill(Draft(place, language=inherited_language(ancestors[1:])), values, source.report):
            yield draft
    if not any(rule.field == "headword" for rule in matched):
        text.seek(0)
        raise _suggestion(text, source, f"the mapping finds no headword in any <{tag}>")
    source.note_unmatched(matched)


def _unused(parent: Element, used: set[Element]) -> Iterator[str]:
    """The tags of the outermost elements from which no rule took anything."""
    for child in parent:
        if used.isdisjoint(child.iter()):
            yield child.tag
        else:
            yield from _unused(child, used)


def _plain(path: str) -> str:
    return _PREFIX.sub(lambda match: match[1] or "", path)


def _compile(given: str) -> tuple[str, str]:
    """An ElementTree path and the attribute to take, if any."""
    path, attribute = _plain(given).removesuffix("text()").rstrip("/") or ".", ""
    if match := _ATTRIBUTE.fullmatch(path):
        path, attribute = match[1] or ".", match[2]
    path = f".{path}" if path.startswith("//") else path
    try:
        Element("entry").findall(path)
    except (SyntaxError, TypeError, KeyError, ValueError):
        raise InputError(
            f"the mapping: {given!r} is not a path; write it like form/orth, @id or sense/tr[@lang='en']/@value"
        ) from None
    return path, attribute


def _entry_tag(text: TextIO, source: Source) -> str:
    """The outermost element that repeats about as often as any at its depth."""
    counts = Counter(outline(text, source.name, 5000))
    most = max(counts.values(), default=0)
    repeated = [path for path, count in counts.items() if count > 1 and count * 30 >= most]
    candidates = repeated or [path for path in counts if len(path) == 2] or list(counts)
    return min(candidates, key=lambda path: (len(path), -counts[path]), default=("entry",))[-1]


def _suggestion(text: TextIO, source: Source, what: str) -> InputError:
    tag = _entry_tag(text, source)
    found: dict[str, PathSample] = {}

    def visit(element: Element, path: str) -> None:
        if (element.text or "").strip():
            found.setdefault(path or ".", PathSample(element.tag, [])).texts.append(text_of(element)[:1000])
        for key, value in element.items():
            key = key.rpartition("}")[2]
            generic = key in ("value", "val", "text")
            if generic or not path:
                at = f"{path}/@{key}".lstrip("/")
                found.setdefault(at, PathSample(element.tag if generic else key, [])).texts.append(value)
        for child in element:
            visit(child, f"{path}/{child.tag}".lstrip("/"))

    records = 0
    for record in islice(read_records(text, source.name, {tag}, Report()), 100):
        visit(record.element, "")
        records += 1
    ordered = sorted(found, key=lambda path: (path.replace("/@", "").count("/"), -min(len(found[path].texts), records)))
    return unrecognised(source.name, what, tag, {path: found[path] for path in ordered}, records)

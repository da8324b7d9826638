"""What the XML formats share: records with XInclude followed, and the text of an element."""

import os
import urllib.parse
from collections.abc import Collection, Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.common.source import Source
from byear.support.errors import InputError, LimitError
from byear.support.files import open_text
from byear.support.files.limits import MAX_DEPTH, MAX_ENTRY_SIZE, MAX_INCLUDE_DEPTH
from byear.support.files.text import too_large
from byear.support.files.xml import INCLUDE, LANG, Ancestors, Record, read_records


def find_elements(text: TextIO, source: Source, tags: Collection[str]) -> Iterator[Record]:
    """The outermost elements with these tags, in this file and the files that it includes."""
    return _Includes(source).walk(text, (source.name,), tags, ())


class _Includes:
    def __init__(self, source: Source) -> None:
        self._report = source.report
        self._folder = os.path.realpath(os.path.dirname(source.name))
        self._followed = {os.path.realpath(source.name)}
        self._spliced = 0

    def walk(
        self, text: TextIO, chain: tuple[str, ...], tags: Collection[str] | None, outer: Ancestors
    ) -> Iterator[Record]:
        for element, place, inner in read_records(text, chain[-1], tags, self._report):
            ancestors = outer + inner
            if element.tag != INCLUDE:
                if next(element.iter(INCLUDE), None) is not None:
                    self._spliced = 0 if tags is not None else self._spliced
                    self._splice(element, chain, place)
                yield Record(element, place, ancestors)
            elif any(tag == "teiHeader" for tag, _ in ancestors):
                continue
            elif path := self._resolve(element, chain, place):
                if os.path.realpath(path) in self._followed:
                    raise InputError(f"{place}: includes {path} a second time; remove this include")
                if tags is not None:
                    self._followed.add(os.path.realpath(path))
                if element.get("parse") != "text":
                    with open_text(path) as included:
                        yield from self.walk(included, (*chain, path), tags, ancestors)

    def _splice(self, record: Element, chain: tuple[str, ...], place: str) -> None:
        """Replace each include inside a record by what it names."""
        for include in list(record.iter(INCLUDE)):
            if not (path := self._resolve(include, chain, place)):
                continue
            with open_text(path) as included:
                # Each include counts for more than its text, which bounds the time that tiny ones take.
                self._spliced += len(text := included.read(MAX_ENTRY_SIZE)) + 10_000
                if self._spliced > MAX_ENTRY_SIZE:
                    raise too_large(place)
                included.seek(0)
                if include.get("parse") == "text":
                    content = Element("text")
                    content.text = text
                else:
                    found = next(self.walk(included, (*chain, path), None, ()), None)
                    content = found.element if found else Element("text")
            include.tag, include.attrib, include.text = content.tag, content.attrib, content.text
            include[:] = content
        level = [record]
        for _ in range(MAX_DEPTH):
            level = [child for element in level for child in element]
        if level:
            raise LimitError(f"{place}: elements nest over {MAX_DEPTH} deep; include fewer files in one another")

    def _resolve(self, include: Element, chain: tuple[str, ...], place: str) -> str | None:
        href = include.get("href", "")
        if not href or include.get("xpointer"):
            self._report.skip("include of part of a file (xpointer)", place)
            return None
        relative = urllib.parse.unquote(href).replace("\0", "")
        path = os.path.normpath(os.path.join(os.path.dirname(chain[-1]), relative))
        inside = os.path.realpath(path).startswith(os.path.join(self._folder, ""))
        if ":" in href.partition("/")[0] or not inside:
            raise InputError(
                f"{place}: includes {href!r}, which is not under the dictionary's folder; copy it there and "
                "give its relative path"
            )
        if len(chain) > MAX_INCLUDE_DEPTH:
            raise LimitError(f"{place}: includes nest over {MAX_INCLUDE_DEPTH} deep; check that none includes itself")
        if os.path.isfile(path):
            return path
        if include.find("fallback") is None:
            raise InputError(f"{place}: includes {href!r}, which is missing; put it there or remove the include")
        self._report.skip("include of a missing file, and its fallback", place)
        return None


def text_of(element: Element, without: Collection[str] = ()) -> str:
    """All the text in an element, leaving out the elements with these tags."""
    if not len(element):
        return element.text or ""
    parts = [element.text or ""]
    for child in element:
        if child.tag in ("br", "lb") and child.get("break") != "no":
            parts.append("\n")
        elif child.tag not in without:
            parts.append(text_of(child, without))
        parts.append(child.tail or "")
    return "".join(parts)


def inherited_language(ancestors: Ancestors) -> str:
    """The nearest xml:lang."""
    for _, attributes in reversed(ancestors):
        if LANG in attributes:
            return attributes[LANG]
    return ""

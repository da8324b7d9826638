"""Streaming XML: one record element at a time, within limits, and with nothing ever fetched."""

import html.entities
import re
from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple, TextIO
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from byear.support.errors import InputError, LimitError
from byear.support.files.limits import MAX_DEPTH, MAX_ENTITY_SIZE, MAX_ENTRY_SIZE, MAX_NESTED_ENTITIES, MAX_TAGS
from byear.support.files.report import Report
from byear.support.files.text import too_large

#: Element names lose their namespace. Attribute names keep theirs, in this form.
LANG = "http://www.w3.org/XML/1998/namespace}lang"
ID = "http://www.w3.org/XML/1998/namespace}id"
#: The tag of an XInclude element, which is always a record and which no other element can have.
INCLUDE = "xi include"

_INCLUDES = {f"http://www.w3.org/{year}/XInclude}}include": INCLUDE for year in (2001, 2003)}
_CHUNK = 1 << 15
_REFERENCE = re.compile(r"&([^#&;\s]+);")
#: Expat's error code for entities that multiply the input.
_AMPLIFICATION = 43

Ancestors = tuple[tuple[str, dict[str, str]], ...]


class Record(NamedTuple):
    """A whole element, its place for messages, and the tags and attributes around it, outermost first."""

    element: Element
    place: str
    ancestors: Ancestors


def read_records(text: TextIO, name: str, tags: Collection[str] | None, report: Report) -> Iterator[Record]:
    """The outermost elements with these tags, or the root alone when `tags` is None."""
    return Parser(name, tags, report).run(text)


class Parser:
    """Builds a tree only while it is inside a record, so memory does not grow with the file."""

    def __init__(self, name: str, tags: Collection[str] | None, report: Report) -> None:
        self._name, self._tags, self._report = name, tags, report
        self._expat = parser = expat.ParserCreate(namespace_separator="}", intern=None)
        self._short = dict(_INCLUDES)
        self._ancestors: Ancestors = ()
        self._done: list[Record] = []
        self._builder: TreeBuilder | None = None
        self._entities: dict[str, str] = {}
        self._first_line = 0
        self._start_byte = self._expanded = self._markup = self._nested_entities = 0
        #: Called with the ancestors, itself last, of each element outside a record.
        self.on_element: Callable[[Ancestors], None] | None = None
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.EntityDeclHandler = self._declare
        parser.AttlistDeclHandler = self._default
        parser.EndDoctypeDeclHandler = self._measure_entities
        parser.SkippedEntityHandler = self._undeclared
        parser.ExternalEntityRefHandler = self._external

    @property
    def _place(self) -> str:
        return f"{self._name}, line {self._expat.CurrentLineNumber + self._first_line}"

    def run(self, text: TextIO) -> Iterator[Record]:
        """Parse the text, giving each record as it ends."""
        chunk = text.read(_CHUNK)
        opening = chunk.lstrip("\ufeff \t\n")
        self._first_line, chunk, fed = chunk.count("\n", 0, len(chunk) - len(opening)), opening, 0
        while True:
            try:
                self._expat.Parse(chunk, not chunk)
            except expat.ExpatError as error:
                raise self._malformed(error) from None
            yield from self._done
            self._done.clear()
            if not chunk:
                return
            fed += (size := len(chunk.encode()))
            # Outside a record, what is pending is one unfinished tag or comment, or the DOCTYPE.
            since = self._start_byte if self._builder or not self._ancestors else self._expat.CurrentByteIndex
            if fed - since > MAX_ENTRY_SIZE:
                raise too_large(self._place)
            self._markup += chunk.count("<") if self._builder and since < fed - size else 0
            if self._markup > MAX_TAGS:
                raise LimitError(
                    f"{self._place}: one entry has over {MAX_TAGS:,} tags; check that it ends, or split it"
                )
            # Expat reads an unfinished tag again with each chunk, so chunks grow with it.
            chunk = text.read(max(_CHUNK, fed - self._expat.CurrentByteIndex))

    def _malformed(self, error: expat.ExpatError) -> InputError:
        place = f"{self._name}, line {error.lineno + self._first_line}, column {error.offset + 1}"
        if error.code == _AMPLIFICATION:
            return LimitError(f"{place}: entities expand to many times the size of the file; write them out")
        cause = expat.ErrorString(error.code)
        remedy = {
            "unbound prefix": "declare the prefix with an xmlns attribute, or remove it",
            "undefined entity": "write the character itself, or declare the entity",
            "not well-formed (invalid token)": "write & as &amp; and < as &lt;, and remove control characters",
            "no element found": "the file is cut short, so save it again",
            "unclosed token": "the file is cut short, so save it again",
            "junk after document element": "put all entries inside one root element",
        }.get(cause, "mend the file there")
        return InputError(f"{place}: malformed XML, {cause}; {remedy}")

    def _shorten(self, name: str) -> str:
        tag = name.rpartition("}")[2]
        if len(self._short) < 10_000:
            self._short[name] = tag
        return tag

    def _too_deep(self) -> LimitError:
        return LimitError(f"{self._place}: elements nest over {MAX_DEPTH} deep; check for tags that are not closed")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = self._short.get(name) or self._shorten(name)
        if len(self._ancestors) >= MAX_DEPTH:
            raise self._too_deep()
        if self._tags is None or tag in self._tags or tag == INCLUDE:
            self._open_record(tag, attributes)
        else:
            self._ancestors += ((tag, attributes),)
            if self.on_element:
                self.on_element(self._ancestors)

    def _end(self, name: str) -> None:
        self._ancestors = self._ancestors[:-1]
        self._start_byte = self._expat.CurrentByteIndex

    def _open_record(self, tag: str, attributes: dict[str, str]) -> None:
        """Switch to handlers that build the record. They run for nearly every element, so they are closures."""
        parser, short, place = self._expat, self._short, self._place
        self._builder = builder = TreeBuilder()
        self._start_byte, self._expanded, self._markup = parser.CurrentByteIndex, 0, 0
        open_element, close_element = builder.start, builder.end
        depth = outside = len(self._ancestors)

        def start(name: str, attributes: dict[str, str]) -> None:
            nonlocal depth
            depth += 1
            if depth > MAX_DEPTH:
                raise self._too_deep()
            open_element(short.get(name) or self._shorten(name), attributes)

        def end(name: str) -> None:
            nonlocal depth
            depth -= 1
            element = close_element(name)
            if depth == outside:
                self._done.append(Record(element, place, self._ancestors))
                self._builder, self._start_byte = None, parser.CurrentByteIndex
                parser.CharacterDataHandler = None
                parser.StartElementHandler, parser.EndElementHandler = self._start, self._end

        def counted_start(name: str, attributes: dict[str, str]) -> None:
            self._count(MAX_ENTRY_SIZE // MAX_TAGS + sum(map(len, attributes.values())))
            start(name, attributes)

        def counted_data(data: str) -> None:
            self._count(len(data))
            builder.data(data)

        parser.StartElementHandler = counted_start if self._entities else start
        parser.CharacterDataHandler = counted_data if self._entities else builder.data
        parser.EndElementHandler = end
        depth += 1
        open_element(tag, attributes)

    def _count(self, size: int) -> None:
        """Count towards the size limit after entities expand, as they can make an entry far larger than its bytes."""
        self._expanded += size
        if self._expanded > MAX_ENTRY_SIZE:
            raise too_large(self._place)

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
        if value is not None and not is_parameter:
            self._entities.setdefault(name, value)
            # A default attribute value expands before entities are measured, and a long chain overflows Expat's stack.
            self._nested_entities += bool(_REFERENCE.search(value))
            if self._nested_entities > MAX_NESTED_ENTITIES:
                raise LimitError(
                    f"{self._place}: over {MAX_NESTED_ENTITIES:,} entities refer to other entities; write them out"
                )

    def _default(self, element: str, attribute: str, kind: str, default: str | None, required: bool) -> None:
        if default:
            self._entities[f"{element}/@{attribute}"] = default

    def _measure_entities(self) -> None:
        """Refuse an entity bomb from its declarations, before anything expands."""
        sizes: dict[str, int] = {}

        def measure(name: str, depth: int) -> int:
            if name not in sizes:
                value = self._entities.get(name, "")
                too_deep = depth > 20
                inner = 0 if too_deep else sum(measure(other, depth + 1) for other in _REFERENCE.findall(value))
                sizes[name] = len(value) + inner
                if too_deep or sizes[name] > MAX_ENTITY_SIZE:
                    raise LimitError(
                        f"{self._place}: the entity {name[:40]} refers to itself or expands to over "
                        f"{MAX_ENTITY_SIZE:,} characters; write its text out"
                    )
            return sizes[name]

        for name in self._entities:
            measure(name, 0)

    def _undeclared(self, name: str, is_parameter: bool) -> None:
        """An entity of an external DTD, which is never loaded. Most are the usual names of characters."""
        if self._builder and not is_parameter:
            character = html.entities.html5.get(f"{name};")
            if character is None:
                self._report.skip("entity of an external DTD, left as its name", self._place)
            self._builder.data(character or f"&{name};")

    def _external(self, *_: str | None) -> int:
        self._report.skip("external entity, which is never loaded", self._place)
        return 1

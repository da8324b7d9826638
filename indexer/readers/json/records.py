"""Where the entries are in a JSON or JSON Lines file."""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple, TextIO

from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.role_names import role_of
from byear.indexer.readers.json.kaikki import is_kaikki
from byear.indexer.readers.json.stream import DECODER, JsonStream, check_depth, too_deep
from byear.support.files.limits import MAX_DEPTH
from byear.support.files.rows import column_key
from byear.support.files.text import numbered_lines

_CONTAINERS = frozenset(
    "entries words data items lexicon dictionary results records rows terms lemmas headwords vocabulary".split()  # noqa: SIM905
)
#: A string, to keep, or a comma with nothing after it.
_LAST_COMMA = re.compile(r'("(?:[^"\\]|\\.)*+"?)|,\s*+(?=[\]}]|$)')


class JsonRecord(NamedTuple):
    """One entry's value, and its key when the entries are the members of an object."""

    line: int
    key: str | None
    value: Any


def find_records(text: TextIO, source: Source) -> tuple[str, Iterator[JsonRecord]]:
    """The dotted path of the entries, and the entries."""
    given = source.mapping.entry if source.mapping else ""
    path: list[str] | None = [step for step in given.replace("[]", "").split(".") if step not in ("", "$")]
    if not path:
        if _is_json_lines(text):
            return "", _lines(text, source)
        path = _locate(JsonStream(text, source.name).beginning(200_000))
        text.seek(0)
    return ".".join(path or ()), _documents(JsonStream(text, source.name), path, source)


def _is_json_lines(text: TextIO) -> bool:
    """Whether one of the first lines is a whole value with another after it, and no container is left open."""
    lines = [line for line in map(str.strip, text.read(2_000_000).split("\n", 20)) if line]
    text.seek(0)
    if len(lines) < 2 or lines[0] in ("[", "{") or lines[0].endswith((",", "[", "{")):
        return False
    lines = [line for line in lines if not line.startswith(("#", "//", "```"))]
    return len(lines) > 1 and all(line[0] in '{["' for line in lines[:2]) and lines[0][-1] in '}]"'


def _lines(text: TextIO, source: Source) -> Iterator[JsonRecord]:
    for number, line in numbered_lines(text, source.name):
        if not (line := line.strip()) or line.startswith("```"):
            continue
        try:
            value = _decode(line)
        except RecursionError:
            raise too_deep(source.place(number)) from None
        except ValueError as error:
            cause = "line that is not JSON" if isinstance(error, json.JSONDecodeError) else "line with a huge number"
            source.report.skip(cause, source.place(number))
            continue
        if line.count("[") + line.count("{") > MAX_DEPTH:
            check_depth(value, source.place(number))
        yield JsonRecord(number, None, value)


def _decode(line: str) -> Any:
    try:
        return DECODER.decode(line)
    except json.JSONDecodeError:
        return DECODER.decode(_LAST_COMMA.sub(lambda match: match[1] or "", line))


def _has_headword(value: Any) -> bool:
    """Whether an object has a key that certainly means a headword."""
    roles = (role_of(key) for key, item in value.items() if isinstance(item, str))
    return any(role and role.is_sure_headword for role in roles)


def _locate(value: Any) -> list[str] | None:
    """The keys that lead to the container of entries. None when the value is itself one entry."""
    if isinstance(value, list):
        return []
    if not isinstance(value, dict) or is_kaikki(value):
        return None
    if len(value) > 25:
        return []
    inner = {key: item for key, item in value.items() if isinstance(item, dict | list) and item}
    named = [key for key in inner if column_key(key) in _CONTAINERS]
    if not named and _has_headword(value):
        # It is one entry, unless no other key names a field. Then the keys are words, and one of them is "word".
        return [] if not inner and len(value) > 2 and sum(bool(role_of(key)) for key in value) == 1 else None
    if not named:
        # A list under an unknown key holds entries, not one word's senses, if it has headwords or several items.
        lists = {key: item[0] for key, item in inner.items() if isinstance(item, list) and isinstance(item[0], dict)}
        if len(lists) == 1 and (_has_headword(*lists.values()) or len(inner[next(iter(lists))]) > 1):
            named = list(lists)
        elif len(value) == len(lists) == 1 and len(*lists.values()) > 25:
            return [*lists, "*"]
        elif len(value) == 1 and inner and len(*inner.values()) > 25:
            named = list(inner)
    if not named:
        return []
    key = max(named, key=lambda key: len(inner[key]))
    return [key, *(_locate(inner[key]) or ())]


def _documents(stream: JsonStream, path: list[str] | None, source: Source) -> Iterator[JsonRecord]:
    while stream.peek():
        if path is None:
            yield JsonRecord(stream.line, None, stream.value())
        else:
            yield from _descend(stream, path[:MAX_DEPTH], source)


def _descend(stream: JsonStream, path: list[str], source: Source) -> Iterator[JsonRecord]:
    if stream.peek() not in ("{", "["):
        stream.value()
        return
    for key in stream.members():
        line = stream.line
        if not path:
            value = stream.value()
            grouped = key is not None and isinstance(value, list) and value and isinstance(value[0], dict)
            for item in value if grouped else [value]:
                yield JsonRecord(line, key, item)
        elif key is None:
            yield from _descend(stream, path[1:] if path[0] == "*" else path, source)
        elif path[0] in (key, "*"):
            yield from _descend(stream, path[1:], source)
        else:
            if stream.peek() == "[" and not (source.mapping and source.mapping.entry):
                source.report.skip("list beside the entries", source.place(line))
            stream.skip()

"""JSON and JSON Lines: fields by their names, by Wiktextract's layout, or through a mapping."""

import functools
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, TextIO

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.mapping import FieldRule, in_file_order
from byear.indexer.readers.common.markup import Value, html_values, is_html
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.detail_names import assign_details
from byear.indexer.readers.fields.filling import fill
from byear.indexer.readers.fields.role_names import WEAK, Role, assign_roles
from byear.indexer.readers.fields.suggested_mapping import PathSample, unrecognised
from byear.indexer.readers.json import kaikki
from byear.indexer.readers.json.nested_fields import is_filled, scalar, texts
from byear.indexer.readers.json.records import JsonRecord, find_records
from byear.indexer.readers.tables import table
from byear.support.errors import InputError
from byear.support.files import TableRow
from byear.support.files.numbers import decimal_mark

#: In a mapping, the key under which an entry stands.
_KEY = "$key"


def read(text: TextIO, source: Source, *, as_kaikki: bool = False) -> Iterator[Draft]:
    """A draft for each record."""
    path, records = find_records(text, source)
    sample = list(islice(records, 50))
    records = chain(sample, records)
    if sample and all(key is None and isinstance(value, list) for _, key, value in sample):
        rows = (TableRow(line, _cells(value)) for line, _, value in records)
        yield from table.read((row for row in rows if row.cells), source)
    elif not source.mapping and (as_kaikki or any(kaikki.is_kaikki(record.value) for record in sample)):
        for line, _, value in records:
            if cause := kaikki.reason_to_skip(value):
                source.report.skip(cause, source.place(line))
            else:
                yield kaikki.to_draft(value, source.place(line))
    elif sample and not source.mapping and all(key and isinstance(value, str) for _, key, value in sample):
        rows = (TableRow(line, [key or "", *_cells([value])]) for line, key, value in records)
        yield from table.read(rows, source, headerless=True)
    elif sample:
        yield from _drafts(sample, records, path, source)


def _drafts(sample: list[JsonRecord], records: Iterator[JsonRecord], path: str, source: Source) -> Iterator[Draft]:
    rules = source.mapping.rules if source.mapping else ()
    matched: set[FieldRule] = set()
    keys = dict.fromkeys(key for record in sample if isinstance(record.value, dict) for key in record.value)
    headword = next((role for role in assign_roles(tuple(keys)).values() if role.field == "headword"), None)

    def values_of(record: JsonRecord) -> list[Value]:
        return _mapped(record, rules, matched) if rules else _named(record, headword)

    seen = [value for record in sample for value in values_of(record)]
    if not any(field == "headword" for field, _, _ in seen):
        what = "the mapping finds no headword" if rules else "no key is recognised as the headword"
        raise _suggestion(sample, path, source, what)
    html = is_html([text for field, text, _ in seen if field == "gloss"])
    mark = decimal_mark(text for field, text, _ in seen if field == "frequency")
    for record in records:
        values = values_of(record)
        if html:
            values = [
                part for value in values for part in (html_values(*value[1:]) if value[0] == "gloss" else [value])
            ]
        if draft := fill(Draft(source.place(record.line)), values, source.report, mark):
            yield draft
    source.note_unmatched(matched)


def _cells(row: Any) -> list[str]:
    items = row if isinstance(row, list) else [row]
    cells = [
        "; ".join(text for field, text, _ in texts(Role("gloss"), item) if field == "gloss").strip() for item in items
    ]
    while cells and not cells[-1]:
        cells.pop()
    return cells


@functools.lru_cache(maxsize=256)
def _roles(keys: tuple[str, ...]) -> list[tuple[str, Role]]:
    """Every key's role. The entry's own part of speech comes before any sense does."""
    roles = {keys[at]: role for at, role in assign_roles(keys).items()}
    roles |= assign_details({key: key for key in keys if key not in roles}, roles.values())
    return sorted(roles.items(), key=lambda item: item[1].field not in ("headword", "pos"))


def _named(record: JsonRecord, headword: Role | None) -> list[Value]:
    _, key, value = record
    if not isinstance(value, dict):
        if key is None:
            return [("headword", scalar(value), "")]
        counted = isinstance(value, int | float) and not isinstance(value, bool)
        rest = [] if isinstance(value, bool) else texts(Role("frequency" if counted else "gloss"), value)
        return [("headword", key, ""), *rest]
    # If the record's key is a word, it is the headword, and `name` or `en` is not. If the key is an id, they can be.
    keyed = key is not None and (headword is None or (headword.rank >= WEAK - 1 and not any(map(str.isdigit, key))))
    values: list[Value] = [("headword", key or "", "")] if keyed else []
    for name, role in _roles(tuple(value)):
        if role.field == "headword" and (keyed or headword is None or role[1:] != headword[1:]):
            # In a record without the file's usual headword key, a translation must not become the headword.
            if role.language:
                role = Role("gloss", role.language)
            elif keyed or role.rank >= WEAK:
                role = Role("extra", name)
        values += texts(role, value[name], next((text for field, text, _ in values[:1] if field == "headword"), ""))
    if key is not None and not keyed and any(map(str.isdigit, key)):
        values.append(("id", key, ""))
    return values


def _mapped(record: JsonRecord, rules: tuple[FieldRule, ...], matched: set[FieldRule]) -> list[Value]:
    placed = []
    senses = tuple(_steps(rule.path)[0] for rule in rules if rule.field == "sense")
    for rule in rules:
        for position, found in [((), record.key)] if rule.path == _KEY else _follow(record.value, rule.path):
            # What lies outside the senses comes before them.
            position = (_steps(rule.path)[0] in senses, *position)
            values = [("sense", "", "")] if rule.field == "sense" else texts(Role(rule.field, rule.language), found)
            if values:
                matched.add(rule)
                placed.append((rule.field, position, values))
    named = {name for rule in rules for name in (rule.path, _steps(rule.path)[0])}
    keys = record.value if isinstance(record.value, dict) and not named & {"*", ""} else {}
    unused = [("left_out", key, "") for key, item in keys.items() if key not in named and is_filled(item)]
    return [*(value for values in in_file_order(placed) for value in values), *unused]


def _steps(path: str) -> tuple[str, str]:
    """The first key of a path, and the rest."""
    step, _, rest = path.replace("[]", "").lstrip("$.").partition(".")
    return step, rest


def _follow(value: Any, path: str) -> list[tuple[tuple[int, ...], Any]]:
    """The values at a dotted path, each with its places in the lists on the way. A number picks one item of a list."""
    step, rest = (path, "") if isinstance(value, dict) and path in value else _steps(path)
    if isinstance(value, list):
        if step.isdecimal() and len(step) < 9:
            return [found for item in value[int(step) : int(step) + 1] for found in _follow(item, rest)]
        items, rest = value, path
    elif not step:
        return [((), value)]
    elif not isinstance(value, dict):
        return []
    elif step != "*":
        return _follow(value[step], rest) if step in value else []
    else:
        items = list(value.values())
    return [((at, *position), found) for at, item in enumerate(items) for position, found in _follow(item, rest)]


def _suggestion(sample: list[JsonRecord], path: str, source: Source, what: str) -> InputError:
    found: dict[str, PathSample] = {}

    def visit(value: Any, at: str) -> None:
        if isinstance(value, dict):
            for key, item in value.items():
                visit(item, f"{at}.{key}" if at else key)
        elif isinstance(value, list):
            for item in value:
                visit(item, at)
        elif isinstance(value, str):
            found.setdefault(at or ".", PathSample(at.rpartition(".")[2], [])).texts.append(value)

    for record in sample:
        if record.key is not None:
            found.setdefault(_KEY, PathSample("", [])).texts.append(record.key)
        visit(record.value, "")
    return unrecognised(source.name, what, path, found, len(sample))

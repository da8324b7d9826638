"""JSON and JSON Lines: fields by their names, by Wiktextract's layout, or through a mapping."""

import functools
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, TextIO

from byear.indexer.readers import kaikki, table
from byear.indexer.readers.draft import Draft
from byear.indexer.readers.json_records import JsonRecord, find_records
from byear.indexer.readers.languages import named_language
from byear.indexer.readers.mapping import Rule, unrecognised
from byear.indexer.readers.names import WEAK, Role, assign_roles, role_of
from byear.indexer.readers.source import Source
from byear.indexer.readers.values import fill, html_values, is_html
from byear.support.errors import InputError
from byear.support.files import Row
from byear.support.files.numbers import decimal_mark

Value = tuple[str, str, str]

#: In a mapping, the key under which an entry stands.
_KEY = "$key"
_TEXT_KEYS = ("text", "value", "form", "word", "#text", "_")


def read(text: TextIO, source: Source, *, as_kaikki: bool = False) -> Iterator[Draft]:
    """A draft for each record."""
    path, records = find_records(text, source)
    sample = list(islice(records, 50))
    records = chain(sample, records)
    if sample and all(key is None and isinstance(value, list) for _, key, value in sample):
        rows = (Row(line, _cells(value)) for line, _, value in records)
        yield from table.read((row for row in rows if row.cells), source)
    elif not source.mapping and (as_kaikki or any(kaikki.is_kaikki(record.value) for record in sample)):
        for line, _, value in records:
            if isinstance(value, dict) and "word" in value:
                yield kaikki.to_draft(value, source.place(line))
            else:
                source.report.skip("redirect or other line without a word", source.place(line))
    elif sample and not source.mapping and all(key and isinstance(value, str) for _, key, value in sample):
        rows = (Row(line, [key or "", *_cells([value])]) for line, key, value in records)
        yield from table.read(rows, source, headerless=True)
    elif sample:
        yield from _drafts(sample, records, path, source)


def _drafts(sample: list[JsonRecord], records: Iterator[JsonRecord], path: str, source: Source) -> Iterator[Draft]:
    rules = source.mapping.rules if source.mapping else ()
    unmatched = set(rules)
    keys = dict.fromkeys(key for record in sample if isinstance(record.value, dict) for key in record.value)
    headword = next((role for role in assign_roles(tuple(keys)).values() if role.field == "headword"), None)

    def values_of(record: JsonRecord) -> list[Value]:
        return _mapped(record, rules, unmatched) if rules else _named(record, headword)

    seen = [value for record in sample for value in values_of(record)]
    if not any(field == "headword" for field, _, _ in seen):
        what = "the mapping finds no headword" if rules else "no key is recognised as the headword"
        raise _suggestion(sample, path, source, what)
    unused = [key for key in keys if not role_of(key)]
    if unused and not rules and not any(field == "gloss" for field, _, _ in seen):
        source.report.note(f"{source.name}: no glosses found; --mapping can name {', '.join(unused[:8])!r}")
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
    for rule in rules:
        if rule in unmatched:
            source.note_unmatched(rule)


def _scalar(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    return "" if value is None or isinstance(value, dict | list) else str(value)


def _cells(row: Any) -> list[str]:
    items = row if isinstance(row, list) else [row]
    cells = ["; ".join(text for _, text, _ in _texts(Role("gloss"), item)).strip() for item in items]
    while cells and not cells[-1]:
        cells.pop()
    return cells


@functools.lru_cache(maxsize=256)
def _roles(keys: tuple[str, ...]) -> list[tuple[str, Role]]:
    return [(keys[at], role) for at, role in assign_roles(keys).items()]


def _named(record: JsonRecord, headword: Role | None) -> list[Value]:
    _, key, value = record
    if not isinstance(value, dict):
        if key is None:
            return [("headword", _scalar(value), "")]
        counted = isinstance(value, int | float) and not isinstance(value, bool)
        rest = [] if isinstance(value, bool) else _texts(Role("frequency" if counted else "gloss"), value)
        return [("headword", key, ""), *rest]
    # Under a word as key, `name` or `en` is no headword. Under an id as key, it is.
    keyed = key is not None and (headword is None or (headword.rank >= WEAK - 1 and not any(map(str.isdigit, key))))
    values: list[Value] = [("headword", key or "", "")] if keyed else []
    for name, role in _roles(tuple(value)):
        if role.field == "headword" and (keyed or headword is None or role[1:] != headword[1:]):
            # A record that lacks the file's headword does not promote its translation.
            if role.language:
                role = Role("gloss", role.language)
            elif keyed or role.rank >= WEAK:
                continue
        values += _texts(role, value[name])
    if key is not None and not keyed and any(map(str.isdigit, key)):
        values.append(("id", key, ""))
    return values


def _texts(role: Role, value: Any) -> list[Value]:
    """The text of a field, whether it is one string, a list, an object by language, or an object of parts."""
    if isinstance(value, list):
        return [found for item in value for found in _texts(role, item)]
    if not isinstance(value, dict):
        return [] if value is None else [(role.field, _scalar(value), role.language)]
    role = role._replace(language=_scalar(value.get("lang") or value.get("language")) or role.language)
    found: list[Value] = []
    for key, item in value.items():
        inner = role_of(key)
        if key in _TEXT_KEYS or key.isdecimal():
            found += _texts(role, item)
        elif key != "id" and (language := named_language(key.casefold().partition("-")[0])):
            found += _texts(role._replace(language=key if "-" in key else language), item)
        elif inner and (inner.field == role.field or (role.field, inner.field) == ("gloss", "pos")):
            found += _texts(inner._replace(language=inner.language or role.language), item)
        elif inner and (role.field, inner.field) == ("headword", "pronunciation"):
            found += _texts(inner, item)
    if not found and role.field in ("spelling", "variant", "inflection"):
        # An object that spells no form of its own only groups fields of the entry.
        parts = [(role_of(key), item) for key, item in value.items()]
        fields = ("spelling", "pronunciation", "gloss", "pos")
        found = [text for inner, item in parts if inner and inner.field in fields for text in _texts(inner, item)]
    if not found and role.field != "id":
        # Keys such as `us` and `uk`, `noun` and `verb`, or `past` and `plural` only label the values.
        labelled = [item for key, item in value.items() if not key.startswith(("ex", "audio", "lang", "id", "source"))]
        return _texts(role, [item for item in labelled if isinstance(item, str | list)])
    return found


def _mapped(record: JsonRecord, rules: tuple[Rule, ...], unmatched: set[Rule]) -> list[Value]:
    values: list[Value] = []
    for rule in rules:
        found = [record.key] if rule.path == _KEY else _follow(record.value, rule.path)
        if texts := _texts(Role(rule.field, rule.language), found):
            unmatched.discard(rule)
            values += texts
    return values


def _follow(value: Any, path: str) -> list[Any]:
    """The values at a dotted path. Lists on the way are opened, unless a number picks one item."""
    if isinstance(value, dict) and path in value:
        return [value[path]]
    step, _, rest = path.replace("[]", "").lstrip("$.").partition(".")
    if not step:
        return [value]
    if isinstance(value, list):
        if step.isdecimal() and len(step) < 9:
            return [found for item in value[int(step) : int(step) + 1] for found in _follow(item, rest)]
        return [found for item in value for found in _follow(item, path)]
    items = [item for key, item in value.items() if step in (key, "*")] if isinstance(value, dict) else []
    return [found for item in items for found in _follow(item, rest)]


def _suggestion(sample: list[JsonRecord], path: str, source: Source, what: str) -> InputError:
    names: dict[str, str] = {}

    def visit(value: Any, at: str) -> None:
        if isinstance(value, dict):
            for key, item in value.items():
                visit(item, f"{at}.{key}" if at else key)
        elif isinstance(value, list):
            for item in value:
                visit(item, at)
        elif isinstance(value, str):
            names[at or "."] = at.rpartition(".")[2]

    for record in sample:
        if record.key is not None:
            names[_KEY] = ""
        visit(record.value, "")
    return unrecognised(source.name, what, path, names)

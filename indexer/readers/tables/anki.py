"""Anki's text export: lines such as `#deck column:2`, and then a note on each row."""

import contextlib
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import TextIO

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.filed import Filed
from byear.indexer.readers.common.markup import SOUND, Value, unmarked
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.filling import cell_values, fill
from byear.indexer.readers.fields.role_names import Role, role_of
from byear.indexer.readers.tables.column_layout import mapped_layout, roles_by_content, roles_by_name
from byear.indexer.readers.tables.table import SAMPLE_ROWS
from byear.support.errors import InputError
from byear.support.files import TableRow
from byear.support.files.delimited import FENCE, Line, split_rows
from byear.support.files.rows import without_comments
from byear.support.files.text import numbered_lines

#: The columns that are not fields of a note. Each key is the setting that gives the column's number.
_COLUMNS = {
    "guid column": Role("id"),
    "notetype column": Role("extra", "note type"),
    "deck column": Role("extra", "deck"),
    "tags column": Role("extra", "tags"),
}
_SETTINGS = ("separator", "html", "columns", "tags", "deck", "notetype", "if matches", "match scope", *_COLUMNS)
_SETTING = re.compile(rf'"?#\s*({"|".join(_SETTINGS)})\s*:(.*)', re.IGNORECASE)
_TOP_LINES = 30
_SEPARATORS = {"tab": "\t", "comma": ",", "semicolon": ";", "space": " ", "pipe": "|", "colon": ":"}


def is_anki(head: str) -> bool:
    """Whether a text has Anki's settings at its top, or opens with a note that has a recording, as older exports do."""
    lines = [line for line in head.split("\n", _TOP_LINES)[:_TOP_LINES] if line.strip()]
    # A comment in any other file may start with one of these words too, but seldom without a space.
    if any(_SETTING.match(line) and not line.lower().startswith(("# ", "#tags:")) for line in lines):
        return True
    return any(SOUND.search(line) and ("\t" in line or not line.startswith("<")) for line in lines[:1])


def read(text: TextIO, source: Source, delimiter: str | None) -> Iterator[Draft]:
    """A draft for each note. Each note type has its own fields, so its notes are read together."""
    settings, first = _settings(lines := numbered_lines(text, source.name), source)
    delimiter = delimiter or _delimiter(settings.get("separator", ""), first, source)
    rows = without_comments(split_rows(chain(first, lines), source.name, delimiter), source.name, source.report)
    named = next(split_rows(iter([(0, settings.get("columns", ""))]), source.name, delimiter), TableRow(0, []))
    fixed = {_number(settings, key, source): role for key, role in _COLUMNS.items() if key in settings}
    is_html = not settings.get("html", "").strip().lower().startswith("false")
    shared = [("extra", settings[key].strip("\t ,;"), key) for key in ("deck", "tags") if key in settings]
    kind = _number(settings, "notetype column", source) if "notetype column" in settings else None
    with contextlib.closing(Filed()) as filed:
        for row in rows:
            filed.add(row.cells[kind] if kind is not None and kind < len(row.cells) else "", tuple(row))
        for key in filed.keys():  # noqa: SIM118
            notes = (TableRow(*row) for row in filed.find(key))
            sample = list(islice(notes, SAMPLE_ROWS))
            start, roles = _layout(sample, named, fixed, is_html, source)
            for line, cells in chain(sample[start:], notes):
                if draft := fill(Draft(source.place(line)), [*_values(cells, roles, is_html), *shared], source.report):
                    yield draft


def _settings(lines: Iterator[Line], source: Source) -> tuple[dict[str, str], list[Line]]:
    """The settings, and the first lines after them."""
    top = list(islice(lines, _TOP_LINES))
    end = max((at + 1 for at, (_, line) in enumerate(top) if _SETTING.match(line)), default=0)
    settings = {}
    for number, line in top[:end]:
        if setting := _SETTING.match(line):
            # A spreadsheet that saves the file again quotes and pads these lines like any other.
            settings[setting[1].lower()] = setting[2].replace('"', "") if line.startswith('"') else setting[2]
        elif line.strip() and not FENCE.fullmatch(line):
            source.report.skip("comment" if line.startswith("#") else "row above the table", source.place(number))
    return settings, top[end:]


def _delimiter(setting: str, first: list[Line], source: Source) -> str | None:
    """The separator, unless the file was saved again with another."""
    named = setting.strip('\t ,;"').lower() or setting[:1]
    if len(separator := _SEPARATORS.get(named, named)) > 1:
        raise InputError(f"{source.name}: '#separator:' has {named[:20]!r}; make it one of {', '.join(_SEPARATORS)}")
    resaved = not any(separator in line for _, line in first) and all(re.search("[,;\t]", line) for _, line in first)
    return None if resaved else separator or None


def _number(settings: dict[str, str], key: str, source: Source) -> int:
    if not re.fullmatch(r"[1-9]\d{0,3}", number := settings[key].strip("\t ,;")):
        raise InputError(f"{source.name}: '#{key}:' needs a column's number, but has {number[:20]!r}; mend that line")
    return int(number) - 1


def _layout(
    sample: list[TableRow], named: TableRow, fixed: dict[int, Role], is_html: bool, source: Source
) -> tuple[int, list[tuple[int, Role]]]:
    """The first row that is a note, and the role of each column."""
    if source.mapping:
        start, _, roles = mapped_layout([named, *sample] if named.cells else sample, source.mapping, source)
        return max(start - 1, 0) if named.cells else 0, roles

    def shown(at: int, cell: str) -> str:
        return "" if at in fixed else "".join(unmarked(cell, is_html=is_html)[0][:1])

    plain = [TableRow(line, [shown(at, cell) for at, cell in enumerate(cells)]) for line, cells in sample]
    header = ["" if at in fixed else name for at, name in enumerate(named.cells)]
    if not any(header):
        return 0, [*roles_by_content(plain, source, {}), *fixed.items()]
    if not any((role := role_of(name)) and role.field == "headword" for name in header):
        # Whatever it is called, a note's first field is the one that identifies it.
        header[next(at for at, name in enumerate(header) if name)] = "headword"
    return 0, [*roles_by_name(TableRow(named.line, header), plain, source), *fixed.items()]


def _values(cells: list[str], roles: list[tuple[int, Role]], is_html: bool) -> Iterator[Value]:
    used = {at for at, _ in roles}
    for at, (field, language, _) in (*roles, *((at, Role("left_out")) for at in range(len(cells)) if at not in used)):
        if at >= len(cells) or not cells[at]:
            continue
        if field == "id":
            yield field, cells[at], ""
            continue
        blocks, reading, media = unmarked(cells[at], is_html=is_html)
        if field == "left_out":
            blocks = [f"column {at + 1}"][: len(blocks)]
        elif field == "headword":
            # The front of a card often has a hint or a transcription on a further line.
            for block in blocks[1:]:
                yield (
                    ("pronunciation", block, "") if block[0] + block[-1] in ("//", "[]") else ("extra", block, "front")
                )
            blocks = blocks[:1]
        elif field.startswith("ex"):
            blocks = [" ".join(blocks)]
        elif field == "pronunciation" and reading:
            blocks, reading = [reading], ""
        yield from (value for block in blocks for value in cell_values(field, block, language))
        if reading and field in ("headword", "spelling"):
            yield "pronunciation", reading, ""
        of_example = field.startswith("example")
        yield from (("example_audio" if of_example and kind == "audio" else kind, name, "") for kind, name, _ in media)

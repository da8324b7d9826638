"""Tables: CSV, TSV, a sheet of a workbook, or a word list."""

import math
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from byear.analyzers.errors import InputError
from byear.analyzers.files import Row
from byear.analyzers.files.delimited import commonest
from byear.analyzers.files.numbers import decimal_mark, is_number
from byear.analyzers.files.rows import column_key, title_rows, without_comments
from byear.indexer.readers.columns import infer_roles, looks_like_header, romanises
from byear.indexer.readers.draft import Draft
from byear.indexer.readers.mapping import FieldMapping, unrecognised
from byear.indexer.readers.names import WEAK, Role, assign_roles, role_of
from byear.indexer.readers.source import Source
from byear.indexer.readers.values import fill, html_values, is_html

SAMPLE_ROWS = 300
_TOP_ROWS = 20
#: How a cell lists several values.
_LISTS = {
    "headword": re.compile(r"(?<=[^|])\|(?=[^|])"),
    "pronunciation": re.compile(r"[;|\n]|,\s|(?<=[/\]]),|\s~\s"),
    **dict.fromkeys(("spelling", "variant", "inflection"), re.compile(r"[;|,،؛\n]")),
}
#: pyglossary writes the glossary's details as rows such as `#name,...`.
_DETAIL = re.compile(r"#+[A-Za-z_]\w*")


class _Layout(NamedTuple):
    start: int
    header: list[str]
    roles: list[tuple[int, Role]]


def read(rows: Iterator[Row], source: Source) -> Iterator[Draft]:
    """A draft for each row of data."""
    rows = without_comments(rows, source.name, source.report)
    sample = list(islice(rows, SAMPLE_ROWS))
    language = _take_details(sample, source)
    if not sample:
        return
    start, header, roles = _mapped(sample, source.mapping, source) if source.mapping else _recognised(sample, source)
    for row in sample[: start - bool(header)]:
        source.report.skip("row above the table", source.place(row.line))
    columns = _columns(sample[start:], max(at for at, _ in roles) + 1)
    html = {at for at, role in roles if role.field == "gloss" and is_html(columns[at])}
    mark = decimal_mark(cell for at, role in roles if role.field == "frequency" for cell in columns[at])
    width = len(header) if header else math.inf if source.mapping else len(columns)
    last = next((at for at, role in reversed(roles) if role.field == "gloss" and at + 1 == width), None)
    total = 0.0
    for line, cells in chain(sample[start:], rows):
        place = source.place(line)
        if cells == header:
            source.report.skip("repeated header", place)
            continue
        if len(cells) > width:
            if last is not None:
                # The last gloss held the delimiter and was not quoted.
                cells = [*cells[:last], ", ".join(filter(None, cells[last:]))]
            else:
                source.report.skip("cells beyond the last column (their entry is kept)", place)
        values = []
        for at, (field, tag, _) in roles:
            if at < len(cells) and (cell := cells[at]):
                if at in html:
                    values += html_values(cell, tag)
                elif field in _LISTS:
                    values += [(field, part, tag) for part in _LISTS[field].split(cell)]
                else:
                    values.append((field, cell.removesuffix(".0") if field == "id" else cell, tag))
        if draft := fill(Draft(place, language=language), values, source.report, mark):
            if draft.frequency and _is_total(draft, total):
                source.report.skip("row of totals", place)
                continue
            total += draft.frequency or 0
            yield draft


def _is_total(draft: Draft, total: float) -> bool:
    named = draft.forms and draft.forms[0][0].casefold().rstrip(":s") in ("total", "sum", "grand total")
    return bool(named) and math.isclose(draft.frequency or 0, total, rel_tol=1e-6)


def _take_details(sample: list[Row], source: Source) -> str:
    """Remove a glossary's opening rows of details, and give the language that they name."""
    details = {}
    while sample and len(sample[0].cells) == 2 and _DETAIL.fullmatch(sample[0].cells[0]):
        line, (key, value) = sample.pop(0)
        details[key.lstrip("#")] = value
        source.report.skip("comment", source.place(line))
    return details.get("sourceLang", "")


def _columns(rows: list[Row], width: int = 0) -> list[list[str]]:
    width = width or min(max((len(row.cells) for row in rows), default=0), 200)
    return [[cells[at] if at < len(cells) else "" for _, cells in rows] for at in range(width)]


def find_header(sample: list[Row]) -> int | None:
    """The index of the row near the top that names the most columns, if any row does so convincingly."""
    width = commonest(len(row.cells) for row in sample)
    first = next((at for at, row in enumerate(sample) if sum(map(bool, row.cells)) >= min(width, 2)), 0)
    best, most = None, 0
    for at, (line, cells) in enumerate(sample[:_TOP_ROWS]):
        roles = [role for cell in cells[:200] if (role := role_of(cell))]
        sure = any(role.field == "headword" and role.rank < WEAK and not role.language for role in roles)
        # Words such as "name" and "meaning" are also data, so a header comes first or after titles.
        on_top = at <= first or (at <= title_rows(sample) or line > sample[at - 1].line + 1)
        if len(roles) >= 2:
            distinct = len({role[:2] for role in roles}) > 1
            convincing = distinct and (on_top or (at <= 3 and len(roles) > len(cells) / 2))
        elif len(cells) == 1:
            below = commonest(len(row.cells) for row in sample[at + 1 :])
            convincing = sure and below <= 1 and at in (0, title_rows(sample))
        else:
            convincing = at == first and bool(roles) and (sure or column_key(cells[0]) == "id")
        if convincing and len(roles) > most:
            best, most = at, len(roles)
    return best


def _recognised(sample: list[Row], source: Source) -> _Layout:
    at = find_header(sample)
    if at is None:
        return _by_content(sample, source)
    header = sample[at].cells
    columns = _columns(sample[at + 1 :], len(header))
    roles = assign_roles(tuple(header))
    unnamed = [column for column, name in enumerate(header) if column not in roles and not role_of(name)]
    unnamed = [column for column in unnamed if any(cell and not is_number(cell) for cell in columns[column])]
    head = next((column for column, role in roles.items() if role.field == "headword"), None)
    # A first column under an unknown name, such as the language's own, outranks `English` or `Source` after it.
    leads = bool(unnamed) and all(column > unnamed[0] for column, role in roles.items() if role.field != "id")
    if leads and (head is None or (roles[head].rank >= WEAK - 1 and not _is_english_led(roles, head))):
        header_as_read = tuple("headword" if column == unnamed[0] else name for column, name in enumerate(header))
        roles, head = assign_roles(header_as_read), unnamed.pop(0)
        source.report.note(f"{source.name}: took {header[head]!r} as the headword; --mapping overrules this")
    if head is None:
        what = f"line {sample[at].line} names no column as the headword"
        raise unrecognised(source.name, what, "", {name: name for name in header if name})
    for column, role in roles.items():
        if role.field == "gloss" and role_of(header[column]) != role:
            if romanises(columns[column], columns[head]):
                roles[column] = Role("spelling", role.language)
            elif romanises(columns[head], columns[column]):
                roles[column] = Role("pronunciation")
    if unnamed and not any(role.field == "gloss" for role in roles.values()):
        names = ", ".join(repr(header[column]) for column in unnamed[:8])
        source.report.note(f"{source.name}: no column of glosses is recognised; --mapping can name {names}")
    return _Layout(at + 1, header, list(roles.items()))


def _is_english_led(roles: dict[int, Role], head: int) -> bool:
    """Whether another language or a gloss follows, so that the table is whole without the unknown column."""
    return any(role.field == "gloss" and not role.language for role in roles.values()) or (
        roles[head].language not in ("", "en")
    )


def _by_content(sample: list[Row], source: Source) -> _Layout:
    start = title_rows(sample) if commonest(len(row.cells) for row in sample) > 1 else 0
    header = sample[start].cells if looks_like_header(sample[start].cells, _columns(sample[start + 1 :])) else []
    if header:
        source.report.note(f"{source.place(sample[start].line)}: taken as a header")
        start += 1
    roles = infer_roles(_columns(sample[start:]))
    if len(roles) > 1:
        inline = ",".join(f"{roles[at].field}={at + 1}" for at in sorted(roles)[:12])
        source.report.note(f"{source.name}: columns read as {inline}; --mapping overrules this")
    return _Layout(start, header, list(roles.items()) or [(0, Role("headword"))])


def _mapped(sample: list[Row], mapping: FieldMapping, source: Source) -> _Layout:
    names = {rule.path for rule in mapping.rules if not (rule.path.isdecimal() and len(rule.path) < 5)}

    def position(name: str, cells: list[str]) -> int | None:
        if name in cells:
            return cells.index(name)
        return next((at for at, cell in enumerate(cells) if column_key(cell) == column_key(name) != ""), None)

    def named(at: int) -> int:
        return sum(position(name, sample[at].cells) is not None for name in names)

    at = max(range(min(len(sample), _TOP_ROWS)), key=named) if names else find_header(sample)
    header = [] if at is None else sample[at].cells
    width = max(len(row.cells) for row in sample)
    roles = []
    for rule in mapping.rules:
        column = position(rule.path, header) if rule.path in names else int(rule.path) - 1
        if column is None or not 0 <= column < width:
            known = ", ".join(repr(cell[:40]) for cell in (header or sample[0].cells)[:25])
            raise InputError(
                f"{source.name}: has no column {rule.path!r} for {rule.field}; "
                f"give --mapping a number from 1 to {width} or a name in the header ({known})"
            )
        roles.append((column, Role(rule.field, rule.language)))
    return _Layout(title_rows(sample) if at is None else at + 1, header, roles)

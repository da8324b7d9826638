"""Where a table's header is, and which column holds which field."""

import re
from typing import NamedTuple

from byear.indexer.readers.common.language_names import named_language
from byear.indexer.readers.common.mapping import FieldMapping, in_file_order
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.column_contents import (
    holds_words,
    infer_roles,
    is_label,
    looks_like_header,
    romanises,
)
from byear.indexer.readers.fields.detail_names import assign_details, detail_of
from byear.indexer.readers.fields.role_names import WEAK, Role, assign_roles, is_aside, role_of
from byear.indexer.readers.fields.suggested_mapping import PathSample, unrecognised
from byear.support.errors import InputError
from byear.support.files import TableRow
from byear.support.files.delimited import commonest
from byear.support.files.rows import column_key, title_rows

_TOP_ROWS = 20
_TELLING = ("id", "gloss", "definition", "translation", "meaning", "ipa", "pronunciation")
_SPREADSHEET = re.compile(r"\.(csv|tsv|xlsx)\b", re.IGNORECASE)


class ColumnLayout(NamedTuple):
    """The index of the first row of data, the header if there is one, and each column's role."""

    start: int
    header: list[str]
    roles: list[tuple[int, Role]]


def columns_of(rows: list[TableRow], width: int = 0) -> list[list[str]]:
    """The cells of these rows by column, with "" where a row is short."""
    width = width or min(max((len(row.cells) for row in rows), default=0), 200)
    return [[cells[at] if at < len(cells) else "" for _, cells in rows] for at in range(width)]


def find_header(sample: list[TableRow]) -> int | None:
    """The index of the row near the top that names the most columns, if any row does so convincingly."""
    width = commonest(len(row.cells) for row in sample)
    first = next((at for at, row in enumerate(sample) if sum(map(bool, row.cells)) >= min(width, 2)), 0)
    best, most = None, 0
    for at, (line, cells) in enumerate(sample[:_TOP_ROWS]):
        roles = [role for cell in cells[:200] if (role := role_of(cell))]
        sure = any(role.is_sure_headword for role in roles)
        # Words such as "name" and "meaning" are also data, so a header comes first or after titles.
        on_top = at <= first or (at <= title_rows(sample) or line > sample[at - 1].line + 1)
        if len(roles) >= 2:
            distinct = len({role[:2] for role in roles}) > 1
            convincing = distinct and (on_top or (at <= 3 and len(roles) > len(cells) / 2))
        elif len(cells) == 1:
            below = commonest(len(row.cells) for row in sample[at + 1 :])
            convincing = sure and below <= 1 and at in (0, title_rows(sample))
        else:
            alike = all(map(is_label, cells)) and len({cell.isascii() for cell in cells if cell}) == 1
            convincing = at == first and alike and (sure or any(map(_is_telling, cells)))
        if convincing and len(roles) > most:
            best, most = at, len(roles)
    return best


def _is_telling(name: str) -> bool:
    """Whether a name alone shows that its row is a header, as `English` does beside a name that is not known."""
    key = column_key(name)
    return key in _TELLING or (len(key) > 3 and bool(named_language(key)))


def recognised_layout(sample: list[TableRow], source: Source, details: dict[str, str]) -> ColumnLayout:
    """The layout that the header names, or else the one that the content shows."""
    at = find_header(sample)
    if at is not None and len(sample[at].cells) == 1:
        # In a plain word list, "word" is a word.
        titled = _SPREADSHEET.search(source.name) or "head" in column_key(sample[at].cells[0]) or not sample[at].line
        at = at if titled else None
    if at is not None:
        return ColumnLayout(at + 1, sample[at].cells, roles_by_name(sample[at], sample[at + 1 :], source))
    start = title_rows(sample) if commonest(len(row.cells) for row in sample) > 1 else 0
    header = sample[start].cells if looks_like_header(sample[start].cells, columns_of(sample[start + 1 :])) else []
    if header:
        source.report.note(f"{source.place(sample[start].line)}: taken as a header")
        start += 1
    return ColumnLayout(start, header, roles_by_content(sample[start:], source, details))


def roles_by_name(top: TableRow, rows: list[TableRow], source: Source) -> list[tuple[int, Role]]:
    """The roles of the columns under a header."""
    header = top.cells
    columns = columns_of(rows, len(header))
    roles = assign_roles(tuple(header))
    spare = [at for at, name in enumerate(header) if not (role_of(name) or is_aside(name))]
    unknown = [at for at in spare if detail_of(header[at]).field in ("extra", "root") and holds_words(columns[at])]
    head = next((at for at, role in roles.items() if role.field == "headword"), None)
    # A first column under an unknown name, such as the language's own, outranks `English` or `Source` after it.
    leads = bool(unknown) and all(at > unknown[0] for at, role in roles.items() if role.field != "id")
    if leads and (head is None or roles[head].rank >= WEAK - 1):
        head = unknown.pop(0)
        roles = assign_roles((*header[:head], "headword", *header[head + 1 :]))
        source.report.note(f"{source.name}: took {header[head]!r} as the headword; --mapping overrules this")
    if head is None:
        what = f"line {top.line} names no column as the headword"
        found = {name: PathSample(name, list(filter(None, cells))) for name, cells in zip(header, columns, strict=True)}
        raise unrecognised(source.name, what, "", {name: found[name] for name in header if name}, len(rows))
    # In `English, Arabic, Transliteration` the dictionary is of the language whose pronunciation it gives.
    sounds = [columns[at] for at, role in roles.items() if role.field == "pronunciation"]
    for at, role in roles.items():
        if roles[head].language and role.language and any(romanises(columns[at], sound) for sound in sounds):
            rest = roles | {head: Role("gloss", roles[head].language)}
            roles, head = {at: Role("headword", rest.pop(at).language)} | rest, at
            break
    unknown = [at for at in unknown if columns[at] != columns[head]]
    for at, role in roles.items():
        # A column named only after a language may spell the headword rather than translate it.
        if role.field == "gloss" and role_of(header[at]) != role:
            if romanises(columns[at], columns[head]):
                roles[at] = Role("spelling", role.language)
            elif romanises(columns[head], columns[at]):
                roles[at] = Role("pronunciation")
    while unknown and not any(role.field == "gloss" for role in roles.values()):
        at = unknown.pop(0)
        roles[at] = infer_roles([columns[head], columns[at]]).get(1, Role("gloss"))
        source.report.note(f"{source.name}: took {header[at]!r} as the {roles[at].field}; --mapping overrules this")
    names = {at: name for at, name in enumerate(header) if name and at not in roles}
    return [*roles.items(), *assign_details(names, roles.values()).items()]


def roles_by_content(rows: list[TableRow], source: Source, details: dict[str, str]) -> list[tuple[int, Role]]:
    """The roles of unnamed columns. Those of a file that pyglossary wrote are fixed."""
    if "name" in details:
        return list(enumerate((Role("headword"), Role("gloss", details.get("targetLang", "")), Role("variant"))))
    roles = infer_roles(columns_of(rows))
    if len(roles) > 1:
        inline = ",".join(f"{roles[at].field}={at + 1}" for at in sorted(roles)[:12])
        source.report.note(f"{source.name}: columns read as {inline}; --mapping overrules this")
    return list(roles.items()) or [(0, Role("headword"))]


def mapped_layout(sample: list[TableRow], mapping: FieldMapping, source: Source) -> ColumnLayout:
    """The layout that a mapping gives, by column names or numbers."""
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
        roles.append((rule.field, (column,), (column, Role(rule.field, rule.language))))
    return ColumnLayout(title_rows(sample) if at is None else at + 1, header, in_file_order(roles))

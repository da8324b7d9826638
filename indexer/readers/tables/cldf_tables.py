"""The tables of a CLDF data set: which file is which, and what the standard calls each column.

pycldf is not used, because it reads only well-formed UTF-8 and needs the metadata to join two tables.
"""

import json
import posixpath
import re
from collections.abc import Iterator
from typing import Any, NamedTuple, TextIO

from byear.indexer.readers.common.source import Source
from byear.support.errors import InputError
from byear.support.files.delimited import split_rows
from byear.support.files.folders import bare_name
from byear.support.files.limits import MAX_ENTRY_SIZE
from byear.support.files.rows import column_key, without_comments
from byear.support.files.text import numbered_lines

#: The tables that are read, under their usual file names, and the standard's names for them.
_COMPONENTS = {
    "entries": "EntryTable",
    "forms": "FormTable",
    "senses": "SenseTable",
    "parameters": "ParameterTable",
    "languages": "LanguageTable",
    "examples": "ExampleTable",
    "media": "MediaTable",
}
MAIN = ("entries", "forms")
#: The columns that give a table away without metadata.
_SIGNS = {
    "entries": {"id", "language id", "headword"},
    "forms": {"language id", "parameter id", "form"},
    "senses": {"description", "entry id"},
    "examples": {"id", "language id", "primary text"},
}
_TERM = re.compile(r"cldf\.clld\.org\\?/v[\d.]+\\?/terms\.rdf#(\w+)")


class Table(NamedTuple):
    """A table's file, and what the metadata says of it."""

    name: str
    #: For a column's name, the key of its usual name, and what splits its cells.
    keys: dict[str, str]
    separators: dict[str, str]
    dialect: dict[str, Any]
    #: The columns, for a file without a header.
    columns: list[str]


class Cell(NamedTuple):
    """A column's name in the file, and the texts that a row has in it."""

    name: str
    texts: list[str]


def is_metadata(head: str) -> bool:
    """Whether a text is a data set's description."""
    return head.lstrip().startswith("{") and '"tables"' in head and bool(_TERM.search(head))


def has_words(metadata: str) -> bool:
    """Whether a description is of a dictionary or word list."""
    return not {_COMPONENTS[kind] for kind in MAIN}.isdisjoint(_TERM.findall(metadata))


def kind_by_header(head: str) -> str:
    """Which table a text is, going by one of its first lines, or ""."""
    for line in head[:20_000].split("\n", 8)[:8]:
        keys = {column_key(cell) for cell in re.split("[,;\t|]", line)[:200]}
        for kind, signs in _SIGNS.items():
            if signs <= keys:
                return kind
    return ""


def kind_by_name(name: str) -> str:
    """Which of the tables beside the words a file is, going by its name, or ""."""
    found = re.search(r"([a-z]+)\.[ct]sv$", bare_name(name))
    return found[1] if found and found[1] in _COMPONENTS and found[1] not in MAIN else ""


def find_tables(text: TextIO, source: Source) -> dict[str, Table]:
    """Each table of the data set that this file describes, or whose words it holds."""
    head = text.read(200_000)
    text.seek(0)
    if is_metadata(head):
        return _described(text.read(MAX_ENTRY_SIZE), source)
    if (own := kind_by_header(head)) not in MAIN:
        raise InputError(
            f"{source.name}: is not a CLDF table of words, which has ID, Language_ID and Headword or Form; "
            "give the data set's folder, or leave out --format"
        )
    names = {own: source.name}
    for name in source.companions:
        with source.text(name) as other:
            names.setdefault(kind_by_header(other.read(20_000)) or kind_by_name(name), name)
    # Under its usual name, a table is one of a data set, whose others lie beside it.
    for kind in _COMPONENTS if bare_name(source.name) == f"{own}.csv" else ():
        if kind not in (*names, *MAIN) and (name_beside := source.files.beside(source.name, f"{kind}.csv")):
            names[kind] = name_beside
            source.report.note(f"{source.name}: read with {name_beside}")
    return {kind: Table(name, {}, {}, {}, []) for kind, name in names.items()}


def _described(metadata: str, source: Source) -> dict[str, Table]:
    tables = {}
    try:
        described = json.loads(metadata, strict=False)
        for table in described["tables"]:
            component = "".join(_TERM.findall(table.get("dc:conformsTo", "")))
            kind = next((kind for kind, name in _COMPONENTS.items() if name == component), kind_by_name(table["url"]))
            if kind and (component or kind not in tables):
                tables[kind] = _table(table, described.get("dialect") or {}, source)
    except json.JSONDecodeError as error:
        raise InputError(f"{source.place(error.lineno)}: malformed JSON ({error.msg}); mend the file there") from None
    except (LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(
            f"{source.name}: is not CLDF metadata, as each table needs a url and named columns; "
            "mend it, or name the tables' files instead"
        ) from None
    if not tables.keys() & set(MAIN):
        raise InputError(f"{source.name}: describes no EntryTable or FormTable; give a dictionary or a word list")
    return tables


def _table(table: dict[str, Any], dialect: dict[str, Any], source: Source) -> Table:
    # Nothing is fetched, and nothing outside the data set's folder is read.
    if (name := source.files.beside(source.name, posixpath.basename(table["url"]))) is None:
        raise InputError(f"{source.name}: describes {table['url'][:80]!r}, which is missing; put it beside this file")
    columns = [column for column in table.get("tableSchema", {}).get("columns", ()) if not column.get("virtual")]
    keys, separators = {}, {}
    for column in columns:
        term = "".join(_TERM.findall(column.get("propertyUrl", "")))
        for title in {column["name"], *([column["titles"]] if isinstance(column.get("titles"), str) else [])}:
            if term:
                keys[column_key(title)] = column_key(term).replace(" reference", " id")
            if isinstance(column.get("separator"), str) and column["separator"]:
                separators[column_key(title)] = column["separator"].strip() or column["separator"]
    names = [str(column["name"]) for column in columns]
    return Table(name, keys, separators, {**dialect, **(table.get("dialect") or {})}, names)


def rows_of(table: Table, text: TextIO, source: Source) -> Iterator[tuple[str, dict[str, Cell]]]:
    """The place of each row, and its filled cells under the keys of their columns' usual names."""
    given = table.dialect.get("delimiter")
    rows = split_rows(numbered_lines(text, table.name), table.name, given if given in ("\t", ";", "|") else None)
    header = table.columns if table.dialect.get("header") is False else []
    keys: list[str] = []
    for line, cells in without_comments(rows, table.name, source.report):
        place = f"{table.name}, line {line}"
        if not header:
            if len(cells) > 1:
                header = cells
            else:
                source.report.skip("row above the table", place)
        elif cells == header:
            source.report.skip("repeated header", place)
        else:
            keys = keys or _keys(header, table)
            if len(cells) > len(header):
                source.report.skip("cells beyond the last column (their entry is kept)", place)
            filled = ((key, name, cell) for key, name, cell in zip(keys, header, cells, strict=False) if cell)
            yield place, {key: Cell(name, _split(cell, name, table)) for key, name, cell in filled}


def _keys(header: list[str], table: Table) -> list[str]:
    """Each column's standard key. If a key is already taken by another column, a number is added to it."""
    keys: list[str] = []
    for own in map(column_key, header):
        key = table.keys.get(own, own)
        keys.append(
            f"{key} {len(keys)}" if key in keys or (own not in table.keys and key in table.keys.values()) else key
        )
    return keys


def _split(cell: str, name: str, table: Table) -> list[str]:
    separator = table.separators.get(column_key(name)) if table.separators else None
    return [part.strip() for part in cell.split(separator) if part.strip()] if separator else [cell]

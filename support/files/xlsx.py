"""Rows of an XLSX workbook, streamed through the same XML parser and limits as every other file.

python-calamine and openpyxl read as well, but their memory grows with the workbook (see benchmarks/stand_ins.py).
"""

import contextlib
import posixpath
import re
import sqlite3
import zipfile
from collections.abc import Collection, Iterator
from typing import IO
from xml.etree.ElementTree import Element

from byear.support.errors import InputError
from byear.support.files.decompress import DAMAGE, damaged, open_member
from byear.support.files.delimited import TableRow
from byear.support.files.limits import MAX_ENTRY_SIZE
from byear.support.files.report import Report
from byear.support.files.text import decode, too_large, without_controls
from byear.support.files.xml import read_records

_ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9A-Fa-f]{4})_")
_COLUMN = re.compile(r"[A-Z]{1,3}")


@contextlib.contextmanager
def read_sheets(
    stream: IO[bytes], name: str, only: str | None = None
) -> Iterator[list[tuple[str, Iterator[TableRow]]]]:
    """Each visible sheet's title and rows, or those of the one sheet with this title or number."""
    try:
        archive = zipfile.ZipFile(stream)
    except DAMAGE as error:
        raise damaged(name, error) from None

    def elements(member: str, tags: Collection[str]) -> Iterator[Element]:
        with decode(open_member(archive, member, name), name, "utf-8") as text:
            for record in read_records(text, f"{name} ({member})", tags, Report()):
                yield record.element

    links = list(elements("xl/_rels/workbook.xml.rels", {"Relationship"}))
    parts = {link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:] for link in links}
    sheets = list(elements("xl/workbook.xml", {"sheet"}))
    with contextlib.closing(sqlite3.connect("", check_same_thread=False)) as strings:
        strings.execute("CREATE TABLE strings (number INTEGER PRIMARY KEY, text TEXT)")
        for link in links:
            if link.get("Type", "").endswith("/sharedStrings"):
                texts = map(_text, elements(parts[link.get("Id")], {"si"}))
                strings.executemany("INSERT OR REPLACE INTO strings VALUES (?, ?)", enumerate(texts))
        found = []
        for sheet in choose_sheets(sheets, only, name):
            link_id = next((value for key, value in sheet.items() if key.endswith("}id")), None)
            found.append((sheet.get("name", ""), _rows(elements(parts.get(link_id, ""), {"row"}), strings, name)))
        yield found


def choose_sheets(sheets: list[Element], only: str | None, name: str) -> list[Element]:
    """The visible sheets, or the one with this title or number."""
    if only is None:
        return [sheet for sheet in sheets if sheet.get("state", "visible") == "visible"]
    chosen = [sheet for sheet in sheets if sheet.get("name", "").casefold() == only.casefold()]
    chosen = chosen or [sheet for number, sheet in enumerate(sheets, 1) if str(number) == only]
    if not chosen:
        titles = ", ".join(repr(sheet.get("name")) for sheet in sheets)
        raise InputError(f"{name}: has no sheet {only!r}; give --sheet one of {titles}")
    return chosen


def _text(string: Element) -> str:
    """A string's runs, without the phonetic guides that Japanese Excel adds."""
    text = "".join(part.text or "" for part in (*string.findall("t"), *string.findall("r/t")))
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _rows(elements: Iterator[Element], strings: sqlite3.Connection, name: str) -> Iterator[TableRow]:
    number = 0
    for row in elements:
        stated = row.get("r", "")[:9]
        number = int(stated) if stated.isdecimal() else number + 1
        cells: list[str] = []
        position, size = -1, 0
        for cell in row.findall("c"):
            letters = _COLUMN.match(cell.get("r", ""))
            position = _position(letters[0]) if letters else position + 1
            if value := _value(cell, strings).strip():
                cells += [""] * (position + 1 - len(cells))
                cells[position] = without_controls(value)
                if (size := size + len(value)) > MAX_ENTRY_SIZE:
                    raise too_large(f"{name}, line {number}")
        if cells:
            yield TableRow(number, cells)


def _position(letters: str) -> int:
    position = 0
    for letter in letters:
        position = position * 26 + ord(letter) - ord("A") + 1
    return position - 1


def _value(cell: Element, strings: sqlite3.Connection) -> str:
    kind, value = cell.get("t", "n"), cell.findtext("v") or ""
    if kind == "s":
        found = strings.execute("SELECT text FROM strings WHERE number = ?", (value,)).fetchone()
        return str(found[0]) if found else ""
    if kind == "inlineStr":
        return "".join(map(_text, cell.findall("is")))
    if kind == "b":
        # Excel turns the words "true" and "false" into these.
        return "true" if value == "1" else "false"
    if kind == "e":
        # A suffix typed as -ing becomes a formula that fails.
        formula = cell.findtext("f") or ""
        return formula if re.fullmatch(r"[-+][^\W\d]+", formula) else ""
    return value.removesuffix(".0") if kind == "n" else value

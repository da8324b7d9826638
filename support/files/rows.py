"""Rows of a table, whether it is delimited text or a workbook."""

import itertools
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator

from byear.support.atomic import StrPath
from byear.support.files.decompress import ZIP_MAGIC, open_bytes, peek
from byear.support.files.delimited import TableRow, split_rows
from byear.support.files.report import Report
from byear.support.files.text import decode, numbered_lines

__all__ = ["TableRow", "column_key", "read_rows", "title_rows", "without_comments"]


def read_rows(
    path: StrPath, *, encoding: str | None = None, delimiter: str | None = None, report: Report | None = None
) -> Iterator[TableRow]:
    """The rows of a CSV, TSV or XLSX file, with any title and header rows among them.

    Cells are trimmed. Empty rows, and empty cells at the end of a row, are left out. The delimiter is worked out
    unless given. A workbook gives one sheet, passing over a cover or notes::

        for line, cells in read_rows("confusions.csv"):
            print(line, cells[0])
    """
    name = os.fspath(path)
    with open_bytes(path) as stream:
        if peek(stream, 4) == ZIP_MAGIC:
            from byear.support.files.xlsx import read_sheets

            with read_sheets(stream, name) as found:
                sheets = [(title, list(itertools.islice(rows, 20)), rows) for title, rows in found]
                fullest = max(sheets, key=lambda sheet: sum(len(row.cells) > 1 for row in sheet[1]), default=None)
                for title, sample, rows in sheets:
                    if fullest and rows is fullest[2]:
                        yield from itertools.chain(sample, rows)
                    elif sample and report is not None:
                        report.skip("other sheet", f"{name}, sheet {title}")
        else:
            with decode(stream, name, encoding, report) as text:
                yield from split_rows(numbered_lines(text, name), name, delimiter)


def column_key(title: str) -> str:
    """A column's name in the form in which names are compared.

    >>> column_key(" Part_of-Speech: "), column_key("partOfSpeech"), column_key("Définition")
    ('part of speech', 'part of speech', 'definition')
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title[:100])
    bare = "".join(char for char in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(char))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", bare.casefold()))


def without_comments(rows: Iterable[TableRow], name: str, report: Report | None) -> Iterator[TableRow]:
    """Leave out rows that are one cell starting with `#`, and rows at the top that start with `# `."""
    on_top = True
    for row in rows:
        first = row.cells[0]
        if first.startswith("#") and (first != "#" if len(row.cells) == 1 else on_top and first.startswith("# ")):
            if report is not None:
                report.skip("comment", f"{name}, line {row.line}")
        else:
            on_top = False
            yield row


def title_rows(rows: list[TableRow]) -> int:
    """How many rows at the top stand apart as a title: the first is a lone cell, and an empty line follows."""
    for index, (row, below) in enumerate(itertools.pairwise(rows[:6])):
        if below.line > row.line + 1 + sum(cell.count("\n") for cell in row.cells):
            return index + 1 if len(rows[0].cells) == 1 else 0
    return 0

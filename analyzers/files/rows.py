"""Rows of a table, whether it is delimited text or a workbook."""

import os
import re
import unicodedata
from collections.abc import Iterator

from byear.analyzers.files.delimited import Row, split_rows
from byear.analyzers.files.report import Report
from byear.analyzers.files.text import decode, numbered_lines
from byear.analyzers.files.unpack import ZIP_MAGIC, StrPath, open_bytes, peek

__all__ = ["Row", "column_key", "is_comment", "read_rows"]


def read_rows(
    path: StrPath,
    *,
    encoding: str | None = None,
    delimiter: str | None = None,
    sheet: str | None = None,
    report: Report | None = None,
) -> Iterator[Row]:
    """The rows of a CSV, TSV or XLSX file, with any title and header rows among them.

    Cells are trimmed. Empty rows, and empty cells at the end of a row, are left out. The delimiter is worked out
    unless given. A workbook gives its first sheet that holds anything, unless `sheet` names another::

        for line, cells in read_rows("confusions.csv"):
            print(line, cells[0])
    """
    name = os.fspath(path)
    with open_bytes(path) as stream:
        if peek(stream, 4) == ZIP_MAGIC:
            from byear.analyzers.files.xlsx import read_sheets

            found = False
            for title, rows in read_sheets(stream, name, sheet):
                if not found:
                    for row in rows:
                        found = True
                        yield row
                elif report is not None and next(rows, None):
                    report.skip("further sheet", f"{name}, sheet {title}")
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


def is_comment(row: Row) -> bool:
    """Whether a row is a remark. A lone `#` with more cells is data, and so is a hashtag with more cells."""
    first = row.cells[0]
    return first.startswith(("# ", "##")) or (first.startswith("#") and len(row.cells) == 1)

"""Pair files: what was typed, and what was meant."""

import os
import re
from typing import NamedTuple

from byear.support.atomic import StrPath
from byear.support.errors import InputError
from byear.support.files.delimited import commonest
from byear.support.files.report import Report
from byear.support.files.rows import TableRow, column_key, read_rows, title_rows, without_comments
from byear.support.files.text import without_controls

_TYPED = {
    *("typed", "query", "heard", "misspelling", "misspelled", "misspelt", "typo", "error", "wrong", "incorrect"),
    *("raw", "source", "src", "input", "original", "noisy", "transcript", "transcription", "attempt", "guess"),
    *("arabizi", "roman", "latin", "romanization", "romanisation", "transliteration"),
}
_INTENDED = {
    *("intended", "meant", "correct", "corrected", "correction", "right", "target", "tgt", "output", "expected"),
    *("gold", "answer", "reference", "clean", "coda", "word", "headword", "lemma", "arabic", "standard"),
    *("normalized", "normalised"),
}
_FILLERS = {"text", "form", "spelling", "sentence", "word", "as", "script"}
_ARABIC = re.compile("[\u0600-\u06ff]")
#: The header of a site's log. Only in a log is a cell's leading apostrophe an escape for spreadsheets, and not text.
LOG_HEADER = ["query", "chosen"]
#: The third cell of a log's row, if the query was only the start of the word.
START_MARK = "start"
_GUARD = "'"
#: A spreadsheet takes a cell that starts with a letter for text, unless it is one of these truth values or dates.
_MISREAD = re.compile(r"(?i)true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[\W\d]*\d")


class Pair(NamedTuple):
    """What was typed and what was meant, with what the file says about them."""

    typed: str
    intended: str
    #: Whether it is a choice in a site's log. The visitor may then have typed a whole word, a start or a meaning.
    logged: bool = False
    #: Whether the log marks it as a start. Older logs mark none.
    is_start: bool = False


def log_row(cells: list[str], delimiter: str) -> str:
    """One line of a log, escaped so that a spreadsheet takes every cell for text. `read_pairs` removes the escapes.

    >>> log_row(["=1+1", "a,b"], ",")
    '\\'=1+1,"a,b"\\n'
    """
    written = []
    for cell in cells:
        text = " ".join(without_controls(cell).split())
        if not text[:1].isalpha() or _MISREAD.fullmatch(text):
            text = _GUARD + text
        # A spreadsheet may split at any of these characters, so a cell that has one is quoted.
        written.append('"' + text.replace('"', '""') + '"' if re.search('[,;|"]', text) else text)
    return delimiter.join(written) + "\n"


def read_pairs(
    path: StrPath, *, encoding: str | None = None, report: Report | None = None, strict: bool = False
) -> list[tuple[str, str]]:
    """The (typed, intended) pairs of a CSV, TSV or XLSX file, with a header or none.

    Rows of the form `word,user,transcript,user,transcript,...` give a pair for each transcript. A row that
    is no pair is an error, or is counted in `report` if one is given and the reading is not `strict`::

        read_pairs("heard.tsv")[0]  # ('tad5eem', 'تضخيم')
    """
    return [pair[:2] for pair in read_marked_pairs(path, encoding=encoding, report=report, strict=strict)]


def read_marked_pairs(
    path: StrPath, *, encoding: str | None = None, report: Report | None = None, strict: bool = False
) -> list[Pair]:
    """What `read_pairs` gives, with the marks of a log."""
    name = os.fspath(path)
    rows = list(without_comments(read_rows(path, encoding=encoding, report=report), name, report))

    def unusable(row: TableRow, found: str) -> None:
        if report is None or strict:
            raise InputError(
                f"{name}, line {row.line}: expected what was typed and what was meant, split by a tab or comma, "
                f"but found {found}; mend or remove the row"
            )
        report.skip(f"row with {found}", f"{name}, line {row.line}")

    # A spreadsheet pads every row to the width of the marked ones.
    is_log = bool(rows) and rows[0].cells in (LOG_HEADER, [*LOG_HEADER, ""])
    if is_log:
        rows = [TableRow(line, [cell.removeprefix(_GUARD) for cell in cells]) for line, cells in rows]
    header = (1, 0, 1) if is_log else _header(rows)
    start, typed_at, intended_at = header or (title_rows(rows), 0, 1)
    if report is not None:
        for row in rows[: start - bool(header)]:
            report.skip("row above the table", f"{name}, line {row.line}")
    width = len(rows[start - 1].cells) if header else max(2, commonest(len(row.cells) for row in rows[start:]))
    rows, pairs = rows[start:], []
    transcripts = (not header or (typed_at, intended_at) == (2, 0)) and _holds_transcripts(rows)
    for row in rows:
        is_start = is_log and row.cells[2:] == [START_MARK]
        cells = row.cells[:2] if is_start else row.cells
        if transcripts:
            if not cells[0] or len(cells) == 1:
                unusable(row, "an empty side")
                continue
            pairs += [Pair(transcript, cells[0]) for transcript in cells[2::2] if transcript]
            if report is not None:
                for _ in range(len(cells) // 2 - sum(map(bool, cells[2::2]))):
                    report.skip("user without a transcript", f"{name}, line {row.line}")
        elif len(cells) > width:
            unusable(row, "too many cells")
        elif len(cells) <= max(typed_at, intended_at) or not (cells[typed_at] and cells[intended_at]):
            unusable(row, "an empty side")
        else:
            pairs.append(Pair(cells[typed_at], cells[intended_at], is_log, is_start))
    if not pairs:
        raise InputError(f"{name}: holds no pairs; each row needs what was typed, a tab, and what was meant")
    if report is not None:
        columns = "columns 3, 5 and so on" if transcripts else f"column {typed_at + 1}"
        report.note(
            f"{name}: took {columns} as what was typed and column {1 if transcripts else intended_at + 1} as what was "
            f"meant, so {pairs[0][0][:40]!r} is for {pairs[0][1][:40]!r}; a header such as 'meant,typed' overrules this"
        )
    return pairs


def _column(cells: list[str], names: set[str], taken: int | None = None) -> int | None:
    keys = [set(column_key(cell).split()) for cell in cells]
    found = [at for at, key in enumerate(keys) if at != taken and key & names and key <= names | _FILLERS]
    return min(found, key=lambda at: keys[at] <= _FILLERS, default=None)


def _header(rows: list[TableRow]) -> tuple[int, int, int] | None:
    """The first row of data and the two columns, when a row near the top names them."""
    for index, row in enumerate(rows[:20]):
        typed_at = _column(row.cells, _TYPED)
        intended_at = _column(row.cells, _INTENDED, typed_at)
        if typed_at is not None and intended_at is not None:
            return index + 1, typed_at, intended_at
    # A header with unknown names is recognised by being ASCII above a column that never is.
    start = title_rows(rows)
    below = [row.cells for row in rows[start + 1 : start + 200] if len(row.cells) == 2]
    if len(below) >= 3 and len(rows[start].cells) == 2 and "".join(rows[start].cells).isascii():
        return None if any(cells[1].isascii() for cells in below) else (start + 1, 0, 1)
    return None


def _holds_transcripts(rows: list[TableRow]) -> bool:
    """Whether every second cell names a user, as in the ArabScribe data set."""
    wide = [cells for _, cells in rows[:300] if len(cells) >= 3]
    if len(wide) <= len(rows[:300]) / 2:
        return False
    users = [(user, cells[0]) for cells in wide for user in cells[1::2]]
    named = sum(user.isascii() and bool(re.search(r"\d", user) or _ARABIC.search(word)) for user, word in users)
    repeated = len(users) >= 2 * len(wide) and len({user for user, _ in users}) <= len(users) / 2
    return named > 0.9 * len(users) or repeated

"""Frequency lists: a word and its count on each row."""

import os

from byear.support.atomic import StrPath
from byear.support.errors import InputError
from byear.support.files.delimited import commonest
from byear.support.files.numbers import decimal_mark, is_number, is_total, parse_count
from byear.support.files.report import Report
from byear.support.files.rows import TableRow, column_key, read_rows, title_rows, without_comments

_WORD_NAMES = {"word", "words", "headword", "lemma", "term", "token", "form", "wordform", "كلمة", "الكلمة"}
COUNT_NAMES = frozenset({"count", "counts", "freq", "frequency", "frequencies", "occurrences", "تكرار", "التكرار"})


def read_frequencies(path: StrPath, *, encoding: str | None = None, report: Report | None = None) -> dict[str, float]:
    """Each word's count. The counts of a repeated word are added.

    Word and count may come in either order, split by a tab, comma, semicolon or space, with a header or none.
    A row without both is an error, or is counted in `report` if one is given::

        read_frequencies("counts.tsv")["كتاب"]  # 1200.0
    """
    name = os.fspath(path)
    rows = list(without_comments(read_rows(path, encoding=encoding, report=report), name, report))
    if rows and _numeric_share(rows[:300]) < 0.5:
        rows = [_split_at_space(row) for row in rows]
    titles, has_header, word_at, count_at = _layout(rows, name)
    for row in rows[:titles]:
        (report or Report()).skip("row above the table", f"{name}, line {row.line}")
    rows = rows[titles + has_header :]
    mark = decimal_mark(row.cells[count_at] for row in rows[:5000] if len(row.cells) > count_at)
    counts: dict[str, float] = {}
    for line, cells in rows:
        count = parse_count(cells[count_at], mark) if len(cells) > max(word_at, count_at) and cells[word_at] else None
        if count is not None and line == rows[-1].line and is_total(cells[word_at], count, sum(counts.values())):
            (report or Report()).skip("row of totals", f"{name}, line {line}")
        elif count is not None:
            counts[cells[word_at]] = counts.get(cells[word_at], 0.0) + count
        elif report is not None:
            report.skip("row without a word and a count", f"{name}, line {line}")
        else:
            raise InputError(
                f"{name}, line {line}: expected a word and a count, found {' '.join(cells)[:60]!r}; mend or remove it"
            )
    if not counts:
        raise _no_counts(name)
    return counts


def _no_counts(name: str) -> InputError:
    return InputError(f"{name}: holds no counts; each row needs a word and how often it occurs")


def _numeric_share(rows: list[TableRow]) -> float:
    """The share of rows that look correctly split. `word 1,200` split at its comma does not."""
    good = sum(
        len(cells) > 1 and any(map(is_number, cells)) and not (" " in cells[0] and cells[0].split()[-1].isdecimal())
        for _, cells in rows
    )
    return good / len(rows)


def _split_at_space(row: TableRow) -> TableRow:
    words = ",".join(row.cells).split()
    if len(words) > 2 and is_number(words[-1]) and not is_number(words[0]):
        words = [" ".join(words[:-1]), words[-1]]
    elif len(words) > 2 and is_number(words[0]) and not is_number(words[-1]):
        words = [words[0], " ".join(words[1:])]
    return TableRow(row.line, words)


def _layout(rows: list[TableRow], name: str) -> tuple[int, bool, int, int]:
    """The rows above the table, whether it has a header, the column of words and the column of counts."""
    for index, row in enumerate(rows[:20]):
        keys = [set(column_key(cell).split()) for cell in row.cells]
        count_at = next((at for at, key in enumerate(keys) if key & COUNT_NAMES), None)
        word_at = next((at for at, key in enumerate(keys) if key & _WORD_NAMES and at != count_at), None)
        if word_at is not None and count_at is not None and not any(map(is_number, row.cells)):
            return index, True, word_at, count_at
    width = commonest(len(row.cells) for row in rows[:300])
    sample = [row.cells for row in rows[:300] if len(row.cells) == width]
    columns = list(zip(*sample, strict=True))
    numeric = [at for at, column in enumerate(columns) if sum(map(is_number, column)) >= len(column) / 2]
    if len(numeric) == width > 1:
        numeric.remove(min(numeric, key=lambda at: sum(map(is_number, columns[at]))))
    word_at = next((at for at in range(width) if at not in numeric), None)
    if word_at is None or not numeric:
        raise _no_counts(name)
    # A number before the word is a rank or an id when another follows it.
    count_at = next((at for at in numeric if at > word_at), numeric[-1])
    start = title_rows(rows)
    top = rows[start].cells
    label = column_key(top[count_at]).replace(" ", "") if len(top) > count_at else ""
    is_header = label.isalpha() and label not in ("nan", "inf", "infinity", "na", "null")
    return start, is_header, word_at, count_at

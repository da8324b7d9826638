"""Splitting delimited text into cells.

The csv module is not used, because one bare quote makes it swallow the rows that follow without a word, and
word lists and TSV files are full of bare quotes.
"""

import functools
import itertools
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from byear.support.errors import InputError, LimitError
from byear.support.files.limits import MAX_CELLS, MAX_ENTRY_SIZE
from byear.support.files.text import too_large, without_controls

Line = tuple[int, str]

#: The delimiter of a file with one column. No line holds it.
NONE = "\n"
_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " ", "none": NONE}
_SAMPLE_LINES = 300
_QUOTED_TEXT = re.compile(r'[^"]*+(?:""[^"]*+)*+')
_ENTITY = re.compile(r"&(?:nbsp|amp|lt|gt|quot|apos|#x?[0-9a-fA-F]+);")
#: A Markdown code fence, which text that was pasted from a page may keep.
FENCE = re.compile(r"```\w*\s*")


class TableRow(NamedTuple):
    """A row's trimmed cells, and the line on which it starts."""

    line: int
    cells: list[str]


def split_rows(lines: Iterator[Line], name: str, delimiter: str | None = None) -> Iterator[TableRow]:
    """The rows that hold anything, without their empty last cells."""
    sample = _take(itertools.dropwhile(lambda line: not line[1].strip(), lines), _SAMPLE_LINES)
    if delimiter is not None:
        delimiter = _NAMES.get(delimiter.lower(), delimiter)
        if len(delimiter) != 1 or delimiter == '"':
            raise InputError(f"unknown delimiter {delimiter!r}; give one character, tab, space or none")
    if sample and (hint := re.fullmatch(r'"?sep=([^"])"?[\s,;]*', sample[0][1], re.IGNORECASE)):
        delimiter = delimiter or hint[1]
        del sample[0]
    delimiter = delimiter or _sniff(sample)
    width = commonest(text.count(delimiter) + 1 for _, text in sample if text)
    for line, cells in _Splitter(itertools.chain(sample, lines), name, delimiter, width):
        cells = [without_controls(cell).strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not (len(cells) == 1 and cells[0].startswith("```") and FENCE.fullmatch(cells[0])):
            yield TableRow(line, cells)


def _take(lines: Iterable[Line], count: int) -> list[Line]:
    """The first lines, fewer when they are very long."""
    taken, size = [], 0
    for line in lines:
        taken.append(line)
        size += len(line[1])
        if len(taken) == count or size > 2_000_000:
            break
    return taken


def commonest(widths: Iterable[int]) -> int:
    """The width that most rows have; the greater on a tie."""
    counts = Counter(widths)
    return max(counts, key=lambda width: (counts[width], width), default=0)


def _sniff(sample: list[Line]) -> str:
    """The delimiter that splits the most rows into equal numbers of cells. A tie goes to the one tried first."""
    sample = [line for line in sample if line[1].strip() and not line[1].startswith("#")] or sample
    sample = [(number, _ENTITY.sub("x", text)) for number, text in sample]
    scores = {}
    for delimiter in "\t,;|":
        rows: list[list[str]] = []
        try:
            for row in _Splitter(iter(sample), "", delimiter, 0):
                rows.append(row.cells)
        except InputError:
            # The sample may end inside a quoted cell, or a quote may be left open.
            rows = rows if len(rows) > 2 else [text.split(delimiter, MAX_CELLS) for _, text in sample if text]
        split = [cells for cells in rows if len(cells) > 1]
        if not split:
            continue
        share = len(split) / len(rows)
        width = commonest(map(len, split))
        even = sum(len(cells) == width for cells in split) / len(rows)
        if delimiter == "\t":
            # Text holds commas far more often than tabs, so even a few tabs beat one column.
            scores[delimiter] = 4.0 if share > 0.6 else share + even
        elif share >= 0.5 and (len(split) > 1 or len(rows) == 1):
            leads = sum(not re.search(r'[,;|"]', cells[0]) for cells in split) / len(rows)
            scores[delimiter] = share + even / 2 + leads
    return max(scores, key=scores.__getitem__, default=NONE)


@functools.cache
def _closing(delimiter: str) -> re.Pattern[str]:
    return re.compile(rf'" *?(?={re.escape(delimiter)}|$)')


class _Splitter:
    """Splits lines into cells. A quotation mark is plain text unless it opens a cell and another closes that cell."""

    def __init__(self, lines: Iterator[Line], name: str, delimiter: str, width: int) -> None:
        self._lines, self._name, self._delimiter, self._width = lines, name, delimiter, width
        self._ahead: deque[Line] = deque()

    def _next(self) -> Line | None:
        return self._ahead.popleft() if self._ahead else next(self._lines, None)

    def __iter__(self) -> Iterator[TableRow]:
        while line := self._next():
            number, text = line
            cells = self._cells(number, text) if '"' in text else text.split(self._delimiter, MAX_CELLS)
            if len(cells) > MAX_CELLS:
                raise LimitError(
                    f"{self._name}, line {number}: a row has over {MAX_CELLS:,} cells; put each entry on its own line"
                )
            if text:
                yield TableRow(number, cells)

    def _cells(self, number: int, text: str) -> list[str]:
        cells: list[str] = []
        start = size = 0
        while start <= len(text) and len(cells) <= MAX_CELLS:
            end = text.find(self._delimiter, start)
            end = len(text) if end < 0 else end
            cell = text[start:end]
            if cell.lstrip(" ").startswith('"') and (quoted := self._quoted(number, text, text.index('"', start) + 1)):
                cell, text, end = quoted
            cells.append(cell)
            start, size = end + 1, size + len(cell) + 1
            if size > MAX_ENTRY_SIZE:
                raise too_large(f"{self._name}, line {number}")
        return cells

    def _quoted(self, number: int, text: str, start: int) -> tuple[str, str, int] | None:
        """A quoted cell's text, the line on which it closes and the position after it."""
        delimiter, fits = self._delimiter, self._delimiter == "\t" and text.count("\t") < self._width
        parts: list[str] = []
        borrowed: list[Line] = []
        size = 0
        while True:
            inside = _QUOTED_TEXT.match(text, start)
            assert inside is not None
            parts.append(inside[0])
            size += len(inside[0]) + 1
            if delimiter == "\t" and "\t" in inside[0] and (fits or borrowed):
                break
            if inside.end() < len(text):
                if closed := _closing(delimiter).match(text, inside.end()):
                    return "\n".join(parts).replace('""', '"'), text, closed.end()
                if not borrowed and (escaped := re.compile(r'((?:\\"|[^"])*+)').match(text, start)):
                    closed = _closing(delimiter).match(text, escaped.end())
                    return (escaped[0].replace('\\"', '"'), text, closed.end()) if closed else None
                break
            if delimiter == NONE or size > MAX_ENTRY_SIZE or not (line := self._next()):
                break
            borrowed.append(line)
            text, start = line[1], 0
        if delimiter not in ("\t", " ", NONE):
            raise InputError(
                f"{self._name}, line {number}: a quoted cell is never closed; close it, and double any quote inside it"
            )
        self._ahead.extendleft(reversed(borrowed))
        return None

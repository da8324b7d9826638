"""Text files that are tables without a delimiter, such as `word 1234` or `word - meaning`."""

import re
from collections.abc import Iterator
from typing import TextIO

from byear.support.files import TableRow
from byear.support.files.text import numbered_lines

#: Each layout's header, which says what the groups are, and its pattern.
_LAYOUTS: tuple[tuple[list[str], str], ...] = (
    # CC-CEDICT, EDICT and CMUdict.
    (["traditional", "headword", "pinyin", "gloss"], r"(\S+) (\S+) \[([^\]]*)\] /(.*)/"),
    (["headword", "reading", "gloss"], r"([^\s\x21-\x7e]\S*) (?:\[([^\]]*)\] )?/(.*)/"),
    (["headword", "pronunciation"], r"(\S+?)(?:\(\d\))? +([A-Z]{1,2}[012]?(?: [A-Z]{1,2}[012]?)*)"),
    (["headword", "frequency"], r"(\S*[^\s,;|]) +(\d[\d.,]*)"),
    (["frequency", "headword"], r"(\d+) +([^\s,;|]+)"),
    (["headword"], r"\d+[.)] +([^\s,;:]+(?: [^\W\d]+)*)"),
    (["headword", "pronunciation", "gloss"], r"([^,;/\[]*[^\s,;/\[]) +(/[^/]+/|\[[^\]]+\])(.*)"),
    ([], r"([^,;]+?) (?:[-–—=]|::?) (.+)"),
    ([], r"([^,;:]+): (.+)"),
    # Arabic script, then Roman.
    ([], r"([\u0621-\u06ff][\u0621-\u06ff\u200c ]*?) +([A-Za-z].*)"),
)
#: A longer line is not matched, since the patterns backtrack.
_LONGEST = 20_000
_REMARKS = ("#", ";;;")


def laid_out_rows(text: TextIO, name: str) -> Iterator[TableRow] | None:
    """The rows, if nearly all of the first lines follow one of the known layouts."""
    head = text.read(50_000).split("\n")
    lines = [line.strip()[:1000] for line in head if line.strip() and not line.startswith(_REMARKS)]
    text.seek(0)
    if len(lines) < 2 or any("\t" in line for line in lines):
        return None
    for header, pattern in _LAYOUTS:
        if sum(bool(re.fullmatch(pattern, line)) for line in lines) >= 0.9 * len(lines):
            return _rows(text, name, header, re.compile(pattern))
    return None


def _rows(text: TextIO, name: str, header: list[str], pattern: re.Pattern[str]) -> Iterator[TableRow]:
    if header:
        yield TableRow(0, header)
    blanks = [""] * (header.index("headword") if header else 0)
    for number, line in numbered_lines(text, name):
        if not (line := line.strip()):
            continue
        if line.startswith(_REMARKS):
            yield TableRow(number, [f"#{line}"])
        elif len(line) < _LONGEST and (match := pattern.fullmatch(line)):
            yield TableRow(number, [group.strip() for group in match.groups("")])
        else:
            yield TableRow(number, [*blanks, line])

"""Counts as spreadsheets write them in different countries."""

import math
import re
import unicodedata
from collections.abc import Iterable

_TO_ASCII = str.maketrans({"٫": ".", "٬": None, " ": None, "'": None, "’": None})
_NUMBER = re.compile(r"\+?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(\{mark}\d\d)*(\{mark}\d{{3}})+([.,]\d*)?") for mark in ".,"}


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text[:60]).translate(_TO_ASCII)


def decimal_mark(column: Iterable[str]) -> str:
    """Whether a column's decimal mark is a point or a comma. The other one groups thousands.

    >>> decimal_mark(["1,200", "17"]), decimal_mark(["1.200", "3,5"]), decimal_mark(["1.200", "17"])
    ('.', ',', ',')
    """
    votes = {".": 0, ",": 0}
    whole = padded = False
    for text in map(_plain, column):
        whole = whole or text.isdecimal()
        marks = re.findall("[.,]", text)
        if not marks or not re.fullmatch(r"[\d.,]+([eE][-+]?\d+)?", text):
            continue
        if len(marks) > 1 and len(set(marks)) == 1:
            votes["." if marks[0] == "," else ","] += 1
        elif len(marks) > 1 or not _GROUPED[marks[0]].fullmatch(text):
            votes[marks[-1]] += 1
        else:
            padded = padded or (marks[0] == "." and text.endswith("0"))
    if votes["."] == votes[","]:
        # A column with 17 in it would have 1.2, not 1.200, for a fraction. So there the point groups thousands.
        return "," if whole and padded else "."
    return max(votes, key=votes.__getitem__)


def parse_count(text: str, mark: str = ".") -> float | None:
    """A finite number that is not negative, or None.

    >>> parse_count("1 234,5", ","), parse_count("١٢"), parse_count("n/a")
    (1234.5, 12.0, None)
    """
    if not (text.isdecimal() and len(text) < 60):
        text, group = _plain(text), "," if mark == "." else "."
        if _GROUPED[group].fullmatch(text):
            text = text.replace(group, "")
        text = text.replace(",", ".")
        if not _NUMBER.fullmatch(text):
            return None
    value = float(text)
    return value if math.isfinite(value) else None


def is_total(label: str, count: float, total: float) -> bool:
    """Whether a row is a spreadsheet's sum of the rows above, rather than the word "total"."""
    return label.casefold().rstrip(":s") in ("total", "sum", "grand total") and math.isclose(count, total, rel_tol=1e-6)


def is_number(text: str) -> bool:
    """Whether a cell is a count in any country's notation."""
    return parse_count(text) is not None or parse_count(text, ",") is not None

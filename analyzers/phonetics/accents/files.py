"""The tab-separated files that accents are learned from."""

import os

from byear.analyzers.phonetics.accents.accent import MAX_PHONES
from byear.analyzers.phonetics.accents.phones import parse_phones
from byear.analyzers.phonetics.pronouncing import Phones
from byear.support.errors import InputError
from byear.support.files.rows import read_rows, without_comments


def read_two_columns(path: str | os.PathLike[str], expected: str) -> list[tuple[str, str, str]]:
    """Each row's place in the file and its two cells. `expected` describes a row, for errors."""
    rows = []
    for row in without_comments(read_rows(path, delimiter="\t"), os.fspath(path), None):
        if len(row.cells) != 2:
            raise InputError(f"{path}, line {row.line}: found {len(row.cells)} field(s); write {expected}")
        rows.append((f"{path}, line {row.line}", row.cells[0], row.cells[1]))
    if not rows:
        raise InputError(f"{path}: the file has no rows; on each line write {expected}")
    return rows


def read_phone_pairs(path: str | os.PathLike[str]) -> list[tuple[Phones, Phones]]:
    """Read lines of canonical phones, a tab and observed phones."""
    pairs = []
    for place, *fields in read_two_columns(path, "canonical phones, a tab and observed phones"):
        try:
            canonical, observed = map(parse_phones, fields)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if not all(0 < len(phones) <= MAX_PHONES for phones in (canonical, observed)):
            raise InputError(f"{place}: each side needs 1 to {MAX_PHONES} phones; give a word or a sentence a line")
        pairs.append((canonical, observed))
    return pairs

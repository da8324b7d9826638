"""The tab-separated files that accents are learned from."""

import codecs
import os
from pathlib import Path

from byear.analyzers.accents.accent import MAX_PHONES
from byear.analyzers.accents.phones import parse_phones
from byear.analyzers.errors import InputError
from byear.analyzers.pronouncing import Phones


def read_rows(path: str | os.PathLike[str], expected: str) -> list[tuple[str, str, str]]:
    """Each line's place in the file and its two fields. Blank lines and lines that start with # are not rows."""
    try:
        content = Path(path).read_bytes()
        text = content.decode("utf-16" if content[:2] in (codecs.BOM_LE, codecs.BOM_BE) else "utf-8-sig")
    except OSError as error:
        raise InputError(f"{path}: cannot read ({error.strerror}); check the name and its permissions") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8; save the file as UTF-8") from None
    rows = []
    for number, row in enumerate(text.splitlines(), 1):
        if row.strip() and not row.startswith("#"):
            fields = [field.strip() for field in row.strip().split("\t")]
            if len(fields) != 2:
                raise InputError(f"{path}, line {number}: found {len(fields)} field(s); write {expected}")
            rows.append((f"{path}, line {number}", fields[0], fields[1]))
    if not rows:
        raise InputError(f"{path}: the file has no rows; on each line write {expected}")
    return rows


def read_phone_pairs(path: str | os.PathLike[str]) -> list[tuple[Phones, Phones]]:
    """Read lines of canonical phones, a tab and observed phones."""
    pairs = []
    for place, *fields in read_rows(path, "canonical phones, a tab and observed phones"):
        try:
            canonical, observed = map(parse_phones, fields)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if not all(0 < len(phones) <= MAX_PHONES for phones in (canonical, observed)):
            raise InputError(f"{place}: each side needs 1 to {MAX_PHONES} phones; give a word or a sentence a line")
        pairs.append((canonical, observed))
    return pairs

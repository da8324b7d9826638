"""Options that settle what a file's content leaves open."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

FORMATS = (
    *("tei", "lift", "xdxf", "lmf", "jmdict", "xml"),
    *("kaikki", "json", "jsonl", "toolbox", "csv", "tsv", "xlsx", "words"),
    *("anki", "yomitan", "cldf", "hunspell"),
)


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """How to read dictionary files. Whatever is None is worked out from each file.

    >>> ReadOptions(encoding="windows-1256", mapping={"headword": "Mot", "gloss.en": "Sens"}).format is None
    True
    """

    #: One of FORMATS.
    format: str | None = None
    #: For files without a byte-order mark.
    encoding: str | None = None
    #: Where each field is: a dict, the path of a TOML or JSON file, or text such as `headword=Mot,gloss=Sens`.
    mapping: str | os.PathLike[str] | Mapping[str, Any] | None = None
    #: What splits a table's cells: one character, `tab`, `space` or `none`.
    delimiter: str | None = None
    #: The title or number of the one sheet to read from a workbook.
    sheet: str | None = None

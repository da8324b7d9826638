"""From paths to entries: open each file, choose its reader, and finish what that gives."""

import contextlib
import dataclasses
import functools
import os
import re
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import IO, TextIO

from byear.analyzers.entry import Entry
from byear.analyzers.morphology.paradigms import Paradigms
from byear.indexer.readers import toolbox
from byear.indexer.readers.checks import Checks
from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.ids import Ids
from byear.indexer.readers.common.mapping import load_mapping
from byear.indexer.readers.common.ranks import with_ranks_turned
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.datasets import sources
from byear.indexer.readers.detect import detect
from byear.indexer.readers.hunspell import dic_file
from byear.indexer.readers.json import any_json, yomitan
from byear.indexer.readers.options import FORMATS, ReadOptions
from byear.indexer.readers.tables import anki, cldf, table
from byear.indexer.readers.tables.column_layout import find_header
from byear.indexer.readers.tables.wordlist import laid_out_rows
from byear.indexer.readers.xml import jmdict, lift, lmf, other_xml, tei, xdxf
from byear.support.errors import InputError, StoreError
from byear.support.files import Report
from byear.support.files.decompress import ZIP_MAGIC, peek
from byear.support.files.delimited import split_rows
from byear.support.files.text import decode, numbered_lines
from byear.support.files.xlsx import read_sheets

_XML_READERS = {"tei": tei.read, "lift": lift.read, "xdxf": xdxf.read, "lmf": lmf.read, "jmdict": jmdict.read}
#: The formats that need no option beside the source. Any format without a reader is delimited text.
_READERS: dict[str, Callable[[TextIO, Source], Iterator[Draft]]] = {
    **_XML_READERS,
    "xml": other_xml.read,
    "json": any_json.read,
    "jsonl": any_json.read,
    "kaikki": functools.partial(any_json.read, as_kaikki=True),
    "toolbox": toolbox.read,
    "cldf": cldf.read,
    "yomitan": yomitan.read,
    "hunspell": dic_file.read,
}
#: The general format as which a mapping reads each special one.
_WHEN_MAPPED = {**dict.fromkeys(_XML_READERS, "xml"), "yomitan": "json", "cldf": "table"}
#: How many of each file's entries a summary shows.
SHOWN = 3
_ALIASES = {
    "yomichan": "yomitan",
    "mdf": "toolbox",
    "sfm": "toolbox",
    "wordlist": "words",
    "txt": "words",
    "text": "words",
}
_STRUCTURED = re.compile(r"\.(xml|tei|lift|xdxf|jsonl?|xlsx|ya?ml|toml)(\.gz)?$", re.IGNORECASE)


@dataclasses.dataclass
class Aside:
    """What a build collects while reading, apart from the entries themselves."""

    #: The first few entries of each file.
    first: list[Entry] = dataclasses.field(default_factory=list)
    #: By id, how the entries inflect, where their file has rules for that.
    paradigms: dict[str, Paradigms] = dataclasses.field(default_factory=dict)


def read_entries(
    paths: Sequence[str | os.PathLike[str]], options: ReadOptions, report: Report, aside: Aside | None = None
) -> Iterator[Entry]:
    """The entries of these files, one at a time, with ids that are unique across them all.

    What is left out is counted in `report`, and `aside` is filled as they come. A file that gives no entry raises
    InputError::

        for entry in read_entries(["a.tei", "b.csv.gz"], ReadOptions(), Report()):
            print(entry.id, entry.headword)
    """
    given = options.format and _ALIASES.get(options.format.lower(), options.format.lower())
    if given is not None and given not in FORMATS:
        raise InputError(f"unknown format {options.format!r}; the formats are {', '.join(FORMATS)}")
    blank = Source("", None if options.mapping is None else load_mapping(options.mapping), report, options.encoding)
    try:
        with contextlib.closing(Ids(report)) as ids:
            for source, format in sources([os.fspath(path) for path in paths], given, blank):
                checks, skipped = Checks(source), dict(report.skipped)
                for draft in with_ranks_turned(_drafts(source, dataclasses.replace(options, format=format)), source):
                    if entry := draft.finish(ids, report):
                        checks.see(entry, draft.left_out)
                        if aside and checks.count <= SHOWN:
                            aside.first.append(entry)
                        if aside and draft.paradigms:
                            aside.paradigms[entry.id] = draft.paradigms
                        yield entry
                if not checks.count:
                    raise _no_entries(source, given, skipped)
                checks.warn()
    except sqlite3.OperationalError as error:
        raise StoreError(f"cannot write a temporary file ({error}); free some space, or set TMPDIR") from None


def _no_entries(source: Source, format: str | None, before: dict[str, tuple[int, str]]) -> InputError:
    causes = [cause for cause, count in source.report.skipped.items() if count != before.get(cause)]
    return InputError(
        f"{source.name}: holds no entries"
        + (f" when read as {format}" if format else "")
        + (f" (skipped: {'; '.join(causes)})" if causes else "")
        + "; check that it is the right file, or say where its entries are with --mapping"
    )


def _drafts(source: Source, options: ReadOptions) -> Iterator[Draft]:
    if options.format in (None, "hunspell") and (pair := dic_file.files_of(source)):
        yield from dic_file.read_pair(*pair, source)
        return
    with source.open(source.name) as stream:
        if peek(stream, 4) == ZIP_MAGIC:
            yield from _workbook(stream, source, options)
            return
        if options.format == "xlsx":
            raise InputError(f"{source.name}: is not an XLSX workbook; leave out --format")
        with decode(stream, source.name, options.encoding, source.report) as text:
            format = options.format or detect(text, source)
            if source.mapping:
                format = _WHEN_MAPPED.get(format, format)
            if format in _READERS:
                yield from _READERS[format](text, source)
            elif format == "anki":
                yield from anki.read(text, source, options.delimiter)
            else:
                yield from _delimited(text, source, options)


def _delimited(text: TextIO, source: Source, options: ReadOptions) -> Iterator[Draft]:
    delimiter = options.delimiter or {"tsv": "tab", "words": "none"}.get(options.format or "")
    rows = None if delimiter or options.format else laid_out_rows(text, source.name)
    plain = rows is not None
    rows = rows or split_rows(numbered_lines(text, source.name), source.name, delimiter)
    sample = list(islice(rows, table.SAMPLE_ROWS))
    plain = plain or all(len(row.cells) == 1 for row in sample)
    if sample and plain and not options.format and (suffix := _STRUCTURED.search(source.name)):
        raise InputError(
            f"{source.name}: is not {suffix[1].upper()} that can be read, and starts with {sample[0].cells[0][:40]!r}; "
            "check the file, or give --format words if it is a word list"
        )
    yield from table.read(chain(sample, rows), source)


def _workbook(stream: IO[bytes], source: Source, options: ReadOptions) -> Iterator[Draft]:
    """Every sheet that has a header, or else the fullest sheet. The others are likely a cover or notes."""
    with read_sheets(stream, source.name, options.sheet) as found:
        sheets = [(title, sample, rows) for title, rows in found if (sample := list(islice(rows, table.SAMPLE_ROWS)))]
        chosen = [title for title, sample, _ in sheets if find_header(sample) is not None]
        if sheets and (not chosen or source.mapping):
            fullest = max(sheets, key=lambda sheet: sum(len(row.cells) for row in sheet[1]))
            chosen = [title for title, sample, _ in sheets if sample[0].cells == fullest[1][0].cells]
        for title, sample, rows in sheets:
            name = f"{source.name}, sheet {title}" if len(sheets) > 1 else source.name
            if title in chosen:
                yield from table.read(chain(sample, rows), dataclasses.replace(source, name=name))
            else:
                source.report.skip("sheet without a known header, which --sheet can name", name)

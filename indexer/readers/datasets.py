"""Dictionaries of several files: which is the main file of each (its lead), and which others belong to it."""

import dataclasses
import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from byear.indexer.readers.common.source import Source
from byear.indexer.readers.json import yomitan
from byear.indexer.readers.tables import cldf_tables
from byear.support.errors import InputError, LimitError
from byear.support.files import Report
from byear.support.files.folders import bare_name, open_folder


class _Member(NamedTuple):
    """A file's format, and its priority as the dictionary's main file: 0 for never, up to 2 for a metadata file."""

    format: str
    claim: int


def sources(names: Sequence[str], format: str | None, blank: Source) -> Iterator[tuple[Source, str | None]]:
    """For each dictionary among some files, folders and archives: `blank` filled in, and its format if known."""
    # A pipe can be read only once.
    parts = _parts([name for name in names if os.path.isfile(name)] if len(names) > 1 else [], format, blank)
    if blank.mapping:
        # A mapping reads each table by itself.
        parts = {name: part for name, part in parts.items() if part.format == "hunspell"}
    leads = _leads(parts)
    used: set[str] = set()
    led = {parts[lead].format for lead in leads}
    for name in names:
        if name in leads:
            yield (source := _source(blank, name, parts, leads)), parts[name].format
            used |= source.used
        elif name not in parts or parts[name].format not in led:
            yield from _in_folder(name, format, blank)
    for name, part in parts.items():
        if part.format in led and name not in used:
            blank.report.skip("file that the dictionary given with it has no use for", name)


def _in_folder(name: str, format: str | None, blank: Source) -> Iterator[tuple[Source, str | None]]:
    with open_folder(name) as files:
        inside = dataclasses.replace(blank, files=files, mapping=None)
        parts = _parts(files.names if len(files.names) > 1 or os.path.isdir(name) else [], format, inside)
        leads = _leads(parts)
        # A spelling dictionary may come with hyphenation patterns, which are a .dic too.
        leads = [lead for lead in leads if _has_affixes(lead, inside)] or leads
        leads = [lead for lead in leads if parts[lead].claim == max(parts[other].claim for other in leads)]
        if len(leads) > 1:
            remedy = "name one" if os.path.isdir(name) else "unpack it and name one"
            raise InputError(f"{name}: holds {len(leads)} dictionaries; {remedy}, such as {leads[0]}")
        if not leads:
            yield dataclasses.replace(blank, name=name, used=set()), format
            return
        if blank.mapping:
            blank.report.note(f"{name}: is read as {parts[leads[0]].format}; to use the mapping, name one file of it")
        yield (source := _source(inside, leads[0], parts, leads)), parts[leads[0]].format
        for other in files.names:
            if other not in source.used:
                blank.report.skip("other file in the folder or archive", other)


def _has_affixes(name: str, source: Source) -> bool:
    stem, ending = os.path.splitext(bare_name(name))
    return ending == ".dic" and source.files.beside(name, f"{stem}.aff") is not None


def _parts(names: list[str], format: str | None, source: Source) -> dict[str, _Member]:
    found = {name: part for name in names if (part := _part(name, source))}
    return {name: part for name, part in found.items() if format in (None, part.format)}


def _part(name: str, source: Source) -> _Member | None:
    bare = bare_name(name)
    if bare.endswith(".aff") or _has_affixes(name, source):
        return _Member("hunspell", bare.endswith(".dic"))
    if bare.endswith(".dic"):
        return _Member("hunspell", 1) if _head(name, source).lstrip()[:1].isdecimal() else None
    if yomitan.BANK.fullmatch(bare) or bare == yomitan.INDEX:
        return _Member("yomitan", bare != yomitan.INDEX and not bare.startswith(("tag", "kanji_meta")))
    if not bare.endswith((".csv", ".tsv", ".txt", ".json")):
        return None
    head = _head(name, source)
    if yomitan.is_yomitan(head.lstrip(), name):
        return _Member("yomitan", 1)
    if cldf_tables.is_metadata(head):
        return _Member("cldf", 2 * cldf_tables.has_words(head))
    if not head and bare.removesuffix(".csv") in cldf_tables.MAIN and source.files.names:
        return _Member("cldf", 1)
    kind = cldf_tables.kind_by_header(head) or cldf_tables.kind_by_name(name)
    return _Member("cldf", cldf_tables.kind_by_header(head) in cldf_tables.MAIN) if kind else None


def _head(name: str, source: Source) -> str:
    """The start of a file, or "" if it is not text. The error is reported later, when the file is really read."""
    try:
        with dataclasses.replace(source, report=Report(), used=set()).text(name) as text:
            return text.read(200_000)
    except LimitError:
        raise
    except InputError:
        return ""


def _leads(parts: dict[str, _Member]) -> list[str]:
    """In each folder, the files of each format with the best claim. Yomitan's banks are all one dictionary."""
    groups: dict[tuple[str, str], list[str]] = {}
    for name, part in parts.items():
        groups.setdefault((os.path.dirname(name), part.format), []).append(name)
    leads = []
    for (_, format), names in groups.items():
        best = max(parts[name].claim for name in names)
        leads += [name for name in names if parts[name].claim == best > 0][: 1 if format == "yomitan" else None]
    return leads


def _source(blank: Source, lead: str, parts: dict[str, _Member], leads: list[str]) -> Source:
    """A lead's companions are in its own folder, or else in one that has no lead."""
    own, taken = os.path.dirname(lead), {os.path.dirname(other) for other in leads}
    others = [name for name, part in parts.items() if part.format == parts[lead].format and name not in leads]
    companions = [name for name in others if os.path.dirname(name) == own]
    companions += [name for name in others if os.path.dirname(name) not in taken and not blank.files.names]
    return dataclasses.replace(blank, name=lead, companions=tuple(companions), used=set())

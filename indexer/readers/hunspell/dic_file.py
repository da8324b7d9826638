"""Hunspell's spelling dictionaries: the words of a .dic, and how the .aff beside it inflects them."""

import functools
import os
import re
from collections.abc import Iterator
from typing import TextIO

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.hunspell.aff_file import AffixFile
from byear.indexer.readers.hunspell.inflections import Inflections
from byear.support.errors import InputError
from byear.support.files.folders import bare_name
from byear.support.files.text import numbered_lines

#: A word may hold spaces and `\/`. What follows it starts at a tab, at a field such as ` po:noun`, or after its flags.
_LINE = re.compile(r"((?:\\/|[^/\t ]| (?![a-z]{2}:|#))+)(?:/([^\t ]*))?(.*)")
_COUNT = re.compile(r"\d+(?:[ \t].*)?")
_FLAGGED = re.compile(r"[^\s/,;:]+/([^\s/]*)(?:\s+(?:#|[a-z]{2}:|\d+$).*)?")
_LOCALE = re.compile(r"([a-z]{2,3})[_-][a-z]{2}(?:[_-]\w+)?|([a-z]{2})")
_FIELD = re.compile(r"\b([a-z]{2}):(\S+)")
#: The fields of a word's description that are known, as (field, the name of an extra field).
_FIELDS = {"po": ("pos", ""), "al": ("inflection", ""), "st": ("extra", "stem")}
_UNFIT = {"FORBIDDENWORD": "entry that is a forbidden word", "ONLYINCOMPOUND": "entry that is only part of compounds"}


def is_hunspell(head: str, source: Source) -> bool:
    """Whether a text is a .dic: it counts its words and some have flags, or most have flags that others have too."""
    lines = [line for line in map(str.strip, head.split("\n")) if line and not line.startswith("#")]
    flags = [flagged[1] for line in lines if (flagged := _FLAGGED.fullmatch(line[:1000]))]
    named = bare_name(source.name).endswith(".dic")
    if len(lines) > 1 and _COUNT.fullmatch(lines[0]) and (named or lines[0].isdecimal()):
        slashed = sum("/" in line for line in lines) > len(lines) / 10
        return slashed or (named and lines[0].isdecimal())
    return bool(flags) if named else len(flags) > len(lines) / 2 and len(set(flags)) <= 2 * len(flags) / 3


def files_of(source: Source) -> tuple[str, str] | None:
    """The .dic and the .aff, where the source is one of them and the other was given or lies beside it."""
    stem, ending = os.path.splitext(bare_name(source.name))
    if ending == ".aff":
        if (words := source.files.beside(source.name, f"{stem}.dic")) is None:
            raise InputError(f"{source.name}: has only Hunspell's rules; give the .dic with its words too")
        return words, source.name
    given = [name for name in source.companions if bare_name(name).endswith(".aff")]
    same = [name for name in given if bare_name(name) == f"{stem}.aff"]
    beside = source.files.beside(source.name, f"{stem}.aff") if ending == ".dic" else None
    rules = next(filter(None, [*same, beside, *given[: len(given) == 1]]), None)
    return (source.name, rules) if rules else None


def read_pair(words: str, rules: str, source: Source) -> Iterator[Draft]:
    """A draft for each word of a .dic, with its paradigms."""
    file = AffixFile()
    file.load(rules, source)
    locale = _LOCALE.fullmatch(os.path.splitext(bare_name(words))[0])
    file.language = file.language.partition("_")[0] or (locale[1] or locale[2] if locale else "")
    with source.text(words, file.encoding) as text:
        yield from _drafts(text, words, file, source)


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each word of a .dic that has no .aff."""
    source.report.note(f"{source.name}: read as Hunspell's words, without their flags; for affixes, give its .aff too")
    return _drafts(text, source.name, AffixFile(), source)


def _drafts(text: TextIO, name: str, file: AffixFile, source: Source) -> Iterator[Draft]:
    if source.mapping:
        source.report.note(f"{name}: has no columns, so the mapping is not used for it")
    inflections, counted = Inflections(file, source.report), False
    for number, line in numbered_lines(text, name):
        if not line.strip():
            continue
        place = f"{name}, line {number}"
        # A line that starts with a tab is a comment too.
        if line.startswith("#") or not (parts := _LINE.fullmatch(line.strip(" "))):
            source.report.skip("comment", place)
            continue
        counted, is_first = True, not counted
        if is_first and _COUNT.fullmatch(line.strip()):
            continue
        word, flags = parts[1].replace("\\/", "/").strip(), file.flags(parts[2] or "")
        if cause := next((cause for mark, cause in _UNFIT.items() if file.marks[mark] in flags), ""):
            source.report.skip(cause, place)
            continue
        draft = Draft(place, language=file.language)
        draft.add("headword", file.shown(word))
        if described := parts[3].strip():
            _describe(draft, file.description(described))
        if file.name:
            draft.paradigms = functools.partial(inflections.paradigms, word, flags)
        yield draft


def _describe(draft: Draft, description: str) -> None:
    for key, value in _FIELD.findall(description):
        field, name = _FIELDS.get(key, ("extra", "grammar"))
        draft.add(field, f"{key}:{value}" if name == "grammar" else value, name)
    if rest := _FIELD.sub("", description).strip("# \t"):
        draft.add("extra", rest, "comment")

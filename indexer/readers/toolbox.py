"""Toolbox and Shoebox files, with the markers of MDF or of a FieldWorks export."""

import functools
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import TextIO

from byear.indexer.readers.draft import Draft
from byear.indexer.readers.languages import language_tag
from byear.indexer.readers.mapping import unrecognised
from byear.indexer.readers.source import Source
from byear.indexer.readers.values import Value, fill
from byear.support.errors import InputError
from byear.support.files.limits import MAX_ENTRY_SIZE
from byear.support.files.text import numbered_lines, too_large

_MDF = {
    "headword": "lx",
    "spelling": "lc",
    "pronunciation": "ph",
    "variant": "va a se",
    "inflection": "pl sg rd pdv 1s 2s 3s 4s 1d 2d 3d 4d 1p 1i 1e 2p 3p 4p",
    "pos": "ps",
    "gloss": "ge de gn dn gr dr gv dv g d",
    "sense": "sn",
    "example": "xv x",
    "example_translation": "xe xn xr",
    "audio": "sf sfx snd",
    "image": "pc",
    "root": "rt",
}
#: The names of the extra fields that MDF's other markers give. A marker that is not listed is its own name.
_EXTRAS = {
    "note": "nt na nd ng np nq ns",
    "etymology": "et eg es ec",
    "borrowed from": "bw",
    "see also": "cf mn",
    "synonym": "sy",
    "antonym": "an",
    "usage": "ue un ur uv oe on or ov",
    "encyclopaedic": "ee en er ev",
    "field": "sd is th",
    "scientific name": "sc",
    "literally": "lt",
    "morphology": "mr",
    "paradigm": "pd",
    "grammar": "pn",
    "source": "so bb",
}
_NAMES = {marker: name for name, markers in _EXTRAS.items() for marker in markers.split()}
#: Markers that only date or sort the entry, or that mean nothing apart from the marker beside them.
_LEFT_OUT = frozenset("dt rf ce cn cr ve vn vr le ln lr lf pdl pde pdn pdr re rn rr we wn wr".split())  # noqa: SIM905
#: A picture as Shoebox wrote it: `.G.name;width;height;format`.
_PICTURE = re.compile(r"\.G\.([^;]*).*", re.DOTALL)
_FIELDS = {marker: field for field, markers in _MDF.items() for marker in markers.split()}
_FIELD = re.compile(r"\\(\S+)\s*(.*)", re.DOTALL)
#: MDF's codes for fonts inside a field, as in `fv:word` and `|fv{two words}`.
_FONT_WORD = re.compile(r"\b(?:f[vsnrelbi]|u[cbil]|sc):(\S+)")
_FONT_SPAN = re.compile(r"\|\w{1,3}\{([^{}]*)\}")


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each record. A subentry leads to its record, as a variant does."""
    mapped: dict[str, list[tuple[str, str]]] = {}
    start = "lx"
    if source.mapping:
        start = (source.mapping.entry or source.mapping.rules[0].path).lstrip("\\")
        for rule in source.mapping.rules:
            mapped.setdefault(rule.path.lstrip("\\"), []).append((rule.field, rule.language))
    found = False
    for line, fields in _records(text, source, start):
        found = True
        values = list(_values(fields, mapped))
        values.sort(key=lambda value: value[0] != "headword")
        if draft := fill(Draft(source.place(line)), values, source.report):
            homograph = next((value for marker, value in fields if marker == "hm" and value), "")
            draft.add("id", homograph and f"{fields[0][1]}_{homograph}")
            yield draft
    if not found:
        raise _suggestion(text, source, start)


def _values(fields: list[tuple[str, str]], mapped: dict[str, list[tuple[str, str]]]) -> Iterator[Value]:
    """A sense starts at its number, at a subentry, and at each part of speech after the first."""
    pos, in_example = "", False
    for marker, value in fields:
        roles = mapped.get(marker, [("left_out", "")]) if mapped else _standard(marker)
        for field, language in roles if marker != "hm" or marker in mapped else ():
            if field == "left_out":
                yield field, value and f"\\{marker}", ""
                continue
            if field == "sense" or (value and (marker == "se" or (field == "pos" and pos))):
                yield "sense", "", ""
                yield "pos", "" if field == "pos" else pos, ""
            if field == "pos":
                pos = value or pos
            # A recording after an example is the example's.
            if field == "audio" and in_example and not mapped:
                field = "example_audio"
            elif field != "extra" and (value or field == "example"):
                in_example = field.startswith("example") and bool(value)
            if field != "sense":
                yield from ((field, part, language) for part in _parts(marker, field, value))


@functools.lru_cache(maxsize=256)
def _standard(marker: str) -> list[tuple[str, str]]:
    base, _, suffix = marker.partition("_")
    language = "en" if base in ("ge", "de", "xe") else language_tag(suffix).lower()
    if base in _LEFT_OUT or (base.startswith("x") and base not in _FIELDS):
        return [("left_out", "")]
    if base not in _FIELDS:
        return [("extra", _NAMES.get(base, marker))]
    field = _FIELDS[base]
    return [("pronunciation" if "ipa" in language and not field.startswith("example") else field, language)]


def _parts(marker: str, field: str, value: str) -> list[str]:
    if field == "image" and (picture := _PICTURE.fullmatch(value)):
        return [picture[1]]
    if field not in ("gloss", "spelling", "variant", "inflection", "example", "example_translation", "extra"):
        return [value]
    value = _FONT_WORD.sub(lambda match: match[1].replace("_", " "), _FONT_SPAN.sub(r"\1", value))
    if field == "gloss":
        return re.split(r"\s;(?:\s|$)", value.replace("_", " ") if marker.startswith("g") else value)
    return [value] if field.startswith("ex") else re.split("[;,]", value)


def _fields(text: TextIO, source: Source) -> Iterator[tuple[int, str, str]]:
    """Line, marker and value. A value runs on until the next marker."""
    first, marker, parts, size = 0, "", [""], 0
    for number, line in numbered_lines(text, source.name):
        if match := _FIELD.match(line.lstrip()):
            if marker:
                yield first, marker, " ".join(parts).strip()
            first, marker, parts, size = number, match[1], [match[2]], 0
        elif line.strip() not in ("", "```"):
            parts.append(line)
            if (size := size + len(line)) > MAX_ENTRY_SIZE:
                raise too_large(source.place(first))
    if marker:
        yield first, marker, " ".join(parts).strip()


def _records(text: TextIO, source: Source, start: str) -> Iterator[tuple[int, list[tuple[str, str]]]]:
    first = size = 0
    record: list[tuple[str, str]] = []
    for line, marker, value in _fields(text, source):
        if not record and marker.startswith(f"{start}_"):
            start = marker
        if marker == start:
            if record:
                yield first, record
            first, size, record = line, 0, [(marker, value)]
        elif record:
            record.append((marker, value))
            if (size := size + len(marker) + len(value) + 2) > MAX_ENTRY_SIZE:
                raise too_large(source.place(first))
    if record:
        yield first, record


def _suggestion(text: TextIO, source: Source, start: str) -> InputError:
    text.seek(0)
    markers = Counter(marker for _, marker, _ in islice(_fields(text, source), 2000) if not marker.startswith("_"))
    names = {marker: _FIELDS.get(marker, "") for marker in markers}
    return unrecognised(source.name, f"no record starts with \\{start}", next(iter(markers), ""), names)

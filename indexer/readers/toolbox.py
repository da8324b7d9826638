"""Toolbox and Shoebox files, with the markers of MDF or of a FieldWorks export."""

import functools
import re
from collections.abc import Iterator
from itertools import islice
from typing import TextIO

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.language_names import language_tag
from byear.indexer.readers.common.markup import Value
from byear.indexer.readers.common.notations import is_phonetic
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.filling import fill, listed_forms
from byear.indexer.readers.fields.suggested_mapping import PathSample, unrecognised
from byear.support.errors import InputError
from byear.support.files.limits import MAX_ENTRY_SIZE
from byear.support.files.text import numbered_lines, too_large

_MDF = {
    "headword": "lx lc se",
    "pronunciation": "ph",
    "variant": "va a",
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
    "related": "lv",
}
_NAMES = {marker: name for name, markers in _EXTRAS.items() for marker in markers.split()}
#: Markers that only date or sort the entry, or that mean nothing apart from the marker beside them.
_LEFT_OUT = frozenset("dt rf ce cn cr ve vn vr le ln lr lf pdl pde pdn pdr re rn rr we wn wr".split())  # noqa: SIM905
#: The words under which an entry is found from another language. They are its glosses if it has no others.
_REVERSALS = {"re": "ge", "rn": "gn", "rr": "gr"}
#: A picture as Shoebox wrote it: `.G.name;width;height;format`.
_PICTURE = re.compile(r"\.G\.([^;]*).*", re.DOTALL)
_FIELDS = {marker: field for field, markers in _MDF.items() for marker in markers.split()}
_FIELD = re.compile(r"\\(\S+)\s*(.*)", re.DOTALL)
#: MDF's codes for fonts inside a field, as in `fv:word` and `|fv{two words}`.
_FONT_WORD = re.compile(r"\b(?:f[vsnrelbi]|u[cbil]|sc):(\S+)")
_FONT_SPAN = re.compile(r"\|\w{1,3}\{([^{}]*)\}|\|[bi]([^|]+)\|r")
Fields = list[tuple[str, str]]


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each record, and for each of its subentries."""
    mapped: dict[str, list[tuple[str, str]]] = {}
    start = "lx"
    if source.mapping:
        start = (source.mapping.entry or source.mapping.rules[0].path).lstrip("\\")
        for rule in source.mapping.rules:
            mapped.setdefault(rule.path.lstrip("\\"), []).append((rule.field, rule.language))
    main = ""
    for line, fields in _records(text, source, start):
        values = list(_values(fields if mapped else _as_printed(fields), mapped))
        values.sort(key=lambda value: value[0] != "headword")
        if draft := fill(Draft(source.place(line)), values, source.report):
            homograph = next((value for marker, value in fields if marker == "hm" and value), "")
            draft.add("id", homograph and f"{fields[0][1]}_{homograph}")
            if mapped or _base(fields[0][0]) != "se":
                main = draft.forms[0][0] if draft.forms else ""
            else:
                draft.add("extra", main, "subentry of")
            yield draft


def _base(marker: str) -> str:
    """A marker without the writing system that FieldWorks adds."""
    return marker.partition("_")[0]


def _as_printed(fields: Fields) -> Fields:
    """A citation form goes before the lexeme that it supersedes, and reversals stand in for missing glosses."""
    cited = [field for field in fields if _base(field[0]) == "lc"]
    glossed = any(value and _FIELDS.get(_base(marker)) == "gloss" for marker, value in fields)
    rest = (field for field in fields if field not in cited)
    return [*cited, *(rest if glossed else ((_REVERSALS.get(marker, marker), value) for marker, value in rest))]


def _values(fields: Fields, mapped: dict[str, list[tuple[str, str]]]) -> Iterator[Value]:
    """A sense starts at its number, and at each part of speech after the first."""
    pos, in_example = "", False
    for marker, value in fields:
        roles = mapped.get(marker, [("left_out", "")]) if mapped else _standard(marker)
        for field, language in roles if marker != "hm" or marker in mapped else ():
            if field == "left_out":
                yield field, value and f"\\{marker}", ""
                continue
            if field == "sense" or (value and field == "pos" and pos):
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
                yield from _parts(marker, field, value, language)


@functools.lru_cache(maxsize=256)
def _standard(marker: str) -> list[tuple[str, str]]:
    base, _, suffix = marker.partition("_")
    language = "en" if base in ("ge", "de", "xe") else language_tag(suffix).lower()
    if base in _LEFT_OUT or (base.startswith("x") and base not in _FIELDS):
        return [("left_out", "")]
    if base not in _FIELDS:
        return [("extra", _NAMES.get(base, marker))]
    field = _FIELDS[base]
    phonetic = ("ipa" in language or is_phonetic(language)) and not field.startswith("example")
    return [("pronunciation" if phonetic else field, language)]


def _parts(marker: str, field: str, value: str, language: str) -> list[Value]:
    if field == "image" and (picture := _PICTURE.fullmatch(value)):
        return [(field, picture[1], language)]
    if field in ("audio", "image", "example_audio", "pronunciation", "id"):
        return [(field, value, language)]
    value = _FONT_WORD.sub(lambda match: match[1].replace("_", " "), _FONT_SPAN.sub(r"\1\2", value))
    if field == "gloss":
        glosses = re.split(r"\s;(?:\s|$)", value.replace("_", " ") if marker.startswith("g") else value)
        return [(field, gloss, language) for gloss in glosses]
    listed = field in ("spelling", "variant", "inflection") or _base(marker) == "lc"
    return listed_forms(field, value, language) if listed else [(field, value, language)]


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


def _records(text: TextIO, source: Source, start: str) -> Iterator[tuple[int, Fields]]:
    """The line and fields of each record. Unless a mapping says what `\\se` is, it starts one too."""
    first = size = 0
    record: Fields = []
    for line, marker, value in _fields(text, source):
        marker = marker if source.mapping else marker.lower()
        if not record and marker.startswith(f"{start}_"):
            start = marker
        # A subentry may be given again at once, in a second writing system.
        repeated = bool(record) and record[-1][0] != marker and _base(record[-1][0]) == "se"
        if marker == start or (record and value and _base(marker) == "se" and not (repeated or source.mapping)):
            if record:
                yield first, record
            first, size, record = line, 0, [(marker, value)]
        elif record:
            record.append((marker, value))
            if (size := size + len(marker) + len(value) + 2) > MAX_ENTRY_SIZE:
                raise too_large(source.place(first))
    if not record:
        raise _suggestion(text, source, start)
    yield first, record


def _suggestion(text: TextIO, source: Source, start: str) -> InputError:
    text.seek(0)
    found: dict[str, PathSample] = {}
    for _, marker, value in islice(_fields(text, source), 2000):
        if not marker.startswith("_"):
            hint = _FIELDS.get(marker) or _NAMES.get(marker) or ("date" if marker in _LEFT_OUT else marker)
            found.setdefault(marker, PathSample(hint, [])).texts.append(value)
    first = next(iter(found), "")
    return unrecognised(
        source.name, f"no record starts with \\{start}", first, found, len(found[first].texts) if found else 0
    )

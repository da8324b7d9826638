"""CLDF dictionaries and word lists, whose entries are spread over several tables."""

import contextlib
import functools
import re
from collections.abc import Iterator
from typing import TextIO

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.filed import Filed
from byear.indexer.readers.common.language_names import language_tag, named_language
from byear.indexer.readers.common.markup import Value
from byear.indexer.readers.common.media import media_kind
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.detail_names import detail_of
from byear.indexer.readers.fields.filling import cell_values, fill
from byear.indexer.readers.fields.role_names import Role, role_of
from byear.indexer.readers.tables.cldf_tables import MAIN, Cell, Table, find_tables, rows_of

Row = dict[str, Cell]
#: The columns that are read for their own purpose, or only tie the tables together.
_TIES = ("id", "language id", "entry id", "parameter id", "media id", "media ids", "example id", "example ids")
_OF_EXAMPLES = (*_TIES, "primary text", "translated text", "meta language id", "sense id", "sense ids")
_FIELDS = {"headword": "headword", "form": "headword", "description": "gloss", "value": "extra", "source": "extra"}
_CODE = re.compile("[a-z]{2,3}")
#: The parts of a Segments cell that are not sounds: boundary marks, and the letter in a `letter/sound` pair.
_NOT_SEGMENT = re.compile(r"[+_#◦]|[^\s/]+/")


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each entry of a dictionary, or else for each form of a word list."""
    tables = find_tables(text, source)
    main = next(kind for kind in MAIN if kind in tables)
    with contextlib.closing(Filed()) as filed:
        for kind in (kind for kind in tables if kind not in MAIN):
            for place, row in _rows(tables[kind], text, source):
                links = {"senses": _ids(row, "entry id"), "examples": _ids(row, "sense id")}.get(kind, [])
                for key in links:
                    filed.add(f"{kind} of {key}", row, place)
                filed.add(f"{kind} {_one(row, 'id')}", row, place if kind == "examples" and not links else None)
        if main == "entries" and "senses" not in tables:
            source.report.note(f"{source.name}: CLDF keeps glosses in senses.csv; give that too, or the whole folder")
        joiner = _Joiner(filed)
        for place, row in _rows(tables[main], text, source):
            if draft := fill(Draft(place, _one(row, "id")), joiner.values(row), source.report):
                yield draft
        for place in filed.unused():
            source.report.skip("sense or example of no entry", place)
        if len(joiner.languages) > 1:
            source.report.warn(
                f"{source.name}: has words of {len(joiner.languages):,} languages, and an index hears all as one; "
                "for better results, keep only the rows of one Language_ID"
            )


def _rows(table: Table, own: TextIO, source: Source) -> Iterator[tuple[str, Row]]:
    declared = str(table.dialect.get("encoding", ""))
    with contextlib.nullcontext(own) if table.name == source.name else source.text(table.name, declared) as text:
        yield from rows_of(table, text, source)


def _one(row: Row, *keys: str) -> str:
    """The text of the first of these columns that is filled."""
    return next((" ".join(row[key].texts) for key in keys if key in row), "")


def _ids(row: Row, key: str) -> list[str]:
    """The ids in a column whose name is singular or plural. An id has no spaces or punctuation to confuse."""
    cells = (row[name] for name in (key, f"{key}s") if name in row)
    return [id.strip() for cell in cells for text in cell.texts for id in re.split("[;,]", text) if id.strip()]


@functools.lru_cache(maxsize=256)
def _role(key: str, name: str) -> Role:
    if key in _FIELDS:
        return Role(_FIELDS[key], name * (_FIELDS[key] == "extra"))
    if key.endswith((" id", " ids")):
        return Role("left_out")
    role = role_of(key.removeprefix("alt "))
    if role and role.field not in ("headword", "id", "language"):
        return role
    role = detail_of(key)
    return Role("extra", name) if role.field == "extra" else role


class _Joiner:
    """Gathers what the other tables say of a row."""

    def __init__(self, filed: Filed) -> None:
        self._filed = filed
        self._language = functools.lru_cache(maxsize=1024)(self._language_of)
        self.languages: set[str] = set()

    def values(self, row: Row) -> Iterator[Value]:
        self.languages.add(id := _one(row, "language id"))
        tag, name = self._language(id)
        yield "language", tag, ""
        yield from self._own(row)
        if "parameter id" in row:
            yield "extra", name or id, "language"
        for id in _ids(row, "parameter id"):
            concepts = [_one(concept, "name", "concepticon gloss") for concept in self._filed.find(f"parameters {id}")]
            yield ("gloss", concepts[0], "") if concepts else _bare_concept(id)
        for sense in self._filed.find(f"senses of {_one(row, 'id')}"):
            yield "sense", "", ""
            yield from self._own(sense)
            for example in self._filed.find(f"examples of {_one(sense, 'id')}"):
                yield from self._example(example)

    def _language_of(self, id: str) -> tuple[str, str]:
        """A language's tag and name."""
        row: Row = next(iter(self._filed.find(f"languages {id}")), {})
        code = _one(row, "iso 639 p 3 code") or (id if _CODE.fullmatch(id) else named_language(id.casefold()))
        return language_tag(code), _one(row, "name")

    def _own(self, row: Row) -> Iterator[Value]:
        for key, (name, texts) in row.items():
            if key == "segments":
                yield "pronunciation", " ".join(_NOT_SEGMENT.sub("", " ".join(texts)).split()), ""
            elif key not in _TIES and not (key == "value" and texts == [_one(row, "form")]):
                field, language, _ = _role(key, name)
                for text in texts:
                    yield from [(field, name, "")] if field == "left_out" else cell_values(field, text, language)
        yield from self._media(row, "audio")
        for id in _ids(row, "example id"):
            for example in self._filed.find(f"examples {id}"):
                yield from self._example(example)

    def _example(self, row: Row) -> Iterator[Value]:
        yield "example", _one(row, "primary text"), ""
        yield "example_translation", _one(row, "translated text"), self._language(_one(row, "meta language id"))[0]
        yield from self._media(row, "example_audio")
        yield from (
            ("left_out", f"{cell.name} of an example", "") for key, cell in row.items() if key not in _OF_EXAMPLES
        )

    def _media(self, row: Row, audio: str) -> Iterator[Value]:
        for id in _ids(row, "media id"):
            medium: Row = next(iter(self._filed.find(f"media {id}")), {})
            address = _one(medium, "download url", "url", "path in zip", "filename", "name")
            kind = address and media_kind(address, _one(medium, "media type", "mimetype"))
            yield (audio if kind == "audio" else kind, address, "") if kind else ("left_out", "other media", "")


def _bare_concept(id: str) -> Value:
    """Without a table of concepts, an id such as `12_hand` still names one."""
    words = id.strip("0123456789-_.").replace("_", " ")
    return ("gloss", words, "") if len(words) > 1 else ("extra", id, "concept")

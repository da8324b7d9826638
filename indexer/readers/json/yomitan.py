"""Yomitan and Yomichan dictionaries: banks of terms, kanji, tags and facts about terms, under an `index.json`."""

import contextlib
import dataclasses
import json
import os
import re
import zlib
from collections.abc import Iterator
from typing import Any, TextIO

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.filed import Filed
from byear.indexer.readers.common.markup import Value
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.column_contents import is_part_of_speech
from byear.indexer.readers.fields.filling import fill
from byear.indexer.readers.json.stream import JsonStream
from byear.indexer.readers.json.yomitan_content import definition_values
from byear.support.errors import InputError
from byear.support.files.folders import bare_name

INDEX = "index.json"
BANK = re.compile(r"(term|kanji|tag|term_meta|kanji_meta)_bank_(\d{1,9})\.json")
_TEXT = r'\s*(?:"(?:[^"\\]|\\.)*"|null)\s*,'
#: A term's row opens with four texts and a score, and then has its list of definitions.
_TERM_ROW = re.compile(rf"\[\s*\[(?:{_TEXT}){{4}}\s*-?[\d.]+\s*,\s*\[")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")


def is_yomitan(head: str, name: str) -> bool:
    """Whether a JSON text is a bank, or the index of some."""
    bare = bare_name(name)
    return bool(_TERM_ROW.match(head) or BANK.fullmatch(bare) or (bare == INDEX and '"revision"' in head))


@dataclasses.dataclass
class _Term:
    """The rows of one term with one reading."""

    place: str
    term: str
    reading: str
    sequence: int
    score: float
    values: list[Value]


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each word. Its rows are its senses, and other spellings repeat them under one sequence number."""
    with contextlib.closing(Filed()) as rows, contextlib.closing(Filed()) as words:
        banks = _banks(source)
        reader = _Reader(_index(text, source), rows, words, source)
        for kind, name in banks:
            with contextlib.nullcontext(text) if name == source.name else source.text(name) as bank:
                for place, row in _rows(bank, name):
                    if not reader.take(kind, row, place):
                        source.report.skip("row that is not in Yomitan's form", place)
        yield from reader.drafts(has_terms=any(kind in ("term", "kanji") for kind, _ in banks))
        for place in words.unused():
            source.report.skip("inflection, frequency or pronunciation of a term that is not here", place)


def _banks(source: Source) -> list[tuple[str, str]]:
    """The kind and name of each bank, tags first. An index stands for all the banks beside it."""
    beside = source.files.within(os.path.dirname(source.name))
    given = [name for name in (source.name, *source.companions) if bare_name(name) != INDEX]
    tags = [name for name in beside if bare_name(name).startswith("tag_bank")]
    found = {name: BANK.fullmatch(bare_name(name)) for name in ([*tags, *given] if given else beside)}
    numbered = [(match[1], int(match[2]), name) for name, match in found.items() if match]
    numbered += [("term", 0, name) for name in given if not found[name]]
    numbered.sort(key=lambda bank: (bank[0] != "tag", bank[0] == "kanji", bank))
    return [(kind, name) for kind, _, name in numbered if kind != "kanji_meta"]


def _index(own: TextIO, source: Source) -> dict[str, Any]:
    given = (name for name in source.companions if bare_name(name) == INDEX)
    if (name := next(given, None) or source.files.beside(source.name, INDEX)) is None:
        return {}
    with contextlib.nullcontext(own) if name == source.name else source.text(name) as text:
        index = JsonStream(text, name).value()
    return index if isinstance(index, dict) else {}


def _rows(text: TextIO, name: str) -> Iterator[tuple[str, Any]]:
    stream = JsonStream(text, name)
    if stream.peek() != "[":
        raise InputError(f"{name}: is not a Yomitan bank, which is a list of rows; check that it is the right file")
    for _ in stream.members():
        yield f"{name}, line {stream.line}", stream.value()


def _text(value: Any) -> str:
    return value if isinstance(value, str) else ""


class _Reader:
    """Stores the rows of all banks in temporary files, and then joins them into entries."""

    def __init__(self, index: dict[str, Any], rows: Filed, words: Filed, source: Source) -> None:
        self._index, self._rows, self._words, self._source = index, rows, words, source
        old = index["tagMeta"] if isinstance(index.get("tagMeta"), dict) else {}
        #: Each tag's category.
        self._tags = {name: _text(tag.get("category")) for name, tag in old.items() if isinstance(tag, dict)}

    def take(self, kind: str, row: Any, place: str) -> bool:
        """Store a row, or return False if it does not have the form that its kind of bank requires."""
        if not (isinstance(row, list) and len(row) >= (5 if kind in ("term", "kanji") else 2) and _text(row[0])):
            return False
        if kind == "tag":
            self._tags[row[0]] = _text(row[1])
        elif kind == "term_meta":
            self._words.add(f"meta {row[0]}", (place, row), place)
        elif kind == "kanji":
            readings = [reading.replace(".", "").strip("-") for reading in f"{_text(row[1])} {_text(row[2])}".split()]
            meanings = row[4] if isinstance(row[4], list) else row[4:]
            values = [*(("pronunciation", text, "") for text in readings), *(("gloss", _text(m), "") for m in meanings)]
            values += [("extra", _text(row[3]), "tags"), *[("left_out", "statistics of a kanji", "")] * any(row[5:6])]
            self._rows.add(f"kanji {row[0]}", _Term(place, row[0], "", 0, 0, values))
        else:
            self._take_term(row, place)
        return True

    def _take_term(self, row: list[Any], place: str) -> None:
        term, reading, tags, rules = map(_text, row[:4])
        rest = row[5:]
        # In the first version of the format, the rest of a row is its glosses.
        parts: list[Any] = [*(rest if rest and isinstance(rest[0], list) else [rest]), 0, ""]
        definitions, sequence, term_tags = parts[:3]
        lemmas = [definition for definition in definitions if isinstance(definition, list)]
        for lemma in dict.fromkeys(_text(lemma[0]) for lemma in lemmas if lemma):
            self._words.add(f"inflections {lemma}", term, place)
        if lemmas and len(lemmas) == len(definitions):
            return
        names = [name for name in tags.split() if not name.isdecimal()]
        pos = [name for name in names if self._is_pos(name, rules)]
        values = [("sense", "", ""), *(("pos", name, "") for name in pos)]
        values += [("extra", name, "tags") for name in (*names, *_text(term_tags).split()) if name not in pos]
        said = [value for item in definitions if not isinstance(item, list) for value in definition_values(item)]
        if names == ["forms"]:
            said = [("extra", text, "forms") for field, text, _ in said if field == "gloss"]
        sequence = sequence if isinstance(sequence, int) else 0
        score = row[4] if isinstance(row[4], int | float) else 0
        reading = reading if reading != term else ""
        self._rows.add(
            json.dumps([term, reading, sequence]), _Term(place, term, reading, sequence, score, values + said)
        )

    def _is_pos(self, tag: str, rules: str) -> bool:
        if tag in self._tags:
            return self._tags[tag] == "partOfSpeech"
        return is_part_of_speech(tag) or any(tag.startswith(rule) for rule in rules.split())

    def drafts(self, *, has_terms: bool) -> Iterator[Draft]:
        """The entries. If the banks have only frequencies or pronunciations, each word in those becomes an entry."""
        with contextlib.closing(Filed()) as entries:
            for key in self._rows.keys():  # noqa: SIM118
                word, *more = self._rows.find(key)
                word.values += [value for other in more for value in other.values]
                said = zlib.crc32(json.dumps([value for value in word.values if value[0] == "gloss"]).encode())
                entries.add(f"{word.sequence} {said}" if word.sequence > 0 else key, word)
            for key in () if has_terms else self._words.keys():
                place, row = next(self._words.find(key))
                entries.add(key, _Term(place, row[0], "", 0, 0, []))
            for key in entries.keys():  # noqa: SIM118
                spellings = sorted(entries.find(key), key=lambda word: -word.score)
                draft = Draft(spellings[0].place, language=_text(self._index.get("sourceLanguage")))
                if fill(draft, self._values(spellings), self._source.report):
                    yield draft

    def _values(self, spellings: list[_Term]) -> Iterator[Value]:
        for word in spellings:
            yield from (("headword", word.term, ""), ("pronunciation", word.reading, ""))
        language = _text(self._index.get("targetLanguage"))
        for field, text, name in spellings[0].values:
            yield field, text, language if field in ("gloss", "example_translation") else name
        readings = {word.reading or word.term for word in spellings}
        for term in dict.fromkeys(word.term for word in spellings):
            yield from (("inflection", form, "") for form in self._words.find(f"inflections {term}"))
            for _, (_, mode, *data) in self._words.find(f"meta {term}"):
                yield from self._facts(mode, data[0] if data else None, readings, term)

    def _facts(self, mode: Any, data: Any, readings: set[str], term: str) -> Iterator[Value]:
        facts = data if isinstance(data, dict) else {}
        if readings != {term} and _text(facts.get("reading")) not in ("", *readings):
            return
        if mode == "freq":
            count = facts.get("frequency", data)
            number = _NUMBER.search(str(count.get("value") if isinstance(count, dict) else count))
            counted = self._index.get("frequencyMode") == "occurrence-based"
            yield "frequency" if counted else "rank", number[0] if number else "", ""
        elif mode == "ipa" and isinstance(sounds := facts.get("transcriptions"), list):
            yield from (("pronunciation", _text(sound.get("ipa")), "") for sound in sounds if isinstance(sound, dict))
        else:
            yield "left_out", str(mode), ""

"""Choose where an index's pronunciations come from, and tell the user what would give better ones."""

import itertools
import json
import zlib
from collections.abc import Iterator

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import GENERIC, generic_table
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.sounds import Speaker
from byear.analyzers.text.normalise import main_script, script_of
from byear.indexer.expansion import speakers
from byear.plugin_config.description import Description
from byear.support.errors import InputError
from byear.support.files import Report

_EXTRA = "pip install 'byear[languages]'"


def settle(
    description: Description, pack: Pack, sample: list[Entry], rest: Iterator[Entry], report: Report
) -> bytes | None:
    """Record the sources of pronunciations, best first. If the entries teach a model, give the section of its lessons.

    To find those, `rest` is read into `sample`.
    """
    sources = description.pronunciations = ["dictionary"] if any(entry.pronunciations for entry in sample) else []
    if pack.pronouncer or pack.has_readings or pack.sounds not in ({}, generic_table("sounds")):
        sources.append("pack")
        return None
    if sources:
        sample += rest
        if all(entry.pronunciations and not (entry.variants or entry.inflections) for entry in sample):
            return None
    script = main_script(entry.headword for entry in sample)
    rules = "" if description.language == GENERIC else speakers.epitran_rules(description.language, script)
    if rules and speakers.has_epitran(rules):
        description.epitran = rules
    elif rules:
        report.note(f"epitran can pronounce this language better than the generic rules; {_EXTRA} and build again")
    lessons = speakers.lessons_of(Analyzer(pack, None, speaker_of(description)), sample) if sources else []
    sources += ["learned"] * bool(lessons) + ["epitran" if description.epitran else "generic"]
    return zlib.compress(json.dumps(lessons).encode()) if lessons else None


def speaker_of(description: Description, lessons: bytes | None = None) -> Speaker | None:
    """What pronounces an index's words in place of its pack, if anything does."""
    if description.epitran and not speakers.has_epitran(description.epitran):
        raise InputError(f"this index's words are pronounced by epitran, which is not installed; {_EXTRA}")
    taught = lessons and speakers.taught_speaker([(word, ipa) for word, ipa in json.loads(zlib.decompress(lessons))])
    rules = speakers.epitran_speaker(description.epitran) if description.epitran else None
    if taught and rules:
        return lambda word: taught(word) or rules(word)
    return taught or rules


def noting_gaps(entries: Iterator[Entry], pack: Pack, report: Report) -> Iterator[Entry]:
    """The entries, while the report is told of pronunciations that are of no use and of readings that are missing."""
    unread, first = 0, ""
    for entry in entries:
        for text in entry.pronunciations:
            if text.strip() and not phones.encode(text) and not phones.foreign_letters(text):
                report.skip("a pronunciation with no sound in it, so the spelling was used", f"entry {entry.id}")
        if pack.has_readings and not entry.pronunciations and all(map(_has_characters, _spellings(entry))):
            unread, first = unread + 1, first or entry.headword
        yield entry
    if unread:
        report.note(
            f"{unread:,} {'entry has' if unread == 1 else 'entries have'} no reading (first: {first}), and "
            f"{pack.name} needs one to be found reliably by sound; add a 'reading' column or field"
        )


def _spellings(entry: Entry) -> Iterator[str]:
    return itertools.chain([entry.headword], entry.spellings)


def _has_characters(text: str) -> bool:
    return any(script_of(char) == "CJK" for char in text)

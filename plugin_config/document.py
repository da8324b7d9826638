"""What a store holds for each entry."""

from typing import Any, NamedTuple

from byear.analyzers.entry import Entry, Example, Gloss, Sense
from byear.analyzers.meanings import entry_terms

#: An entry as JSON values, laid out so that a hit needs no further work. Empty parts at the end are left out.
#: The first release passes every key of `REST` to `Entry`, so newer fields go in `DETAILS`, which it never reads.
Record = list[Any]
ID, HEADWORD, IPA, GLOSSES, GLOSS_LANGUAGES, REST, DETAILS = range(7)
_REST = ("pronunciations", "spellings", "variants", "inflections", "pos", "language")
_DETAILS = ("audio", "image", "root", "extra")


class Document(NamedTuple):
    """An expanded entry."""

    record: Record
    #: The query keys that match it exactly.
    keys: tuple[str, ...]
    #: Its rarity and forms: see `packing`.
    packed: str


def to_record(entry: Entry, ipa: str) -> Record:
    """An entry and the IPA to show for it."""
    record: Record = [
        entry.id,
        entry.headword,
        ipa,
        [g.text for g in entry.glosses],
        [g.language for g in entry.glosses],
    ]
    rest = {name: value for name in _REST if (value := getattr(entry, name))}
    if entry.frequency is not None:
        rest["frequency"] = entry.frequency
    details = {name: value for name in _DETAILS if (value := getattr(entry, name))}
    if entry.senses:
        places = {gloss: at for at, gloss in enumerate(entry.glosses)}
        details["senses"] = [
            [
                [places[gloss] for gloss in sense.glosses],
                sense.pos,
                [[example.text, example.translations, example.audio] for example in sense.examples],
            ]
            for sense in entry.senses
        ]
    return [*record, rest, details] if details else [*record, rest] if rest else record


def to_entry(record: Record) -> Entry:
    """The entry in a record."""
    glosses, details = tuple(map(Gloss, record[GLOSSES], record[GLOSS_LANGUAGES])), _part(record, DETAILS)
    values = _part(record, REST) | {name: details[name] for name in _DETAILS if name in details}
    senses = tuple(
        Sense(tuple(glosses[at] for at in places), pos, tuple(_example(*example) for example in examples))
        for places, pos, examples, *_ in details.get("senses", ())
    )
    return Entry(record[ID], record[HEADWORD], glosses, senses=senses, **values)


def main_part_of_speech(record: Record) -> str:
    """The first of `parts_of_speech`, or nothing. Every hit asks for it, so the usual case is quick."""
    pos: str = record[REST].get("pos", "") if len(record) > REST else ""
    if not pos and len(record) > DETAILS:
        for sense in record[DETAILS].get("senses", ()):
            pos = pos or sense[1]
    return pos


def parts_of_speech(record: Record) -> list[str]:
    """The entry's main part of speech, then the others that its senses have."""
    if len(record) <= REST:
        return []
    senses = _part(record, DETAILS).get("senses", ())
    return list(filter(None, dict.fromkeys([_part(record, REST).get("pos"), *(pos for _, pos, *_ in senses)])))


def terms(record: Record) -> list[str]:
    """What a search by meaning or by part of speech finds the entry by."""
    return entry_terms(zip(record[GLOSSES], record[GLOSS_LANGUAGES], strict=True), parts_of_speech(record))


def media(record: Record) -> list[str]:
    """Every recording and picture that the entry names, those of its examples too, without repeats."""
    details = _part(record, DETAILS)
    examples = [example for _, _, examples, *_ in details.get("senses", ()) for example in examples]
    spoken = [name for _, _, audio, *_ in examples for name in audio]
    return list(filter(None, dict.fromkeys([*details.get("audio", ()), *spoken, details.get("image")])))


def _part(record: Record, at: int) -> dict[str, Any]:
    return record[at] if len(record) > at else {}


def _example(text: str, translations: list[list[str]], audio: list[str], *_: object) -> Example:
    return Example(text, tuple(Gloss(*translation) for translation in translations), tuple(audio))

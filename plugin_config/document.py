"""What a store holds for each entry."""

from typing import Any, NamedTuple

from byear.analyzers.entry import Entry, Gloss

#: An entry as JSON values, laid out so that a hit needs no further work. `REST` is left out when it is empty.
Record = list[Any]
ID, HEADWORD, IPA, GLOSSES, GLOSS_LANGUAGES, REST = range(6)
_REST = ("pronunciations", "spellings", "variants", "inflections", "pos", "language")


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
    return [*record, rest] if rest else record


def to_entry(record: Record) -> Entry:
    """The entry in a record."""
    rest = record[REST] if len(record) > REST else {}
    values: dict[str, Any] = {name: tuple(value) if isinstance(value, list) else value for name, value in rest.items()}
    return Entry(record[ID], record[HEADWORD], tuple(map(Gloss, record[GLOSSES], record[GLOSS_LANGUAGES])), **values)

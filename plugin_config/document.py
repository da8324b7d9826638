"""What a store holds: a document for each entry, and a description of the whole index."""

from dataclasses import asdict, dataclass, field, fields
from typing import Any, NamedTuple

from byear.analyzers.analyzer import ANALYZER_VERSION
from byear.analyzers.entry import Entry, Gloss
from byear.support.errors import StoreError

#: An entry as JSON values, laid out so that a hit needs no further work. `REST` is left out when it is empty.
Record = list[Any]
ID, HEADWORD, IPA, GLOSSES, GLOSS_LANGUAGES, REST = range(6)
_REST = ("pronunciations", "spellings", "variants", "inflections", "pos", "language")


class Document(NamedTuple):
    """An expanded entry."""

    record: Record
    #: The query keys that match it exactly.
    keys: tuple[str, ...]
    #: Its rarity and forms: see `analyzers.forms.pack_forms`.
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


@dataclass
class Description:
    """How an index was built: all that is needed to analyse a query, or one more entry, in the same way."""

    #: The language tag, which may be narrower than the pack's.
    language: str
    pack: dict[str, Any]
    #: Where the word prior came from: "wordfreq", "dictionary", "file" or "none".
    frequencies: str = "none"
    #: The count of the commonest word, when the prior came from counts.
    top_count: float = 0.0
    accent: dict[str, Any] | None = None
    analyzer_version: int = ANALYZER_VERSION
    sources: list[str] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        """The description as JSON values."""
        return asdict(self)

    @classmethod
    def from_json(cls, values: dict[str, Any], target: str) -> "Description":
        """Read back the description of the index at `target`."""
        if values["analyzer_version"] > ANALYZER_VERSION:
            raise StoreError(f"{target}: a newer byear built this index; upgrade byear, or build the index again")
        return cls(**{item.name: values[item.name] for item in fields(cls) if item.name in values})

"""What a store holds about a whole index: how it was built, and what it has."""

from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any

from byear.analyzers.analyzer import ANALYZER_VERSION
from byear.analyzers.languages.pack import Pack
from byear.analyzers.morphology.grammar import Grammar, grammar_of
from byear.analyzers.phonetics.phones import can_decode
from byear.support.errors import InputError, StoreError, from_newer_release

#: The format of both stores. Since format 2, new data needs only a name in `Description.features`, and no new format.
FORMAT_VERSION = 2
#: What an index of format 2 may hold beyond format 1, and whether a reader that does not know it must refuse the index.
#: A feature's data is in sections, which `Store.section` reads, or in further items of a record.
FEATURES = {
    # The counts of a frequency file, for entries that are added later.
    "counts": False,
    # The words and IPA that a letter-to-phone model was trained on, for entries that are added later.
    "lessons": False,
    # Forms that have a word class, and a pair of tries for each class.
    "stems": True,
    # The stemmed words of the glosses, the parts of speech, and a way from an id to its entry.
    "meanings": False,
    # The words of the glosses, with their frequencies and other forms. Without any gloss there is no section.
    "vocabulary": False,
}


@dataclass
class Description:
    """How an index was built: all that is needed to analyse a query, or one more entry, in the same way.

    An older index lacks the newer fields, so each field's default must describe such an index correctly.
    """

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
    #: Where pronunciations came from, best first: "dictionary", "learned" from it, "pack", "epitran" or "generic".
    pronunciations: list[str] = field(default_factory=list)
    #: epitran's name for the rules that were used.
    epitran: str = ""
    #: The `phones.inventory` that its phones were encoded under.
    phones: list[str] = field(default_factory=list)
    #: The `FEATURES` that the index has, each with whether a reader must know it, as the release that built it said.
    features: dict[str, bool] = field(default_factory=dict)
    #: A checksum of each section that is read apart from the entries, so that a change to one is noticed.
    sections: dict[str, int] = field(default_factory=dict)
    #: The store's format. It is saved beside the description, and not in it.
    format_version: int = FORMAT_VERSION

    def add_feature(self, name: str) -> None:
        """Record that the index has one of `FEATURES`."""
        self.features[name] = FEATURES[name]

    @property
    def word_classes(self) -> int:
        """How many of the pack's word classes its forms have: all, or none."""
        return len(self.pack["morphology"].get("classes", ())) if "stems" in self.features else 0

    def pronounced_by(self) -> str:
        """The sources of its pronunciations, for a person."""
        return " then ".join(self.pronunciations) or "not recorded"

    def facts(self) -> dict[str, Any]:
        """What `index info` shows of it."""
        inflections = "by the pack's rules" if "stems" in self.features else "as the dictionary lists them"
        if "stems" in self.features and not self.pack["morphology"].get("stems"):
            inflections = "by the dictionary's own rules"
        if self.format_version == 1:
            inflections += "; rebuild the index to find others"
        return {
            "language": self.language,
            "pack": self.pack.get("name", self.pack["code"]),
            "pronunciations": self.pronounced_by(),
            "analyzer_version": self.analyzer_version,
            "accent": self.accent and self.accent["name"],
            "frequencies": self.frequencies,
            "inflections": inflections,
            "sources": self.sources,
        }

    def lack(self, feature: str, consequence: str) -> str:
        """What to tell the user if the index was built without a feature, and otherwise nothing."""
        if feature in self.features:
            return ""
        return f"an earlier byear built this index, so {consequence}; rebuild the index with `index build`"

    def checked_rules(self, target: str) -> tuple[Pack, Grammar | None]:
        """The pack, and its grammar if the index has stems.

        The pack was valid when it was stored, so if it is refused now, a later release must have written it.
        """
        try:
            pack = Pack(self.pack)
            return pack, grammar_of(pack) if "stems" in self.features else None
        except InputError:
            raise StoreError(from_newer_release(target, "index", "its language pack has unknown rules")) from None

    def to_json(self) -> dict[str, Any]:
        """The description as JSON values."""
        return {name: value for name, value in asdict(self).items() if name != "format_version"}

    @classmethod
    def from_json(cls, values: dict[str, Any], format_version: int, target: str) -> "Description":
        """Read back the description of the index at `target`. Fields that this release does not know are ignored."""
        known = {item.name: values[item.name] for item in fields(cls) if item.name in values}
        description = replace(cls(**known), format_version=format_version)
        unknown = [name for name, needed in description.features.items() if needed and name not in FEATURES]
        if description.analyzer_version > ANALYZER_VERSION or not can_decode(description.phones):
            unknown.append("other rules for words and sounds")
        if unknown:
            raise StoreError(from_newer_release(target, "index", f"it needs {', '.join(unknown)}"))
        return description

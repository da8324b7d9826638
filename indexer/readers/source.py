"""One file being read."""

from dataclasses import dataclass

from byear.indexer.readers.mapping import FieldMapping, Rule
from byear.support.files import Report


@dataclass(frozen=True)
class Source:
    """What a format's reader needs beside the text."""

    name: str
    mapping: FieldMapping | None
    report: Report

    def place(self, line: int) -> str:
        """A line of this file, as messages name it."""
        return f"{self.name}, line {line}"

    def note_unmatched(self, rule: Rule) -> None:
        """Tell the user of a rule of the mapping that found nothing in this file."""
        self.report.note(f"{self.name}: {rule.field}={rule.path} in the mapping matches nothing")

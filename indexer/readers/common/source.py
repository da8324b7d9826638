"""One file being read."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, TextIO

from byear.indexer.readers.common.mapping import FieldMapping, FieldRule
from byear.support.files import Report
from byear.support.files.folders import Files
from byear.support.files.text import decode


@dataclass(frozen=True)
class Source:
    """What a format's reader needs beside the text."""

    name: str
    mapping: FieldMapping | None
    report: Report
    #: What `--encoding` gave.
    encoding: str | None = None
    #: Where this file and those beside it are.
    files: Files = field(default_factory=Files)
    #: The other files of its dictionary that were given with it, such as a table of senses.
    companions: tuple[str, ...] = ()
    #: The files that have been opened for it.
    used: set[str] = field(default_factory=set)

    def place(self, line: int) -> str:
        """A line of this file, as messages name it."""
        return f"{self.name}, line {line}"

    def note_unmatched(self, matched: set[FieldRule]) -> None:
        """Tell the user of each rule of the mapping that found nothing in this file."""
        for rule in self.mapping.rules if self.mapping else ():
            if rule not in matched:
                self.report.note(f"{self.name}: {rule.field}={rule.path} in the mapping matches nothing")

    def open(self, name: str) -> contextlib.AbstractContextManager[IO[bytes]]:
        """The bytes of a file of this dictionary."""
        self.used.add(name)
        return self.files.open(name)

    @contextlib.contextmanager
    def text(self, name: str, declared: str = "") -> Iterator[TextIO]:
        """The text of a file of this dictionary, for which another may have `declared` an encoding."""
        with self.open(name) as stream, decode(stream, name, self.encoding, self.report, declared) as text:
            yield text

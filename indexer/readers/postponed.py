"""Entries that refer to things further on in their file."""

import pickle
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from byear.indexer.readers.ids import scratch_database


class Postponed:
    """Keeps such entries, and what they may refer to, in a temporary file until the end, so that memory stays flat."""

    def __init__(self) -> None:
        self._database = scratch_database()
        self._database.execute("CREATE TABLE waiting (entry BLOB)")
        self._database.execute("CREATE TABLE targets (id TEXT PRIMARY KEY, target BLOB, unused TEXT)")

    def hold(self, element: Element, place: str, language: str) -> None:
        """Put an entry aside."""
        self._database.execute("INSERT INTO waiting VALUES (?)", (pickle.dumps((element, place, language)),))

    def release(self) -> Iterator[tuple[Element, str, str]]:
        """What `hold` was given, in order."""
        return (pickle.loads(held) for (held,) in self._database.execute("SELECT entry FROM waiting ORDER BY rowid"))

    def offer(self, id: str, target: Element, language: str, place: str | None = None) -> bool:
        """Keep an element under its id, unless that is taken. With a place, it is `unused` until it is found."""
        row = (id, pickle.dumps((target, language)), place)
        return self._database.execute("INSERT OR IGNORE INTO targets VALUES (?, ?, ?)", row).rowcount == 1

    def find(self, id: str) -> tuple[Element, str] | None:
        """The element with this id, and its language."""
        row = self._database.execute("SELECT target, unused FROM targets WHERE id = ?", (id,)).fetchone()
        if row and row[1]:
            self._database.execute("UPDATE targets SET unused = NULL WHERE id = ?", (id,))
        return pickle.loads(row[0]) if row else None

    def unused(self) -> Iterator[str]:
        """The place of each element that nothing referred to."""
        return (place for (place,) in self._database.execute("SELECT unused FROM targets WHERE unused NOT NULL"))

    def close(self) -> None:
        """Delete the temporary file."""
        self._database.close()

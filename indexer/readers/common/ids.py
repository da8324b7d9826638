"""Ids that are unique across all the files of one build."""

import hashlib
import sqlite3

from byear.support.files import Report

_MAX_BYTES = 400


def scratch_database() -> sqlite3.Connection:
    """A database that spills to a temporary file, for what would otherwise make memory grow with the input."""
    return sqlite3.connect("", check_same_thread=False)


class Ids:
    """An entry keeps its own id, or takes its headword as one. A repeat gets `~2`, `~3` and so on.

    So adding or removing an entry changes no other entry's id, except among its repeats.
    """

    def __init__(self, report: Report) -> None:
        self._report = report
        self._database = scratch_database()
        self._database.execute("CREATE TABLE ids (id TEXT PRIMARY KEY, uses INTEGER) WITHOUT ROWID")
        self._cursor = self._database.cursor()
        self._repeats, self._first_repeat = 0, ""

    def claim(self, own: str, headword: str, place: str) -> str:
        """An id that no earlier call gave."""
        wanted = own or headword
        if len(wanted) > _MAX_BYTES // 4 and len(encoded := wanted.encode()) > _MAX_BYTES:
            wanted = f"{wanted[:80]}~{hashlib.sha256(encoded).hexdigest()[:16]}"
        if self._is_new(wanted):
            return wanted
        if own:
            self._repeats, self._first_repeat = self._repeats + 1, self._first_repeat or place
        (uses,) = self._cursor.execute("SELECT uses FROM ids WHERE id = ?", (wanted,)).fetchone()
        while not self._is_new(f"{wanted}~{(uses := uses + 1)}"):
            pass
        self._cursor.execute("UPDATE ids SET uses = ? WHERE id = ?", (uses, wanted))
        return f"{wanted}~{uses}"

    def _is_new(self, id: str) -> bool:
        return self._cursor.execute("INSERT OR IGNORE INTO ids VALUES (?, 1)", (id,)).rowcount == 1

    def close(self) -> None:
        """Note the repeated ids, and delete the temporary file."""
        if self._repeats:
            self._report.note(
                f"Kept {self._repeats:,} with a repeated id, adding ~2, ~3 and so on (first at {self._first_repeat})"
            )
        self._database.close()

"""Storage for entries that refer to things further on in their file, or in other files."""

import pickle
from collections.abc import Iterator
from typing import Any

from byear.indexer.readers.common.ids import scratch_database


class Filed:
    """A multimap in a temporary file, so that tables can be joined without holding them in memory."""

    def __init__(self) -> None:
        self._database = scratch_database()
        self._database.execute("CREATE TABLE filed (key BLOB, value BLOB, unused TEXT)")
        self._database.execute("CREATE INDEX keys ON filed (key)")
        self._is_empty, self._has_places = True, False

    def add(self, key: str, value: object, place: str | None = None) -> None:
        """Add a value under a key. If it has a `place`, `unused` lists that place until the key is looked up."""
        self._is_empty, self._has_places = False, self._has_places or place is not None
        self._database.execute("INSERT INTO filed VALUES (?, ?, ?)", (_stored(key), pickle.dumps(value), place))

    def __contains__(self, key: str) -> bool:
        return self._database.execute("SELECT 1 FROM filed WHERE key = ?", (_stored(key),)).fetchone() is not None

    def keys(self) -> Iterator[str]:
        """Each key once, in the order in which they first came."""
        found = self._database.execute("SELECT key FROM filed GROUP BY key ORDER BY min(rowid)")
        return (key.decode("utf-8", "surrogatepass") for (key,) in found)

    def find(self, key: str) -> Iterator[Any]:
        """The values under a key, in order."""
        if self._is_empty:
            return iter(())
        if self._has_places:
            self._database.execute("UPDATE filed SET unused = NULL WHERE key = ? AND unused NOT NULL", (_stored(key),))
        found = self._database.execute("SELECT value FROM filed WHERE key = ? ORDER BY rowid", (_stored(key),))
        return (pickle.loads(value) for (value,) in found)

    def unused(self) -> Iterator[str]:
        """The place of each value that nothing asked for."""
        return (place for (place,) in self._database.execute("SELECT unused FROM filed WHERE unused NOT NULL"))

    def close(self) -> None:
        """Delete the temporary file."""
        self._database.close()


def _stored(key: str) -> bytes:
    """JSON can hold half of a surrogate pair, which SQLite's text cannot."""
    return key.encode("utf-8", "surrogatepass")

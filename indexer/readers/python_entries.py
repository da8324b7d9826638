"""Checks on `Entry` objects that a caller passes from Python, in place of a file."""

from collections.abc import Iterable, Iterator

from byear.analyzers.entry import Entry
from byear.support.errors import InputError, LimitError
from byear.support.limits import MAX_HEADWORD_LENGTH


def checked_entries(entries: Iterable[Entry]) -> Iterator[Entry]:
    """A caller's entries, refusing the mistakes that a reader never makes."""
    ids = set()
    for number, entry in enumerate(entries, 1):
        if not isinstance(entry, Entry):
            raise InputError(f"item {number} is a {type(entry).__name__}; give only paths, or only byear.Entry objects")
        if not (entry.id and entry.headword.strip()):
            raise InputError(f"entry {number} needs an id and a headword; found {entry.id!r}, {entry.headword!r}")
        if len(entry.headword) > MAX_HEADWORD_LENGTH:
            raise LimitError(
                f"the headword '{entry.headword[:30]}…' has {len(entry.headword)} characters, "
                f"over the limit of {MAX_HEADWORD_LENGTH}; shorten it"
            )
        if entry.id in ids:
            raise InputError(f"entry {number} repeats the id {entry.id!r}; give each entry its own")
        ids.add(entry.id)
        yield entry

"""Files that belong together, on disk or in a zip archive."""

import contextlib
import os
import zipfile
from collections.abc import Iterator
from typing import IO

from byear.support.files.decompress import DAMAGE, bomb, open_bytes, open_member, unpacked, unpacking_limit

#: How far below a folder its files are looked for, as in `download/project/cldf`.
_DEPTH = 2
_PACKED = ("", ".gz", ".bz2", ".xz", ".zip")


class Files:
    """Access to files on disk. For a folder that was given as a dictionary, `names` lists the files in it."""

    def __init__(self, names: list[str] | None = None) -> None:
        self.names = names or []

    def open(self, name: str) -> contextlib.AbstractContextManager[IO[bytes]]:
        """A file's bytes, unpacked."""
        return open_bytes(name)

    def within(self, folder: str) -> list[str]:
        """The files directly in a folder."""
        try:
            names = sorted(os.path.join(folder, name) for name in os.listdir(folder or "."))
        except (OSError, ValueError):
            return []
        return list(filter(os.path.isfile, names))

    def beside(self, name: str, other: str) -> str | None:
        """The file that is called `other` in the folder of `name`, in any letter case, and packed or not."""
        found = {os.path.basename(path).lower(): path for path in self.within(os.path.dirname(name))}
        return next((found[wanted] for ending in _PACKED if (wanted := other.lower() + ending) in found), None)


class _Archive(Files):
    """The files of a zip archive, named as if it were a folder."""

    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        listed = [info for info in archive.infolist() if not info.is_dir() and "__MACOSX/" not in info.filename]
        self._members = {os.path.join(name, info.filename.replace("\\", "/").lstrip("/")): info for info in listed}
        super().__init__(sorted(self._members))
        self._archive, self._name = archive, name
        self._opened: set[str] = set()
        self._left = unpacking_limit(os.path.getsize(name))

    @contextlib.contextmanager
    def open(self, name: str) -> Iterator[IO[bytes]]:
        member = self._members[name]
        with open_member(self._archive, member.filename, name) as packed:
            stream = unpacked(packed, name, member.compress_size)
            # The limit is on the archive as a whole, as each of many small files may be within its own.
            if name not in self._opened:
                self._opened.add(name)
                self._left -= member.file_size if stream is packed else _size(stream)
            if self._left < 0:
                raise bomb(self._name)
            yield stream

    def within(self, folder: str) -> list[str]:
        return [name for name in self.names if os.path.dirname(name) == folder]


def _size(stream: IO[bytes]) -> int:
    size = sum(map(len, iter(lambda: stream.read(1 << 18), b"")))
    stream.seek(0)
    return size


def bare_name(name: str) -> str:
    """A file's name in small letters, without its folder or the ending that packing gave it.

    >>> bare_name("data/Forms.CSV.zip")
    'forms.csv'
    """
    base, ending = os.path.splitext(own := os.path.basename(name).lower())
    return base if ending in (*_PACKED, ".dz") else own


@contextlib.contextmanager
def open_folder(name: str) -> Iterator[Files]:
    """The files in a folder or in a zip archive. For any other path, `names` is empty."""
    archive = None
    if os.path.isfile(name):
        # A damaged archive is reported later, when it is opened as a single file.
        with contextlib.suppress(*DAMAGE):
            archive = zipfile.ZipFile(name)
    with archive or contextlib.nullcontext():
        yield _Archive(archive, name) if archive else Files(list(_below(name, _DEPTH)) if os.path.isdir(name) else [])


def _below(folder: str, depth: int) -> Iterator[str]:
    with contextlib.suppress(OSError):
        for name in sorted(name for name in os.listdir(folder) if not name.startswith(".")):
            if os.path.isfile(path := os.path.join(folder, name)):
                yield path
            elif depth:
                yield from _below(path, depth - 1)

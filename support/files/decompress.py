"""The bytes of a file, unpacked when it is compressed."""

import bz2
import contextlib
import gzip
import io
import lzma
import os
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO, Any

from byear.support.atomic import StrPath
from byear.support.errors import InputError, LimitError
from byear.support.files.limits import FREE_UNPACK_SIZE, MAX_UNPACK_RATIO

ZIP_MAGIC = b"PK\x03\x04"
#: What the standard library raises on a damaged, encrypted or unsupported archive.
DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


class _Unpacked(io.RawIOBase):
    """A decompressing stream that raises byear's own error for damaged data."""

    def __init__(self, stream: Any, name: str) -> None:
        self._stream, self._name = stream, name

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = 0) -> int:
        return int(self._stream.seek(offset, whence))

    def readinto(self, buffer: Any) -> int:
        try:
            data = self._stream.read(len(buffer))
        except DAMAGE as error:
            raise damaged(self._name, error) from None
        buffer[: len(data)] = data
        return len(data)


def _unpack(stream: Any, name: str, packed_size: int) -> IO[bytes]:
    """The unpacked stream. It is read through once first, which is quick, to refuse a bomb or a damaged file early."""
    plain, left = io.BufferedReader(_Unpacked(stream, name)), unpacking_limit(packed_size)
    while chunk := plain.read(1 << 18):
        if (left := left - len(chunk)) < 0:
            raise bomb(name)
    plain.seek(0)
    return plain


def unpacking_limit(packed_size: int) -> int:
    """How many bytes a compressed file may unpack to."""
    return max(FREE_UNPACK_SIZE, packed_size * MAX_UNPACK_RATIO)


def bomb(name: str) -> LimitError:
    """The error for a file that unpacks to more than `unpacking_limit`."""
    return LimitError(f"{name}: unpacks to over {MAX_UNPACK_RATIO} times its size; if you trust it, unpack it yourself")


def damaged(name: str, error: Exception) -> InputError:
    """The error for an archive that cannot be unpacked."""
    return InputError(f"{name}: the compressed data is damaged or cut short ({error}); download or save it again")


def open_member(archive: zipfile.ZipFile, member: str, name: str) -> IO[bytes]:
    """One file of a zip archive, within the limit on unpacking."""
    try:
        stream = archive.open(member)
    except (KeyError, *DAMAGE) as error:
        raise damaged(name, error) from None
    return _unpack(stream, name, archive.getinfo(member).compress_size)


def peek(stream: IO[bytes], size: int) -> bytes:
    """The first bytes of a stream, which is left at its start."""
    stream.seek(0)
    head = stream.read(size)
    stream.seek(0)
    return head


@contextlib.contextmanager
def open_bytes(path: StrPath) -> Iterator[IO[bytes]]:
    """A stream that can be rewound. gzip, bzip2, xz and a zip of one dictionary are unpacked; a workbook is not."""
    name = os.fspath(path)
    with contextlib.ExitStack() as stack:
        try:
            stream: IO[bytes] = stack.enter_context(open(path, "rb"))
            if not stream.seekable():
                pipe, stream = stream, stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(pipe, stream)
            size = stream.seek(0, os.SEEK_END)
        except IsADirectoryError:
            raise InputError(f"{name}: is a folder; name the files in it") from None
        except (OSError, ValueError) as error:
            raise InputError(f"{name}: cannot be read ({getattr(error, 'strerror', error)}); check the path") from None
        yield unpacked(stream, name, size)


def unpacked(stream: IO[bytes], name: str, size: int) -> IO[bytes]:
    """Like `open_bytes`, for a file that is already open and has `size` bytes. Its caller closes that file."""
    head = peek(stream, 10)
    if head.startswith(b"\x1f\x8b"):
        return _unpack(gzip.GzipFile(fileobj=stream), name, size)
    if head.startswith(b"BZh") and head[4:] == b"1AY&SY":
        return _unpack(bz2.BZ2File(stream), name, size)
    if head.startswith(b"\xfd7zXZ\0"):
        return _unpack(lzma.LZMAFile(stream), name, size)
    return _from_zip(stream, name) if head.startswith(ZIP_MAGIC) else stream


def _from_zip(stream: IO[bytes], name: str) -> IO[bytes]:
    try:
        archive = zipfile.ZipFile(stream)
    except DAMAGE as error:
        raise damaged(name, error) from None
    members = [member for member in archive.namelist() if not member.endswith("/") and "__MACOSX/" not in member]
    if "xl/workbook.xml" in members:
        stream.seek(0)
        return stream
    # FieldWorks and The Combine export a LIFT file zipped with its sounds and writing systems.
    members = [member for member in members if member.lower().endswith(".lift")] or members
    if len(members) == 1:
        return open_member(archive, members[0], name)
    if any(member.startswith("collection.anki2") for member in members):
        raise InputError(f"{name}: is an Anki package; in Anki, export the deck as Notes in Plain Text")
    if {"[Content_Types].xml", "mimetype"} & set(members):
        raise InputError(f"{name}: this kind of office document is not read; save it as XLSX, CSV or plain text")
    raise InputError(f"{name}: the archive holds {len(members)} files; unpack it and name the ones to read")

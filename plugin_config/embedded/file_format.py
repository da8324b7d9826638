"""The embedded index file: a fixed header, arrays that are used where they lie, and a JSON table of contents.

    "BYEAR\\0\\r\\n" | version u32 | CRC-32 of all after the header u32 | file size u64 | contents offset u64
    sections, each at a multiple of 64 bytes
    {"sections": {name: [offset, bytes]}, ...}

Numbers are little-endian. Kernels do not check bounds, so the checksum is verified on every opening.
"""

import json
import mmap
import os
import struct
import zlib
from collections.abc import Iterable
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from byear.support.atomic import atomic_write
from byear.support.errors import StoreError

FORMAT_VERSION = 1
SECTIONS = {
    # Each entry's JSON record, and where each starts.
    "records": "u1",
    "record_starts": "<i8",
    # Each entry's packed forms as UTF-32, and where each starts.
    "text": "<u4",
    "text_starts": "<i8",
    # The sorted CRC-32s of the exact-match keys, and the entry of each.
    "key_hashes": "<u4",
    "key_entries": "<u4",
    # The tries (see trie.py), and the entries of each word in them.
    "nodes": "<u4",
    "postings": "<u4",
}
_MAGIC = b"BYEAR\0\r\n"
_HEADER = struct.Struct("<8sIIQQ")
_ALIGNMENT = 64
_REMEDY = "build it again with `index build`"


class IndexFile(NamedTuple):
    """An open index. The mapping closes when its last array is dropped."""

    contents: dict[str, Any]
    arrays: dict[str, NDArray[Any]]
    size: int


def key_hash(key: str) -> int:
    """The number under which an exact-match key is filed."""
    return zlib.crc32(key.encode())


def check_replaceable(path: str | os.PathLike[str]) -> None:
    """Refuse a target that holds something other than an index, such as the dictionary itself."""
    try:
        if not os.path.isfile(path):
            return
        with open(path, "rb") as file:
            start = file.read(len(_MAGIC))
    except OSError as error:
        raise StoreError(f"{path}: cannot read this file ({error.strerror}); check its permissions") from None
    if not _MAGIC.startswith(start):
        raise StoreError(
            f"{path}: this file is not a byear index, so it is not replaced; delete it or give another --index"
        )


def write_file(path: str | os.PathLike[str], contents: dict[str, Any], sections: Iterable[tuple[str, Any]]) -> None:
    """Write an index atomically. Each section is a name and a buffer."""
    with atomic_write(path) as file:
        file.write(bytes(_HEADER.size))
        places, checksum = {}, 0
        for name, data in sections:
            padding = bytes(-file.tell() % _ALIGNMENT)
            places[name] = [file.tell() + len(padding), memoryview(data).nbytes]
            for part in (padding, data):
                file.write(part)
                checksum = zlib.crc32(part, checksum)
        contents_at, table = file.tell(), json.dumps({**contents, "sections": places}).encode()
        file.write(table)
        size = file.tell()
        file.seek(0)
        file.write(_HEADER.pack(_MAGIC, FORMAT_VERSION, zlib.crc32(table, checksum), size, contents_at))


def read_file(path: str | os.PathLike[str]) -> IndexFile:
    """Check an index and map it into memory."""
    try:
        with open(path, "rb") as file:
            contents_at = _verify(file, path)
            mapping = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    except FileNotFoundError:
        raise StoreError(f"{path}: there is no index here; make one with `index build FILE`, or give --index") from None
    except OSError as error:
        raise StoreError(
            f"{path}: cannot open this index ({error.strerror}); check the path and its permissions"
        ) from None
    try:
        contents = json.loads(mapping[contents_at:])
        arrays = {
            name: np.frombuffer(mapping, SECTIONS[name], size // np.dtype(SECTIONS[name]).itemsize, start)
            for name, (start, size) in contents["sections"].items()
        }
    except (ValueError, KeyError, TypeError, OverflowError):
        raise StoreError(f"{path}: this index is corrupt (its table of contents is unreadable); {_REMEDY}") from None
    return IndexFile(contents, arrays, len(mapping))


def _verify(file: BinaryIO, path: str | os.PathLike[str]) -> int:
    header, actual = file.read(_HEADER.size), os.fstat(file.fileno()).st_size
    if not _MAGIC.startswith(header[: len(_MAGIC)]):
        raise StoreError(f"{path}: this is not a byear index; if it is a dictionary, run `index build` on it first")
    if len(header) < _HEADER.size:
        raise StoreError(f"{path}: this index is truncated ({actual} bytes); {_REMEDY}")
    _, version, expected, size, contents_at = _HEADER.unpack(header)
    if version > FORMAT_VERSION:
        raise StoreError(
            f"{path}: this index has format {version}, newer than this byear's {FORMAT_VERSION}; upgrade byear"
        )
    if actual < size:
        raise StoreError(f"{path}: this index is truncated ({actual} of {size} bytes); copy it again, or {_REMEDY}")
    checksum = 0
    while chunk := file.read(1 << 20):
        checksum = zlib.crc32(chunk, checksum)
    if checksum != expected or version < 1 or actual != size:
        raise StoreError(f"{path}: this index is corrupt (its checksum does not match); copy it again, or {_REMEDY}")
    return int(contents_at)

"""The embedded index file: a fixed header, arrays that are memory-mapped, and a JSON table of contents.

    "BYEAR\\0\\r\\n" | version u32 | CRC-32 of all after the header u32 | file size u64 | contents offset u64
    sections, each at a multiple of 64 bytes
    {"sections": {name: [offset, bytes, type]}, "description": {...}}

Numbers are little-endian. Kernels do not check bounds, so the checksum is verified on every opening.

The magic and the version keep their places in every format. A section may be added without a new version: a reader
passes over those that it does not know, unless the description's features say that it must not. Format 1 differs only
in giving no types, as it always has the sections below.
"""

import json
import mmap
import os
import struct
import zlib
from collections.abc import Mapping
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from byear.plugin_config.description import FORMAT_VERSION, Description
from byear.support.atomic import atomic_write, check_writable
from byear.support.errors import StoreError, from_newer_release, newer_format

#: The sections that every index has, with their numpy types. Any other section is bytes unless it states a type.
_CORE = {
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

    description: Description
    arrays: dict[str, NDArray[Any]]
    size: int


def key_hash(key: str) -> int:
    """The number under which an exact-match key is filed."""
    return zlib.crc32(key.encode())


def check_target(path: str | os.PathLike[str]) -> None:
    """Refuse a path that cannot be written, or that holds something other than an index, such as the dictionary."""
    check_writable(path)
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


def write_file(path: str | os.PathLike[str], description: Description, sections: Mapping[str, Any]) -> None:
    """Write an index atomically. Each section is an array or bytes."""
    with atomic_write(path) as file:
        file.write(bytes(_HEADER.size))
        places, checksum = {}, 0
        for name, data in sections.items():
            kind = _CORE.get(name) or (data.dtype.str if isinstance(data, np.ndarray) else "u1")
            padding = bytes(-file.tell() % _ALIGNMENT)
            places[name] = [file.tell() + len(padding), memoryview(data).nbytes, kind]
            for part in (padding, data):
                file.write(part)
                checksum = zlib.crc32(part, checksum)
        contents_at, table = (
            file.tell(),
            json.dumps({"description": description.to_json(), "sections": places}).encode(),
        )
        file.write(table)
        size = file.tell()
        file.seek(0)
        file.write(_HEADER.pack(_MAGIC, FORMAT_VERSION, zlib.crc32(table, checksum), size, contents_at))


def read_file(path: str | os.PathLike[str], private: bool = False) -> IndexFile:
    """Check an index and memory-map it. With `private`, copy it into memory, so later writes to the file do no harm."""
    try:
        with open(path, "rb") as file:
            version, contents_at = _verify(file, path)
            if private:
                # An anonymous mapping is returned to the system when freed. The allocator would keep a `bytes` copy.
                mapping = mmap.mmap(-1, file.tell(), access=mmap.ACCESS_COPY)
                file.seek(0)
                file.readinto(mapping)
                version, contents_at = _verify(mapping, path)  # it may have been written to meanwhile
            else:
                mapping = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    except FileNotFoundError:
        raise StoreError(f"{path}: there is no index here; make one with `index build FILE`, or give --index") from None
    except OSError as error:
        raise StoreError(
            f"{path}: cannot open this index ({error.strerror}); check the path and its permissions"
        ) from None
    try:
        contents = json.loads(mapping[contents_at:])
        # The description is read first, as it says whether this release can understand the rest.
        description = Description.from_json(contents["description"], version, os.fspath(path))
        arrays, data = {}, memoryview(mapping).toreadonly()
        for name, (start, size, *stated) in contents["sections"].items():
            kind = np.dtype(stated[0] if stated else _CORE.get(name, "u1"))
            arrays[name] = np.frombuffer(data, kind, size // kind.itemsize, start)
    except (ValueError, KeyError, TypeError, OverflowError):
        raise StoreError(f"{path}: this index is corrupt (its table of contents is unreadable); {_REMEDY}") from None
    return IndexFile(description, arrays, len(mapping))


def _verify(file: BinaryIO | mmap.mmap, path: str | os.PathLike[str]) -> tuple[int, int]:
    file.seek(0, os.SEEK_END)
    actual = file.tell()
    file.seek(0)
    header = file.read(_HEADER.size)
    if not _MAGIC.startswith(header[: len(_MAGIC)]):
        raise StoreError(f"{path}: this is not a byear index; if it is a dictionary, run `index build` on it first")
    if (version := int.from_bytes(header[len(_MAGIC) :][:4], "little")) > FORMAT_VERSION:
        raise StoreError(from_newer_release(path, "index", newer_format(version, FORMAT_VERSION)))
    if len(header) < _HEADER.size:
        raise StoreError(f"{path}: this index is truncated ({actual} bytes); {_REMEDY}")
    _, _, expected, size, contents_at = _HEADER.unpack(header)
    if actual < size:
        raise StoreError(f"{path}: this index is truncated ({actual} of {size} bytes); copy it again, or {_REMEDY}")
    checksum = 0
    while chunk := file.read(1 << 20):
        checksum = zlib.crc32(chunk, checksum)
    if checksum != expected or version < 1 or actual != size:
        raise StoreError(f"{path}: this index is corrupt (its checksum does not match); copy it again, or {_REMEDY}")
    return version, contents_at

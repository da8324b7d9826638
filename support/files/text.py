"""Decoding: byte-order marks, UTF-16, declared encodings, code pages and line ends."""

import codecs
import contextlib
import io
import os
import re
from collections.abc import Iterator
from typing import IO, TextIO

from byear.support.atomic import StrPath
from byear.support.errors import InputError, LimitError
from byear.support.files.decompress import open_bytes, peek
from byear.support.files.limits import MAX_ENTRY_SIZE
from byear.support.files.report import Report

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = (
    (b"\xd0\xcf\x11\xe0", "an old or password-protected Office file; save it as XLSX or CSV"),
    (b"%PDF-", "a PDF; give the data that it was made from"),
    (b"{\\rtf", "rich text; save it as plain text"),
    (b"SQLite format 3\0", "a database; export its table as CSV"),
    (b"PK\x03\x04", "a workbook or archive, not text; save it as text"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"),
)
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([\w.-]+)")
_CONTROL = re.compile(r"[\0-\x08\x0e-\x19\x1c-\x1f]")
_NOT_TEXT = re.compile("\x1b\\[[0-9;]*m|[\0-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ufeff\ud800-\udfff]")
_CHUNK = 1 << 16


@contextlib.contextmanager
def open_text(path: StrPath, *, encoding: str | None = None) -> Iterator[TextIO]:
    """Open a file as text with `\\n` line ends, however it was compressed and encoded.

    A byte-order mark decides the encoding, then `encoding`, then an XML declaration, then the content::

        with open_text("notes.txt.gz") as text:
            first = text.readline()
    """
    with open_bytes(path) as stream, decode(stream, os.fspath(path), encoding) as text:
        yield text


@contextlib.contextmanager
def decode(
    stream: IO[bytes], name: str, encoding: str | None, report: Report | None = None, declared: str = ""
) -> Iterator[TextIO]:
    """The text of an open file. A byte that turns out not to fit is reported with its line.

    `declared` is an encoding that another file names for this one. It has the same weight as an XML declaration.
    """
    chosen = _choose(stream, name, encoding, report or Report(), declared)
    stream.seek(0)
    text = io.TextIOWrapper(stream, encoding=chosen)
    try:
        head = text.read(4096)
        if len(_CONTROL.findall(head.rstrip("\0"))) > 4 + len(head) // 25:
            raise _not_text(name)
        text.seek(0)
        yield text
    except UnicodeDecodeError:
        error = _bad_byte(stream, name, chosen)
        if error is None:
            raise
        raise error from None
    finally:
        if not stream.closed:
            text.detach()


def numbered_lines(text: TextIO, name: str) -> Iterator[tuple[int, str]]:
    """Each line without its end, with its number. Marks left by joining files or by DOS editors are dropped."""
    number = 0
    while line := text.readline(MAX_ENTRY_SIZE + 1):
        number += 1
        if len(line) > MAX_ENTRY_SIZE:
            raise too_large(f"{name}, line {number}")
        yield number, line.rstrip("\n\x1a").lstrip("\ufeff")


def without_controls(text: str) -> str:
    """Text without the control characters and terminal colour codes that exports leave in it."""
    return text if text.isprintable() else _NOT_TEXT.sub("", text)


def too_large(place: str) -> LimitError:
    """The error for an entry, row or line over the size limit."""
    return LimitError(f"{place}: one entry is over {MAX_ENTRY_SIZE:,} characters; check that it ends, or split it")


def _not_text(name: str) -> InputError:
    return InputError(
        f"{name}: is not a text file; convert StarDict, MDict and the like with pyglossary, "
        "or give --encoding if it is text"
    )


def _codec(encoding: str) -> str | None:
    try:
        io.TextIOWrapper(io.BytesIO(), encoding=encoding).read()
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        return None


def checked_codec(encoding: str) -> str:
    """Python's own name for a text encoding that the user named."""
    if (codec := _codec(encoding)) is None:
        raise InputError(f"unknown encoding {encoding!r}; use a name such as utf-8, windows-1256 or windows-1252")
    return codec


def _choose(stream: IO[bytes], name: str, encoding: str | None, report: Report, elsewhere: str) -> str:
    head = peek(stream, 4096)
    given = None if encoding is None else checked_codec(encoding)
    for magic, what in _BINARY:
        if head.startswith(magic):
            raise InputError(f"{name}: is {what}")
    for mark, marked in _MARKS:
        if head.startswith(mark):
            return marked
    if given in ("utf-16", "utf-32"):
        return _unmarked_utf16(head) or f"{given}-le"
    if chosen := given or _unmarked_utf16(head):
        return chosen
    if head.count(0) > 4 + len(head) // 25 and len(head.rstrip(b"\0")) > len(head.replace(b"\0", b"")):
        raise _not_text(name)
    sample = _sample(stream)
    # Text in another encoding is hardly ever valid UTF-8, so valid UTF-8 overrules any declaration.
    lenient = codecs.getincrementaldecoder("utf-8")("replace").decode(sample, final=len(sample) < _CHUNK)
    bad = lenient.count("\ufffd") - sample.count("\ufffd".encode())
    good = len(lenient) - len(lenient.encode("ascii", "ignore")) - bad
    declaration = _DECLARATION.match(head)
    declared = _codec(declaration[1].decode() if declaration else elsewhere) if declaration or elsewhere else None
    if not bad:
        return "utf-8"
    if declared and not declared.startswith(("utf", "ascii")):
        return "cp1252" if declared == "iso8859-1" and "\ufffd" not in sample.decode("cp1252", "replace") else declared
    if good >= bad:
        return "utf-8"
    page = code_page(sample, name, sparse=bad < stream.tell() / 500)
    report.note(f"{name}: read as {page}; --encoding overrules this")
    return page


def _unmarked_utf16(head: bytes) -> str | None:
    """UTF-16's byte order, if text without a mark is in it. Its high bytes hardly vary, and are mostly below 0x20."""
    for encoding, high, low in (("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2])):
        if high.count(0) > 10 * low.count(0) and sum(byte < 0x20 for byte in high) > 0.6 * len(high):
            return encoding
    return None


def _sample(stream: IO[bytes]) -> bytes:
    """The first lines that hold bytes outside ASCII, however late they come."""
    sample = bytearray()
    while len(sample) < _CHUNK and (chunk := stream.read(_CHUNK) + stream.readline(_CHUNK)):
        if not chunk.isascii():
            sample += b"".join(line for line in chunk.splitlines(keepends=True) if not line.isascii())
            if not chunk.endswith(b"\n"):
                break
    return bytes(sample)


def code_page(sample: bytes, name: str, *, sparse: bool) -> str:
    """The code page of some lines. Where two read about equally well, the user is asked."""
    from byear.support.files.codepages import WORD, likely_pages

    found = WORD.findall(sample)[: -1 if len(sample) >= _CHUNK else None] or WORD.findall(sample)
    words = [word[:200] for word in dict.fromkeys(found)][:600]
    best, *rivals = likely_pages(words, sparse=sparse)
    if not rivals:
        return best
    word = next(word for word in words if word.decode(best, "replace") != word.decode(rivals[0], "replace"))
    choices = " or ".join(f"{page} ({word.decode(page, 'replace')[:30]!r})" for page in (best, rivals[0]))
    raise InputError(f"{name}: is not UTF-8 and could be {choices}; name the right one with --encoding")


def _bad_byte(stream: IO[bytes], name: str, encoding: str) -> InputError | None:
    stream.seek(0)
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    try:
        while chunk := stream.read(_CHUNK):
            line += decoder.decode(chunk).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        line += error.object[: error.start].decode(encoding, "replace").count("\n")
        byte = error.object[error.start]
        return InputError(
            f"{name}, line {line}: byte 0x{byte:02X} is not valid {encoding.removesuffix('-sig')}; "
            "retype that character, or name the file's encoding with --encoding"
        )
    return None

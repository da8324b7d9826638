"""Read text as it arrives, in runs of whole lines."""

import codecs
import contextlib
import sys
from collections.abc import Iterator
from typing import IO

from byear.support.errors import InputError
from byear.support.files import open_text
from byear.support.files.text import checked_codec

_CHUNK = 1 << 17


@contextlib.contextmanager
def open_blocks(path: str, *, encoding: str | None = None) -> Iterator[Iterator[str]]:
    """Runs of whole lines, with their own line ends, from a file or, for `-`, from standard input."""
    if path == "-":
        yield _blocks(sys.stdin.buffer, "standard input", encoding or "utf-8")
    else:
        with open_text(path, encoding=encoding) as text:
            yield _blocks(text.buffer, path, text.encoding)


def _blocks(stream: IO[bytes], name: str, encoding: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder("utf-8-sig" if checked_codec(encoding) == "utf-8" else encoding)()
    # `read1` returns what a pipe holds now, so a slow writer gets each line answered at once.
    read = getattr(stream, "read1", stream.read)
    pending: list[str] = []
    line, ended = 1, False
    while not ended:
        chunk = read(_CHUNK)
        ended = not chunk
        try:
            whole, newline, rest = decoder.decode(chunk, final=ended).rpartition("\n")
        except UnicodeError as error:
            if isinstance(error, UnicodeDecodeError):
                line += error.object[: error.start].decode(encoding, "replace").count("\n")
            raise InputError(
                f"{name}, line {line}: this is not valid {encoding.removesuffix('-sig')}; "
                "name the text's encoding with --encoding"
            ) from None
        if newline:
            yield "".join([*pending, whole, newline])
            pending = []
            line += whole.count("\n") + 1
        pending.append(rest)
    if last := "".join(pending):
        yield last + "\n"

"""Stepping through a JSON document without holding it all.

ijson is no quicker, and refuses the last commas of files that people edit, and control characters inside strings.
"""

import json
import re
from collections.abc import Iterator
from typing import Any, TextIO

from byear.support.errors import InputError, LimitError
from byear.support.files.limits import MAX_DEPTH, MAX_ENTRY_SIZE
from byear.support.files.text import too_large

_CHUNK = 1 << 16
#: White space, comment lines and Markdown fences.
_SPACE = re.compile(r"(?:[\s\ufeff]++|(?://|#|```).*+(?:\n|\Z))*+")
#: Control characters inside strings are common in exports, and harmless.
DECODER = json.JSONDecoder(strict=False)


def too_deep(place: str) -> LimitError:
    """The error for values nested beyond the limit."""
    return LimitError(f"{place}: values nest over {MAX_DEPTH} deep; check for brackets that are not closed")


def check_depth(value: Any, place: str) -> None:
    """Refuse a value that nests beyond the limit."""
    level = [value]
    for _ in range(MAX_DEPTH + 1):
        inner = (item.values() if isinstance(item, dict) else item for item in level if isinstance(item, dict | list))
        if not (level := [child for children in inner for child in children if isinstance(child, dict | list)]):
            return
    raise too_deep(place)


class JsonStream:
    """A cursor. At each point the caller takes a whole value, or steps through a container's members."""

    def __init__(self, text: TextIO, name: str) -> None:
        self._text, self._name = text, name
        self._buffer, self._at, self._ended = "", 0, False
        self._line = 1
        #: Characters passed so far.
        self.offset = 0

    @property
    def line(self) -> int:
        """The line on which the next value starts."""
        self.peek()
        return self._line

    @property
    def _place(self) -> str:
        return f"{self._name}, line {self._line}"

    def _advance(self, to: int) -> None:
        self._line += self._buffer.count("\n", self._at, to)
        self.offset += to - self._at
        self._at = to

    def _read_more(self) -> None:
        chunk = self._text.read(max(_CHUNK, len(self._buffer) - self._at))
        self._buffer, self._at, self._ended = self._buffer[self._at :] + chunk, 0, not chunk

    def _malformed(self, cause: str) -> InputError:
        return InputError(f"{self._place}: malformed JSON ({cause}); mend the file there, or save it again")

    def peek(self) -> str:
        """The next character that is not white space, or "" at the end."""
        while True:
            space = _SPACE.match(self._buffer, self._at)
            end = space.end() if space else self._at
            if end + 3 < len(self._buffer) or self._ended:
                self._advance(end)
                return self._buffer[end : end + 1]
            # The last line may be an unfinished comment, so it stays.
            self._advance(max(self._at, self._buffer.rfind("\n", self._at, end)))
            if len(self._buffer) - self._at > MAX_ENTRY_SIZE:
                raise too_large(self._place)
            self._read_more()

    def value(self) -> Any:
        """The next value, whole."""
        self.peek()
        while True:
            try:
                value, end = DECODER.raw_decode(self._buffer, self._at)
                # A number may go on in the next chunk.
                if self._ended or end + 30 < len(self._buffer):
                    if end - self._at > MAX_ENTRY_SIZE:
                        raise too_large(self._place)
                    if end - self._at > 2 * MAX_DEPTH:
                        check_depth(value, self._place)
                    self._advance(end)
                    return value
            except json.JSONDecodeError as error:
                if self._ended or (error.pos + 30 < len(self._buffer) and "Unterminated" not in error.msg):
                    self._advance(error.pos)
                    raise self._malformed(error.msg.removesuffix(" at")) from None
            except RecursionError:
                raise too_deep(self._place) from None
            except InputError:
                raise
            except ValueError:
                raise self._malformed("a number is too long") from None
            if len(self._buffer) - self._at > MAX_ENTRY_SIZE + 30:
                raise too_large(self._place)
            self._read_more()

    def members(self) -> Iterator[str | None]:
        """Each key of the object that starts here, or None for each item of the array. Take a value after each."""
        closer = "}" if self.peek() == "{" else "]"
        self._advance(self._at + 1)
        while self.peek() != closer:
            key = None
            if closer == "}":
                if self.peek() != '"':
                    raise self._malformed("expected a key in double quotes")
                key = self.value()
                self._expect(":")
            yield key
            if self.peek() != closer:
                self._expect(",")
        self._advance(self._at + 1)

    def _expect(self, char: str) -> None:
        if (found := self.peek()) != char:
            raise self._malformed(f"expected {char!r}" if found else "the file is cut short")
        self._advance(self._at + 1)

    def beginning(self, size: int, depth: int = 0) -> Any:
        """The next value, with its containers cut off once `size` characters of the file are passed."""
        if depth > 4 or self.peek() not in ("{", "["):
            return self.value()
        is_object, members = self.peek() == "{", []
        for key in self.members():
            members.append((key, self.beginning(size, depth + 1)))
            if self.offset > size:
                break
        return dict(members) if is_object else [value for _, value in members]

    def skip(self, depth: int = 0) -> None:
        """Pass the next value, however large."""
        if depth > 1 or self.peek() not in ("{", "["):
            self.value()
        else:
            for _ in self.members():
                self.skip(depth + 1)

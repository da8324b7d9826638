"""What counts as a word, and which parts of a line are out of the corrector's reach."""

import itertools
import re
import unicodedata
from collections.abc import Callable, Iterator

from byear.analyzers.text.normalise import translation

#: The dummy character that ends each line, so that something can be inserted after the last real one.
STOP = "\n"
#: A longer line is corrected in parts, which bounds memory.
_MAX_PART = 5000


def _kind(character: str) -> str:
    """`a` for a letter or combining mark, `0` for a digit, a space for any, or `.` for anything else."""
    return " " if character.isspace() else {"L": "a", "M": "a", "N": "0"}.get(unicodedata.category(character)[0], ".")


_KINDS = translation(_kind)
_PIECE = re.compile(r"[a0]+|.")
_NUMBER = re.compile(r"(?<![a0])a*+0[a0]*+(?:\.[a0]++)*+")
_ADDRESS = re.compile(r"://|www\.|\w@\w|[a-z0-9]\.[a-z]{2}|(?<!\w)[@#]\w", re.IGNORECASE)
_CHUNK = re.compile(r"\S+")
_STRETCH = re.compile(r"([^\W\d_])\1{2,}")
_PART = re.compile(rf"(?<!\S)\S(?:.{{0,{_MAX_PART - 2}}}\S)?(?!\S)")


def kinds(text: str) -> str:
    """One letter for each character: `kinds("Hi 5!")` is `"aa 0."`."""
    return text.translate(_KINDS)


def is_word(piece: str) -> bool:
    return piece != "" and _KINDS[ord(piece[0])] in "a0"


def pieces(text: str) -> list[str]:
    """Cut text into words and single other characters, which join back into the text."""
    if text.isalpha():
        return [text]
    end = 0
    return [text[end : (end := end + len(shape))] for shape in _PIECE.findall(kinds(text))]


def tokens(text: str) -> list[str]:
    """The words and punctuation marks of a text."""
    return [piece for piece in pieces(text) if not piece.isspace()]


def parts(line: str) -> Iterator[tuple[int, str]]:
    """Yield a line with offset 0, or a long line's parts with their offsets. An over-long unbroken run is skipped."""
    if len(line) <= _MAX_PART:
        yield 0, line
    else:
        yield from ((match.start(), match[0]) for match in _PART.finditer(line))


def protected(line: str, alphabet: frozenset[str]) -> set[int]:
    """Offsets that must not change: addresses, numbers and unknown characters, and what holds them apart."""
    shape = kinds(line)
    spans = [match.span() for match in _NUMBER.finditer(shape)] if "0" in shape else []
    if _ADDRESS.search(line):
        spans += [chunk.span() for chunk in _CHUNK.finditer(line) if _ADDRESS.search(chunk[0])]
    offsets = {offset for start, end in spans for offset in range(max(start - 1, 0), end + 1)}
    if not alphabet.issuperset(line):
        shape += " "
        for offset, character in enumerate(line):
            if character not in alphabet:
                offsets.add(offset)
                offsets.update(side for side in (offset - 1, offset + 1) if side >= 0 and shape[side] == " ")
                if offset and unicodedata.category(character)[0] == "M":
                    offsets.add(offset - 1)
    return offsets


def unstretch(line: str, alphabet: frozenset[str], frequency: Callable[[str], int]) -> str:
    """Shorten each run of three or more of a letter to one, or to two where that makes a commoner word.

    A known word and a word with a protected character stay. The result has as many pieces as the line.
    """
    if not _STRETCH.search(line):
        return line
    fixed = protected(line, alphabet)
    result, end = [], 0
    for piece in pieces(line):
        start, end = end, end + len(piece)
        if _STRETCH.search(piece) and not frequency(piece) and fixed.isdisjoint(range(start, end)):
            # Splitting leaves each stretched letter, once, at an odd place.
            choices = [(part, part * 2) if i % 2 else (part,) for i, part in enumerate(_STRETCH.split(piece))]
            piece = max(map("".join, itertools.islice(itertools.product(*choices), 16)), key=frequency)
        result.append(piece)
    return "".join(result)

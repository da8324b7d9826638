"""A pronouncing dictionary in flat arrays, with each letter of a word tied to the phones that it spells."""

import functools
import os
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from byear.support.errors import StoreError

FORMAT_VERSION = 1

Phones = tuple[str, ...]


class LexiconRow(NamedTuple):
    """One pronunciation of one word."""

    word: str
    #: The phones of each letter. In a row that is not `aligned`, the first letter holds them all.
    chunks: tuple[Phones, ...]
    #: False where the letters do not spell the sounds, as in "mr".
    aligned: bool = True
    #: Whether the letter-to-phone model learns from this row.
    teaches: bool = True


@dataclass(frozen=True)
class Lexicon:
    """Rows sorted by word. Row `i` has the chunk numbers `codes[starts[i]:starts[i + 1]]`."""

    #: Bytes if all are ASCII, which takes a quarter of the room, and otherwise text.
    words: NDArray[Any]
    starts: NDArray[np.int32]
    codes: NDArray[np.uint16]
    aligned: NDArray[np.bool_]
    teaches: NDArray[np.bool_]
    chunks: list[Phones]

    @classmethod
    def from_rows(cls, rows: Iterable[LexiconRow]) -> "Lexicon":
        """Pack rows. A word's pronunciations keep their order."""
        ordered = sorted(rows, key=lambda row: row.word)
        chunks = sorted({chunk for row in ordered for chunk in row.chunks})
        number = {chunk: i for i, chunk in enumerate(chunks)}
        plain = all(row.word.isascii() for row in ordered)
        words = np.array([row.word for row in ordered], dtype=np.bytes_ if plain else np.str_)
        return cls(
            words,
            _starts(words),
            np.array([number[chunk] for row in ordered for chunk in row.chunks], dtype=np.uint16),
            np.array([row.aligned for row in ordered]),
            np.array([row.aligned and row.teaches for row in ordered]),
            chunks,
        )

    @functools.cached_property
    def teaching_letters(self) -> NDArray[np.uint32]:
        """The code points of the words that the letter-to-phone model is trained on, with a 0 after each word."""
        words = self.words[self.teaches]
        grid = words.view(np.uint8 if words.dtype.kind == "S" else np.uint32).reshape(len(words), -1)
        grid = np.pad(grid.astype(np.uint32), ((0, 0), (0, 1)))
        letters: NDArray[np.uint32] = grid[np.arange(grid.shape[1]) <= np.char.str_len(words)[:, None]]
        return letters

    @functools.cached_property
    def alphabet(self) -> str:
        """The characters of the training words: first the letters, and then any others."""
        chars = map(chr, np.flatnonzero(np.bincount(self.teaching_letters))[1:].tolist())
        return "".join(sorted(chars, key=lambda char: not char.isalpha()))

    def lookup(self, word: str) -> list[Phones]:
        """The word's pronunciations, commonest first; none when it is not listed."""
        return [tuple(chain.from_iterable(self._chunks_of(row))) for row in self._rows_of(word)]

    def is_common(self, word: str) -> bool:
        """Whether the word is among the training words, which leave out most names."""
        return any(self.teaches[row] for row in self._rows_of(word))

    def _rows_of(self, word: str) -> range:
        key = word.encode(errors="replace") if self.words.dtype.kind == "S" else word
        if len(word) > self.words.itemsize // self.words.dtype.alignment:
            return range(0)
        first = last = int(self.words.searchsorted(key))
        while last < len(self.words) and self.words[last] == key:
            last += 1
        return range(first, last)

    def rows(self) -> Iterator[LexiconRow]:
        """Every row, in the order of the words."""
        for i, word in enumerate(self.words.astype(np.str_).tolist()):
            yield LexiconRow(word, self._chunks_of(i), bool(self.aligned[i]), bool(self.teaches[i]))

    def _chunks_of(self, row: int) -> tuple[Phones, ...]:
        return tuple(self.chunks[code] for code in self.codes[self.starts[row] : self.starts[row + 1]].tolist())

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> "Lexicon":
        """Read a shipped `.npz` file, which `tools/lexicon.py` writes."""
        try:
            with open(path, "rb") as file, np.load(file, allow_pickle=False) as stored:
                version = int(stored["format_version"])
                if version > FORMAT_VERSION:
                    raise StoreError(f"{path}: lexicon format {version} is newer than {FORMAT_VERSION}; upgrade byear")
                words = stored["words"]
                chunks = [tuple(line.split()) for line in stored["chunks"].tobytes().decode().split("\n")]
                return cls(words, _starts(words), stored["codes"], stored["aligned"], stored["teaches"], chunks)
        except (OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile, zlib.error) as error:
            raise StoreError(f"{path}: the lexicon is missing or damaged ({error}); reinstall byear") from None


def _starts(words: NDArray[Any]) -> NDArray[np.int32]:
    return np.concatenate([[0], np.cumsum(np.char.str_len(words))]).astype(np.int32)

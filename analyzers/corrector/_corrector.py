"""The corrector's public API."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from byear.analyzers.corrector import _evaluation, _storage
from byear.analyzers.corrector._model import METHODS, CorrectorModel
from byear.analyzers.corrector._text import STOP, parts, pieces
from byear.support.errors import InputError

#: About this many characters are classified at once.
_BATCH = 30_000


@dataclass(frozen=True)
class Correction:
    """`text[start:end]`, which is `before`, becomes `after`. Offsets count the characters of the original text."""

    start: int
    end: int
    before: str
    after: str


class Corrector:
    """Rewrites running text in the spelling that it learned from pairs of raw and corrected sentences.

    Get one from `train` or `load`. It never changes afterwards, so threads may share it.

    >>> corrector = Corrector.train([("we r goin", "we are going"), ("r they comin", "are they coming")])
    >>> corrector.correct("they r goin")
    'they are going'
    """

    def __init__(self, model: CorrectorModel) -> None:
        self._model = model

    @classmethod
    def train(cls, pairs: Iterable[tuple[str, str]], *, method: str = "full", min_count: int = 2) -> Self:
        """Learn from `(raw, corrected)` sentences. The same pairs always give the same model.

        `method` is `full` or one of the paper's systems: `words`, `basic`, `ngrams` or `cascade`.
        The classifier learns an action only if a character takes it at least `min_count` times.
        """
        if method not in METHODS:
            raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
        if min_count < 1:
            raise InputError(f"min_count is {min_count}; give 1 or more")
        checked = _checked(pairs)
        from byear.analyzers.corrector._training import train

        return cls(train(checked, method=method, min_count=min_count))

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """Read a model that `save` or `index correct train` wrote. Nothing in the file is run as code."""
        return cls(_storage.load(path))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model. An earlier file stays whole if this fails."""
        _storage.save(self._model, path)

    def correct(self, text: str) -> str:
        """Correct each line of a text, keeping its line ends. One call on many lines is much faster than many calls."""
        result, end = [], 0
        for edit in self._edits(text):
            result += [text[end : edit.start], edit.after]
            end = edit.end
        return "".join(result) + text[end:]

    def edits(self, text: str) -> list[Correction]:
        """What `correct` would change, in order. Each edit is of a whole word, one other character or a line's end.

        >>> Corrector.train([("we r here", "we are here")]).edits("here we r")
        [Correction(start=8, end=9, before='r', after='are')]
        """
        return list(self._edits(text))

    def evaluate(self, pairs: Iterable[tuple[str, str]]) -> _evaluation.Evaluation:
        """Measure the corrector, and the unchanged text, on `(raw, corrected)` sentences.

        >>> report = Corrector.train([("we r here", "we are here")]).evaluate([("r we", "are we")])
        >>> report.unchanged["all"].word_error_rate, report.corrected["all"].word_error_rate
        (50.0, 0.0)
        """
        raw, reference = zip(*_checked(pairs), strict=True)
        output, again = (self.correct("\n".join(side)).split("\n") for side in (raw, reference))
        return _evaluation.evaluate(zip(raw, reference, output, again, strict=True), self._model.words.readings)

    def _edits(self, text: str) -> Iterator[Correction]:
        for batch in _batches(text):
            lines = [line for _, line, _ in batch]
            for (start, line, whole), corrected in zip(batch, self._model.correct(lines), strict=True):
                ending = corrected.pop().removesuffix(STOP)
                if "".join(corrected) + ending == line:
                    continue
                end = start
                for before, after in zip(pieces(line), corrected, strict=True):
                    end += len(before)
                    if before != after:
                        yield Correction(end - len(before), end, before, after)
                if ending and whole:
                    yield Correction(end, end, "", ending)


def _batches(text: str) -> Iterator[list[tuple[int, str, bool]]]:
    """Group the parts of a text's lines, each with its offset and whether it ends its line."""
    batch, size, start = [], 0, 0
    for line in text.split("\n"):
        body = line.rstrip("\r")
        for offset, part in parts(body):
            batch.append((start + offset, part, offset + len(part) == len(body)))
            size += len(part) + 1
            if size >= _BATCH:
                yield batch
                batch, size = [], 0
        start += len(line) + 1
    if batch:
        yield batch


def _checked(pairs: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    checked = []
    for number, pair in enumerate(pairs, 1):
        sides = tuple(pair) if isinstance(pair, Iterable) and not isinstance(pair, str) else ()
        if len(sides) != 2 or not all(isinstance(side, str) for side in sides):
            raise InputError(f"pair {number} is not two strings; give (raw, corrected) sentences")
        if any("\n" in side or "\r" in side for side in sides):
            raise InputError(f"pair {number} has a line break; give one sentence on each side")
        checked.append((sides[0], sides[1]))
    if not checked:
        raise InputError("there are no sentence pairs; give at least one raw sentence with its correction")
    return checked

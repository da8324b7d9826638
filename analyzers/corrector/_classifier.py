"""The character classifier: a linear model whose every feature is paired with the current character."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from byear.analyzers.corrector._features import FEATURE_SETS, features
from byear.analyzers.corrector._hashing import Keys, KeyTable, Offsets, code_points
from byear.analyzers.corrector._text import STOP

#: How far a label's score is below the best one, and the label.
Option = tuple[float, str]

#: A label is kept as an alternative if its score is within this margin of the best.
MARGIN = 1.3


@dataclass(frozen=True)
class Block:
    """The labels that one character may take, and each feature's weight for each of them."""

    labels: list[str]
    weights: KeyTable

    def __post_init__(self) -> None:
        if not self.labels or self.weights.values.shape[1:] != (len(self.labels),):
            raise ValueError("the labels do not match the weights")


@dataclass(frozen=True)
class Prediction:
    """The best label at each offset of a text. Where others are within `MARGIN`, `options` has them all, best first."""

    labels: list[str]
    options: dict[int, list[Option]]


@dataclass(frozen=True)
class Classifier:
    feature_set: str
    #: A character with no block is never changed.
    blocks: dict[str, Block]

    def __post_init__(self) -> None:
        if self.feature_set not in FEATURE_SETS:
            raise ValueError("unknown features")

    def predict(self, lines: Sequence[str]) -> Prediction:
        """Label the lines as one text in which a stop character ends each."""
        text = STOP.join(lines) + STOP
        keys = features(lines, self.feature_set)
        prediction = Prediction(list(text), {})
        for character, offsets in by_character(text):
            if block := self.blocks.get(character):
                _label(block, character, offsets, keys[offsets], prediction)
        return prediction


def by_character(text: str) -> Iterator[tuple[str, Offsets]]:
    """Each distinct character of a text, with its offsets."""
    codes = code_points(text)
    order = codes.argsort(kind="stable")
    for offsets in np.split(order, np.flatnonzero(np.diff(codes[order])) + 1):
        yield text[offsets[0]], offsets


def _label(block: Block, character: str, offsets: Offsets, keys: Keys, prediction: Prediction) -> None:
    scores = block.weights[np.ascontiguousarray(keys.T)].sum(axis=0)
    best = scores.argmax(axis=1)
    changed = np.array([label != character for label in block.labels])[best]
    for offset, column in zip(offsets[changed].tolist(), best[changed].tolist(), strict=True):
        prediction.labels[offset] = block.labels[column]
    behind = scores.max(axis=1, keepdims=True) - scores
    ambiguous = (behind < MARGIN).sum(axis=1) > 1
    for offset, row in zip(offsets[ambiguous].tolist(), behind[ambiguous].tolist(), strict=True):
        prediction.options[offset] = sorted(pair for pair in zip(row, block.labels, strict=True) if pair[0] < MARGIN)

"""How much a string looks like a correctly spelt word: a Kneser-Ney model of the characters of distinct words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from byear.analyzers.corrector._hashing import Floats, Keys, KeyTable, Offsets, Substrings

_ORDER = 6
_DISCOUNT = 0.8
_UNKNOWN = 0.01


@dataclass(frozen=True)
class SpellingModel:
    #: The discounted probability of each n-gram, and the share that each context leaves to shorter ones.
    ngrams: KeyTable
    contexts: KeyTable

    @classmethod
    def fit(cls, words: Sequence[str]) -> Self:
        key, at, _ = _lay_out(words)
        ngrams, contexts = [], []
        for length in range(_ORDER, 0, -1):
            keys, first, counts = np.unique(key(at + 1 - length, at + 1), return_index=True, return_counts=True)
            at = at[first]  # A shorter n-gram counts once for each longer one that it ends.
            heads, head, followers = np.unique(key(at + 1 - length, at), return_inverse=True, return_counts=True)
            totals = np.bincount(head, counts)
            ngrams.append((keys, ((counts - _DISCOUNT) / totals[head]).astype(np.float32)))
            contexts.append((heads, (_DISCOUNT * followers / totals).astype(np.float32)))
        return cls(_table(ngrams, default=0), _table(contexts, default=1))

    def log_probabilities(self, words: Sequence[str]) -> Floats:
        key, at, owner = _lay_out(words)
        chance = np.full(len(at), _UNKNOWN, np.float32)
        for length in range(1, _ORDER + 1):
            start = at + 1 - length
            chance = self.ngrams[key(start, at + 1)] + self.contexts[key(start, at)] * chance
        return np.bincount(owner, np.log(chance), len(words)).astype(np.float32)


def _lay_out(words: Sequence[str]) -> tuple[Substrings, Offsets, Offsets]:
    """Pad the words into one text. Give the offset and the word of each character and of each word's end."""
    margin = " " * (_ORDER - 1)
    owner = np.repeat(np.arange(len(words)), np.array([len(word) + 1 for word in words], np.intp))
    at = np.arange(len(owner)) + (owner + 1) * len(margin)
    return Substrings("".join(f"{margin}{word} " for word in words)), at, owner


def _table(parts: list[tuple[Keys, Floats]], *, default: float) -> KeyTable:
    keys, values = np.concatenate([keys for keys, _ in parts]), np.concatenate([values for _, values in parts])
    order = keys.argsort()
    return KeyTable(keys[order], np.append(values[order], np.float32(default)))

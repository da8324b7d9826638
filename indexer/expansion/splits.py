"""Every way to take a language's counted words apart into a prefix, a stem and a suffix, found by the stem."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.morphology.grammar import PREFIX, SUFFIX, Grammar
from byear.plugin_config import packing

Array = NDArray[Any]
#: Only the commonest words are taken apart. The rest count only for the stems that are spelled as they are.
_ANALYSED = 200_000
#: Any large odd number, and its inverse among 64-bit numbers.
_BASE = 0x9E3779B97F4A7C15
_INVERSE = pow(_BASE, -1, 2**64)


class Lines:
    """The lines of a text, with a polynomial hash of any stretch of them at the cost of a few array operations."""

    def __init__(self, text: str) -> None:
        chars = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
        self.ends = np.flatnonzero(chars == ord("\n"))
        self.starts = np.concatenate([[0], self.ends + 1])[:-1]
        self._sums = np.zeros(len(chars) + 1, np.uint64)
        np.cumsum(np.full(len(chars), _BASE, np.uint64).cumprod() * chars, out=self._sums[1:])
        self._undo = np.full(len(chars), _INVERSE, np.uint64).cumprod()

    def hashes(self, starts: Array, ends: Array) -> Array:
        """The hash of each stretch."""
        hashes: Array = (self._sums[ends] - self._sums[starts]) * self._undo[starts]
        return hashes

    def whole(self) -> Array:
        """The hash of each line."""
        return self.hashes(self.starts, self.ends)


class _Side(NamedTuple):
    """The distinct texts of one side's chains, in the order of their hashes. The first is the empty one."""

    hashes: Array
    lengths: list[int]
    #: Each one's chance in each class, and its `Chain.key`.
    chances: Array
    keys: Array

    def numbers(self, hashes: Array) -> Array:
        """The place of each hash, or -1."""
        places = np.minimum(np.searchsorted(self.hashes, hashes), len(self.hashes) - 1)
        return np.where(self.hashes[places] == hashes, places, -1).astype(np.int16)


class Links(NamedTuple):
    """The counted words that some stems make."""

    #: The stem's place among those asked about, and the word's among `Splits.counts`.
    stem: Array
    word: Array
    #: The chance of its affixes, its usage key, and whether it has no affixes.
    chance: Array
    key: Array
    bare: Array


class Splits:
    """The splits of some counts by key."""

    def __init__(self, grammar: Grammar, fold: Callable[[str], str], counts: Mapping[str, float]) -> None:
        self.grammar, self.fold = grammar, fold
        given = np.fromiter(counts.values(), np.float64, len(counts))
        order = np.argsort(-given, kind="stable")
        #: Commonest first; and the count below which a word is as good as unseen.
        self.counts = given[order]
        self.least = float(self.counts[:_ANALYSED][-1])
        self._before, self._after = self._side(PREFIX), self._side(SUFFIX)
        lines = Lines("\n".join(counts) + "\n")
        starts, ends = lines.starts[order], lines.ends[order]
        rare = np.arange(_ANALYSED, len(order))
        parts = [(lines.hashes(starts[rare], ends[rare]), rare, *np.zeros((2, len(rare)), np.int16))]
        starts, ends = starts[:_ANALYSED], ends[:_ANALYSED]
        suffixes = {
            n: self._after.numbers(lines.hashes(np.maximum(ends - n, starts), ends)) for n in self._after.lengths
        }
        for before in self._before.lengths:
            prefix = self._before.numbers(lines.hashes(starts, np.minimum(starts + before, ends)))
            for after, suffix in suffixes.items():
                found = np.flatnonzero((prefix >= 0) & (suffix >= 0) & (ends - starts > before + after))
                parts.append(
                    (lines.hashes(starts[found] + before, ends[found] - after), found, prefix[found], suffix[found])
                )
        columns = [np.concatenate(column) for column in zip(*parts, strict=True)]
        order = np.argsort(columns[0], kind="stable")
        self._stems, self._words, self._prefixes, self._suffixes = (column[order] for column in columns)

    def _side(self, side: int) -> _Side:
        chains = [(self.fold(chain.written), chain) for chain in self.grammar.chains if chain.side == side]
        keys = {"": 0} | {text: chain.key for text, chain in chains}
        numbers = {text: number for number, text in enumerate(keys)}
        chances = np.zeros((len(keys), len(self.grammar.meanings)))
        chances[0, 0] = 1.0
        for text, chain in chains:
            chances[numbers[text], chain.word_class] = max(
                chances[numbers[text], chain.word_class], math.exp(-chain.cost)
            )
        hashes = Lines("\n".join(keys) + "\n").whole()
        order = np.argsort(hashes)
        return _Side(hashes[order], sorted(set(map(len, keys))), chances[order], np.array(list(keys.values()))[order])

    def links(self, stems: Array, classes: Array, lengths: Array) -> Links:
        """The words of some stems, given the hashes of their folded letters, their classes and their lengths."""
        firsts = np.searchsorted(self._stems, stems)
        sizes = np.searchsorted(self._stems, stems, side="right") - firsts
        stem = np.repeat(np.arange(len(stems)), sizes)
        split = np.arange(len(stem)) + np.repeat(firsts - np.cumsum(sizes) + sizes, sizes)
        prefix, suffix = self._prefixes[split], self._suffixes[split]
        chance = self._before.chances[prefix, classes[stem]] * self._after.chances[suffix, classes[stem]]
        stem, split, prefix, suffix, chance = (array[chance > 0] for array in (stem, split, prefix, suffix, chance))
        key = packing.usage_key(classes[stem], lengths[stem], self._before.keys[prefix], self._after.keys[suffix])
        return Links(stem, self._words[split], chance, key, (prefix == 0) & (suffix == 0))

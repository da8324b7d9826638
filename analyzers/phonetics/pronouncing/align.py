"""Tie each letter of a word to none, one or two of its phones, by expectation maximisation."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.phonetics.pronouncing.lexicon import Phones
from byear.support.compiling import cached

_ROUNDS = 8
#: The penalty factor for a letter that spells two phones, so that only letters such as x are aligned that way.
_PAIR_WEIGHT = 0.1
#: A letter and chunk seen together fewer times than this is taken for noise, as in abbreviations.
_LEAST_COUNT = 8


def align(entries: Sequence[tuple[str, Phones]], least: float = _LEAST_COUNT) -> list[tuple[Phones, ...] | None]:
    """For each word and pronunciation, the phones of each letter, or None where the letters cannot spell them."""
    letters, letter_starts, letter_count = _number([word for word, _ in entries])
    phones, phone_starts, phone_count = _number([sounds for _, sounds in entries])
    # table[letter, first, second], in which phone 0 is "none".
    weights = np.ones((letter_count, phone_count, phone_count))
    weights[:, :, 1:] = _PAIR_WEIGHT
    table = weights
    for _ in range(_ROUNDS):
        counts = np.zeros_like(table)
        _expect(letters, letter_starts, phones, phone_starts, table, counts)
        table = weights * counts / np.maximum(counts.sum(axis=(1, 2), keepdims=True), 1e-9)
    # Whole numbers make ties exact, so the result is the same on every machine.
    costs = np.where(counts >= least, np.round(-100 * np.log(np.maximum(table, 1e-30))), np.inf)
    sizes = _best_sizes(letters, letter_starts, phones, phone_starts, costs)
    result: list[tuple[Phones, ...] | None] = []
    for (word, sounds), start in zip(entries, letter_starts.tolist(), strict=False):
        own = sizes[start : start + len(word)]
        ends = np.cumsum(own).tolist()
        chunks = tuple(sounds[end - size : end] for size, end in zip(own.tolist(), ends, strict=True))
        result.append(chunks if ends[-1] == len(sounds) else None)
    return result


def _number(strings: Sequence[Sequence[str]]) -> tuple[NDArray[np.int64], NDArray[np.int64], int]:
    number = {symbol: i for i, symbol in enumerate(sorted({s for string in strings for s in string}), 1)}
    flat = np.array([number[symbol] for string in strings for symbol in string], dtype=np.int64)
    return flat, np.cumsum([0, *map(len, strings)]), len(number) + 1


@cached
def _cell(letter: int, phones: NDArray[np.int64], at: int, size: int) -> tuple[int, int, int]:
    return letter, phones[at] if size else 0, phones[at + 1] if size == 2 else 0


@cached
def _expect(
    letters: NDArray[np.int64],
    letter_starts: NDArray[np.int64],
    phones: NDArray[np.int64],
    phone_starts: NDArray[np.int64],
    table: NDArray[np.float64],
    counts: NDArray[np.float64],
) -> None:
    """Add each cell's expected number of uses to `counts`, by the forward-backward algorithm."""
    for entry in range(len(letter_starts) - 1):
        word = letters[letter_starts[entry] : letter_starts[entry + 1]]
        sounds = phones[phone_starts[entry] : phone_starts[entry + 1]]
        n, m = len(word), len(sounds)
        forward = np.zeros((n + 1, m + 1))
        forward[0, 0] = 1
        for i in range(n):
            for j in range(m + 1):
                for size in range(min(2, m - j) + 1):
                    forward[i + 1, j + size] += forward[i, j] * table[_cell(word[i], sounds, j, size)]
        if forward[n, m] < 1e-200:
            continue
        backward = np.zeros((n + 1, m + 1))
        backward[n, m] = 1 / forward[n, m]
        for i in range(n - 1, -1, -1):
            for j in range(m + 1):
                for size in range(min(2, m - j) + 1):
                    cell = _cell(word[i], sounds, j, size)
                    rest = table[cell] * backward[i + 1, j + size]
                    backward[i, j] += rest
                    counts[cell] += forward[i, j] * rest


@cached
def _best_sizes(
    letters: NDArray[np.int64],
    letter_starts: NDArray[np.int64],
    phones: NDArray[np.int64],
    phone_starts: NDArray[np.int64],
    costs: NDArray[np.float64],
) -> NDArray[np.int64]:
    """How many phones each letter takes on the cheapest path; all zero where there is none. Early letters win ties."""
    sizes = np.zeros(len(letters), dtype=np.int64)
    for entry in range(len(letter_starts) - 1):
        word = letters[letter_starts[entry] : letter_starts[entry + 1]]
        sounds = phones[phone_starts[entry] : phone_starts[entry + 1]]
        n, m = len(word), len(sounds)
        rest = np.full((n + 1, m + 1), np.inf)
        choice = np.zeros((n, m + 1), dtype=np.int64)
        rest[n, m] = 0
        for i in range(n - 1, -1, -1):
            for j in range(m + 1):
                for size in range(min(2, m - j) + 1):
                    cost = costs[_cell(word[i], sounds, j, size)] + rest[i + 1, j + size]
                    if cost <= rest[i, j]:
                        rest[i, j], choice[i, j] = cost, size
        if rest[0, 0] < np.inf:
            j = 0
            for i in range(n):
                sizes[letter_starts[entry] + i] = choice[i, j]
                j += choice[i, j]
    return sizes

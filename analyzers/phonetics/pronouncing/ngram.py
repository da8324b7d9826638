"""The n-gram letter-to-phone model of Fisher (1999), as Boyd (2009) uses it.

A letter's phones are predicted from the most specific contexts seen in training, of up to four letters on each side.
The contexts are not stored: each is a range in a sorted array of the training text's 9-grams. A gram is one
63-bit number, so an alphabet of over 125 letters gets fewer on each side.
"""

from itertools import chain

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.phonetics.pronouncing.lexicon import Lexicon, Phones
from byear.support.compiling import cached
from byear.support.linking import linked

_SIDE, _GRAM_BITS = 4, 63
#: A context seen more often than this is counted on an even sample.
_SAMPLE = 48

#: Letters to the left and right, most specific first: longer, then more even, then more to the right.
_CONTEXTS = np.array(
    sorted(
        ((left, right) for left in range(_SIDE + 1) for right in range(_SIDE + 1)),
        key=lambda sides: (-sum(sides), -min(sides), -sides[1]),
    )
)


class LetterToPhone:
    """Predicts pronunciations from a lexicon's training words. `contexts` is the paper's M."""

    def __init__(self, lexicon: Lexicon, *, contexts: int = 3) -> None:
        self._chunks = lexicon.chunks
        self._contexts = contexts
        self._numbers = {letter: number for number, letter in enumerate(lexicon.alphabet, 1)}
        self._edge = len(self._numbers) + 1
        self._bits = (self._edge + 1).bit_length()
        self._width = min(2 * _SIDE + 1, _GRAM_BITS // self._bits)
        numbers = np.full(ord(max(lexicon.alphabet)) + 1, self._edge, dtype=np.uint16)
        numbers[list(map(ord, self._numbers))] = list(self._numbers.values())
        text = numbers[np.pad(lexicon.teaching_letters, (1, self._width - 1))]
        self._codes = np.zeros(len(text), dtype=np.uint16)
        self._codes[text != self._edge] = lexicon.codes[np.repeat(lexicon.teaches, np.diff(lexicon.starts))]
        grams = np.zeros(len(text) - self._width + 1, dtype=np.int64)
        for offset in range(self._width):
            grams <<= self._bits
            grams |= text[offset : offset + len(grams)]
        self._places = np.argsort(grams, kind="stable").astype(np.int32)
        self._grams = grams[self._places]

    def best(self, word: str) -> Phones:
        """The likeliest pronunciation of a word that is spelled in the lexicon's alphabet."""
        codes, _ = self._vote(word, 1)
        return tuple(chain.from_iterable([self._chunks[code] for code in codes.ravel().tolist()]))

    def predict(self, word: str, n: int) -> list[tuple[Phones, float]]:
        """Up to `n` pronunciations with their probabilities, likeliest first."""
        codes, shares = self._vote(word, n)
        beam: list[tuple[Phones, float]] = [((), 1.0)]
        for letter_codes, letter_shares in zip(codes.tolist(), shares.tolist(), strict=True):
            longer: dict[Phones, float] = {}
            for code, share in zip(letter_codes, letter_shares, strict=True):
                if share:
                    for phones, probability in beam:
                        key = phones + self._chunks[code]
                        longer[key] = max(longer.get(key, 0.0), probability * share)
            if longer:
                beam = sorted(longer.items(), key=lambda item: -item[1])[:n]
        return beam

    def _vote(self, word: str, n: int) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        letters = np.array([self._numbers.get(letter, self._edge) for letter in f"\0{word}\0"], dtype=np.uint16)
        shape = self._bits, self._width
        return _vote(letters, self._grams, shape, self._places, self._codes, len(self._chunks), self._contexts, n)


@linked
def _ranges(letters: NDArray[np.uint16], grams: NDArray[np.int64], bits: int, width: int) -> NDArray[np.int64]:
    """For each start and length, the range of `grams` that begin with those letters."""
    ranges = np.zeros((len(letters), 2 * _SIDE + 2, 2), dtype=np.int64)
    for start in range(len(letters)):
        low, high, prefix = 0, len(grams), 0
        for length in range(1, min(width, len(letters) - start) + 1):
            shift = bits * (width - length)
            prefix |= int(letters[start + length - 1]) << shift
            low = _first_at_least(grams, prefix, low, high)
            high = _first_at_least(grams, prefix + (1 << shift), low, high)
            if low == high:
                break
            ranges[start, length, 0] = low
            ranges[start, length, 1] = high
    return ranges


@linked
def _first_at_least(grams: NDArray[np.int64], value: int, low: int, high: int) -> int:
    while low < high:
        middle = (low + high) >> 1
        if grams[middle] < value:
            low = middle + 1
        else:
            high = middle
    return low


@cached
def _vote(
    letters: NDArray[np.uint16],
    grams: NDArray[np.int64],
    shape: tuple[int, int],
    places: NDArray[np.int32],
    codes: NDArray[np.uint16],
    chunk_count: int,
    contexts: int,
    n: int,
) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Each letter's `n` likeliest chunks and their shares of the vote, which is a mean over its contexts."""
    ranges = _ranges(letters, grams, shape[0], shape[1])
    best = np.zeros((len(letters) - 2, n), dtype=np.int64)
    shares = np.zeros((len(letters) - 2, n))
    votes = np.zeros(chunk_count)
    voted = np.empty(chunk_count, dtype=np.int64)
    for at in range(1, len(letters) - 1):
        used = count = 0
        for context in range(len(_CONTEXTS)):
            left, right = _CONTEXTS[context, 0], _CONTEXTS[context, 1]
            if left > at:
                continue
            low, high = ranges[at - left, left + right + 1, 0], ranges[at - left, left + right + 1, 1]
            if low == high:
                continue
            sample = min(high - low, _SAMPLE)
            for i in range(sample):
                code = codes[places[low + i * (high - low) // sample] + left]
                if votes[code] == 0:
                    voted[count] = code
                    count += 1
                # The more specific context breaks a tie.
                votes[code] += (1 - 0.01 * used) / sample
            used += 1
            if used == contexts:
                break
        total = 0.0
        for i in range(count):
            total += votes[voted[i]]
        for rank in range(min(n, count)):
            winner = voted[0]
            for i in range(1, count):
                if votes[voted[i]] > votes[winner]:
                    winner = voted[i]
            best[at - 1, rank] = winner
            shares[at - 1, rank] = votes[winner] / total
            votes[winner] = 0
        for i in range(count):
            votes[voted[i]] = 0
    return best, shares

"""The n-gram letter-to-phone model of Fisher (1999), as Boyd (2009) uses it.

A letter's phones are predicted from the most specific contexts seen in training, of up to four letters on each side.
The contexts are not stored: each is a range in a sorted array of the training text's 9-grams.
"""

from itertools import chain

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.phonetics.pronouncing.lexicon import ALPHABET, Lexicon, Phones
from byear.support.compiling import cached
from byear.support.linking import linked

_SIDE = 4
_WIDTH = 2 * _SIDE + 1
_BITS = 5
_EDGE = 31
#: A context seen more often than this is counted on an even sample.
_SAMPLE = 48

_NUMBERS = bytes(ALPHABET.index(chr(byte)) + 1 if chr(byte) in ALPHABET else _EDGE for byte in range(256))
#: Letters to the left and right, most specific first: longer, then more even, then more to the right.
_CONTEXTS = np.array(
    sorted(
        ((left, right) for left in range(_SIDE + 1) for right in range(_SIDE + 1)),
        key=lambda sides: (-sum(sides), -min(sides), -sides[1]),
    )
)


class LetterToPhone:
    """Predicts pronunciations from the rows of a lexicon that teach. `contexts` is the paper's M."""

    def __init__(self, lexicon: Lexicon, *, contexts: int = 3) -> None:
        self._chunks = lexicon.chunks
        self._contexts = contexts
        words = lexicon.words[lexicon.teaches].tolist()
        text = np.frombuffer((b" " + b" ".join(words) + b" " * _WIDTH).translate(_NUMBERS), dtype=np.uint8)
        self._codes = np.zeros(len(text), dtype=np.uint16)
        self._codes[text != _EDGE] = lexicon.codes[np.repeat(lexicon.teaches, np.diff(lexicon.starts))]
        grams = np.zeros(len(text) - _WIDTH + 1, dtype=np.int64)
        for offset in range(_WIDTH):
            grams <<= _BITS
            grams |= text[offset : offset + len(grams)]
        self._places = np.argsort(grams, kind="stable").astype(np.int32)
        self._grams = grams[self._places]

    def best(self, word: str) -> Phones:
        """The likeliest pronunciation of a word that is spelled in `ALPHABET`."""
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
        letters = np.frombuffer(f" {word} ".encode().translate(_NUMBERS), dtype=np.uint8)
        return _vote(letters, self._grams, self._places, self._codes, len(self._chunks), self._contexts, n)


@linked
def _ranges(letters: NDArray[np.uint8], grams: NDArray[np.int64]) -> NDArray[np.int64]:
    """For each start and length, the range of `grams` that begin with those letters."""
    ranges = np.zeros((len(letters), _WIDTH + 1, 2), dtype=np.int64)
    for start in range(len(letters)):
        low, high, prefix = 0, len(grams), 0
        for length in range(1, min(_WIDTH, len(letters) - start) + 1):
            shift = _BITS * (_WIDTH - length)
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
    letters: NDArray[np.uint8],
    grams: NDArray[np.int64],
    places: NDArray[np.int32],
    codes: NDArray[np.uint16],
    chunk_count: int,
    contexts: int,
    n: int,
) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Each letter's `n` likeliest chunks and their shares of the vote, which is a mean over its contexts."""
    ranges = _ranges(letters, grams)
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

"""What the classifier sees of each character. A change here needs a new format version."""

from collections.abc import Sequence

import numpy as np

from byear.analyzers.corrector._hashing import Keys, Offsets, Substrings, code_points, combine
from byear.analyzers.corrector._text import STOP, kinds

#: Each set of features holds the ones before it.
FEATURE_SETS = ("basic", "ngrams", "full")

_REACH = 4
#: How many characters each n-gram takes in before and after the current one.
_NGRAMS = ((1, 0), (2, 0), (3, 0), (4, 0), (0, 1), (0, 2), (0, 3), (0, 4))
_WINDOWS = ((1, 1), (1, 2), (2, 1), (2, 2), (1, 3), (3, 1))


def features(lines: Sequence[str], feature_set: str) -> Keys:
    """A row of keys for each character of the lines, each line with its stop character. No line affects another."""
    margin = STOP * _REACH
    text = margin + "".join(line + STOP + margin for line in lines)
    sizes = np.array([len(line) + 1 for line in lines])
    at = np.arange(sizes.sum()) + np.repeat(np.arange(1, len(lines) + 1) * _REACH, sizes)
    key = Substrings(text)
    starts, ends, piece, solid = _pieces(text, at)
    start, end = starts[piece], ends[piece]

    first_two, last_two = key(start, np.minimum(start + 2, end)), key(np.maximum(end - 2, start), end)
    columns = [key(at + step, at + step + 1) for step in range(-2, 3)] + [first_two, last_two]
    if feature_set != "full":
        columns += [key(start, start + 1), key(end - 1, end)]
    if feature_set != "basic":
        columns += [key(at - left, at + right + 1) for left, right in _NGRAMS]
    if feature_set == "full":
        columns += [key(at - left, at + right + 1) for left, right in _WINDOWS]
        before, after = solid[solid.searchsorted(piece) - 1], solid[solid.searchsorted(piece, "right")]
        previous, following = key(starts[before], ends[before]), key(starts[after], ends[after])
        prefix, suffix = key(start, at), key(at + 1, end)
        word = combine(prefix, suffix)
        place = (np.minimum(at - start, 3) * 4 + np.minimum(end - at - 1, 3)).astype(np.uint64)
        previous_end = key(ends[before] - 1, ends[before])
        following_start = key(starts[after], np.minimum(starts[after] + 2, ends[after]))
        columns += [prefix, suffix, word, place, combine((at - start).astype(np.uint64), (end - at).astype(np.uint64))]
        columns += [
            combine(x, place) for x in (first_two, last_two, previous, following, previous_end, following_start)
        ]
        columns += [combine(previous, word), combine(following, word)]
        columns += [combine(key(start, start + 1), suffix), combine(prefix, key(end - 1, end))]
    # The top bits name the column, so that the same text in two columns is two features.
    names = np.arange(len(columns), dtype=np.uint64) << np.uint64(58)
    keys: Keys = np.stack(columns, axis=1) & np.uint64(2**58 - 1) | names
    return keys


def _pieces(text: str, at: Offsets) -> tuple[Offsets, Offsets, Offsets, Offsets]:
    """Where each piece starts and ends, the piece of each offset in `at`, and the pieces that are not spaces."""
    shape, codes = code_points(kinds(text)), code_points(text)
    in_word = (shape == ord("a")) | (shape == ord("0"))
    opens = np.ones(len(text), bool)
    opens[1:] = ~(in_word[1:] & in_word[:-1])
    starts = np.flatnonzero(opens)
    solid = np.flatnonzero((shape[starts] != ord(" ")) | (codes[starts] == ord(STOP)))
    return starts, np.append(starts[1:], len(text)), opens.cumsum()[at] - 1, solid

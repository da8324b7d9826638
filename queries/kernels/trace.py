"""The edits behind a cost, for explanations, for completions and for training."""

import numpy as np

from byear.plugin_config.packing import LETTERS
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.affixes import join, prepared
from byear.queries.kernels.align import Field
from byear.queries.kernels.forms import Scratch, after_word_at, best_form, line_starts, scratch_for
from byear.queries.kernels.jit import Array, allocating, inline, kernel, routine, wide
from byear.queries.kernels.lanes import NEVER, pointer

# A step is one edit: its field, its ends in the word and in the n-best list, its cost, and its gram.
FIELD, WORD_FROM, WORD_TO, TYPED_FROM, TYPED_TO, COST, GRAM = range(7)
STEP = 7
# Python gets steps as text, so that it can look each up whole: one character that is `WRITTEN_COST` plus twice the
# cost plus the field, what was meant, a tab, what was typed, and a newline.
_AFTER_STEP, _BETWEEN_SIDES, WRITTEN_COST = ord("\n"), ord("\t"), 0x10000
_MOST_FOR_A_CHARACTER = 4
#: An ending has this many of a field's untyped symbols at most, which is plenty to show that a word goes on.
_UNTYPED = 12
#: The most characters in one hit's ending.
ENDING = 2 * (at.MAX_INTENDED + at.MAX_TYPED + _UNTYPED + 4)


@routine
def trace_word(letters: Field, phones: Field, scratch: Scratch, steps: Array) -> int:
    """Write the steps of the word that `join` left in `scratch`, last first, and return their number."""
    columns, text, count = scratch[0], pointer(scratch[2]), 0
    for number in range(1, -1, -1):
        field, start = (phones, after_word_at(text, wide(0))) if number else (letters, wide(0))
        nbest, slots = field[1], field[3]
        if len(nbest) == 0 or al.align(field, wide(0), columns, text, start) == NEVER:
            continue
        length = after_word_at(text, start) - start
        last, lane = (al.ORIGIN + length) * slots[al.WIDTH], wide(0)
        for end in range(len(nbest)):
            if nbest[end] == al.END_CHAR and (lane == 0 or columns[last + end] < columns[last + lane]):
                lane = end
        while length:
            symbols, typed, gram, cost = al.last_edit(field, columns, text, start, length, lane)
            step = steps[count * STEP :]
            step[FIELD], step[WORD_FROM], step[WORD_TO] = number, start + length - symbols, start + length
            step[TYPED_FROM], step[TYPED_TO], step[COST], step[GRAM] = lane + 1 - typed, lane + 1, cost, gram
            length, lane, count = length - symbols, lane - typed, count + 1
    return count


@routine
def _trace_entry(
    scorer: Array, letters: Field, phones: Field, scratch: Scratch, text: Array, entry: int, ceiling: int, steps: Array
) -> tuple[int, int, int, int]:
    """`trace_word` for an entry's best form. Gives the number of steps, and the form's place, prefix and suffix."""
    _, form, prefix, suffix = best_form(scorer, letters, phones, scratch, text, entry, ceiling)
    if form < 0:
        return wide(0), form, prefix, suffix
    join(scorer, prefix, suffix, pointer(text), form + LETTERS, scratch[2])
    return trace_word(letters, phones, scratch, steps), form, prefix, suffix


@inline
def _write(text: Array, start: int, end: int, after: int, line: Array, used: int) -> int:
    """Add some of a text and one more character to a line, and return its new length, as all that write to it do."""
    for place in range(start, end):
        line[used], used = text[place], used + 1
    line[used] = after
    return used + 1


@inline
def _write_step(step: Array, word: Array, nbest: Array, line: Array, used: int) -> int:
    line[used] = WRITTEN_COST + 2 * step[COST] + step[FIELD]
    used = _write(word, step[WORD_FROM], step[WORD_TO], wide(_BETWEEN_SIDES), line, used + 1)
    return _write(nbest, step[TYPED_FROM], step[TYPED_TO], wide(_AFTER_STEP), line, used)


@routine
def _write_ending(steps: Array, count: int, number: int, word: Array, nbest: Array, line: Array, used: int) -> int:
    """Add two lines: a field's last step in which anything was typed, and the symbols after it. Both may be empty."""
    last = end = wide(-1)
    for place in range(0, count * STEP, STEP):
        if steps[place + FIELD] == number:
            last, end = place, max(end, steps[place + WORD_TO] - 1)
            first, after = steps[place + TYPED_FROM], steps[place + TYPED_TO]
            if first < after and nbest[first] != al.END_CHAR:
                break
    if last < 0:
        line[used] = line[used + 1] = _AFTER_STEP
        return used + 2
    used, start = _write_step(steps[last:], word, nbest, line, used), steps[last + WORD_TO]
    return _write(word, start, min(end, start + _UNTYPED), wide(_AFTER_STEP), line, used)


@allocating
def write_endings(
    scorer: Array, letters: Field, phones: Field, text: Array, starts: Array, hits: Array, line: Array, used: int
) -> int:
    """Add how each hit's letters end, and its phones. A search does this, as it has the query prepared already."""
    longest = wide(0)
    for hit in hits:
        longest = max(longest, starts[(hit & at.ENTRY) + 1] - starts[hit & at.ENTRY])
    scratch = scratch_for(letters, phones, longest)
    steps = np.empty((len(scratch[2]) + len(letters[1]) + len(phones[1])) * STEP, np.int64)
    for hit in hits:
        entry, ceiling = starts[hit & at.ENTRY], wide(hit >> at.COST_SHIFT)
        count = _trace_entry(scorer, letters, phones, scratch, text, entry, ceiling, steps)[0]
        used = _write_ending(steps, count, wide(0), scratch[2], letters[1], line, used)
        used = _write_ending(steps, count, wide(1), scratch[2], phones[1], line, used)
    return used


@kernel
def trace(scorer: Array, nbest_lists: Array, split: int, text: Array) -> tuple[Array, Array, tuple[Array, ...]]:
    """A row for each entry's line of packed forms, the line of all their steps, and a prepared field.

    A row has the place in its entry of the best form, or less than 0; that form's prefix and suffix; the cost of
    each field's steps; and which of the line's steps the letters start at, the phones start at, and both end at.
    The field is the profile, slots and ends of the first in use, which spares `scoring/stems.py` a kernel of its own.
    """
    letters = prepared(scorer, wide(0), nbest_lists[:split], wide(0))
    phones = prepared(scorer, wide(1), nbest_lists[split:], wide(0))
    starts = line_starts(text)
    entries, longest = len(starts) - 1, wide(0)
    for entry in range(entries):
        longest = max(longest, starts[entry + 1] - starts[entry])
    scratch = scratch_for(letters, phones, longest)
    most = len(scratch[2]) + len(nbest_lists)
    steps, rows, used = np.empty(most * STEP, np.int64), np.empty((entries, 8), np.int64), wide(0)
    line = np.empty(entries * most * _MOST_FOR_A_CHARACTER, np.uint32)
    for entry in range(entries):
        start, ceiling = starts[entry], wide(at.NO_HIT >> at.COST_SHIFT)
        count, form, prefix, suffix = _trace_entry(scorer, letters, phones, scratch, text, start, ceiling, steps)
        rows[entry, 0], rows[entry, 1], rows[entry, 2] = form - start, prefix, suffix
        rows[entry, 3] = rows[entry, 4] = 0
        rows[entry, 5] = rows[entry, 6] = rows[entry - 1, 7] if entry else 0
        rows[entry, 7] = rows[entry, 5] + count
        for step in range((count - 1) * STEP, -1, -STEP):
            used = _write_step(steps[step:], scratch[2], nbest_lists[steps[step + FIELD] * split :], line, used)
            rows[entry, 3 + steps[step + FIELD]] += steps[step + COST]
            rows[entry, 6] += steps[step + FIELD] == 0
    return rows, line[:used], (letters if split else phones)[2:]

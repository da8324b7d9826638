"""The edits behind a cost, for explanations and for training."""

import numpy as np

from byear.plugin_config.packing import LETTERS
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.affixes import join, prepared
from byear.queries.kernels.align import Field
from byear.queries.kernels.forms import Scratch, after_word_at, best_form, scratch_for
from byear.queries.kernels.jit import Array, kernel, routine, wide
from byear.queries.kernels.lanes import NEVER, pointer

# A step is one edit: its field, its ends in the word and in the n-best list, its cost, and its gram.
FIELD, WORD_FROM, WORD_TO, TYPED_FROM, TYPED_TO, COST, GRAM = range(7)
STEP = 7
# Python gets steps as text, so that it can look each up whole: one character that is `WRITTEN_COST` plus twice the
# cost plus the field, what was meant, a tab, what was typed, and a newline.
_AFTER_STEP, _BETWEEN_SIDES, WRITTEN_COST = ord("\n"), ord("\t"), 0x10000
_MOST_FOR_A_CHARACTER = 4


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
def _write_steps(steps: Array, count: int, word: Array, nbest_lists: Array, split: int, line: Array, used: int) -> int:
    """Add both fields' steps to a line, first to last, and return its new length."""
    for step in range((count - 1) * STEP, -1, -STEP):
        line[used], used = WRITTEN_COST + 2 * steps[step + COST] + steps[step + FIELD], used + 1
        for place in range(steps[step + WORD_FROM], steps[step + WORD_TO]):
            line[used], used = word[place], used + 1
        line[used], used = _BETWEEN_SIDES, used + 1
        for place in range(steps[step + TYPED_FROM], steps[step + TYPED_TO]):
            line[used], used = nbest_lists[steps[step + FIELD] * split + place], used + 1
        line[used], used = _AFTER_STEP, used + 1
    return used


@kernel
def trace(scorer: Array, nbest_lists: Array, split: int, text: Array, starts: Array) -> tuple[Array, Array]:
    """A row for each packed entry, and the line of all their steps.

    A row has the place in its entry of the best form, or less than 0; that form's prefix and suffix; the cost of
    each field's steps; and which of the line's steps the letters start at, the phones start at, and both end at.
    """
    letters = prepared(scorer, wide(0), nbest_lists[:split], wide(0))
    phones = prepared(scorer, wide(1), nbest_lists[split:], wide(0))
    entries, longest = len(starts) - 1, wide(0)
    for entry in range(entries):
        longest = max(longest, starts[entry + 1] - starts[entry])
    scratch = scratch_for(letters, phones, longest)
    most = len(scratch[2]) + len(nbest_lists)
    steps, rows, used = np.empty(most * STEP, np.int64), np.empty((entries, 8), np.int64), wide(0)
    line = np.empty(entries * most * _MOST_FOR_A_CHARACTER, np.uint32)
    for entry in range(entries):
        ceiling = wide(at.NO_HIT >> at.COST_SHIFT)
        _, form, prefix, suffix = best_form(scorer, letters, phones, scratch, text, starts[entry], ceiling)
        count = wide(0)
        if form >= 0:
            join(scorer, prefix, suffix, pointer(text), form + LETTERS, scratch[2])
            count = trace_word(letters, phones, scratch, steps)
        used = _write_steps(steps, count, scratch[2], nbest_lists, split, line, used)
        rows[entry, 0], rows[entry, 1], rows[entry, 2] = form - starts[entry], prefix, suffix
        rows[entry, 3] = rows[entry, 4] = 0
        rows[entry, 5] = rows[entry, 6] = rows[entry - 1, 7] if entry else 0
        rows[entry, 7] = rows[entry, 5] + count
        for step in range(0, count * STEP, STEP):
            rows[entry, 3 + steps[step + FIELD]] += steps[step + COST]
            rows[entry, 6] += steps[step + FIELD] == 0
    return rows, line[:used]

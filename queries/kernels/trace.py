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

# A step is one edit: its field, its ends in the word and in the lattice, its cost, and where its table holds that
# cost, or -1 for a default.
FIELD, WORD_FROM, WORD_TO, TYPED_FROM, TYPED_TO, COST, PLACE = range(7)
STEP = 7


@routine
def _place(table: Array, gram: int, lattice: Array, first: int, last: int) -> int:
    """Where a table holds the cost of typing `lattice[first:last]` for a gram, or -1."""
    if first == last:
        return wide(table[at.DELETES] + gram)
    node = 0
    for lane in range(first, last):
        node = al.next_typed(table, node, lattice[lane])
        if node == 0:
            return -1
    facts = wide(table[at.TYPED_NODES] + node * at.TYPED_NODE)
    if gram == at.NO_GRAM:
        return facts + at.INSERTED if table[facts + at.INSERTED] >= 0 else -1
    for rule in range(table[facts + at.FIRST_RULE], table[facts + at.FIRST_PREFIX]):
        if table[table[at.RULES] + 2 * rule] == gram:
            return wide(table[at.RULES] + 2 * rule + 1)
    return -1


@routine
def trace_word(letters: Field, phones: Field, scratch: Scratch, steps: Array) -> int:
    """Write the steps of the word that `join` left in `scratch`, last first, and return their number."""
    columns, text, count = scratch[0], pointer(scratch[2]), 0
    for number in range(1, -1, -1):
        field, start = (phones, after_word_at(text, wide(0))) if number else (letters, wide(0))
        table, lattice, _, slots, _ = field
        if len(lattice) == 0 or al.align(field, wide(0), columns, text, start) == NEVER:
            continue
        length = after_word_at(text, start) - start
        last, lane = (al.ORIGIN + length) * slots[al.WIDTH], wide(0)
        for end in range(len(lattice)):
            if lattice[end] == al.END_CHAR and (lane == 0 or columns[last + end] < columns[last + lane]):
                lane = end
        while length:
            symbols, typed, gram, cost = al.last_edit(field, columns, text, start, length, lane)
            step = steps[count * STEP :]
            step[FIELD], step[WORD_FROM], step[WORD_TO] = number, start + length - symbols, start + length
            step[TYPED_FROM], step[TYPED_TO], step[COST] = lane + 1 - typed, lane + 1, cost
            step[PLACE] = _place(table, gram, lattice, lane + 1 - typed, lane + 1)
            length, lane, count = length - symbols, lane - typed, count + 1
    return count


@kernel
def trace(scorer: Array, lattices: Array, split: int, text: Array) -> tuple[int, int, int, Array, Field]:
    """For the one packed entry in `text`: the place of its best form, or -1; that form's prefix and suffix; and the
    steps of the whole word, last first. Also gives the first field that is in use, as it was prepared."""
    letters = prepared(scorer, wide(0), lattices[:split], wide(0))
    phones = prepared(scorer, wide(1), lattices[split:], wide(0))
    scratch, count = scratch_for(letters, phones, len(text)), wide(0)
    _, form, prefix, suffix = best_form(
        scorer, letters, phones, scratch, text, wide(0), wide(at.NO_HIT >> at.COST_SHIFT)
    )
    steps = np.empty((len(scratch[2]) + len(lattices)) * STEP, np.int64)
    if form >= 0:
        join(scorer, prefix, suffix, pointer(text), form + LETTERS, scratch[2])
        count = trace_word(letters, phones, scratch, steps)
    return form, prefix, suffix, steps[: count * STEP], letters if split else phones

"""The edits behind a cost, for explanations and for training."""

import numpy as np

from byear.plugin_config.packing import LETTERS
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.align import Field
from byear.queries.kernels.forms import after_word_at, best_form, prepared, scratch_columns
from byear.queries.kernels.jit import Array, inline, kernel, routine, wide
from byear.queries.kernels.lanes import NEVER

# A step is one edit: its field, its ends in the word and in the lattice, its cost, and where its table holds that
# cost, or -1 for a default.
FIELD, WORD_FROM, WORD_TO, TYPED_FROM, TYPED_TO, COST, PLACE = range(7)
STEP = 7


@inline
def _gram(table: Array, text: Array, first: int, last: int) -> int:
    gram = al.symbol_of(table, text[first])
    for place in range(first + 1, last):
        gram = al.next_gram(table, gram, al.symbol_of(table, text[place]))
    return gram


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
def _last_edit(
    field: Field, columns: Array, text: Array, start: int, length: int, lane: int
) -> tuple[int, int, int, int]:
    """The symbols, characters, gram and cost of an edit that gives the cell (`length`, `lane`) its value."""
    table, lattice, profile, slots = field
    width = wide(slots[al.WIDTH])
    cell = (al.ORIGIN + length) * width + lane
    for symbols in range(1, min(length, at.MAX_INTENDED) + 1):
        gram = _gram(table, text, start + length - symbols, start + length)
        slot = al.slot_of(table, lattice, slots, gram, text[start + length - 1])
        for typed in range(min(lane, at.MAX_TYPED), -1, -1):
            cost = wide(profile[slot + typed * width + lane])
            if wide(columns[cell - symbols * width - typed]) + cost == columns[cell]:
                return symbols, typed, gram, cost
    cost = wide(profile[al.INSERT1 * width + lane])
    if wide(columns[cell - 1]) + cost == columns[cell]:
        return 0, 1, at.NO_GRAM, cost
    return 0, 2, at.NO_GRAM, wide(profile[al.INSERT_PAIR * width + lane])


@routine
def trace_form(letters: Field, phones: Field, columns: Array, text: Array, form: int, steps: Array) -> int:
    """Write the steps of the form at `text[form]`, last first, and return their number."""
    count = 0
    for number in range(1, -1, -1):
        field, start = (phones, after_word_at(text, form + LETTERS)) if number else (letters, form + LETTERS)
        table, lattice, _, slots = field
        if len(lattice) == 0 or al.align(field, columns, text, start) == NEVER:
            continue
        length = after_word_at(text, start) - start
        last, lane = (al.ORIGIN + length) * slots[al.WIDTH], 0
        for end in range(len(lattice)):
            if lattice[end] == al.END_CHAR and (lane == 0 or columns[last + end] < columns[last + lane]):
                lane = end
        while length:
            symbols, typed, gram, cost = _last_edit(field, columns, text, start, length, lane)
            step = steps[count * STEP :]
            step[FIELD], step[WORD_FROM], step[WORD_TO] = number, start + length - symbols, start + length
            step[TYPED_FROM], step[TYPED_TO], step[COST] = lane + 1 - typed, lane + 1, cost
            step[PLACE] = _place(table, gram, lattice, lane + 1 - typed, lane + 1)
            length, lane, count = length - symbols, lane - typed, count + 1
    return count


@kernel
def trace(scorer: Array, lattices: Array, split: int, text: Array) -> tuple[int, Array]:
    """The place of the best form of the one packed entry in `text`, or -1, and its steps, last first."""
    letters, phones = (
        prepared(scorer, wide(0), lattices[:split], wide(0)),
        prepared(scorer, wide(1), lattices[split:], wide(0)),
    )
    columns = scratch_columns(letters, phones, len(text))
    _, form = best_form(scorer, letters, phones, columns, text, wide(0), wide(at.NO_HIT >> at.COST_SHIFT))
    steps = np.empty((len(text) + len(lattices)) * STEP, np.int64)
    return form, steps[: STEP * trace_form(letters, phones, columns, text, form, steps) if form >= 0 else 0]

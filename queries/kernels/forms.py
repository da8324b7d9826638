"""What an entry costs: its prior, plus the least over its forms of the form's own cost and its two alignments.

Costs and weights are whole hundredths, so a product of two is divided by `SCALE` once.
"""

import numpy as np

from byear.plugin_config import packing
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.align import Field
from byear.queries.kernels.jit import Array, allocating, inline, routine, wide
from byear.queries.kernels.lanes import NEVER

rarity_at, is_form_at = inline(packing.rarity_at), inline(packing.is_form_at)
kind_at, cost_at, after_word_at = inline(packing.kind_at), inline(packing.cost_at), inline(packing.after_word_at)
#: A lattice's first reading is the query as typed. Its `^` comes after its cost.
_TYPED = 1


@inline
def setting(scorer: Array, field: int, name: int) -> int:
    """One of a field's items in a scorer's header."""
    return wide(scorer[at.FIELDS + field * at.FIELD + name])


@inline
def weighted(cost: int, weight: int) -> int:
    """A cost times a weight."""
    return wide(cost * weight // at.SCALE)


@allocating
def prepared(scorer: Array, field: int, lattice: Array, hasty: int) -> Field:
    """Get a field ready for a query's lattice. `hasty` is 1 for a search that may guess, and else 0."""
    table, width = scorer[setting(scorer, field, at.TABLE_AT) :], al.width_of(lattice)
    profile = np.empty(al.profile_size(table, width) if width else 0, np.uint16)
    slots = np.empty(al.slots_size(table, width) if width else 0, np.int32)
    if width:
        al.prepare(table, lattice, profile, slots, setting(scorer, field, at.HASTE) * hasty)
    return table, lattice, profile, slots


@allocating
def scratch_columns(letters: Field, phones: Field, longest: int) -> Array:
    """Room to align any form of an entry whose packed forms are no longer than `longest`."""
    return np.empty((al.ORIGIN + 1 + longest) * max(al.width_of(letters[1]), al.width_of(phones[1])), np.uint16)


@inline
def typed_length(lattice: Array) -> int:
    """The letters of the query as typed."""
    return wide(after_word_at(lattice, wide(_TYPED)) - _TYPED - 2)


@inline
def edges_differ(lattice: Array, text: Array, word: int) -> tuple[bool, bool]:
    """Whether the query as typed starts, and ends, with another letter than the `^word$` at a place."""
    if len(lattice) == 0:
        return False, False
    last = after_word_at(text, word) - 2
    return lattice[_TYPED + 1] != text[word + 1], lattice[_TYPED + typed_length(lattice)] != text[last]


@inline
def _fit(
    scorer: Array, letters: Field, phones: Field, columns: Array, text: Array, spelled: int, said: int, room: int
) -> int:
    """The cost of one form's two alignments, or `room` as soon as it is clear that they cost no less.

    That cost is `heard + min(written, by_ear)`: someone who goes purely by ear pays for the phones a second time, in
    place of the letters. `by_ear` is never under `EAR_COST`, so the letters alone can rule a form out only up to that.
    """
    first, last = edges_differ(letters[1], text, spelled)
    written, ear_cost = first * scorer[at.FIRST_LETTER] + last * scorer[at.LAST_LETTER], scorer[at.EAR_COST]
    if len(letters[1]) and min(written, ear_cost) < room:
        written += al.align(letters, columns, text, spelled)
    if min(written, ear_cost) >= min(room, NEVER):
        return room
    heard = al.align(phones, columns, text, said) if len(phones[1]) else wide(0)
    by_ear = ear_cost + weighted(heard, wide(scorer[at.EAR_WEIGHT]))
    return room if heard == NEVER else wide(heard + min(written, by_ear))


@routine
def best_form(
    scorer: Array, letters: Field, phones: Field, columns: Array, text: Array, entry: int, ceiling: int
) -> tuple[int, int]:
    """The cost and place of the best form of the entry at a place; the place is -1 if all cost over `ceiling`."""
    prior = weighted(rarity_at(text, entry), wide(scorer[at.PRIOR_WEIGHT]))
    best, best_at, form = ceiling + 1, -1, entry + packing.FIRST_FORM
    while is_form_at(text, form):
        spelled = form + packing.LETTERS
        said = after_word_at(text, spelled)
        cost = wide(scorer[at.KIND_COSTS + kind_at(text, form)])
        if cost < NEVER:
            cost += prior + weighted(cost_at(text, form), wide(scorer[at.VARIANT_WEIGHT]))
            cost += _fit(scorer, letters, phones, columns, text, spelled, said, best - cost)
            if cost < best:
                best, best_at = cost, form
        form = after_word_at(text, said)
    return best, best_at

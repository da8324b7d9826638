"""The gradient of the ranking loss."""

import math

import numpy as np

from byear.plugin_config import packing
from byear.queries.kernels import layout as at
from byear.queries.kernels import trace
from byear.queries.kernels.affixes import is_inflected, join, prepared
from byear.queries.kernels.align import Field, align, next_typed
from byear.queries.kernels.forms import (
    Scratch,
    after_word_at,
    best_form,
    by_ear,
    by_spelling,
    edges_cost,
    edges_differ,
    rarity_at,
    scratch_for,
)
from byear.queries.kernels.jit import Array, kernel, routine, wide
from byear.queries.kernels.lanes import pointer
from byear.queries.kernels.scorer import chain_at, setting

#: A candidate with less of the blame than this is not traced.
_NEGLIGIBLE = 0.004
_ANY_COST = 1 << 20
#: Letters that cost more than this, as those of another script do, teach no more than if they cost this.
_DEAREST = 40 * at.SCALE


@routine
def _place(field: Field, step: Array) -> int:
    """Where a field's table holds the cost of a step, or -1 for a default."""
    table, lattice = field[0], field[1]
    gram, first, last = step[trace.GRAM], step[trace.TYPED_FROM], step[trace.TYPED_TO]
    if first == last:
        return wide(table[at.DELETES] + gram)
    node = 0
    for lane in range(first, last):
        node = next_typed(table, node, lattice[lane])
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
def _blame_weights(
    scorer: Array, letters: Field, phones: Field, scratch: Scratch, rarity: int, blame: float, slopes: Array
) -> tuple[float, float]:
    """Add the slopes of the overall weights for the word in `scratch`, and return the blame of each of its fields."""
    slopes[at.PRIOR_WEIGHT] += blame * rarity / at.SCALE
    if scorer[at.EAR_COST] < at.NEVER:
        word = pointer(scratch[2])
        written = edges_cost(scorer, letters[1], word, wide(0)) + align(letters, wide(0), scratch[0], word, wide(0))
        heard = align(phones, wide(0), scratch[0], word, after_word_at(word, wide(0))) if len(phones[1]) else wide(0)
        if by_ear(scorer, written, heard) < by_spelling(scorer, written, rarity):
            slopes[at.EAR_COST] += blame
            slopes[at.EAR_LETTERS] += blame * min(written, _DEAREST) / at.SCALE
            slopes[at.EAR_WEIGHT] += blame * heard / at.SCALE
            return blame * scorer[at.EAR_LETTERS] / at.SCALE, blame * (1 + scorer[at.EAR_WEIGHT] / at.SCALE)
        slopes[at.SPELLED_PRIOR] += blame * rarity / at.SCALE
    return blame, blame


@kernel
def gradient(scorer: Array, examples: tuple[Array, ...], batch: Array, slopes: Array) -> float:
    """Return the loss of some examples, and add its slope for each cost to the same place in `slopes`.

    The loss is minus the log of the right entries' share of exp(-cost). An example's row in `groups` has its first
    entry, its first wrong entry, its end, and its weight in hundredths.
    """
    lattices, bounds, text, starts, groups = examples
    loss = 0.0
    for example in batch:
        first, split, last = bounds[2 * example], bounds[2 * example + 1], bounds[2 * example + 2]
        letters = prepared(scorer, wide(0), lattices[first:split], wide(0))
        phones = prepared(scorer, wide(1), lattices[split:last], wide(0))
        entries, right = np.arange(groups[example, 0], groups[example, 2]), groups[example, 1] - groups[example, 0]
        length = starts[groups[example, 2]] - starts[groups[example, 0]]
        scratch = scratch_for(letters, phones, length)
        costs, found = np.empty(len(entries)), np.empty((len(entries), 3), np.int64)
        forms, least = found[:, 0], float(_ANY_COST)
        for place, entry in enumerate(entries):
            costs[place], forms[place], found[place, 1], found[place, 2] = best_form(
                scorer, letters, phones, scratch, text, starts[entry], wide(_ANY_COST)
            )
            least = min(least, costs[place])
        whole, wanted = 0.0, 0.0
        for place in range(len(entries)):
            costs[place] = math.exp((least - costs[place]) / at.SCALE) if forms[place] >= 0 else 0.0
            whole += costs[place]
            wanted += costs[place] if place < right else 0.0
        if wanted < 1e-9:  # hopeless, and more likely a wrong pair than a lesson
            continue
        weight = groups[example, 3] / at.SCALE
        loss -= weight * math.log(wanted / whole)
        steps = np.empty((len(scratch[2]) + last - first) * trace.STEP, np.int64)
        for place, entry in enumerate(entries):
            blame = (costs[place] / wanted if place < right else 0.0) - costs[place] / whole
            blame, rarity = weight * blame, rarity_at(text, starts[entry])
            prefix, suffix, word = found[place, 1], found[place, 2], pointer(scratch[2])
            if forms[place] < 0:
                continue
            # Every candidate has the overall weights, so for those even the least shares of the blame add up.
            join(scorer, prefix, suffix, pointer(text), forms[place] + packing.LETTERS, scratch[2])
            shares = _blame_weights(scorer, letters, phones, scratch, rarity, blame, slopes)
            if abs(blame) < _NEGLIGIBLE * weight:
                continue
            slopes[chain_at(scorer, prefix) + at.CHAIN_COST] += blame
            slopes[chain_at(scorer, suffix) + at.CHAIN_COST] += blame
            slopes[at.INFLECTED] += blame * is_inflected(scorer, prefix, suffix)
            edges = edges_differ(letters[1], word, wide(0))
            slopes[at.FIRST_LETTER] += shares[0] * edges[0]
            slopes[at.LAST_LETTER] += shares[0] * edges[1]
            for number in range(trace.trace_word(letters, phones, scratch, steps)):
                step = steps[number * trace.STEP :]
                field = step[trace.FIELD]
                rule = _place((letters, phones)[field], step)
                if rule >= 0:
                    slopes[setting(scorer, field, at.TABLE_AT) + rule] += shares[field]
    return loss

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

#: A candidate with less than this share of the gradient is not traced.
_NEGLIGIBLE = 0.004
_ANY_COST = 1 << 20
#: The letters' cost is capped at this for the gradient, so that a query in another script does not swamp it.
_DEAREST = 40 * at.SCALE


@routine
def _place(field: Field, step: Array) -> int:
    """Where a field's table holds the cost of a step, or -1 for a default."""
    table, nbest = field[0], field[1]
    gram, first, last = step[trace.GRAM], step[trace.TYPED_FROM], step[trace.TYPED_TO]
    if first == last:
        return wide(table[at.DELETES] + gram)
    node = 0
    for lane in range(first, last):
        node = next_typed(table, node, nbest[lane])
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
def _share_weights(
    scorer: Array, letters: Field, phones: Field, scratch: Scratch, rarity: int, share: float, slopes: Array
) -> tuple[float, float]:
    """Add the overall weights' slopes for the word in `scratch`, and return each field's share of the gradient."""
    slopes[at.PRIOR_WEIGHT] += share * rarity / at.SCALE
    if scorer[at.EAR_COST] < at.NEVER:
        word = pointer(scratch[2])
        written = edges_cost(scorer, letters[1], word, wide(0)) + align(letters, wide(0), scratch[0], word, wide(0))
        heard = align(phones, wide(0), scratch[0], word, after_word_at(word, wide(0))) if len(phones[1]) else wide(0)
        if by_ear(scorer, written, heard) < by_spelling(scorer, written, rarity):
            slopes[at.EAR_COST] += share
            slopes[at.EAR_LETTERS] += share * min(written, _DEAREST) / at.SCALE
            slopes[at.EAR_WEIGHT] += share * heard / at.SCALE
            return share * scorer[at.EAR_LETTERS] / at.SCALE, share * (1 + scorer[at.EAR_WEIGHT] / at.SCALE)
        slopes[at.SPELLED_PRIOR] += share * rarity / at.SCALE
    return share, share


@kernel
def gradient(scorer: Array, examples: tuple[Array, ...], batch: Array, slopes: Array) -> float:
    """Return the loss of some examples, and add its slope for each cost to the same place in `slopes`.

    The loss is minus the log of the right entries' share of exp(-cost). An example's row in `groups` has its first
    entry, its first wrong entry, its end, and its weight in hundredths.
    """
    nbest_lists, bounds, text, starts, groups = examples
    loss = 0.0
    for example in batch:
        first, split, last = bounds[2 * example], bounds[2 * example + 1], bounds[2 * example + 2]
        letters = prepared(scorer, wide(0), nbest_lists[first:split], wide(0))
        phones = prepared(scorer, wide(1), nbest_lists[split:last], wide(0))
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
            share = (costs[place] / wanted if place < right else 0.0) - costs[place] / whole
            share, rarity = weight * share, rarity_at(text, starts[entry])
            prefix, suffix, word = found[place, 1], found[place, 2], pointer(scratch[2])
            if forms[place] < 0:
                continue
            # Every candidate has the overall weights, so for those even the smallest shares of the gradient add up.
            join(scorer, prefix, suffix, pointer(text), forms[place] + packing.LETTERS, scratch[2])
            shares = _share_weights(scorer, letters, phones, scratch, rarity, share, slopes)
            if abs(share) < _NEGLIGIBLE * weight:
                continue
            slopes[chain_at(scorer, prefix) + at.CHAIN_COST] += share
            slopes[chain_at(scorer, suffix) + at.CHAIN_COST] += share
            slopes[at.INFLECTED] += share * is_inflected(scorer, prefix, suffix)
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

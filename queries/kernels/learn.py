"""The gradient of the ranking loss."""

import math

import numpy as np

from byear.plugin_config import packing
from byear.queries.kernels import layout as at
from byear.queries.kernels import trace
from byear.queries.kernels.affixes import is_inflected, join, prepared
from byear.queries.kernels.forms import best_form, edges_differ, rarity_at, scratch_for
from byear.queries.kernels.jit import Array, kernel, wide
from byear.queries.kernels.lanes import pointer
from byear.queries.kernels.scorer import chain_at, setting

#: A candidate with less of the blame than this is not traced.
_NEGLIGIBLE = 0.004
_ANY_COST = 1 << 20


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
            # Every candidate has a rarity, so here even the least shares of the blame add up.
            slopes[at.PRIOR_WEIGHT] += weight * blame * rarity_at(text, starts[entry]) / at.SCALE
            if abs(blame) < _NEGLIGIBLE:
                continue
            prefix, suffix = found[place, 1], found[place, 2]
            slopes[chain_at(scorer, prefix) + at.CHAIN_COST] += weight * blame
            slopes[chain_at(scorer, suffix) + at.CHAIN_COST] += weight * blame
            slopes[at.INFLECTED] += weight * blame * is_inflected(scorer, prefix, suffix)
            join(scorer, prefix, suffix, pointer(text), forms[place] + packing.LETTERS, scratch[2])
            edges = edges_differ(letters[1], pointer(scratch[2]), wide(0))
            slopes[at.FIRST_LETTER] += weight * blame * edges[0]
            slopes[at.LAST_LETTER] += weight * blame * edges[1]
            for number in range(trace.trace_word(letters, phones, scratch, steps)):
                step = steps[number * trace.STEP :]
                if step[trace.PLACE] >= 0:
                    slopes[setting(scorer, step[trace.FIELD], at.TABLE_AT) + step[trace.PLACE]] += weight * blame
    return loss

"""The kernels that Python calls: order given candidates, or find them in a trie and then order them."""

from typing import Any

import numpy as np

from byear.analyzers.forms import NUMBER_BASE
from byear.plugin_config.embedded.trie import COUNT, FIRST, NODE
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.align import Field
from byear.queries.kernels.jit import Array, allocating, inline, kernel, routine, wide
from byear.queries.kernels.lanes import NEVER
from byear.queries.kernels.walk import BUCKETS, EVERYTHING, VISIT, note_needs, walk

_LINE_END, _FIRST_KIND = ord("\n"), ord("0")
_HOMOGRAPHS = 16
#: Past this effort an exact search has so weak a bound that ranking every entry is quicker than walking on.
_MOST_EFFORT = 16
#: The most cells that one walk of an ordinary search fills, which bounds the time of the longest query.
_MOST_CELLS = 2_000_000


@inline
def setting(scorer: Array, field: int, name: int) -> int:
    """One of a field's items in a scorer's header."""
    return wide(scorer[at.FIELDS + field * at.FIELD + name])


@allocating
def _prepared_field(scorer: Array, field: int, lattice: Array, hasty: int) -> Field:
    table, width = scorer[setting(scorer, field, at.TABLE_AT) :], al.width_of(lattice)
    profile = np.empty(al.profile_size(table, width) if width else 0, np.uint16)
    slots = np.empty(al.slots_size(table, width) if width else 0, np.int32)
    if width:
        al.prepare(table, lattice, profile, slots, setting(scorer, field, at.HASTE) * hasty)
    return table, lattice, profile, slots


@allocating
def prepared(scorer: Array, letters: Array, phones: Array, hasty: int) -> tuple[Field, Field]:
    """Get both fields ready for a query's lattices. `hasty` is 1 for a search that may guess, and else 0."""
    return _prepared_field(scorer, wide(0), letters, hasty), _prepared_field(scorer, wide(1), phones, hasty)


@inline
def word_end(text: Array, start: int) -> int:
    """The place after the `^word$` at `start`."""
    while text[start] != al.END_CHAR:
        start += 1
    return start + 1


@inline
def edges_differ(lattice: Array, text: Array, start: int) -> tuple[bool, bool]:
    """Whether the query as typed starts, and ends, with another letter than the `^word$` at `start`."""
    if len(lattice) == 0:
        return False, False
    return lattice[2] != text[start + 1], lattice[word_end(lattice, wide(1)) - 2] != text[word_end(text, start) - 2]


@inline
def _fit(
    scorer: Array, letters: Field, phones: Field, columns: Array, text: Array, spelled: int, said: int, room: int
) -> int:
    """The cost of one form's two alignments, or `room` if it is no less."""
    first, last = edges_differ(letters[1], text, spelled)
    cost = first * scorer[at.FIRST_LETTER] + last * scorer[at.LAST_LETTER]
    if len(letters[1]) and min(cost, scorer[at.EAR_COST]) < room:
        cost += al.align(letters[0], letters[1], letters[2], letters[3], columns, text, spelled)
    least, heard = min(cost, scorer[at.EAR_COST]), 0
    if least < min(room, NEVER) and len(phones[1]):
        heard = al.align(phones[0], phones[1], phones[2], phones[3], columns, text, said)
    if least >= min(room, NEVER) or heard == NEVER:
        return room
    return wide(heard + min(cost, scorer[at.EAR_COST] + heard * scorer[at.EAR_WEIGHT] // at.SCALE))


@routine
def best_form(
    scorer: Array, letters: Field, phones: Field, columns: Array, text: Array, start: int, ceiling: int
) -> tuple[int, int]:
    """The cost and place of the best form of the packed entry at `start`; the place is -1 if all pass `ceiling`."""
    prior = (text[start] - NUMBER_BASE) * scorer[at.PRIOR_WEIGHT] // at.SCALE
    best, best_at, form = ceiling + 1, -1, start + 1
    while text[form] != _LINE_END:
        sounds = word_end(text, form + 2)
        cost = scorer[at.KIND_COSTS + text[form] - _FIRST_KIND]
        if cost < NEVER:
            cost += prior + (text[form + 1] - NUMBER_BASE) * scorer[at.VARIANT_WEIGHT] // at.SCALE
            cost += _fit(scorer, letters, phones, columns, text, form + 2, sounds, best - cost)
            if cost < best:
                best, best_at = cost, form
        form = word_end(text, sounds)
    return best, best_at


@allocating
def scratch_columns(letters: Field, phones: Field, text: Array, starts: Array, entries: Array) -> Array:
    """Room to align any form of these entries."""
    longest = 0
    for entry in entries:
        longest = max(longest, starts[entry + 1] - starts[entry])
    return np.empty((al.ORIGIN + 1 + longest) * max(al.width_of(letters[1]), al.width_of(phones[1])), np.uint16)


@routine
def _keep_best(
    scorer: Array,
    letters: Field,
    phones: Field,
    columns: Array,
    text: Array,
    starts: Array,
    entries: Array,
    hits: Array,
) -> None:
    for place in range(len(hits)):
        hits[place] = at.NO_HIT
    for entry in entries:
        cost, form = best_form(scorer, letters, phones, columns, text, starts[entry], hits[-1] >> at.COST_SHIFT)
        hit = cost << at.COST_SHIFT | (text[starts[entry]] - NUMBER_BASE) << at.RARITY_SHIFT | entry
        if form >= 0 and hit < hits[-1]:
            place = len(hits) - 1
            while place and hits[place - 1] > hit:
                hits[place] = hits[place - 1]
                place -= 1
            hits[place] = hit


@kernel
def rerank(scorer: Array, lattices: Array, split: int, text: Array, starts: Array, entries: Array, k: int) -> Array:
    """The best `k` of `entries` for the query whose two lattices meet at `split`, padded with `NO_HIT`."""
    letters, phones = prepared(scorer, lattices[:split], lattices[split:], wide(0))
    hits = np.empty(k, np.int64)
    _keep_best(
        scorer, letters, phones, scratch_columns(letters, phones, text, starts, entries), text, starts, entries, hits
    )
    return hits


@allocating
def _shortlist(
    scorer: Array, fields: tuple[Field, Field], nodes: Array, postings: Array, k: int, effort: int, exact: bool
) -> tuple[Array, int]:
    """Candidate entries, and for an `exact` search a cost that no other entry is below."""
    wanted = max(scorer[at.SHORTLIST], 2 * k) * effort if exact else max(scorer[at.SHORTLIST] * effort, 2 * k)
    size = 64
    while size < 4 * wanted:
        size *= 2
    found, seen, queue = np.empty(2 * wanted, np.int64), np.zeros(size, np.int32), np.empty(BUCKETS, np.int32)
    count, left = wide(0), wide(0)
    for root in range(2):
        field, width = fields[root], al.width_of(fields[root][1])
        budget = setting(scorer, root, at.BUDGET) * effort * (1 + k // 50)
        # Where the letters' cost is capped, only the phones' cost is a lower bound.
        if width == 0 or budget == 0 or (exact and root == 0 and scorer[at.EAR_COST] < NEVER):
            continue
        budget = al.ORIGIN + 1 + (budget if exact else min(budget, _MOST_CELLS // width))
        if nodes[root * NODE + COUNT]:  # first letters are free, as a Chinese dictionary has more than any budget
            budget += nodes[nodes[root * NODE + FIRST] * NODE + COUNT]
        share = at.SCALE if exact else setting(scorer, root, at.SHARE)
        weights = scorer[at.PRIOR_WEIGHT] * share, scorer[at.VARIANT_WEIGHT] * share
        margin = EVERYTHING if exact else scorer[at.MARGIN] * share * (effort + 9) // (10 * at.SCALE)
        limits = k, wanted, wanted if exact else max(k, _HOMOGRAPHS), margin
        needs, unmet = np.empty(width, np.int64), np.empty(width, np.uint16)
        note_needs(field, wide(0) if exact else setting(scorer, root, at.FORESIGHT), needs, unmet)
        room = np.empty(budget * width, np.uint16), np.empty(budget * VISIT, np.int32), queue
        count, left = walk(field, (needs, unmet), (nodes, postings), root, weights, limits, room, (found, seen), count)
        if exact:
            break
    return found[:count], left


@kernel
def search(
    scorer: Array, lattices: Array, bounds: Array, text: Array, starts: Array, nodes: Array, postings: Array, k: int,
    exact: bool,
) -> Any:  # fmt: skip
    """The best `k` entries for each query. Query q has its two lattices between `bounds[2q]` and `bounds[2q + 2]`.

    An `exact` search widens until nothing unexplored can win. Any other widens once, if its hits are few or poor.
    """
    results = np.empty((len(bounds) // 2, k), np.int64)
    for query in range(len(results)):
        first, split, last = bounds[2 * query], bounds[2 * query + 1], bounds[2 * query + 2]
        letters, phones = prepared(scorer, lattices[first:split], lattices[split:last], wide(not exact))
        hits, effort = results[query], wide(1)
        while True:
            if effort <= _MOST_EFFORT:
                entries, left = _shortlist(scorer, (letters, phones), nodes, postings, k, effort, exact)
            else:
                entries, left = np.arange(len(starts) - 1), EVERYTHING
            columns = scratch_columns(letters, phones, text, starts, entries)
            _keep_best(scorer, letters, phones, columns, text, starts, entries, hits)
            if left == EVERYTHING or (exact and hits[-1] >> at.COST_SHIFT < left):
                break
            good = hits[0] >> at.COST_SHIFT <= scorer[at.PATIENCE] * (word_end(lattices, first + 1) - first - 3)
            if not exact and (effort > 1 or (good and hits[-1] != at.NO_HIT)):
                break
            effort *= 4
    return results

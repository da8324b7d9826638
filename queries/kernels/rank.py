"""The kernel of a search: find candidates in the tries, if there are any, and keep the best."""

import numpy as np

from byear.plugin_config.embedded.trie import COUNT, FIRST, NODE
from byear.queries.kernels import align as al
from byear.queries.kernels import hits, trace, walk
from byear.queries.kernels import layout as at
from byear.queries.kernels.affixes import prepared
from byear.queries.kernels.align import Field
from byear.queries.kernels.forms import by_ear, line_starts, typed_length
from byear.queries.kernels.jit import Array, allocating, inline, kernel, wide
from byear.queries.kernels.lanes import NEVER
from byear.queries.kernels.scorer import setting, weighted
from byear.queries.kernels.walk import EVERYTHING, Limits

#: Packed forms, where each entry's start, and the nodes and postings of their tries. Without nodes, all are ranked.
Pool = tuple[Array, Array, Array, Array]
#: The entries that an ordinary search takes from one word of a trie, unless more hits are asked for.
_HOMOGRAPHS = 16
#: A shortlist has at least this many candidates for each hit, as one field's order is not the final one.
_CANDIDATES_A_HIT = 2
#: A walk's budget grows by its usual size for each multiple of this many hits.
_HITS_A_BUDGET = 50
#: A search that widens multiplies its effort by `_GROWTH`. Its shortlist and budget grow with the effort, and its
#: margin by a tenth for each unit. Past `_MOST_EFFORT`, it is quicker to rank every entry than to walk again.
_GROWTH, _MOST_EFFORT = 4, 16
#: The margin is for this many hits, and grows to twice as much for more.
_USUAL_HITS = 10
#: A walk pauses to score each batch of this many entries, as their costs tell how much further it need go.
_BETWEEN_PAUSES = 12


@inline
def _budget(scorer: Array, field: int, nodes: Array, k: int, effort: int, most: int) -> int:
    """The nodes that one walk may visit, which are no more than `most` past the first letters."""
    budget = setting(scorer, field, at.BUDGET) * effort * (1 + k // _HITS_A_BUDGET)
    budget = al.ORIGIN + min(budget, most)
    for root in range(field, 2 * (1 + scorer[at.CLASSES]), 2):
        if nodes[root * NODE + COUNT]:  # first letters are free, as a Chinese dictionary has more than any budget
            budget += 2 + nodes[nodes[root * NODE + FIRST] * NODE + COUNT]
    return wide(budget)


@inline
def _wanted(scorer: Array, k: int, effort: int, exhaustive: bool) -> int:
    """The entries that one walk may add."""
    usual, least = wide(scorer[at.SHORTLIST]), _CANDIDATES_A_HIT * k
    return max(usual, least) * effort if exhaustive else max(usual * (effort - effort // _GROWTH), least)


@inline
def _limits(scorer: Array, share: int, k: int, effort: int, exhaustive: bool) -> Limits:
    """One field has only its `share` of the cost, so other costs are scaled to match. A bound needs them whole."""
    wanted = _wanted(scorer, k, effort, exhaustive)
    return Limits(
        k, wanted, wanted if exhaustive else max(k, _HOMOGRAPHS),
        (scorer[at.PRIOR_WEIGHT] * share << walk.WEIGHT_BITS) // at.SCALE**2,
        (scorer[at.VARIANT_WEIGHT] * share << walk.WEIGHT_BITS) // at.SCALE**2,
    )  # fmt: skip


@allocating
def _room_for_entries(scorer: Array, k: int, exhaustive: bool) -> tuple[Array, Array]:
    """An empty list, and its hash set, for all the entries that a search may meet."""
    most, size = 4 * _wanted(scorer, k, wide(_MOST_EFFORT if exhaustive else _GROWTH), exhaustive), 1
    while size < most * 3 // 2:
        size *= 2
    seen = np.empty(size, np.int32)
    for place in range(size):
        seen[place] = 0
    return np.empty(most, np.int64), seen


@allocating
def _walk_tries(
    scorer: Array, fields: tuple[Field, Field], pool: Pool, best: Array, met: tuple[Array, Array], count: int,
    effort: int, exhaustive: bool, cells: int,
) -> tuple[int, int]:  # fmt: skip
    """Walk the tries for better hits than the `count` entries `met` so far gave.

    Returns the new count, and for an `exhaustive` search a cost that no entry left unmet is below.
    """
    k = len(best) // 2
    queue, progress = np.empty(walk.BUCKETS, np.int32), np.empty(walk.PROGRESS, np.int64)
    progress[walk.LEFT] = 0
    margin = scorer[at.MARGIN] * (9 + effort) // 10 * min(max(k, _USUAL_HITS), 2 * _USUAL_HITS) // _USUAL_HITS
    for turn in range(len(fields)):
        number = turn ^ (setting(scorer, wide(1), at.SHARE) > setting(scorer, wide(0), at.SHARE))
        field, width = fields[number], al.width_of(fields[number][1])
        # Where a word may be spelled by ear, its letters are a weak bound or none, so the phones serve if they can.
        capped = exhaustive and number == 0 and scorer[at.EAR_COST] < NEVER
        no_bound = capped and setting(scorer, wide(1), at.BUDGET) > 0
        if width == 0 or setting(scorer, number, at.BUDGET) == 0 or no_bound:
            continue
        share = wide(at.SCALE) if exhaustive else setting(scorer, number, at.SHARE)
        slack = wide(NEVER if capped else scorer[at.ATTESTED]) if exhaustive else setting(scorer, number, at.SLACK)
        limits = _limits(scorer, share, k, effort, exhaustive)
        needs, unmet = np.empty(width, np.int64), np.empty(width, np.uint16)
        walk.note_needs(field, wide(0) if exhaustive else setting(scorer, number, at.LOOKAHEAD), needs, unmet)
        budget = _budget(scorer, number, pool[2], k, effort, wide(EVERYTHING if exhaustive else cells // width))
        opened = al.ORIGIN + budget
        room = (
            np.empty(opened * width, np.uint16), np.empty(opened * walk.OPENED, np.int64),
            np.empty(budget * walk.VISIT, np.int32), queue, progress,
        )  # fmt: skip
        walk.begin(field, pool[2], number, room)
        pause = count
        while count >= pause:
            horizon = hits.last_cost(best) + slack
            if not exhaustive:
                horizon = min(horizon, hits.leading_cost(best, fields[0][1], pool[0], pool[1]) + margin)
            progress[walk.HORIZON] = weighted(horizon, share)
            scored, pause = count, count + _BETWEEN_PAUSES
            count = walk.walk(field, (needs, unmet), (pool[2], pool[3]), limits, room, met, count, pause)
            hits.keep_best(scorer, fields[0], fields[1], pool[0], pool[1], met[0][scored:count], best)
        if exhaustive:
            left = wide(progress[walk.LEFT])
            return count, min(left, by_ear(scorer, left, wide(0))) if capped and left < EVERYTHING else left
    return count, wide(progress[walk.LEFT])


@kernel
def search(
    scorer: Array, nbest_lists: Array, pool: Pool, k: int, exhaustive: bool, cells: int
) -> tuple[Array, Array | None]:
    """For each query in turn, its best `k` entries, padded with `NO_HIT`; and for a start, all their endings.

    Each query has a line for each of its two n-best lists. An `exhaustive` search widens until nothing unexplored
    can win. Any other search widens once if it has too few hits, or if its best hit is poor and it was not wide
    already. None of its walks fills more alignment cells than `cells`.
    """
    bounds = line_starts(nbest_lists)
    starts, queries = pool[1], len(bounds) // 2
    results, best = np.empty(queries * k, np.int64), np.empty(2 * k, np.int64)
    unfinished = scorer[at.UNFINISHED] < NEVER
    endings, used = np.empty(unfinished * len(results) * trace.ENDING, np.uint32), wide(0)
    for query in range(queries):
        first, split, last = bounds[2 * query], bounds[2 * query + 1], bounds[2 * query + 2]
        letters = prepared(scorer, wide(0), nbest_lists[first : split - 1], wide(not exhaustive))
        phones = prepared(scorer, wide(1), nbest_lists[split : last - 1], wide(not exhaustive))
        effort = wide(1)
        met, count = _room_for_entries(scorer, k if len(pool[2]) else wide(0), exhaustive and len(pool[2]) > 0), wide(0)
        while True:
            walking = len(pool[2]) > 0 and effort <= _MOST_EFFORT
            if effort == 1 or not walking:
                hits.clear(best)
            if walking:
                count, left = _walk_tries(scorer, (letters, phones), pool, best, met, count, effort, exhaustive, cells)
            else:
                entries, left = np.empty(len(starts) - 1, np.int64), EVERYTHING
                for entry in range(len(entries)):
                    entries[entry] = entry
                hits.keep_best(scorer, letters, phones, pool[0], starts, entries, best)
            if left == EVERYTHING or (exhaustive and hits.last_cost(best) < left - scorer[at.ATTESTED]):
                break
            retry_above = scorer[at.RETRY_ABOVE] * typed_length(letters[1] if len(letters[1]) else phones[1])
            good = k > _HITS_A_BUDGET or best[0] >> at.COST_SHIFT <= retry_above
            if not exhaustive and (effort > 1 or (good and best[k - 1] != at.NO_HIT)):
                break
            effort *= _GROWTH
        found = 0
        for place in range(k):
            results[query * k + place] = best[place]
            found += best[place] != at.NO_HIT
        if unfinished:
            used = trace.write_endings(scorer, letters, phones, pool[0], starts, best[:found], endings, used)
    return results, endings[:used] if used else None

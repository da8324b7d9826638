"""Best-first search of a trie, after Zhang et al. (2017), with a whole column of the alignment as one state.

With no haste, a node's priority is a lower bound for every word below it, so words come out in exact order.
With haste, each query character still to be explained counts against a node. The search then follows promising
branches to their ends first, and a fixed budget of columns finds nearly the same words in a dictionary of any size.
"""

from byear.plugin_config.trie import BELOW, CHAR, COUNT, FIRST, NODE
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.jit import Array, inline, routine
from byear.queries.kernels.lanes import NEVER

# A visit is a node whose column has been worked out. Visit v owns column v.
VISITED, PARENT, SYMBOL, PAIR, NEXT = range(5)
VISIT = 5
# Priorities are small whole numbers, so the queue is a list of visits for each step of 8.
STEP = 3
BUCKETS = (NEVER >> STEP) + 1
EVERYTHING = 1 << 30


@inline
def _collect(found: Array, count: int, seen: Array, entry: int) -> int:
    """Add an entry to `found` unless the hash set `seen` has it."""
    mask = len(seen) - 1
    place = (entry * 0x9E3779B1 >> 12) & mask
    while seen[place] != entry + 1:
        if seen[place] == 0:
            seen[place], found[count] = entry + 1, entry
            return count + 1
        place = (place + 1) & mask
    return count


@routine
def walk(
    table: Array, lattice: Array, profile: Array, slots: Array, nodes: Array, postings: Array, root: int,
    weights: tuple[int, int], limits: tuple[int, int, int, int], columns: Array, visits: Array, queue: Array,
    found: Array, count: int, seen: Array,
) -> tuple[int, int]:  # fmt: skip
    """Add the best entries under `root` to the first `count` of `found`.

    `weights` are those of rarity and of form costs, in ten-thousandths. `limits` are the entries to meet at least
    and at most, the entries to take from one word, and how far behind the best word to look. The length of `visits`
    is the budget. Returns the new count, and the least priority of what was left unexplored.
    """
    width, budget = int(slots[al.WIDTH]), len(visits) // VISIT
    needed, wanted, per_word, margin = limits
    al.begin(profile, width, columns)
    for visit in range(al.ORIGIN + 1):
        visits[visit * VISIT + VISITED], visits[visit * VISIT + PARENT] = root, max(visit - 1, 0)
        visits[visit * VISIT + SYMBOL] = visits[visit * VISIT + PAIR] = at.NO_GRAM
        visits[visit * VISIT + NEXT] = 0
    lowest, highest, cleared = 0, 0, 1
    queue[0] = al.ORIGIN
    used, met, horizon, left = al.ORIGIN + 1, 0, EVERYTHING, EVERYTHING
    while lowest <= highest:
        visit = int(queue[lowest])
        if visit == 0:
            lowest += 1
            continue
        priority = lowest << STEP
        if met >= wanted or (met >= needed and priority > horizon):
            return count, min(left, priority)
        queue[lowest] = visits[visit * VISIT + NEXT]
        node = visits[visit * VISIT + VISITED] * NODE
        first, children = int(nodes[node + FIRST]), int(nodes[node + COUNT])
        if nodes[node + CHAR] == al.END_CHAR:
            taken = min(children, per_word, wanted - met)
            for posting in range(first, first + taken):
                count = _collect(found, count, seen, int(postings[posting]))
            met += taken
            horizon = min(horizon, priority + margin)
            left = min(left, priority) if taken < children else left
            continue
        if used + children > budget:
            left = min(left, priority)
            continue
        parent = int(visits[visit * VISIT + PARENT])
        earlier = visit * width, parent * width, int(visits[parent * VISIT + PARENT]) * width
        before, pair_before = int(visits[visit * VISIT + SYMBOL]), int(visits[visit * VISIT + PAIR])
        for child in range(first, first + children):
            char, below = nodes[child * NODE + CHAR], int(nodes[child * NODE + BELOW])
            symbol = al.symbol_of(table, char)
            pair = al.next_gram(table, before, symbol)
            grams = (
                al.slot_of(table, lattice, slots, symbol, char),
                int(slots[al.SLOT_OF + pair]),
                int(slots[al.SLOT_OF + al.next_gram(table, pair_before, symbol)]),
            )
            al.advance(profile, slots, width, columns, used * width, earlier, grams)
            bound = al.bound(profile, width, columns, used * width, earlier, grams, symbol == at.END_SYMBOL)
            if bound == NEVER:
                continue
            extra = ((below & 0xFFFF) * weights[0] + (below >> 16) * weights[1]) // 10_000
            bucket = min(max(bound - slots[al.IDEAL] + extra - 1, 0), NEVER) >> STEP
            while cleared <= bucket:
                queue[cleared] = 0
                cleared += 1
            state = used * VISIT
            visits[state + VISITED], visits[state + PARENT] = child, visit
            visits[state + SYMBOL], visits[state + PAIR], visits[state + NEXT] = symbol, pair, queue[bucket]
            queue[bucket] = used
            lowest, highest = min(lowest, bucket), max(highest, bucket)
            used += 1
    return count, left

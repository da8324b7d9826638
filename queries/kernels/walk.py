"""Best-first search of a trie, after Zhang et al. (2017), with a whole column of the alignment as one state.

In an exhaustive search a node's priority is a lower bound for every word below it, so words come out in order.
Otherwise two guesses are added. Haste counts each query character still to be explained, so that promising
branches are followed to their ends first. Foresight counts each that nothing further down the branch could explain.
With them, a fixed budget of columns finds nearly the same words in a dictionary of any size.

Each word class has its own trie, whose columns start from the class's prefixes and finish with its suffixes. The tries
share one queue, so the budget goes to the classes that suit the query.
"""

from typing import NamedTuple

from byear.plugin_config.embedded.trie import (
    BELOW,
    CHAR,
    CHAR_BITS,
    CHARS_HIGH,
    CHARS_LOW,
    COUNT,
    FIELD_NAMES,
    FIRST,
    NODE,
)
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.affixes import BIAS
from byear.queries.kernels.align import Field
from byear.queries.kernels.jit import Array, inline, routine, wide
from byear.queries.kernels.lanes import (
    LANES,
    NEVER,
    add,
    least,
    least_upward,
    lesser,
    load,
    pointer,
    splat,
    store,
    subtract,
    sum_unmet,
)

# A visit is a node whose column has been worked out. Visit v owns column v. `ROWS` is where its class's ends are.
VISITED, PARENT, SYMBOL, PAIR, ROWS, NEXT = range(6)
VISIT = 6
# Priorities are small whole numbers, so the queue is a list of visits for each step of 8.
STEP = 3
BUCKETS = (NEVER >> STEP) + 1
EVERYTHING = 1 << 30
_FIELDS = len(FIELD_NAMES)
Pair = tuple[Array, Array]
Triple = tuple[Array, Array, Array]


class Limits(NamedTuple):
    """How far a walk goes."""

    #: The entries to meet at least and at most, and to take from one word.
    needed: int
    wanted: int
    per_word: int
    #: How far behind the best word to look.
    margin: int
    #: The weights of rarity and of a form's own cost, in ten-thousandths.
    prior_weight: int
    variant_weight: int


@routine
def note_needs(field: Field, foresight: int, needs: Array, unmet: Array) -> None:
    """For the character after each lane, the set of symbols that explain it well, and the cost of having none."""
    table, lattice, profile, slots, _ = field
    width, rules = slots[al.WIDTH], table[at.RULES]
    for lane in range(width):
        needs[lane], unmet[lane] = 0, 0
    for lane in range(len(lattice) - 1 if foresight else 0):
        if not al.is_letter(lattice[lane + 1]):
            continue
        node, cheapest = wide(0), wide(0)
        for last in range(lane + 1, min(lane + 1 + at.MAX_TYPED, len(lattice))):
            node = al.next_typed(table, node, lattice[last])
            if node == 0:
                break
            facts = table[at.TYPED_NODES] + node * at.TYPED_NODE
            cheapest = cheapest if last > lane + 1 else table[facts + at.CHEAPEST]
            bits = 0
            for rule in range(table[facts + at.FIRST_RULE], table[facts + at.FIRST_PREFIX]):
                gram, cost = table[rules + 2 * rule], table[rules + 2 * rule + 1]
                if gram < table[at.ALPHABET] and cost <= cheapest * (last - lane) + foresight * 3 // 4:
                    bits |= 1 << table[table[at.BITS] + gram]
            for covered in range(lane, last):
                needs[covered] |= bits
        if al.symbol_of(table, lattice[lane + 1]) == at.UNKNOWN:
            needs[lane] = 1 << lattice[lane + 1] % CHAR_BITS
        unmet[lane] = max(min(foresight, profile[al.INSERT1 * width + lane + 1] - cheapest), 0)


@inline
def _estimate(
    profile: Array, width: int, columns: Array, column: int, earlier: tuple[int, int, int],
    grams: tuple[int, int, int], ends: Array, rows: int, wants: Pair, offered: int,
) -> int:  # fmt: skip
    """The cost of the best word that begins with a column's symbols, counting rules that are still under way."""
    best = splat(NEVER)
    for block in range(0, width, LANES):
        row = al.UNFINISHED * width + block
        begun = lesser(
            add(load(columns, earlier[0] + block), load(profile, grams[0] + row)),
            add(load(columns, earlier[1] + block), load(profile, grams[1] + row)),
        )
        costs = add(load(columns, column + block), load(profile, al.AHEAD * width + block))
        unmet = sum_unmet(wants[0], block, offered, load(wants[1], block))
        # A suffix explains the characters that it takes over, whatever the branch offers.
        leaving = least_upward(subtract(load(ends, rows + al.LEAVING * width + block), unmet))
        leaving = lesser(leaving, load(ends, rows + al.BEYOND * width + block))
        best = lesser(best, add(add(lesser(costs, begun), unmet), leaving))
    cost = wide(least(best))
    return NEVER if cost == NEVER else cost - BIAS


@inline
def _collect(found: Array, seen: Array, count: int, entry: int) -> int:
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
    field: Field, wants: Pair, trie: Pair, root: int, limits: Limits,
    room: Triple, output: Pair, count: int,
) -> tuple[int, int]:  # fmt: skip
    """Add the best entries in the tries of field `root` to the first `count` of the output: a list and its hash set.

    `wants` comes from `note_needs`, and `trie` is the nodes and postings. `room` is the columns, the visits, whose
    number is the budget, and the queue. Returns the new count, and the least priority of what was left unexplored.
    """
    width = wide(field[3][al.WIDTH])
    if width == LANES:
        return _walk(field, wants, trie, root, limits, room, output, count, wide(LANES))
    return _walk(field, wants, trie, root, limits, room, output, count, width)


@inline
def _walk(
    field: Field, wants: Pair, trie: Pair, root: int, limits: Limits,
    room: Triple, output: Pair, count: int, width: int,
) -> tuple[int, int]:  # fmt: skip
    table, lattice, profile, slots = pointer(field[0]), field[1], pointer(field[2]), pointer(field[3])
    columns, visits, queue, nodes = pointer(room[0]), pointer(room[1]), pointer(room[2]), pointer(trie[0])
    ends = pointer(field[4])
    budget, ideal = len(room[1]) // VISIT, slots[al.IDEAL]
    needed, wanted, per_word, margin, prior_weight, variant_weight = limits
    al.fill(columns, wide(0), al.ORIGIN * width, wide(NEVER))
    for visit in range(al.ORIGIN):
        visits[visit * VISIT + PARENT] = max(visit - 1, 0)
    used, lowest, cleared, queue[0] = wide(al.ORIGIN), 0, 1, 0
    for rows in range(0, len(field[4]), al.END_ROWS * width):
        if nodes[root * NODE + COUNT]:
            for block in range(0, width, LANES):
                store(columns, used * width + block, load(ends, rows + al.OPEN * width + block))
            state = used * VISIT
            visits[state + VISITED], visits[state + PARENT], visits[state + ROWS] = root, al.ORIGIN - 1, rows
            visits[state + SYMBOL] = visits[state + PAIR] = at.NO_GRAM
            visits[state + NEXT], queue[0] = queue[0], used
            used += 1
        root += _FIELDS
    met, horizon, left = 0, EVERYTHING, EVERYTHING
    while lowest < cleared:
        visit = wide(queue[lowest])
        if visit == 0:
            lowest += 1
            continue
        priority = lowest << STEP
        if met >= wanted or (met >= needed and priority > horizon):
            return count, min(left, priority)
        queue[lowest] = visits[visit * VISIT + NEXT]
        node = visits[visit * VISIT + VISITED] * NODE
        first, children = wide(nodes[node + FIRST]), wide(nodes[node + COUNT])
        if visits[visit * VISIT + SYMBOL] == at.END_SYMBOL:
            taken = min(children, per_word, wanted - met)
            before = count
            for posting in range(first, first + taken):
                count = _collect(output[0], output[1], count, wide(trie[1][posting]))
            met += count - before
            horizon = min(horizon, priority + margin)
            left = min(left, priority) if taken < children else left
            continue
        if used + children > budget:
            left = min(left, priority)
            continue
        parent = wide(visits[visit * VISIT + PARENT])
        earlier = visit * width, parent * width, visits[parent * VISIT + PARENT] * width
        before, pair_before = wide(visits[visit * VISIT + SYMBOL]), wide(visits[visit * VISIT + PAIR])
        rows = wide(visits[visit * VISIT + ROWS])
        for child in range(first, first + children):
            node, state = child * NODE, (used + child - first) * VISIT
            column = (used + child - first) * width
            symbol, pair, grams = al.extend(table, lattice, slots, before, pair_before, wide(nodes[node + CHAR]))
            al.advance(profile, slots, width, columns, column, earlier, grams)
            if symbol == at.START_SYMBOL:
                al.admit(columns, column, ends, rows + al.PREFIXED * width, width)
            if symbol == at.END_SYMBOL:
                cost = al.finished(columns, column, earlier[0], ends, rows, width)
            else:
                offered = wide(nodes[node + CHARS_HIGH]) << 32 | wide(nodes[node + CHARS_LOW])
                cost = _estimate(profile, width, columns, column, earlier, grams, ends, rows, wants, offered)
            below = wide(nodes[node + BELOW])
            extra = ((below & 0xFFFF) * prior_weight + (below >> 16) * variant_weight) // 10_000
            visits[state + VISITED], visits[state + PARENT] = child, visit
            visits[state + SYMBOL], visits[state + PAIR], visits[state + ROWS] = symbol, pair, rows
            visits[state + NEXT] = -1 if cost == NEVER else min(max(cost - ideal + extra - 1, 0), NEVER) >> STEP
        # Queueing waits for its own loop, so that the processor can overlap the columns above.
        for child in range(used, used + children):
            bucket = wide(visits[child * VISIT + NEXT])
            if bucket >= 0:
                while cleared <= bucket:
                    queue[cleared] = 0
                    cleared += 1
                visits[child * VISIT + NEXT], queue[bucket] = queue[bucket], child
                lowest = min(lowest, bucket)
        used += children
    return count, left

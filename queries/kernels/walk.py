"""Best-first search of a trie, after Zhang et al. (2017), with a whole column of the alignment as one state.

In an exhaustive search a node's priority is a lower bound for every word below it, so words come out in order.
Otherwise two A* heuristics are added, which may overestimate. `heuristic` is a cost for each query character still to
be explained, so that promising branches are followed to their ends first. `lookahead` is a further cost for each one
that nothing down the branch could explain. With them, a fixed budget of visits finds nearly the same words in a
dictionary of any size.

Most nodes are never taken from the queue, so a priority is worked out from the parent's column and the `ONWARD` rows,
and a node gets a column of its own only when it is opened.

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
    CACHE_LINE,
    LANES,
    NEVER,
    add,
    least,
    least_upward,
    lesser,
    load,
    pointer,
    prefetch,
    splat,
    store,
    subtract,
    sum_unmet,
)

# A visit is a node in the queue: the node, the opened node above it, and the next visit of the same priority.
VISITED, ABOVE, NEXT = range(3)
VISIT = 3
# Opened node n owns column n. `ROWS` is where its class's ends are.
OPENED_NODE, PARENT, SYMBOL, PAIR, ROWS = range(5)
OPENED = 5
# A walk's progress: its visits and opened nodes, the queue's first and last steps, the entries met, the priority past
# which it stops, and the least priority of what it has passed over.
USED, SPENT, FILLED, LOWEST, CLEARED, MET, HORIZON, LEFT = range(8)
PROGRESS = 8
#: Nodes are opened several at a time, so that the processor can overlap their columns and their fetches from memory.
_TOGETHER, _LINES_AHEAD = 8, 5
# Priorities are small whole numbers, so the queue is a list of visits for each step of 8.
STEP = 3
BUCKETS = (NEVER >> STEP) + 1
EVERYTHING = 1 << 30
WEIGHT_BITS = 14
_FIELDS = len(FIELD_NAMES)
Pair = tuple[Array, Array]
#: The columns, the opened nodes, the visits, whose number is the budget, the queue and the progress.
Room = tuple[Array, Array, Array, Array, Array]


class Limits(NamedTuple):
    """How far a walk goes."""

    #: The entries to have at least, to meet at most, and to take from one word.
    needed: int
    wanted: int
    per_word: int
    #: The weights of rarity and of a form's own cost, with `WEIGHT_BITS` bits after the point.
    prior_weight: int
    variant_weight: int


@routine
def note_needs(field: Field, lookahead: int, needs: Array, unmet: Array) -> None:
    """For the second character after each lane, the set of symbols that explain it well, and the cost of having none.

    The first is left to the symbol whose priority is being worked out.
    """
    table, nbest, profile, slots, _ = field
    width, rules = slots[al.WIDTH], table[at.RULES]
    for lane in range(width):
        needs[lane], unmet[lane] = 0, 0
    for lane in range(1, len(nbest) - 1 if lookahead else 0):
        if not al.is_letter(nbest[lane + 1]):
            continue
        node, cheapest = wide(0), wide(0)
        for last in range(lane + 1, min(lane + 1 + at.MAX_TYPED, len(nbest))):
            node = al.next_typed(table, node, nbest[last])
            if node == 0:
                break
            facts = table[at.TYPED_NODES] + node * at.TYPED_NODE
            cheapest = cheapest if last > lane + 1 else table[facts + at.CHEAPEST]
            bits = 0
            for rule in range(table[facts + at.FIRST_RULE], table[facts + at.FIRST_PREFIX]):
                gram, cost = table[rules + 2 * rule], table[rules + 2 * rule + 1]
                if gram >= table[at.ALPHABET] or cost > cheapest * (last - lane) + lookahead * 3 // 4:
                    break
                bits |= 1 << table[table[at.BITS] + gram]
            for covered in range(lane, last):
                needs[covered - 1] |= bits
        if al.symbol_of(table, nbest[lane + 1]) == at.UNKNOWN:
            needs[lane - 1] = 1 << nbest[lane + 1] % CHAR_BITS
        unmet[lane - 1] = max(min(lookahead, profile[al.INSERT1 * width + lane + 1] - cheapest), 0)


@inline
def _onward(
    profile: Array, width: int, columns: Array, earlier: tuple[int, int, int], grams: tuple[int, int, int], block: int
) -> object:
    """For each lane of a block, the least cost of a word that goes on from there with one more symbol."""
    row = al.ONWARD * width + block
    longer = lesser(
        add(load(columns, earlier[1] + block), load(profile, grams[1] + row)),
        add(load(columns, earlier[2] + block), load(profile, grams[2] + row)),
    )
    return lesser(add(load(columns, earlier[0] + block), load(profile, grams[0] + row)), longer)


@inline
def _estimate(
    profile: Array, width: int, columns: Array, earlier: tuple[int, int, int], grams: tuple[int, int, int],
    ends: Array, rows: int, wants: Pair, offered: int,
) -> int:  # fmt: skip
    """The cost of the best word that begins with a node's symbols."""
    best = splat(NEVER)
    for block in range(0, width, LANES):
        unmet = sum_unmet(wants[0], block, offered, load(wants[1], block))
        costs = add(_onward(profile, width, columns, earlier, grams, block), unmet)
        if rows:  # a suffix explains the characters that it takes over, whatever the branch offers
            row = rows + al.LEAVING * width + block
            leaving = least_upward(subtract(lesser(load(ends, row), load(ends, row + 1)), unmet))
            costs = subtract(add(costs, lesser(leaving, load(ends, rows + al.BEYOND * width + block))), splat(BIAS))
        best = lesser(best, costs)
    cost = wide(least(best))
    return NEVER if cost >= NEVER - BIAS else cost


@inline
def _whole(
    profile: Array, width: int, columns: Array, earlier: tuple[int, int, int], grams: tuple[int, int, int],
    ends: Array, rows: int,
) -> int:  # fmt: skip
    """The cost of the word that a `$` ends, bare or with a suffix."""
    bare, closing = splat(NEVER), splat(NEVER)
    for block in range(0, width, LANES):
        bare = lesser(bare, _onward(profile, width, columns, earlier, grams, block))
        closing = lesser(closing, load(ends, rows + al.CLOSE * width + block))
    suffixed = al.least_sum(columns, earlier[0], ends, rows + al.SUFFIXED * width, width)
    return min(wide(least(bare) + least(closing)), suffixed)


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
def begin(field: Field, nodes: Array, root: int, room: Room) -> None:
    """Start a walk at the `^` of each of field `root`'s tries."""
    columns, opened, visits, queue, progress = room
    width, used, filled, queue[0] = wide(field[3][al.WIDTH]), 1, al.ORIGIN, 0
    al.fill(columns, wide(0), al.ORIGIN * width, wide(NEVER))
    for number in range(al.ORIGIN):
        opened[number * OPENED + PARENT] = max(number - 1, 0)
    for rows in range(0, len(field[4]), al.END_ROWS * width):
        if nodes[root * NODE + COUNT]:
            for block in range(0, width, LANES):
                store(columns, filled * width + block, load(field[4], rows + al.OPEN * width + block))
            state, visit = filled * OPENED, used * VISIT
            opened[state + PARENT], opened[state + ROWS] = al.ORIGIN - 1, rows
            opened[state + SYMBOL] = opened[state + PAIR] = at.NO_GRAM
            visits[visit + VISITED], visits[visit + ABOVE] = nodes[root * NODE + FIRST], filled
            visits[visit + NEXT], queue[0] = queue[0], used
            used, filled = used + 1, filled + 1
        root += _FIELDS
    progress[USED], progress[FILLED], progress[LOWEST], progress[CLEARED], progress[MET] = used, filled, 0, 1, 0
    progress[SPENT], progress[LEFT] = used, EVERYTHING


@routine
def walk(
    field: Field, wants: Pair, trie: Pair, limits: Limits, room: Room, output: Pair, count: int, pause: int
) -> int:
    """Add the next best entries to the first `count` of the output, a list and its hash set, and return the new count.

    It returns once the count reaches `pause`, and can then go on. With fewer, it is over. `wants` comes from
    `note_needs`, and `trie` is the nodes and postings.
    """
    width = wide(field[3][al.WIDTH])
    if width == LANES:
        return _walk(field, wants, trie, limits, room, output, count, pause, wide(LANES))
    return _walk(field, wants, trie, limits, room, output, count, pause, width)


@inline
def _walk(
    field: Field, wants: Pair, trie: Pair, limits: Limits, room: Room, output: Pair, count: int, pause: int, width: int
) -> int:
    opened, visits, queue, nodes = pointer(room[1]), pointer(room[2]), pointer(room[3]), pointer(trie[0])
    progress, budget, over = room[4], len(room[2]) // VISIT, False
    used, filled, lowest, cleared = progress[USED], progress[FILLED], progress[LOWEST], progress[CLEARED]
    spent, met, horizon, left = progress[SPENT], progress[MET], progress[HORIZON], progress[LEFT]
    while count < pause and not over:
        first_opened = filled
        while filled < first_opened + _TOGETHER and lowest < cleared:
            visit, priority = wide(queue[lowest]) * VISIT, lowest << STEP
            if visit == 0:
                lowest += 1
                continue
            if met >= limits.wanted or (count >= limits.needed and priority > horizon):
                left = left if filled > first_opened else min(left, priority)
                break
            queue[lowest], node = visits[visit + NEXT], wide(visits[visit + VISITED]) * NODE
            first, children = wide(nodes[node + FIRST]), wide(nodes[node + COUNT])
            if nodes[node + CHAR] == al.END_CHAR:
                taken, before = min(children, limits.per_word, limits.wanted - met), count
                for posting in range(first, first + taken):
                    count = _collect(output[0], output[1], count, wide(trie[1][posting]))
                met += count - before
                left = min(left, priority) if taken < children else left
                if count >= pause:
                    break
            elif spent + children > budget:
                left = min(left, priority)
            else:
                for line in range(_LINES_AHEAD):
                    prefetch(nodes, min(first * NODE + line * CACHE_LINE, (first + children) * NODE - 1))
                opened[filled * OPENED + OPENED_NODE], opened[filled * OPENED + PARENT] = node, visits[visit + ABOVE]
                filled, spent = filled + 1, spent + children
        over = filled == first_opened
        for number in range(first_opened, filled):
            _fill_column(field, nodes, room, number, width)
        first_visit, furthest = used, min(horizon, NEVER) if count >= limits.needed else wide(NEVER)
        for number in range(first_opened, filled):
            used = _visit_children(field, wants, trie, limits, room, number, used, furthest, width)
        # Queueing waits for its own loop, so that the processor can overlap the estimates above.
        for visit in range(first_visit, used):
            bucket = wide(visits[visit * VISIT + NEXT])
            while cleared <= bucket:
                queue[cleared] = 0
                cleared += 1
            visits[visit * VISIT + NEXT], queue[bucket] = queue[bucket], visit
            lowest = min(lowest, bucket)
    progress[USED], progress[FILLED], progress[LOWEST], progress[CLEARED] = used, filled, lowest, cleared
    progress[SPENT], progress[MET], progress[LEFT] = spent, met, left
    if count >= limits.needed and horizon < NEVER:
        progress[LEFT] = min(left, horizon + 1)
    return count


@inline
def _last_columns(opened: Array, number: int, width: int) -> tuple[int, int, int]:
    parent = wide(opened[number * OPENED + PARENT])
    return number * width, parent * width, opened[parent * OPENED + PARENT] * width


@inline
def _fill_column(field: Field, nodes: Array, room: Room, number: int, width: int) -> None:
    table, profile, slots = pointer(field[0]), pointer(field[2]), pointer(field[3])
    columns, opened, state = pointer(room[0]), pointer(room[1]), number * OPENED
    parent, char = wide(opened[state + PARENT]), wide(nodes[opened[state + OPENED_NODE] + CHAR])
    above, rows = parent * OPENED, wide(opened[parent * OPENED + ROWS])
    symbol, pair, grams = al.extend(
        table, field[1], slots, wide(opened[above + SYMBOL]), wide(opened[above + PAIR]), char
    )
    for line in range(2):  # for the children's rules of three symbols
        prefetch(table, table[at.GRAM_TRIE] + pair * table[at.ALPHABET] + line * CACHE_LINE)
    al.advance(profile, slots, width, columns, number * width, _last_columns(opened, parent, width), grams)
    if symbol == at.START_SYMBOL:
        al.admit(columns, number * width, pointer(field[4]), rows + al.PREFIXED * width, width)
    opened[state + SYMBOL], opened[state + PAIR], opened[state + ROWS] = symbol, pair, rows


@inline
def _visit_children(
    field: Field, wants: Pair, trie: Pair, limits: Limits, room: Room, number: int, used: int, furthest: int, width: int
) -> int:
    """Write a visit for each child of a node, up to the `furthest` priority, with its step of the queue in `NEXT`."""
    table, profile, slots, ends = pointer(field[0]), pointer(field[2]), pointer(field[3]), pointer(field[4])
    columns, opened, visits, state = pointer(room[0]), pointer(room[1]), pointer(room[2]), number * OPENED
    nodes, postings = pointer(trie[0]), pointer(trie[1])
    earlier, rows, ideal = _last_columns(opened, number, width), wide(opened[state + ROWS]), slots[al.IDEAL]
    symbol, pair, above = wide(opened[state + SYMBOL]), wide(opened[state + PAIR]), opened[state + OPENED_NODE]
    # This is `al.extend`, with all that is the same for each child taken out of the loop.
    symbols, slot_of = pointer(field[0][table[at.SYMBOLS] :]), pointer(field[3][al.SLOT_OF :])
    pairs = pointer(field[0][table[at.GRAM_TRIE] + symbol * table[at.ALPHABET] :])
    triples = pointer(field[0][table[at.GRAM_TRIE] + pair * table[at.ALPHABET] :])
    for child in range(wide(nodes[above + FIRST]), wide(nodes[above + FIRST]) + wide(nodes[above + COUNT])):
        node = child * NODE
        char, below = wide(nodes[node + CHAR]), wide(nodes[node + BELOW])
        last = wide(symbols[min(char, 0xFFFF)])
        grams = al.slot_of(table, field[1], slots, last, char), wide(slot_of[pairs[last]]), wide(slot_of[triples[last]])
        if char == al.END_CHAR:
            prefetch(postings, wide(nodes[node + FIRST]))
            cost = _whole(profile, width, columns, earlier, grams, ends, rows)
        else:
            offered = wide(nodes[node + CHARS_HIGH]) << 32 | wide(nodes[node + CHARS_LOW]) | 1 << char % CHAR_BITS
            cost = _estimate(profile, width, columns, earlier, grams, ends, rows, wants, offered)
        extra = ((below & 0xFFFF) * limits.prior_weight + (below >> 16) * limits.variant_weight) >> WEIGHT_BITS
        visits[used * VISIT + VISITED], visits[used * VISIT + ABOVE] = child, number
        priority = min(max(cost - ideal + extra - 1, 0), NEVER)
        visits[used * VISIT + NEXT] = priority >> STEP
        used += (cost < NEVER) & (priority <= furthest)
    return used

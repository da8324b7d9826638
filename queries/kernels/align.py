"""The one alignment: the least cost of typing a query for a dictionary string, under a table of string edits.

The usual dynamic programme has a column for each dictionary symbol and a cell for each query position. `prepare`
lays the rules that can apply to one query out as rows of costs by position, a slot of rows for each gram. A column
is then a fixed number of vector operations, whatever the table holds.
"""

from byear.queries.kernels import layout as at
from byear.queries.kernels.jit import Array, inline, routine, wide
from byear.queries.kernels.lanes import (
    LANES,
    NEVER,
    add,
    least,
    lesser,
    load,
    pointer,
    shift1,
    shift2,
    shift3,
    shift4,
    shift8,
    splat,
    store,
)

# A profile is rows of `width` costs. These come first: where a reading starts and ends; the least cost still to come,
# and a search's estimate of it; the cost of inserting the last 1, 2, 4, 8 and all of a block's characters, and of a
# two-letter insert.
BEGIN, FINISH, REST, AHEAD, INSERT1, INSERT2, INSERT4, INSERT8, INSERT_ALL, INSERT_PAIR = range(10)
FIRST_SLOT = 10
# `ends` has these rows for each word class. They are the costs of starting before a stem's `^` and of finishing after
# its `$`; the same with a prefix in place of the `^` or a suffix in place of the `$`; the chains that give those two;
# and two rows for a walk, which `affixes.note_leaving` explains.
OPEN, CLOSE, PREFIXED, SUFFIXED, PREFIX_OF, SUFFIX_OF, LEAVING, BEYOND = range(8)
END_ROWS = 8
# A slot has a row for each typed length from 0, by the lane where a rule ends. Its last row is by the lane where one
# starts: the least cost, with what is `AHEAD` after it, of any rule that the gram is or begins.
ONWARD = at.MAX_TYPED + 1
SLOT = ONWARD + 1
# `slots` holds these facts, then the offset of each gram's slot, then a slot for each lane with an unknown character.
WIDTH, HAS_PAIRS, IS_LONG, IDEAL = range(4)
SLOT_OF = 4
#: A field's table, and its n-best list, profile, slots and ends for one query. An unused field's list is empty.
Field = tuple[Array, Array, Array, Array, Array]
START_CHAR, END_CHAR = ord("^"), ord("$")


@inline
def width_of(nbest: Array) -> int:
    """The lanes in one column."""
    return (len(nbest) + LANES - 1) // LANES * LANES


@inline
def profile_size(table: Array, width: int) -> int:
    """The most costs that `prepare` writes."""
    return wide((FIRST_SLOT + SLOT * (table[at.GRAMS] + width)) * width)


@inline
def slots_size(table: Array, width: int) -> int:
    """The length of the `slots` that `prepare` fills."""
    return wide(SLOT_OF + table[at.GRAMS] + width)


@inline
def symbol_of(table: Array, char: int) -> int:
    """A character's number in a table's alphabet."""
    return wide(table[table[at.SYMBOLS] + min(char, 0xFFFF)])


@inline
def next_gram(table: Array, gram: int, symbol: int) -> int:
    """The gram of up to two symbols followed by one more, or `NO_GRAM` when no rule has it."""
    return wide(table[table[at.GRAM_TRIE] + gram * table[at.ALPHABET] + symbol])


@inline
def next_typed(table: Array, node: int, char: int) -> int:
    """A typed string followed by one more character, or 0 when no rule has it."""
    return wide(table[table[at.TYPED_TRIE] + node * table[at.ALPHABET] + symbol_of(table, char)])


@inline
def is_letter(char: int) -> bool:
    """Whether a character of an n-best list was typed, and so can be inserted or substituted."""
    return char != START_CHAR and char != END_CHAR and char < at.READING


@inline
def fill(costs: Array, start: int, count: int, cost: int) -> None:
    """Set a multiple of `LANES` costs."""
    for lane in range(start, start + count, LANES):
        store(costs, lane, splat(cost))


@routine
def _estimate_ahead(table: Array, nbest: Array, profile: Array, width: int, heuristic: int) -> int:
    """Fill in the least cost of the rest of the query for any word, plus `heuristic` for each character of it."""
    ahead, ideal = AHEAD * width, NEVER
    for lane in range(len(nbest) - 1, -1, -1):
        if nbest[lane] == END_CHAR:
            profile[FINISH * width + lane] = profile[ahead + lane] = 0
            continue
        best, node = NEVER, 0
        if is_letter(nbest[lane + 1]):
            known = symbol_of(table, nbest[lane + 1]) != at.UNKNOWN
            best = (min(table[at.SUBSTITUTE], table[at.INSERT]) if known else 0) + profile[ahead + lane + 1]
        for last in range(lane + 1, min(lane + 1 + at.MAX_TYPED, len(nbest))):
            node = next_typed(table, node, nbest[last])
            if node == 0:
                break
            best = min(best, table[table[at.TYPED_NODES] + node * at.TYPED_NODE + at.CHEAPEST] + profile[ahead + last])
        profile[ahead + lane] = min(best, NEVER)
        if at.READING <= nbest[lane] < at.FILLER:
            profile[BEGIN * width + lane] = nbest[lane] - at.READING
            ideal = min(ideal, nbest[lane] - at.READING + best)
    remaining = 0
    for lane in range(len(nbest) - 1, -1, -1):
        remaining = 0 if nbest[lane] == END_CHAR else remaining + 1
        profile[REST * width + lane] = profile[ahead + lane]
        profile[ahead + lane] = min(profile[ahead + lane] + heuristic * remaining, NEVER)
    return ideal


@routine
def _prepare_symbols(table: Array, nbest: Array, profile: Array, slots: Array, width: int) -> int:
    """Give each symbol, and each character that the table does not know, a slot of default costs."""
    first, size = FIRST_SLOT * width, SLOT * width
    fill(profile, first, size * table[at.ALPHABET], wide(NEVER))
    substitutes = first + size * at.UNKNOWN + width
    for lane in range(len(nbest)):
        if is_letter(nbest[lane]):
            profile[substitutes + lane] = table[at.SUBSTITUTE]
            profile[INSERT1 * width + lane] = table[at.INSERT]
    for gram in range(table[at.GRAMS]):
        slots[SLOT_OF + gram] = first
    for symbol in range(at.UNKNOWN, table[at.ALPHABET]):
        slot = slots[SLOT_OF + symbol] = first + symbol * size
        if symbol != at.START_SYMBOL and symbol != at.END_SYMBOL:
            for block in range(0, width, LANES):
                deleted, ahead = splat(table[table[at.DELETES] + symbol]), AHEAD * width + block
                store(profile, slot + block, deleted)
                store(profile, slot + width + block, load(profile, substitutes + block))
                replaced = add(load(profile, substitutes + block + 1), load(profile, ahead + 1))
                store(profile, slot + ONWARD * width + block, lesser(add(deleted, load(profile, ahead)), replaced))
    free = wide(first + size * table[at.ALPHABET])
    for lane in range(len(nbest)):
        if is_letter(nbest[lane]) and symbol_of(table, nbest[lane]) == at.UNKNOWN:
            for block in range(0, size, LANES):
                store(profile, free + block, load(profile, first + size * at.UNKNOWN + block))
            for same in range(lane, len(nbest)):
                if nbest[same] == nbest[lane]:
                    profile[free + width + same] = 0
                    cell = free + ONWARD * width + same - 1
                    profile[cell] = min(profile[cell], profile[AHEAD * width + same])
            slots[SLOT_OF + table[at.GRAMS] + lane] = free
            free += size
    return free


@routine
def _prepare_inserts(profile: Array, width: int) -> None:
    for block in range(0, width, LANES):
        costs, never = load(profile, INSERT1 * width + block), splat(NEVER)
        costs = add(costs, shift1(costs, never))
        store(profile, INSERT2 * width + block, costs)
        costs = add(costs, shift2(costs, never))
        store(profile, INSERT4 * width + block, costs)
        store(profile, INSERT8 * width + block, add(costs, shift4(costs, never)))
        total = 0
        for lane in range(block, block + LANES):
            total = min(total + profile[INSERT1 * width + lane], NEVER)
            profile[INSERT_ALL * width + lane] = total


@inline
def _prepare_rules(table: Array, nbest: Array, profile: Array, slots: Array, width: int, free: int) -> None:
    """Enter each rule wherever its characters were typed. Grams take slots from `free` on, as they need them."""
    unused, rules = FIRST_SLOT * width, table[at.RULES]
    for lane in range(len(nbest) - 1):
        node = 0
        for last in range(lane + 1, min(lane + 1 + at.MAX_TYPED, len(nbest))):
            node = next_typed(table, node, nbest[last])
            if node == 0:
                break
            facts = table[at.TYPED_NODES] + node * at.TYPED_NODE
            if table[facts + at.INSERTED] >= 0:
                profile[(INSERT1 if last == lane + 1 else INSERT_PAIR) * width + last] = table[facts + at.INSERTED]
                slots[HAS_PAIRS] |= last > lane + 1
            first_prefix, ahead = table[facts + at.FIRST_PREFIX], profile[AHEAD * width + last]
            for rule in range(table[facts + at.FIRST_RULE], table[facts + at.TYPED_NODE + at.FIRST_RULE]):
                gram, cost = table[rules + 2 * rule], table[rules + 2 * rule + 1]
                slot = slots[SLOT_OF + gram]
                if slot == unused:
                    slot = slots[SLOT_OF + gram] = free
                    fill(profile, free, SLOT * width, wide(NEVER))
                    free += SLOT * width
                if rule < first_prefix:
                    profile[slot + (last - lane) * width + last] = cost
                cell = slot + ONWARD * width + lane
                profile[cell] = min(profile[cell], cost + ahead)


@routine
def prepare(table: Array, nbest: Array, profile: Array, slots: Array, heuristic: int) -> None:
    """Write one query's `profile` and `slots`."""
    width = width_of(nbest)
    fill(profile, wide(0), FIRST_SLOT * width, wide(NEVER))
    # Only a long query has eight letters in a row to insert. Beside them it has a cost and two ends.
    slots[WIDTH], slots[HAS_PAIRS], slots[IS_LONG] = width, 0, len(nbest) >= 8 + 3
    slots[IDEAL] = _estimate_ahead(table, nbest, profile, width, heuristic)
    free = _prepare_symbols(table, nbest, profile, slots, width)
    _prepare_rules(pointer(table), nbest, pointer(profile), pointer(slots), width, free)
    _prepare_inserts(profile, width)


@inline
def slot_of(table: Array, nbest: Array, slots: Array, symbol: int, char: int) -> int:
    """The slot of one dictionary character. One that the table does not know still matches itself."""
    if symbol == at.UNKNOWN:
        for lane in range(len(nbest)):
            if nbest[lane] == char:
                return wide(slots[SLOT_OF + table[at.GRAMS] + lane])
    return wide(slots[SLOT_OF + symbol])


@inline
def extend(
    table: Array, nbest: Array, slots: Array, symbol: int, pair: int, char: int
) -> tuple[int, int, tuple[int, int, int]]:
    """After one more character: the last symbol, the last pair, and the slots of the last 1, 2 and 3 symbols."""
    last = symbol_of(table, char)
    last_pair, last_triple = next_gram(table, symbol, last), next_gram(table, pair, last)
    own = slot_of(table, nbest, slots, last, char)
    return last, last_pair, (own, wide(slots[SLOT_OF + last_pair]), wide(slots[SLOT_OF + last_triple]))


@inline
def _edits(profile: Array, row: int, width: int, columns: Array, column: int, block: int) -> object:
    """The best rule of one gram for each position of a block, from the column before the gram.

    The column is shifted in registers, as a load that straddles a fresh store has to wait for it.
    """
    costs, below = load(columns, column + block), load(columns, column + block - LANES) if block else splat(NEVER)
    row += block
    short = lesser(add(shift1(costs, below), load(profile, row + width)),
                   add(shift2(costs, below), load(profile, row + 2 * width)))  # fmt: skip
    long = lesser(add(shift3(costs, below), load(profile, row + 3 * width)),
                  add(shift4(costs, below), load(profile, row + 4 * width)))  # fmt: skip
    return lesser(short, long)


@inline
def advance(
    profile: Array, slots: Array, width: int, columns: Array, new: int, earlier: tuple[int, int, int],
    grams: tuple[int, int, int],
) -> None:  # fmt: skip
    """Write the column at `new` from the three `earlier` ones, given the slots of the last 1, 2 and 3 symbols."""
    for block in range(0, width, LANES):
        longer = lesser(
            _edits(profile, grams[1], width, columns, earlier[1], block),
            _edits(profile, grams[2], width, columns, earlier[2], block),
        )
        costs, never = add(load(columns, earlier[0] + block), load(profile, grams[0] + block)), splat(NEVER)
        costs = lesser(lesser(costs, longer), _edits(profile, grams[0], width, columns, earlier[0], block))
        costs = lesser(costs, add(shift1(costs, never), load(profile, INSERT1 * width + block)))
        costs = lesser(costs, add(shift2(costs, never), load(profile, INSERT2 * width + block)))
        costs = lesser(costs, add(shift4(costs, never), load(profile, INSERT4 * width + block)))
        if slots[IS_LONG]:
            costs = lesser(costs, add(shift8(costs, never), load(profile, INSERT8 * width + block)))
        if block:
            costs = lesser(costs, add(splat(columns[new + block - 1]), load(profile, INSERT_ALL * width + block)))
        store(columns, new + block, costs)
    if slots[HAS_PAIRS]:
        for lane in range(2, width):
            one = wide(columns[new + lane - 1]) + wide(profile[INSERT1 * width + lane])
            two = wide(columns[new + lane - 2]) + wide(profile[INSERT_PAIR * width + lane])
            columns[new + lane] = min(wide(columns[new + lane]), one, two)


@inline
def least_sum(columns: Array, column: int, profile: Array, row: int, width: int) -> int:
    """The least sum of a column's cell and the same lane of a row."""
    best = splat(NEVER)
    for block in range(0, width, LANES):
        best = lesser(best, add(load(columns, column + block), load(profile, row + block)))
    return wide(least(best))


#: The column before a word's first symbol. Those below it are `NEVER`.
ORIGIN = 3


@inline
def begin(rows: Array, row: int, width: int, columns: Array) -> None:
    """Write the columns up to `ORIGIN`, which is a copy of a row."""
    fill(columns, wide(0), ORIGIN * width, wide(NEVER))
    for block in range(0, width, LANES):
        store(columns, ORIGIN * width + block, load(rows, row + block))


@inline
def admit(columns: Array, column: int, rows: Array, row: int, width: int) -> None:
    """Lower a column to a row, wherever that is less."""
    for block in range(0, width, LANES):
        store(columns, column + block, lesser(load(columns, column + block), load(rows, row + block)))


@inline
def finished(columns: Array, column: int, before: int, ends: Array, rows: int, width: int) -> int:
    """The cost of a whole word, from the column of its stem's `$` and the one `before` that."""
    bare = least_sum(columns, column, ends, rows + CLOSE * width, width)
    return min(bare, least_sum(columns, before, ends, rows + SUFFIXED * width, width))


@routine
def align(field: Field, word_class: int, columns: Array, text: Array, start: int) -> int:
    """The cost above the query's ideal of the `^stem$` at `text[start]` with the best affixes of a class, or `NEVER`.

    Its columns are kept.
    """
    table, nbest, profile, slots, ends = field
    pointers = pointer(table), pointer(profile), pointer(slots), pointer(ends), pointer(columns)
    # Most queries fit one vector, and a copy for that constant width has no inner loops.
    if slots[WIDTH] == LANES:
        return _align(pointers, nbest, word_class, text, start, wide(LANES))
    return _align(pointers, nbest, word_class, text, start, wide(slots[WIDTH]))


@inline
def _align(pointers: Field, nbest: Array, word_class: int, text: Array, start: int, width: int) -> int:
    table, profile, slots, ends, columns = pointers
    rows = word_class * END_ROWS * width
    begin(ends, rows + OPEN * width, width, columns)
    column, symbol, pair = ORIGIN * width, wide(at.NO_GRAM), wide(at.NO_GRAM)
    while symbol != at.END_SYMBOL:
        symbol, pair, grams = extend(table, nbest, slots, symbol, pair, wide(text[start]))
        advance(profile, slots, width, columns, column + width, (column, column - width, column - 2 * width), grams)
        column += width
        start += 1
        if symbol == at.START_SYMBOL:
            admit(columns, column, ends, rows + PREFIXED * width, width)
    cost = finished(columns, column, column - width, ends, rows, width)
    return NEVER if cost == NEVER else max(wide(cost - slots[IDEAL]), 0)


@inline
def _gram(table: Array, text: Array, first: int, last: int) -> int:
    gram = symbol_of(table, wide(text[first]))
    for place in range(first + 1, last):
        gram = next_gram(table, gram, symbol_of(table, wide(text[place])))
    return gram


@routine
def last_edit(
    field: Field, columns: Array, text: Array, start: int, length: int, lane: int
) -> tuple[int, int, int, int]:
    """The symbols, characters, gram and cost of a rule that gives the cell (`length`, `lane`) its value."""
    table, nbest, profile, slots, _ = field
    width = wide(slots[WIDTH])
    cell = (ORIGIN + length) * width + lane
    for symbols in range(1, min(length, at.MAX_INTENDED) + 1):
        gram = _gram(table, text, start + length - symbols, start + length)
        slot = slot_of(table, nbest, slots, gram, wide(text[start + length - 1]))
        for typed in range(min(lane, at.MAX_TYPED), -1, -1):
            cost = wide(profile[slot + typed * width + lane])
            if wide(columns[cell - symbols * width - typed]) + cost == columns[cell]:
                return symbols, typed, gram, cost
    cost = wide(profile[INSERT1 * width + lane])
    if wide(columns[cell - 1]) + cost == columns[cell]:
        return 0, 1, at.NO_GRAM, cost
    return 0, 2, at.NO_GRAM, wide(profile[INSERT_PAIR * width + lane])

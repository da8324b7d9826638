"""Affixes as the boundary conditions of the one alignment.

Every prefix is aligned with the query once, which gives each class its cost of starting a stem at each position. Every
suffix is aligned once too, backwards, which gives the cost of finishing from each position. Those rows are `ends`.
Backwards is the same alignment, of the reversed suffix with the reversed query under the reversed rules.
"""

import numpy as np

from byear.analyzers.morphology.grammar import MAX_CHAIN_LENGTH, PREFIX, SUFFIX
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.align import Field
from byear.queries.kernels.jit import Array, allocating, inline, routine, wide
from byear.queries.kernels.lanes import LANES, NEVER, add, frozen, load, pointer, splat, store
from byear.queries.kernels.scorer import chain_at, setting, weighted

#: Added to the rows `LEAVING` and `BEYOND`, which would otherwise go below 0.
BIAS = 4096
_DEPTHS = al.ORIGIN + 2 + MAX_CHAIN_LENGTH


@inline
def _share_of(scorer: Array, number: int, chain: int) -> int:
    """The part of a chain's cost that one field pays. Each side bears half the cost of inflecting at all."""
    row = chain_at(scorer, chain)
    cost = wide(scorer[row + at.CHAIN_COST])
    share = weighted(cost + scorer[row + at.MEANINGFUL] * scorer[at.INFLECTED] // 2, setting(scorer, number, at.SHARE))
    return NEVER if cost == NEVER else min(share, NEVER)


@routine
def _align_affixes(
    scorer: Array, number: int, side: int, field: Field, lanes: Array, columns: Array, stack: Array
) -> None:
    """Align one side's affixes down their trie, and keep in `ends` the best chain for each class and lane.

    `lanes` has the lane of `ends` for each lane of this field's n-best list. A branch is left once it is misheard by
    more than the field's reach.
    """
    table, nbest, profile, slots = pointer(field[0]), field[1], pointer(field[2]), pointer(field[3])
    ends, cells, width = pointer(field[4]), pointer(columns), wide(slots[al.WIDTH])
    reach, node = slots[al.IDEAL] + setting(scorer, number, at.REACH), setting(scorer, number, at.AFFIX_TRIES + side)
    al.begin(profile, al.BEGIN * width, width, cells)
    stack[0] = stack[1] = at.NO_GRAM
    while scorer[node + at.DEPTH]:
        depth = wide(scorer[node + at.DEPTH])
        column, before, pair = (al.ORIGIN + depth) * width, wide(stack[2 * depth - 2]), wide(stack[2 * depth - 1])
        symbol, pair, grams = al.extend(table, nbest, slots, before, pair, wide(scorer[node + at.AFFIX_CHAR]))
        stack[2 * depth], stack[2 * depth + 1] = symbol, pair
        al.advance(
            profile, slots, width, cells, column, (column - width, column - 2 * width, column - 3 * width), grams
        )
        if al.least_sum(cells, column, profile, al.REST * width, width) > reach:
            node = wide(scorer[node + at.SKIP])
            continue
        first, node = node + at.AFFIX_NODE, node + at.AFFIX_NODE + scorer[node + at.ENDING]
        for lane in range(len(nbest) if node > first else 0):
            if wide(cells[column + lane]) + profile[al.REST * width + lane] > reach or lanes[lane] < 0:
                continue
            for place in range(first, node):
                chain = wide(scorer[place])
                cell = scorer[chain_at(scorer, chain) + at.CHAIN_CLASS] * al.END_ROWS * width + lanes[lane]
                cost = cells[column + lane] + _share_of(scorer, number, chain)
                if cost < ends[cell + (al.PREFIXED + side) * width]:
                    ends[cell + (al.PREFIXED + side) * width], ends[cell + (al.PREFIX_OF + side) * width] = cost, chain


@routine
def _mirror(nbest: Array, mirrored: Array, same: Array, opposite: Array) -> None:
    """Reverse each reading, without its cost. For each lane between two letters, note the lane at the same place in
    the list, as it is and when mirrored; for any other lane, -1."""
    start = 0
    for lane in range(len(nbest)):
        mirrored[lane] = at.READING if at.READING <= nbest[lane] < at.FILLER else nbest[lane]
        same[lane] = opposite[lane] = -1
        if nbest[lane] == al.START_CHAR:
            start = lane
        elif nbest[lane] == al.END_CHAR:
            for letter in range(start + 1, lane):
                mirrored[letter] = nbest[start + lane - letter]
            for between in range(start, lane - 1):  # an affix leaves the stem at least one character
                same[between], opposite[between] = between, start + lane - 1 - between


@routine
def _note_leaving(field: Field, rows: int, bare: int) -> None:
    """What a class adds to a walk's estimate, which is that of a word with no suffix.

    `LEAVING` is what changes if a suffix takes over at a lane. `BEYOND` is the least of that in the later blocks of
    the same reading, and of the `bare` cost of having no suffix.
    """
    _, nbest, profile, slots, ends = field
    width, later, best = wide(slots[al.WIDTH]), wide(NEVER), wide(NEVER)
    for lane in range(len(nbest) - 1, -1, -1):
        if nbest[lane] == al.END_CHAR:
            later = best = min(bare + BIAS, NEVER)
        elif lane % LANES == LANES - 1:
            later = best
        cost = wide(ends[rows + al.SUFFIXED * width + lane])
        if cost < NEVER:
            cost = min(max(cost - profile[al.AHEAD * width + lane] + BIAS, 0), NEVER)
        ends[rows + al.LEAVING * width + lane], ends[rows + al.BEYOND * width + lane] = cost, later
        best = min(best, cost)


@routine
def _leave_open(field: Field, untyped: int) -> None:
    """Let any symbols follow the last character of each reading, at a small cost each."""
    table, nbest, profile, slots, _ = field
    width = slots[al.WIDTH]
    for lane in range(len(nbest) - 1):
        if nbest[lane + 1] == al.END_CHAR:
            for symbol in range(at.UNKNOWN, table[at.ALPHABET]):
                if symbol != at.START_SYMBOL and symbol != at.END_SYMBOL:
                    deleted = slots[al.SLOT_OF + symbol] + lane
                    profile[deleted] = min(wide(profile[deleted]), untyped)
                    onward = deleted + al.ONWARD * width
                    profile[onward] = min(wide(profile[onward]), untyped + profile[al.AHEAD * width + lane])


@allocating
def _aligner(table: Array, nbest: Array, ends: Array, heuristic: int) -> Field:
    width = al.width_of(nbest)
    profile = np.empty(al.profile_size(table, width) if width else 0, np.uint16)
    slots = np.empty(al.slots_size(table, width) if width else 0, np.int32)
    if width:
        al.prepare(table, nbest, profile, slots, heuristic)
    return table, nbest, profile, slots, ends


@allocating
def prepared(scorer: Array, number: int, nbest: Array, approximate: int) -> Field:
    """Get a field ready for a query's n-best list. `approximate` is 1 to add the search heuristic, and else 0."""
    width, classes = al.width_of(nbest), wide(scorer[at.CLASSES])
    ends = np.empty((1 + classes) * al.END_ROWS * width, np.uint16)
    al.fill(ends, wide(0), len(ends), wide(NEVER))
    table = scorer[setting(scorer, number, at.TABLE_AT) :]
    field = _aligner(table, nbest, ends, setting(scorer, number, at.HEURISTIC) * approximate)
    unfinished = scorer[at.UNFINISHED] < NEVER
    if width and unfinished:
        _leave_open(field, weighted(wide(scorer[at.UNTYPED]), setting(scorer, number, at.SHARE)))
    if width and classes:
        mirrored, lanes = np.empty(len(nbest), np.uint32), np.empty(2 * (width + _DEPTHS), np.int32)
        _mirror(nbest, mirrored, lanes, lanes[width:])
        columns, stack = np.empty(_DEPTHS * width, np.uint16), lanes[2 * width :]
        _align_affixes(scorer, number, wide(PREFIX), field, lanes, columns, stack)
        if not unfinished:
            backwards = _aligner(scorer[setting(scorer, number, at.MIRROR_AT) :], frozen(mirrored), ends, wide(0))
            _align_affixes(scorer, number, wide(SUFFIX), backwards, lanes[width:], columns, stack)
    for word_class in range(1 + classes if width else 0):
        rows = word_class * al.END_ROWS * width
        opening = _share_of(scorer, number, 2 * word_class + PREFIX)
        closing = _share_of(scorer, number, 2 * word_class + SUFFIX)
        for block in range(0, width, LANES):
            store(ends, rows + al.OPEN * width + block, add(load(field[2], al.BEGIN * width + block), splat(opening)))
            store(ends, rows + al.CLOSE * width + block, add(load(field[2], al.FINISH * width + block), splat(closing)))
        _note_leaving(field, rows, closing)
    return field


@routine
def chosen(field: Field, word_class: int, columns: Array, text: Array, start: int, length: int) -> tuple[int, int]:
    """The prefix and suffix behind the columns that `align` left for a `^stem$` of this length."""
    nbest, ends, width = field[1], field[4], wide(field[3][al.WIDTH])
    rows, last = word_class * al.END_ROWS * width, (al.ORIGIN + length) * width
    prefix, suffix, best, lane, left = 2 * word_class + PREFIX, 2 * word_class + SUFFIX, wide(NEVER), wide(0), length
    for end in range(len(nbest)):
        cost = wide(columns[last + end]) + ends[rows + al.CLOSE * width + end]
        if cost < best:
            best, lane = cost, end
    for end in range(len(nbest)):
        cost = wide(columns[last - width + end]) + ends[rows + al.SUFFIXED * width + end]
        if cost < best:
            best, lane, left, suffix = cost, end, length - 1, wide(ends[rows + al.SUFFIX_OF * width + end])
    while left:
        if left == 1 and columns[(al.ORIGIN + 1) * width + lane] == ends[rows + al.PREFIXED * width + lane]:
            return wide(ends[rows + al.PREFIX_OF * width + lane]), suffix
        symbols, typed, _, _ = al.last_edit(field, columns, text, start, left, lane)
        left, lane = left - symbols, lane - typed
    return prefix, suffix


@inline
def is_inflected(scorer: Array, prefix: int, suffix: int) -> int:
    """1 if either chain means something, and so is more than a way to say the word, and else 0."""
    return wide(scorer[chain_at(scorer, prefix) + at.MEANINGFUL] | scorer[chain_at(scorer, suffix) + at.MEANINGFUL])


@inline
def cost_of(scorer: Array, prefix: int, suffix: int) -> int:
    """The cost of a prefix and a suffix on one stem."""
    first, second = chain_at(scorer, prefix), chain_at(scorer, suffix)
    given = scorer[first + at.GIVES] | scorer[second + at.GIVES]
    needed, barred = (
        scorer[first + at.NEEDS] | scorer[second + at.NEEDS],
        scorer[first + at.BARS] | scorer[second + at.BARS],
    )
    cost = scorer[first + at.CHAIN_COST] + scorer[second + at.CHAIN_COST]
    cost += is_inflected(scorer, prefix, suffix) * scorer[at.INFLECTED]
    return wide(cost + (needed & ~given | barred & given != 0) * scorer[at.DISAGREEING])


@routine
def join(scorer: Array, prefix: int, suffix: int, text: Array, start: int, word: Array) -> None:
    """Write the form whose letters are at `text[start]` with its affixes, as `^letters$^phones$`."""
    length = 0
    for number in range(2):
        word[length] = al.START_CHAR
        length += 1
        for side in range(2):
            place = scorer[chain_at(scorer, suffix if side else prefix) + at.CHAIN_TEXTS + number]
            while scorer[place]:
                word[length] = scorer[place]
                length, place = length + 1, place + 1
            while side == PREFIX and text[start + 1] != al.END_CHAR:
                word[length] = text[start + 1]
                length, start = length + 1, start + 1
        word[length] = al.END_CHAR
        length, start = length + 1, start + 2

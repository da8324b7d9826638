"""The best entries so far: a row of hits, best first, and then a row with the hash of each one's spelling."""

from byear.plugin_config import packing
from byear.queries.kernels import layout as at
from byear.queries.kernels.align import Field
from byear.queries.kernels.forms import after_word_at, best_form, first_form_at, is_as_typed, rarity_at, scratch_for
from byear.queries.kernels.jit import Array, allocating, inline, routine, wide
from byear.queries.kernels.lanes import CACHE_LINE, prefetch


@inline
def last_cost(best: Array) -> int:
    """The cost that an entry must not exceed to be kept."""
    return wide(best[len(best) // 2 - 1] >> at.COST_SHIFT)


@routine
def leading_cost(best: Array, nbest: Array, text: Array, starts: Array) -> int:
    """The cost of the best entry that is not spelled as the query is. A real word may be another one misheard."""
    place = 0
    while len(nbest) and place < len(best) // 2 - 1 and best[place] != at.NO_HIT:
        entry = starts[best[place] & at.ENTRY]
        if not is_as_typed(nbest, text, first_form_at(text, entry) + packing.LETTERS):
            break
        place += 1
    return wide(best[place] >> at.COST_SHIFT)


@inline
def clear(best: Array) -> None:
    """Empty the list of hits."""
    for place in range(len(best)):
        best[place] = at.NO_HIT


@inline
def _spelling(text: Array, entry: int) -> int:
    start, code = first_form_at(text, entry) + packing.LETTERS, wide(0)
    for place in range(start, after_word_at(text, start)):
        code = (code * 1_000_003 + wide(text[place])) % ((1 << 41) - 21)
    return code


@routine
def _settle(best: Array, place: int, hit: int, spelling: int) -> None:
    """Put a hit where it belongs, in the room of the one at a place."""
    k = len(best) // 2
    while place and best[place - 1] > hit:
        best[place], best[k + place], place = best[place - 1], best[k + place - 1], place - 1
    while place < k - 1 and best[place + 1] < hit:
        best[place], best[k + place], place = best[place + 1], best[k + place + 1], place + 1
    best[place], best[k + place] = hit, spelling


@routine
def _among_homographs(scorer: Array, best: Array, hit: int, spelling: int) -> int:
    """Charge whichever is dearer, a new hit or the best that are spelled like it, and return the new hit."""
    k, first, repeated = len(best) // 2, 0, wide(scorer[at.REPEATED])
    while first < k and best[k + first] != spelling:
        first += 1
    if first == k:
        return hit
    cost = best[first] >> at.COST_SHIFT
    if cost == hit >> at.COST_SHIFT and not scorer[at.REPEATED_TIES]:
        return hit
    if best[first] < hit:
        return hit + (repeated << at.COST_SHIFT)
    for place in range(k - 1, first - 1, -1):
        if best[k + place] == spelling and best[place] >> at.COST_SHIFT == cost:
            _settle(best, place, best[place] + (repeated << at.COST_SHIFT), spelling)
    return hit


@allocating
def keep_best(
    scorer: Array, letters: Field, phones: Field, text: Array, starts: Array, entries: Array, best: Array
) -> None:
    """Score some entries, and keep those that beat the last of the best."""
    last, longest = len(best) // 2 - 1, wide(0)
    for entry in entries:
        longest = max(longest, starts[entry + 1] - starts[entry])
        for line in range(3):
            prefetch(text, starts[entry] + line * CACHE_LINE)
    scratch = scratch_for(letters, phones, longest)
    for entry in entries:
        cost, form, _, _ = best_form(scorer, letters, phones, scratch, text, starts[entry], last_cost(best))
        if form < 0:
            continue
        hit, spelling = cost << at.COST_SHIFT | rarity_at(text, starts[entry]) << at.RARITY_SHIFT | entry, wide(0)
        if scorer[at.REPEATED]:
            spelling = _spelling(text, starts[entry])
            hit = _among_homographs(scorer, best, hit, spelling)
        if hit < best[last]:
            _settle(best, last, hit, spelling)

"""What an entry costs: its prior, plus its best form's own cost, affixes and alignments."""

import numpy as np

from byear.analyzers.morphology.grammar import MAX_CHAIN_LENGTH, PREFIX, SUFFIX
from byear.plugin_config import packing
from byear.queries.kernels import affixes
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.align import Field
from byear.queries.kernels.jit import Array, allocating, inline, routine, wide
from byear.queries.kernels.lanes import NEVER, pointer
from byear.queries.kernels.scorer import chain_at, weighted

rarity_at, is_form_at, cost_at = inline(packing.rarity_at), inline(packing.is_form_at), inline(packing.cost_at)
kind_at, class_at, after_word_at = inline(packing.kind_at), inline(packing.class_at), inline(packing.after_word_at)
first_form_at, usage_at, usage_key = inline(packing.first_form_at), inline(packing.usage_at), inline(packing.usage_key)
#: Columns for the letters and for the phones, and room for a form with its affixes.
Scratch = tuple[Array, Array, Array]
#: An n-best list's first reading is the query as typed. Its `^` comes after its cost.
_TYPED = 1
_NEWLINE = ord("\n")


@allocating
def line_starts(text: Array) -> Array:
    """Where each line starts, and where the last one ends. This is quicker than to make and pass them in Python."""
    starts, count = np.empty(len(text) + 1, np.int64), 1
    starts[0] = 0
    for place in range(len(text)):
        if text[place] == _NEWLINE:
            starts[count], count = place + 1, count + 1
    return starts[:count]


@allocating
def scratch_for(letters: Field, phones: Field, longest: int) -> Scratch:
    """Room to align any form of an entry whose packed forms are no longer than `longest`."""
    longest += 4 * MAX_CHAIN_LENGTH
    size = (al.ORIGIN + 1 + longest) * max(al.width_of(letters[1]), al.width_of(phones[1]))
    return np.empty(size, np.uint16), np.empty(size, np.uint16), np.empty(longest, np.uint32)


@inline
def typed_length(nbest: Array) -> int:
    """The letters of the query as typed."""
    return wide(after_word_at(nbest, wide(_TYPED)) - _TYPED - 2)


@inline
def is_as_typed(nbest: Array, text: Array, word: int) -> bool:
    """Whether the query as typed is the `^word$` at a place."""
    place = 0
    while nbest[_TYPED + place] == text[word + place] != al.END_CHAR:
        place += 1
    return bool(nbest[_TYPED + place] == text[word + place])


@inline
def edges_differ(nbest: Array, text: Array, word: int) -> tuple[bool, bool]:
    """Whether the query as typed starts, and ends, with another letter than the `^word$` at a place."""
    if len(nbest) == 0:
        return False, False
    last = after_word_at(text, word) - 2
    return nbest[_TYPED + 1] != text[word + 1], nbest[_TYPED + typed_length(nbest)] != text[last]


@routine
def _word_cost(scorer: Array, text: Array, entry: int, form: int, prefix: int, suffix: int) -> int:
    """What it costs that a form has these affixes, or none: their own cost, and the word's rarity above its lemma's."""
    letters = after_word_at(text, form + packing.LETTERS) - form - packing.LETTERS - 2
    keys = scorer[chain_at(scorer, prefix) + at.CHAIN_KEY], scorer[chain_at(scorer, suffix) + at.CHAIN_KEY]
    rarer, attested = usage_at(text, entry, usage_key(class_at(text, form), letters, keys[0], keys[1]))
    cost = affixes.cost_of(scorer, prefix, suffix)
    if attested and cost < NEVER:
        cost = max(cost - affixes.is_inflected(scorer, prefix, suffix) * scorer[at.ATTESTED], 0)
    return cost + weighted(wide(rarer), wide(scorer[at.USAGE_WEIGHT]))


@inline
def edges_cost(scorer: Array, nbest: Array, text: Array, word: int) -> int:
    """What a word pays for starting or ending with another letter than the query."""
    first, last = edges_differ(nbest, text, word)
    return wide(first * scorer[at.FIRST_LETTER] + last * scorer[at.LAST_LETTER])


@inline
def by_ear(scorer: Array, written: int, heard: int) -> int:
    """What someone who goes by ear pays in place of the letters' cost."""
    cost = weighted(written, wide(scorer[at.EAR_LETTERS])) + weighted(heard, wide(scorer[at.EAR_WEIGHT]))
    return wide(scorer[at.EAR_COST] + cost)


@inline
def by_spelling(scorer: Array, written: int, rarity: int) -> int:
    """What someone who goes by the spelling pays for the letters, with the rest of the word prior."""
    return written + weighted(rarity, wide(scorer[at.SPELLED_PRIOR]))


@inline
def _both(scorer: Array, written: int, heard: int, rarity: int) -> int:
    return heard + min(by_spelling(scorer, written, rarity), by_ear(scorer, written, heard))


@routine
def _fit(
    scorer: Array, letters: Field, phones: Field, columns: Array, text: Array, spelled: int, rarity: int, room: int
) -> int:
    """The cost of the two alignments of the whole word at `text[spelled]`, or `room` once it is clearly no less."""
    written = edges_cost(scorer, letters[1], text, spelled)
    if len(letters[1]) and _both(scorer, written, wide(0), rarity) < room:
        written += al.align(letters, wide(0), columns, text, spelled)
    if _both(scorer, written, wide(0), rarity) >= min(room, NEVER):
        return room
    heard = al.align(phones, wide(0), columns, text, after_word_at(text, spelled)) if len(phones[1]) else wide(0)
    return room if heard == NEVER else _both(scorer, written, heard, rarity)


@inline
def _fit_stem(
    scorer: Array, letters: Field, phones: Field, scratch: Scratch, text: Array, entry: int, form: int, room: int
) -> tuple[int, int, int]:
    """The cost of a stem with its best affixes, and those two chains; or `room`, if it is no less.

    Each field first picks affixes for itself, which is quick and gives a floor. The fields may disagree, so the word
    is then put together in each way that they chose, and bare, and is aligned whole.
    """
    word_class, spelled = wide(class_at(text, form)), form + packing.LETTERS
    said = after_word_at(text, spelled)
    bare = 2 * word_class + PREFIX, 2 * word_class + SUFFIX
    written = al.align(letters, word_class, scratch[0], text, spelled) if len(letters[1]) else wide(0)
    floor, limit = min(written, by_ear(scorer, written, wide(0))), min(room + scorer[at.ATTESTED], NEVER)
    heard = al.align(phones, word_class, scratch[1], text, said) if floor < limit and len(phones[1]) else wide(0)
    floor += heard
    if floor >= limit:
        return room, bare[0], bare[1]
    by_letters = by_phones = bare
    if len(letters[1]) and written < NEVER:
        by_letters = affixes.chosen(letters, word_class, scratch[0], text, spelled, said - spelled)
    if len(phones[1]):
        by_phones = affixes.chosen(phones, word_class, scratch[1], text, said, after_word_at(text, said) - said)
    if by_letters == bare and by_phones == bare and written < NEVER:  # the word is its stem, which has been aligned
        written += edges_cost(scorer, letters[1], text, spelled)
        cost = _word_cost(scorer, text, entry, form, bare[0], bare[1])
        return min(cost + _both(scorer, written, heard, rarity_at(text, entry)), room), bare[0], bare[1]
    best, best_chains, word = room, bare, pointer(scratch[2])
    for turn in range(3):
        chains = bare if turn == 0 else by_letters if turn == 1 else by_phones
        cost = _word_cost(scorer, text, entry, form, chains[0], chains[1])
        if cost < min(best, NEVER) and (turn == 0 or chains != bare) and (turn < 2 or chains != by_letters):
            affixes.join(scorer, chains[0], chains[1], text, spelled, scratch[2])
            cost += _fit(scorer, letters, phones, scratch[0], word, wide(0), rarity_at(text, entry), best - cost)
            if cost < best:
                best, best_chains = cost, chains
    return max(best, floor - scorer[at.ATTESTED]), best_chains[0], best_chains[1]


@routine
def best_form(
    scorer: Array, letters: Field, phones: Field, scratch: Scratch, packed: Array, entry: int, ceiling: int
) -> tuple[int, int, int, int]:
    """The cost, place, prefix and suffix of the best form of the entry at a place.

    The form's place is -1 if all cost over `ceiling`.
    """
    text = pointer(packed)
    rarity = rarity_at(text, entry)
    prior = weighted(rarity, wide(scorer[at.PRIOR_WEIGHT]))
    prior += scorer[at.UNFINISHED] if scorer[at.UNFINISHED] < NEVER else 0
    best, form = (ceiling + 1, wide(-1), wide(PREFIX), wide(SUFFIX)), first_form_at(text, entry)
    while is_form_at(text, form):
        said = after_word_at(text, form + packing.LETTERS)
        kind = wide(scorer[at.KIND_COSTS + kind_at(text, form)])
        cost = kind + prior + weighted(cost_at(text, form), wide(scorer[at.VARIANT_WEIGHT]))
        if kind < NEVER and cost < best[0]:
            if 0 < class_at(text, form) <= scorer[at.CLASSES]:
                fit, prefix, suffix = _fit_stem(scorer, letters, phones, scratch, text, entry, form, best[0] - cost)
            else:
                prefix, suffix = wide(PREFIX), wide(SUFFIX)
                cost += _word_cost(scorer, text, entry, form, prefix, suffix)
                fit = _fit(scorer, letters, phones, scratch[0], text, form + packing.LETTERS, rarity, best[0] - cost)
            if cost + fit < best[0]:
                best = cost + fit, form, prefix, suffix
        form = after_word_at(text, said)
    return best

"""Group a dictionary's many sets of affixes into the few classes that an index has room for."""

import functools
import itertools
from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from byear.analyzers.morphology.grammar import MAX_CLASSES

#: The prefixes and the suffixes that a stem takes.
Affixes = tuple[frozenset[str], frozenset[str]]
#: A set is given no class of its own if it shares this much with one that has.
_SIMILAR = 0.6
#: Only the commonest sets may found a class.
_CANDIDATES = 3000


def grouped(counts: Mapping[Affixes, int], room: int) -> list[list[Affixes]]:
    """As many classes of similar sets as have about `room` affixes in all.

    A class takes all that any of its sets does, so a stem may be heard with an affix that is not its own.
    """
    ordered = sorted(counts, key=lambda affixes: -counts[affixes])
    if len(ordered) <= MAX_CLASSES and sum(len(prefixes) + len(suffixes) for prefixes, suffixes in ordered) <= room:
        return [[affixes] for affixes in ordered]
    numbers = itertools.count()
    places = [defaultdict[str, int](numbers.__next__) for _ in range(2)]

    @functools.cache
    def bits(side: int, texts: frozenset[str]) -> int:
        own = [places[side][text] for text in texts]
        flags = np.zeros(max(own) + 1, np.uint8)
        flags[own] = 1
        return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")

    masks = {affixes: bits(0, affixes[0]) | bits(1, affixes[1]) for affixes in ordered}
    # Every kind needs a class, as a stem that must have an affix cannot share one with a word.
    founders = list({_kind(affixes): affixes for affixes in reversed(ordered)}.values())[::-1]
    fewest = len(founders)
    for affixes in ordered[:_CANDIDATES]:
        rivals = [other for other in founders if _kind(other) == _kind(affixes)]
        if len(founders) < MAX_CLASSES and all(_shared(masks[affixes], masks[other]) < _SIMILAR for other in rivals):
            founders.append(affixes)
    # Classes repeat one another's affixes, so a language with very many has room for the fewest only.
    size = len(founders) if sum(map(len, places)) < room / 2 else fewest
    while True:
        classes: dict[Affixes, list[Affixes]] = {founder: [] for founder in founders[:size]}
        unions = dict.fromkeys(classes, 0)
        by_kind = {kind: [f for f in classes if _kind(f) == kind] for kind in map(_kind, classes)}
        for affixes, mask in masks.items():
            nearest = max(by_kind[_kind(affixes)], key=lambda founder: _shared(mask, masks[founder]))
            classes[nearest].append(affixes)
            unions[nearest] |= mask
        if size == fewest or sum(union.bit_count() for union in unions.values()) <= room:
            return [members for members in classes.values() if members]
        size = max(size * 2 // 3, fewest)


def uses(members: list[Affixes], counts: Mapping[Affixes, int], side: int) -> Counter[str]:
    """How many of a class's stems take each affix of one side."""
    found: Counter[str] = Counter()
    for affixes in members:
        count = counts[affixes]
        for text in affixes[side]:
            found[text] += count
    return found


def _kind(affixes: Affixes) -> tuple[bool, bool]:
    return "" in affixes[0], "" in affixes[1]


def _shared(one: int, other: int) -> float:
    return (one & other).bit_count() / (one | other).bit_count()

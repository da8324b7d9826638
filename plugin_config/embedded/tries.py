"""Build the embedded store's tries from packed forms, a level at a time in numpy."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.forms import END, START
from byear.plugin_config import packing
from byear.plugin_config.embedded.trie import BELOW, CHAR, CHAR_BITS, CHARS_LOW, COUNT, FIELD_NAMES, FIRST, NODE

Array = NDArray[Any]


def build_tries(text: Array, starts: Array, classes: int) -> tuple[Array, Array]:
    """The nodes and postings for the entries whose packed forms begin at `starts` in `text`.

    `classes` is the number of word classes after class 0.
    """
    words = np.flatnonzero(text == ord(START))
    entries = (np.searchsorted(starts, words[::2], side="right") - 1).astype(np.uint32)
    rarities, costs = packing.rarity_at(text, starts[entries]), packing.cost_at(text, words[::2] - packing.LETTERS)
    # All the tries grow together, each from its own root. A word's postings come out likeliest first.
    order = np.argsort(rarities + costs, kind="stable")
    places = np.concatenate([words[2 * order + field] for field in range(len(FIELD_NAMES))])
    forms = np.tile(order.astype(np.uint32), len(FIELD_NAMES))
    roots = packing.class_at(text, words[2 * order] - packing.LETTERS).astype(np.int64) * len(FIELD_NAMES)
    parents = np.concatenate([roots + field for field in range(len(FIELD_NAMES))])
    node_count, posting_count = (1 + classes) * len(FIELD_NAMES), 0
    levels, postings = [np.zeros((node_count, NODE), np.uint32)], [np.empty(0, np.uint32)]
    while len(places):
        edges = parents << 21 | text[places]
        order = np.argsort(edges, kind="stable")
        edges, places, forms = edges[order], places[order], forms[order]
        firsts = np.flatnonzero(np.diff(edges, prepend=-1))
        sizes = np.diff(firsts, append=len(edges))
        level = np.zeros((len(firsts), NODE), np.uint32)
        level[:, CHAR] = text[places[firsts]]
        level[:, BELOW] = np.minimum.reduceat(rarities[forms], firsts) | np.minimum.reduceat(costs[forms], firsts) << 16
        parent, first_child, children = np.unique(edges[firsts] >> 21, return_index=True, return_counts=True)
        levels[-1][parent, FIRST], levels[-1][parent, COUNT] = node_count + first_child, children

        leaves = level[:, CHAR] == ord(END)
        level[leaves, FIRST], level[leaves, COUNT] = (
            posting_count + np.cumsum(sizes[leaves]) - sizes[leaves],
            sizes[leaves],
        )
        ended = np.repeat(leaves, sizes)
        postings.append(entries[forms[ended]])
        levels.append(level)
        node_count, posting_count = node_count + len(level), posting_count + len(postings[-1])
        parents = np.repeat(np.arange(len(level)), sizes)[~ended]
        places, forms = places[~ended] + 1, forms[~ended]
    _note_characters_below(levels)
    return np.concatenate(levels).ravel(), np.concatenate(postings)


def _note_characters_below(levels: list[Array]) -> None:
    for level, children in zip(levels[-2::-1], levels[:0:-1], strict=True):
        sets = children.view("<u8")[:, CHARS_LOW // 2]
        own = np.uint64(1) << (children[:, CHAR] % CHAR_BITS).astype(np.uint64)
        own[children[:, CHAR] == ord(END)] = 0
        inner = (level[:, CHAR] != ord(END)) & (level[:, COUNT] > 0)
        firsts = level[inner, FIRST].astype(np.int64)
        level.view("<u8")[inner, CHARS_LOW // 2] = np.bitwise_or.reduceat(sets | own, firsts - firsts[0])

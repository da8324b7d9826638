"""Align raw and corrected sentences by character.

A character's label is the text that it becomes: itself (ok), another character (substitute), nothing (delete), or
several characters (insert, and any mixture of these).
"""

import functools
import math
from collections import Counter
from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Levenshtein

from byear.analyzers.corrector._text import STOP, is_word, pieces
from byear.support.alignment import DELETE, INSERT, SUBSTITUTE, Cost, Step, cheapest_steps

_MAX_CELLS = 10_000
_NEVER = 10**6


def label_corpus(pairs: Sequence[tuple[str, str]]) -> list[list[str]]:
    """Label every sentence twice, the second time preferring the edits that were common the first time.

    Plain edit distance has many ties, and breaking them the same way everywhere makes the labels easier to learn.
    """
    counts = Counter(step for raw, corrected in pairs for step in steps(raw, corrected) if step[0] != step[1])
    total = counts.total() + 1

    @functools.cache
    def cost(old: str, new: str) -> int:
        plain = _plain_cost(old, new)
        return plain if plain in (0, _NEVER) else round(4 * (1 + math.log(total / (counts[old, new] + 0.5))))

    return [label(raw, corrected, cost) for raw, corrected in pairs]


def _plain_cost(old: str, new: str) -> int:
    if old == new:
        return 0
    return _NEVER if old and new and is_word(old) != is_word(new) else 1


def label(raw: str, corrected: str, cost: Cost = _plain_cost) -> list[str]:
    """One label for each character of `raw` and one for the stop character. They join into `corrected + STOP`.

    An insertion goes before the next character, but one that ends a word stays with that word's last letter.

    >>> label("katt", "cart.")
    ['c', 'a', 'r', 't', '.\\n']
    """
    labels: list[str] = []
    inserted, in_word = "", False
    for old, new in [*steps(raw, corrected, cost), (STOP, STOP)]:
        if not old:
            inserted += new
            continue
        if inserted and in_word and not is_word(old) and is_word(inserted):
            labels[-1] += inserted
            inserted = ""
        labels.append(inserted + new)
        inserted, in_word = "", is_word(old)
    return labels


def steps(raw: str, corrected: str, cost: Cost = _plain_cost) -> Iterator[Step]:
    """Match whole words first, then align the stretches between them by character."""
    old_pieces, new_pieces = pieces(raw), pieces(corrected)
    old = new = ""
    for block in Levenshtein.opcodes(old_pieces, new_pieces):
        source = "".join(old_pieces[block.src_start : block.src_end])
        if block.tag == "equal" and not source.isspace():
            yield from _cheapest(old, new, cost)
            yield from zip(source, source, strict=True)
            old = new = ""
        else:
            old += source
            new += "".join(new_pieces[block.dest_start : block.dest_end])
    yield from _cheapest(old, new, cost)


def _cheapest(old: str, new: str, cost: Cost) -> list[Step]:
    if len(old) * len(new) <= _MAX_CELLS:
        return cheapest_steps(old, new, cost, ties=(SUBSTITUTE, DELETE, INSERT))
    # A longer stretch is aligned without the costs.
    path: list[Step] = []
    for block in Levenshtein.opcodes(old, new):
        source, target = old[block.src_start : block.src_end], new[block.dest_start : block.dest_end]
        path += [(source[i : i + 1], target[i : i + 1]) for i in range(max(len(source), len(target)))]
    return path

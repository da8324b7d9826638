"""Frequencies that are really ranks, where 1 is the commonest word. The tests for them are model-written."""

import math
import statistics
from collections.abc import Iterator
from itertools import chain, islice

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.source import Source

_SAMPLE = 1000
#: The fewest numbers needed to detect ranks: in the order 1, 2, 3; in any order; and by correlation with word length.
_FEWEST_IN_ORDER, _FEWEST_SHUFFLED, _FEWEST_BY_LENGTH = 3, 10, 100
#: The z-score that the correlation between the numbers and the words' lengths must exceed.
_SURE = 4.0
#: Numbers with a higher median than this are too large to be the ranks of a dictionary's words.
_HIGHEST_MEDIAN = 100_000


def frequency_of_rank(rank: float) -> float:
    """How common a word is beside the commonest, by Zipf's law. Rank 0 stands for a word that is not ranked."""
    return 1 / rank if rank >= 1 else 0.0


def with_ranks_turned(drafts: Iterator[Draft], source: Source) -> Iterator[Draft]:
    """The drafts of one file, with ranks turned into frequencies. What a mapping calls `frequency` is never turned."""
    for first in drafts:
        if first.frequency is None:
            yield first
            continue
        sample = [first, *islice(drafts, _SAMPLE)]
        words = [(draft.frequency, len(draft.forms[0][0])) for draft in sample if draft.frequency and draft.forms]
        ranked = _are_ranks(words) and not source.mapping
        if ranked:
            source.report.warn(
                f"{source.name}: took the frequencies as ranks, with 1 the commonest; --mapping overrules this"
            )
        elif _are_ranks(words) or _rise([number for number, _ in words]):
            source.report.warn(
                f"{source.name}: the frequencies look like ranks, but were taken as counts; "
                "if 1 is the commonest word, name them rank in --mapping"
            )
        for draft in chain(sample, drafts):
            if ranked and draft.frequency:
                draft.frequency = frequency_of_rank(draft.frequency)
            yield draft


def _rise(numbers: list[float]) -> bool:
    """Whether whole numbers only ever go up, as those of an excerpt from a ranking do. Counts are listed falling."""
    whole = not any(number % 1 for number in numbers)
    return whole and len(numbers) >= _FEWEST_SHUFFLED and numbers == sorted(set(numbers))


def _are_ranks(words: list[tuple[float, int]]) -> bool:
    """Whether numbers, each paired with its word's length, are ranks: they run from 1 to n, or grow with the length."""
    numbers = [number for number, _ in words]
    if len(numbers) < _FEWEST_IN_ORDER or any(number % 1 for number in numbers):
        return False
    if statistics.median(numbers) > _HIGHEST_MEDIAN:
        return False
    ordered = sorted(numbers)
    if ordered == list(range(1, len(numbers) + 1)):
        return numbers == ordered or len(numbers) >= _FEWEST_SHUFFLED
    lengths = [length for _, length in words]
    # Counts tie often, at the low end. Ranks seldom do.
    if len(numbers) < _FEWEST_BY_LENGTH or len(set(numbers)) < len(numbers) / 2 or len(set(lengths)) == 1:
        return False
    places = {number: place for place, number in enumerate(ordered)}
    return statistics.correlation([places[number] for number in numbers], lengths) * math.sqrt(len(numbers)) > _SURE

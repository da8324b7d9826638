"""Neighbourhood density (Rytting et al. 2011): how many other words lie one edit from a word."""

from collections import Counter, defaultdict
from collections.abc import Iterable


def neighbourhood_density(words: Iterable[str]) -> float:
    """The mean number of distinct words that are one substitution, insertion or deletion from each word.

    >>> neighbourhood_density(["cat", "cut", "cart", "dog"])
    1.0
    """
    by_length: defaultdict[int, set[str]] = defaultdict(set)
    for word in words:
        by_length[len(word)].add(word)
    neighbours = 0
    for length, group in by_length.items():
        shorter = by_length.get(length - 1, set())
        for at in range(length):
            rests = [word[:at] + word[at + 1 :] for word in group]
            neighbours += sum(count * (count - 1) for count in Counter(rests).values())
            # Dropping either of two equal letters gives the same word, so only the first counts.
            neighbours += 2 * sum(
                rest in shorter and not (at and word[at] == word[at - 1])
                for word, rest in zip(group, rests, strict=True)
            )
    return neighbours / max(sum(map(len, by_length.values())), 1)

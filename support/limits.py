"""Limits on queries and headwords, which keep the time and memory of one search bounded."""

MAX_QUERY_LENGTH = 200
MAX_HEADWORD_LENGTH = 200
MAX_HITS = 1000
#: The values of a search's `by` option.
WAYS = ("sound", "meaning", "any")


def most_hits_of_a_part(parts: int) -> int:
    """The most hits that each part of a phrase gets from an index.

    >>> [most_hits_of_a_part(parts) for parts in (2, 5, 10, 40)]
    [1000, 160, 40, 10]
    """
    return max(4 * MAX_HITS // parts**2, 10)

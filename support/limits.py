"""Limits on queries and headwords, which keep the time and memory of one search bounded."""

MAX_QUERY_LENGTH = 200
MAX_HEADWORD_LENGTH = 200
MAX_HITS = 1000
#: What a search may go by.
WAYS = ("sound", "meaning", "any")

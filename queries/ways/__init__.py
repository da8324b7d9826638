"""The ways to take a query: as a word, as the start of one, as a meaning, or as a phrase.

A way that gives entries is a module here with `find(scoring, store, request) -> list[Matches]`, which has one item for
each query. A `Request` names it, and nothing else has to know of it. A phrase is split into queries for the other ways.
"""

"""Searching the glosses: what a query may stand for, how well a gloss fits it, and the entries that fit best."""

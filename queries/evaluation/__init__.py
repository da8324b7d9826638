"""Measuring a search, and simulating queries to measure it with."""

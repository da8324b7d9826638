"""Queries to hits: shortlists, the re-ranker, training and evaluation."""

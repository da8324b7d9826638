"""Scored candidates as hits, with their order, confidence and reasons."""

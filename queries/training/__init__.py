"""Fit models to pairs of what was typed and what was meant."""

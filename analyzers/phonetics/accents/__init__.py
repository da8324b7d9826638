"""Pronunciation variation (Boyd 2009): how a group of speakers says each phone, and so each word."""

from byear.analyzers.phonetics.accents.accent import Accent, load_accent

__all__ = ["Accent", "load_accent"]

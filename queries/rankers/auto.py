"""The default ranker."""

from byear.queries.rankers.phonetic import phonetic_model as default

__all__ = ["default"]

"""Pronunciations for languages whose spelling does not give them: a lexicon, and a letter-to-phone model."""

from byear.analyzers.phonetics.pronouncing.lexicon import Phones
from byear.analyzers.phonetics.pronouncing.pronouncer import Pronouncer, load

__all__ = ["Phones", "Pronouncer", "load"]

"""Correct running text character by character, after Farra, Tomeh, Rozovskaya and Habash (2014)."""

from byear.analyzers.corrector._corrector import Correction, Corrector
from byear.analyzers.corrector._evaluation import Evaluation, Scores

__all__ = ["Correction", "Corrector", "Evaluation", "Scores"]

"""How likely listeners are to hear one sound as another, from the features in which the two differ.

`tools/confusability.py` fits a cost for each feature on English listeners' errors, so the costs apply to any language.
"""

import functools
import itertools
import json
import math
from pathlib import Path
from typing import Any

from byear.analyzers.phonetics import features, phones

TABLE = Path(__file__).parent / "data" / "confusability.json"


@functools.cache
def _table() -> Any:
    return json.loads(TABLE.read_text("utf-8"))


def kind(phone: str) -> str:
    """Which of the table's two parts an encoded phone belongs to."""
    return "vowel" if phones.is_vowel(phone) else "consonant"


@functools.cache
def odds(said: str, heard: str) -> float:
    """The odds that a phone is heard as another of its kind, or as "", against its being heard rightly.

    >>> odds("m", "n") > odds("m", "b") > odds("m", "s")
    True
    """
    costs = _table()[kind(said)]
    if not heard:
        return math.exp(-costs["unheard"])
    misheard = itertools.compress(costs["features"].values(), features.differing(said, heard))
    return math.exp(-costs["other"] - sum(misheard))

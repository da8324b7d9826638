"""Rebuild the table that tells a wrong keyboard layout from a romanisation, as a step of `make models`.

Both sides are wordfreq's words: as their keys in the layout, and in romanisations simulated from the pack's habits.
"""

import itertools
import json
import math
import random
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.forms import END, START
from byear.analyzers.languages.catalogue import shipped_pack
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.habits import Habits
from byear.analyzers.text import layouts

_WORDS = 20_000
#: Added to the count of every pair.
_SMOOTHING = 0.5


def _romanised(code: str, words: list[str]) -> Iterator[str]:
    analyzer, habits, rng = Analyzer(shipped_pack(code)), Habits(shipped_pack(code)), random.Random(0)
    for word in words:
        ways = map(habits.typed, phones.encode(analyzer.sounds.pronounce(analyzer.normaliser.marked(word))[0]))
        yield "".join(rng.choices(list(options), list(options.values()))[0] for options in ways)


def _pressed(layout: layouts.KeyboardLayout, word: str) -> str:
    """The keys for a word. An accent's is pressed before its letter's."""
    parts = (unicodedata.normalize("NFD", char)[::-1] if "\u0301" in layout.letters.values() else char for char in word)
    return layout.keys_of("".join(parts))


def _log_chances(texts: Iterable[str], keys: str) -> list[float]:
    """For each key and each next one, the log of the chance that it comes next."""
    counts = Counter(pair for text in texts for pair in itertools.pairwise(START + text + END))
    rows = [[counts[first, second] + _SMOOTHING for second in keys + END] for first in START + keys]
    return [math.log(count / sum(row)) for row in rows for count in row]


def rebuild(*, out: Path = layouts.TABLE) -> None:
    """Write the table."""
    from wordfreq import top_n_list

    table = {}
    for code in layouts.LANGUAGES:
        layout, words = layouts.KeyboardLayout(code), [word for word in top_n_list(code, _WORDS) if not word.isascii()]
        if code == "el":  # wordfreq folds the final sigma, which has a key of its own
            words = [word[:-1] + "ς" if word.endswith("σ") else word for word in words]
        keys = "".join(layout.letters)
        meant = _log_chances((_pressed(layout, word) for word in words), keys)
        roman = _log_chances([*_romanised(code, words), *top_n_list("en", _WORDS // 4)], keys)
        table[code] = " ".join(str(round(layouts.SCALE * (a - b))) for a, b in zip(meant, roman, strict=True))
    out.write_text(json.dumps(table, indent=0) + "\n", "utf-8")

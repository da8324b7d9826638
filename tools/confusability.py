"""Fit how often listeners hear one sound for another, from the two sounds' features, as a step of `make models`.

python -m tools.confusability DATA_FOLDER   also says how well the fit predicts the dev sets
"""

import json
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.phonetics import confusability, features, phones
from byear.support.files import read_pairs

SETS = ("crowdspeech", "crowdspeech-split", "in-noise")
#: A pair that takes more edits than this for each phone is of two unrelated words.
_FARTHEST = 0.45
#: In aligning: one phone for another of its kind, each feature in which they differ, and a phone lost or added.
_OTHER, _EACH_FEATURE, _GAP = 0.6, 0.05, 1.0
#: Pulls each feature's weight towards the mean, which is all that one that English does not use can get.
_SHRINKING = 4.0
#: For each phone that was said, how often it was heard as each, or as "".
Heard = dict[str, Counter[str]]
Floats = NDArray[np.float64]


def _aligned(said: str, heard: str) -> tuple[float, list[tuple[str, str]]]:
    """The cheapest way from one to the other: its cost, and what became of each phone."""
    row: list[tuple[float, list[tuple[str, str]]]] = [(_GAP * added, []) for added in range(len(heard) + 1)]
    for phone in said:
        above, row = row, [(row[0][0] + _GAP, [*row[0][1], (phone, "")])]
        for at, other in enumerate(heard):
            ways = [(above[at + 1][0] + _GAP, [*above[at + 1][1], (phone, "")]), (row[at][0] + _GAP, row[at][1])]
            if phones.is_vowel(phone) == phones.is_vowel(other):
                cost = _OTHER * (phone != other) + _EACH_FEATURE * features.differences(phone, other)
                ways.append((above[at][0] + cost, [*above[at][1], (phone, other)]))
            row.append(min(ways))
    return row[-1]


def observed(data: Path, split: str) -> Heard:
    """What listeners made of each phone. What they typed is pronounced as an English word would be."""
    analyzer, counts = Analyzer(load_pack("en")), Heard()

    def said(text: str) -> str:
        return phones.encode("".join(analyzer.sounds.pronounce(analyzer.normaliser.marked(text))[:1]))

    for name in SETS:
        for typed, intended in read_pairs(data / f"en/{name}.{split}.tsv"):
            cost, steps = _aligned(said(intended), said(typed))
            for phone, other in steps if 0 < cost <= _FARTHEST * len(steps) else ():
                counts.setdefault(phone, Counter())[other] += 1
    return counts


def _choices(counts: Heard, inventory: list[str]) -> Iterator[tuple[Floats, Floats]]:
    """For each phone, a row for each outcome, and its count. The columns are: another phone, none, and each feature."""
    for phone in inventory:
        rows = [[other != phone, 0, *features.differing(phone, other)] for other in inventory]
        seen = [counts.get(phone, Counter())[other] for other in [*inventory, ""]]
        yield np.array([*rows, [0, 1, *[0] * len(features.names())]], float), np.array(seen, float)


def _loss(costs: Floats, choices: list[tuple[Floats, Floats]]) -> float:
    """Minus the log likelihood, when the odds of an outcome against being heard rightly are exp(-its costs)."""
    return float(sum(seen @ (rows @ costs + np.log(np.exp(-rows @ costs).sum())) for rows, seen in choices))


def fit(choices: list[tuple[Floats, Floats]], shrinking: float = _SHRINKING) -> Floats:
    """The likeliest costs, none of them below 0."""
    size = 2 + len(features.names())
    best = minimize(
        lambda costs: _loss(costs, choices) + shrinking * (size - 2) * costs[2:].var(),
        np.full(size, 0.5), bounds=[(0, None)] * size,
    )  # fmt: skip
    return np.array(best.x)


def _by_kind(counts: Heard) -> dict[str, list[str]]:
    return {kind: sorted(p for p in counts if confusability.kind(p) == kind) for kind in ("consonant", "vowel")}


def rebuild(data: Path) -> None:
    """Write the table."""
    counts, table = observed(data, "train"), {}
    for kind, inventory in _by_kind(counts).items():
        other, unheard, *weights = np.round(fit(list(_choices(counts, inventory))), 2).tolist()
        table[kind] = {
            "other": other,
            "unheard": unheard,
            "features": dict(zip(features.names(), weights, strict=True)),
        }
    confusability.TABLE.write_text(json.dumps(table, indent=1) + "\n", "utf-8")


def report(data: Path) -> None:
    """Print the perplexity of which phone a misheard one became, on dev, beside that of weighing features alike."""
    train, dev = observed(data, "train"), observed(data, "dev")
    for kind, inventory in _by_kind(train).items():
        wrong = [
            (rows[other], seen[other])
            for rows, seen in _choices(dev, inventory)
            for other in [np.flatnonzero(rows[:, 0])]
        ]
        count, choices = sum(seen.sum() for _, seen in wrong), list(_choices(train, inventory))
        fitted, alike = (np.exp(_loss(fit(choices, pull), wrong) / count) for pull in (_SHRINKING, 1e5))
        print(f"{count:.0f} misheard {kind}s: {fitted:.1f} fitted, {alike:.1f} alike, {len(inventory) - 1} by chance")


if __name__ == "__main__":
    rebuild(Path(sys.argv[1]))
    report(Path(sys.argv[1]))

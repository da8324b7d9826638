"""Refit the second stage of `index answer`: `python -m tools.answers DATA_FOLDER`.

The dictionaries may ship, and the queries are simulated, model-written, or from sets that may ship. The loss is minus
the log of the chance of the right hypotheses. A phrase's features depend on the weights, so they are gathered twice.
"""

import json
import math
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse

import byear
from byear.index import edition_of
from byear.plugin_config.document import GLOSSES
from byear.queries import tuning
from byear.queries.answering.features import Features, Hypothesis, of_step
from byear.queries.answering.gathering import Gathering, Hypotheses
from byear.queries.answering.second_stage import OF_WRITERS, SHARED, WEIGHTS_FILE, SecondStage
from tools.answer_lessons import WRITERS, Lesson, lessons

Groups = dict[str, Features]
#: Where the weights start, and what they are drawn back to. These are model-written, and the rest start from 0.
START = {
    "word score": 1.0, "start score": 1.0, "meaning score": 1.0, "phrase score": 1.0, "start": 1.5, "spaces": 4.0,
    "spelled": -4.0, "missing marks": 6.0, "first exact": -1.0, "as typed": -4.0,
    "name": 1.5, "first course": -1.5, "second course": -1.0, "shadow": 0.5,
    "phrase parts": 3.0, "phrase cut parts": 1.0, "in a set phrase": -6.0, "prefix of the next": -2.0,
}  # fmt: skip
#: These keep their starting weights, as the lessons have too few cases of them.
_FIXED = ("name", "missing marks", "spelled", "first exact", "as typed", "in a set phrase")
#: These would reweigh parts of a first stage, and so say nothing of another language's.
_OWN_ONLY = ("slot ", "letters", "phones", "rarity", "affix cost", "form ", "split digraph")
#: These are added after the fit, to make up for how the lessons differ from real use. They were chosen by
#: measuring on the benchmark's train and dev sets.
_CHOSEN = {
    SHARED: {"meaning": -1.0},
    "ar": {"word score": 0.3, "word": 0.8, "start": 0.4, "letters": 0.2, "phones": -0.3, "verb": -0.4},
    "ar beginner": {"inflected": -0.5, "slot possessive": -1.0},
    "ar maghrebi": {"roman query": -1.0},
}
#: The ridge penalties of shared weights, of a language's own, of the shapes of steps, and of single steps.
_RIDGE = {"shared": 1.0, "own": 4.0, "shape": 6.0, "step": 12.0}
_NUISANCE = "not shipped"
_LEAST_WEIGHT, _ROUNDS, _NOT_FOUND = 0.02, 2, 0.3


class Option(NamedTuple):
    """One hypothesis under one writer: its features by group and name, a fixed score, and whether it is right."""

    amounts: dict[tuple[str, str], float]
    offset: float
    right: bool


def _options(own: Hypothesis, language: str, lesson: Lesson, right: bool) -> Iterator[Option]:
    amounts = {(SHARED, name): amount for name, amount in own.features.items() if not name.startswith(_OWN_ONLY)}
    if language == "ar" and own.row[2].by == "sound":
        amounts |= {(language, name): amount for name, amount in own.features.items()}
        # Only the rivals lack glosses, which says nothing of any other dictionary. This weight takes that up.
        amounts[_NUISANCE, "no gloss"] = not own.record[GLOSSES]
    if language != "ar" or not own.steps:
        yield Option(amounts, 0.0, right)
        return
    for writer in WRITERS:
        heard = amounts | {(f"{language} {writer}", name): own.features.get(name, 0) for name in OF_WRITERS}
        for name in (name for step in own.steps for name in of_step(step)):
            for group in (language, f"{language} {writer}"):
                heard[group, name] = heard.get((group, name), 0) + 1
        yield Option(heard, math.log(len(WRITERS)), right and lesson.writer in ("", writer))


def _choice(gathered: Hypotheses, language: str, lesson: Lesson, group: int = 0) -> list[Option]:
    """All that a query may be. If no hypothesis is right, the null one is."""
    is_phrase = len(lesson.wanted) > 1 and group < 0
    options = [
        option
        for own in gathered.hypotheses
        for option in _options(own, language, lesson, not is_phrase and lesson.accepts(own, max(group, 0)))
    ]
    if gathered.parts:
        options.append(Option({(SHARED, name): n for name, n in gathered.phrase_features.items()}, 0.0, is_phrase))
    return [*options, Option({}, 0.0, not any(option.right for option in options))]


def _counted(options: list[Option], lesson: Lesson, weight: float) -> tuple[list[Option], float]:
    """A word that was not found is mostly one that the simulation garbled, so it counts for less."""
    return options, weight * (_NOT_FOUND if lesson.wanted and options[-1].right else 1)


def choices(path: Path, taught: Iterable[Lesson], groups: Groups) -> Iterator[tuple[list[Option], float]]:
    """The options of each lesson, and of each word of a phrase, with how much they count."""
    with byear.open(path) as index:
        edition = edition_of(index)
        language = edition.analyzer.pack.code
        gathering = Gathering(edition.pipeline().scoring, SecondStage(groups, language), edition.store, True)
        for lesson in taught:
            gathered = gathering.gather(edition.query(lesson.typed), tuning.RIVALS)
            if len(lesson.wanted) < 2 or gathered.parts:
                yield _counted(_choice(gathered, language, lesson, -1), lesson, lesson.weight)
            if 1 < len(lesson.wanted) == len(gathered.parts):
                for group, part in enumerate(gathered.parts):
                    yield _counted(_choice(part, language, lesson, group), lesson, lesson.weight / 2)


def _ridge(group: str, name: str) -> float:
    if group == _NUISANCE:
        return 0.01
    if name in _FIXED:
        return 1e6
    return _RIDGE[
        "step"
        if ">" in name
        else "shape"
        if " as " in name
        else "shared"
        if group == SHARED or name in OF_WRITERS
        else "own"
    ]


def fit(cases: list[tuple[list[Option], float]]) -> Groups:
    """The weights that make the right options likeliest."""
    options = [option for own, _ in cases for option in own]
    names = sorted({(SHARED, name) for name in START}.union(*(option.amounts for option in options)))
    columns = {name: column for column, name in enumerate(names)}
    cells = [(row, columns[name], n) for row, option in enumerate(options) for name, n in option.amounts.items()]
    rows, places, amounts = zip(*cells, strict=True)
    matrix = sparse.csr_array((np.array(amounts, float), (rows, places)), shape=(len(options), len(names)))
    offsets, wrong = np.array([own.offset for own in options]), np.array([1e4 * (not own.right) for own in options])
    sizes, counts = np.array([len(own) for own, _ in cases]), np.array([count for _, count in cases])
    firsts = np.cumsum(sizes) - sizes
    start = np.array([START.get(name, 0.0) if group == SHARED else 0.0 for group, name in names])
    ridge = np.array([_ridge(*name) for name in names])
    # Scaling each weight by its feature's size lets the optimiser converge in far fewer steps.
    scale = 1 / np.sqrt(ridge + 0.02 * (matrix * matrix).sum(axis=0))

    def softmax(scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        least = np.minimum.reduceat(scores, firsts)
        odds = np.exp(least.repeat(sizes) - scores)
        totals = np.add.reduceat(odds, firsts)
        return least - np.log(totals), odds / totals.repeat(sizes)

    def loss(moves: np.ndarray) -> tuple[float, np.ndarray]:
        change = moves * scale
        scores = matrix @ (start + change) + offsets
        (of_all, chances), (of_right, right_chances) = softmax(scores), softmax(scores + wrong)
        slope = matrix.T @ (counts.repeat(sizes) * (right_chances - chances)) + ridge * change
        return counts @ (of_right - of_all) + ridge @ change**2 / 2, slope * scale

    moves = optimize.minimize(loss, np.zeros(len(names)), jac=True, method="L-BFGS-B", options={"maxiter": 300}).x
    groups: Groups = {SHARED: {}}
    for (group, name), weight in zip(names, (start + moves * scale).tolist(), strict=True):
        if abs(weight) >= _LEAST_WEIGHT and group != _NUISANCE:
            groups.setdefault(group, {})[name] = round(weight, 3)
    return groups


def rebuild(data: Path) -> None:
    """Fit and write the weights."""
    groups: Groups = {SHARED: dict(START)}
    with tempfile.TemporaryDirectory() as folder:
        courses = list(lessons(data, Path(folder)))
        for _ in range(_ROUNDS):
            groups = fit([case for path, taught in courses for case in choices(path, taught, groups)])
    for group, offsets in _CHOSEN.items():
        own = groups.setdefault(group, {})
        own |= {name: round(own.get(name, 0) + offset, 3) for name, offset in offsets.items()}
    WEIGHTS_FILE.write_text(json.dumps(groups, indent=0, ensure_ascii=False) + "\n", "utf-8")


if __name__ == "__main__":
    rebuild(Path(sys.argv[1]))

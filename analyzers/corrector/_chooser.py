"""Choose among whole-word corrections where the classifier's best labels are close, or the word model disagrees.

The classifier labels each character alone and never sees its own output. The chooser does: it weighs whether a
candidate is a word, looks like one, fits its neighbours and suits the habits that the rest of the line shows.
A change to `Evidence.describe` needs a new format version.
"""

import itertools
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from byear.analyzers.corrector._classifier import MARGIN, Prediction
from byear.analyzers.corrector._hashing import Floats
from byear.analyzers.corrector._spelling import SpellingModel
from byear.analyzers.corrector._text import STOP, tokens
from byear.analyzers.corrector._words import LabelledSentence, WordModel

_BEAM = 4
_READINGS = 3
_HABITS = 48
#: The width of a row of `Evidence.describe`.
_INPUTS = 45


class WordCandidate(NamedTuple):
    #: How much lower the classifier scores it than its own best output.
    behind: float
    text: str
    #: Each changed character, followed by its label.
    actions: tuple[str, ...]


class Contest(NamedTuple):
    """A raw word, its candidate corrections with the classifier's best first, and its context."""

    word: str
    candidates: list[WordCandidate]
    previous: str
    following: str
    habits: list[float]


def candidates(word: str, offset: int, prediction: Prediction, words: WordModel) -> list[WordCandidate]:
    """The classifier's best few outputs for the word at `offset`, and the word's commonest corrections."""
    beam: list[tuple[float, str, tuple[str, ...]]] = [(0.0, "", ())]
    settled = ""
    for at, character in enumerate(word, offset):
        options = prediction.options.get(at)
        if options is None and prediction.labels[at] == character:
            settled += character
            continue
        beam = sorted(
            (behind + more, text + settled + label, actions if label == character else (*actions, character + label))
            for behind, text, actions in beam
            for more, label in options or [(0.0, prediction.labels[at])]
            if behind + more < MARGIN
        )[:_BEAM]
        settled = ""
    found: dict[str, WordCandidate] = {}
    for behind, text, actions in beam:
        found.setdefault(text + settled, WordCandidate(behind, text + settled, actions))
    for text in itertools.islice(words.readings.get(word, ()), _READINGS):
        found.setdefault(text, WordCandidate(MARGIN, text, ()))
    return list(found.values())


@dataclass(frozen=True)
class LineHabits:
    """Which corrections occur in the same lines as which words. This adapts to dialects and writers without labels."""

    actions: dict[str, int]
    words: dict[str, int]
    #: Words by actions: the log of how much commoner the action is in lines that have the word.
    lift: Floats

    def __post_init__(self) -> None:
        if self.lift.shape != (len(self.words), len(self.actions)):
            raise ValueError("the habits do not match their words")

    @classmethod
    def fit(cls, examples: Sequence[LabelledSentence]) -> Self:
        made = [
            Counter(old + new for old, new in zip(example.raw, example.labels, strict=False) if old != new)
            for example in examples
        ]
        totals = Counter(action for counts in made for action in counts.elements())
        actions = [action for action, _ in totals.most_common(_HABITS)]
        present = [dict.fromkeys(tokens(example.raw)) for example in examples]
        repeated = [word for word, count in Counter(w for line in present for w in line).items() if count > 1]
        words = {word: row for row, word in enumerate(repeated)}
        taken = np.array([[counts[action] for action in actions] for counts in made], np.float32)
        chances = np.array([[example.raw.count(action[0]) for action in actions] for example in examples], np.float32)
        expected = chances * taken.sum(axis=0) / chances.sum(axis=0)
        above, below = np.ones((2, len(words), len(actions)), np.float32)
        for number, line in enumerate(present):
            rows = [words[word] for word in line if word in words]
            above[rows] += taken[number]
            below[rows] += expected[number]
        return cls({action: column for column, action in enumerate(actions)}, words, np.log(above / below))

    def of(self, line: Sequence[str]) -> list[float]:
        """A score for each action, given the pieces of a line."""
        rows = sorted({self.words[piece] for piece in line if piece in self.words})
        scores: list[float] = (self.lift.take(rows, axis=0).sum(axis=0) / math.sqrt(len(rows) + 1)).tolist()
        return scores


@dataclass(frozen=True)
class Evidence:
    """What the training text says about a candidate."""

    spelling: SpellingModel
    #: Counts of neighbouring corrected tokens, joined by a space. The ends of a line are the stop character.
    bigrams: dict[str, int]
    habits: LineHabits

    @classmethod
    def fit(cls, examples: Sequence[LabelledSentence], words: WordModel) -> Self:
        lines = ([STOP, *tokens("".join(example.labels)), STOP] for example in examples)
        bigrams = Counter(f"{a} {b}" for line in lines for a, b in itertools.pairwise(line))
        return cls(SpellingModel.fit(list(words.lexicon)), dict(bigrams), LineHabits.fit(examples))

    def describe(self, contests: Sequence[Contest], words: WordModel) -> Floats:
        """A row for each candidate: its own figures, and how they compare with the first's and with the highest."""
        rows: list[tuple[float, ...]] = []
        spelt, owners = [], []
        bigram, known, column = self.bigrams.get, words.lexicon.get, self.habits.actions
        for word, rivals, previous, following, habits in contests:
            readings = words.readings.get(word, {})
            seen = sum(readings.values())
            for behind, text, actions in rivals:
                parts = text.split() or [""]
                spelt += parts
                owners += [len(rows)] * len(parts)
                frequency, chosen = min([known(part, 0) for part in parts]), readings.get(text, 0)
                left, right = bigram(f"{previous} {parts[0]}", 0), bigram(f"{parts[-1]} {following}", 0)
                habit = sum([habits[column[action]] for action in actions if action in column])
                counts = frequency, chosen, left, right, seen, len(word)
                shape = len(actions), len(parts), len(text) - len(word), text == word
                rows.append((*counts, *shape, behind, habit, frequency > 0, chosen / (seen + 0.5), 0.0))
        own = np.array(rows, np.float32)
        own[:, :6] = np.log1p(own[:, :6])
        own[:, -1] = np.bincount(owners, self.spelling.log_probabilities(spelt))
        sizes = np.array([len(contest.candidates) for contest in contests])
        # The first row of each contest, and the contest of each row.
        firsts, contest = sizes.cumsum() - sizes, np.repeat(np.arange(len(sizes)), sizes)
        return np.hstack([own, own - own[firsts][contest], own - np.maximum.reduceat(own, firsts)[contest]])


@dataclass(frozen=True)
class WordChooser:
    """A network with one hidden layer that scores the rows of `Evidence.describe`."""

    evidence: Evidence
    hidden: Floats
    bias: Floats
    output: Floats

    def __post_init__(self) -> None:
        if self.hidden.shape != (_INPUTS, *self.bias.shape) or self.bias.shape != self.output.shape:
            raise ValueError("the layers do not match")

    def choose(self, contests: Sequence[Contest], words: WordModel) -> list[str]:
        # einsum keeps to one core, where a matrix product may start a pool of threads.
        units = np.einsum("ij,jk->ik", self.evidence.describe(contests, words), self.hidden) + self.bias
        scores = iter((np.maximum(units, 0) * self.output).sum(axis=1).tolist())
        return [max(contest.candidates, key=lambda _: next(scores)).text for contest in contests]

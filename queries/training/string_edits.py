"""The error model of Brill and Moore (2000): the chance of typing any short string for another."""

import functools
import math
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from byear.analyzers.forms import END, START
from byear.queries.kernels.layout import MAX_INTENDED, MAX_TYPED
from byear.queries.scoring.model import Rule, Rules
from byear.queries.scoring.tables import is_valid_rule
from byear.support.alignment import DELETE, INSERT, SUBSTITUTE, cheapest_steps

Steps = Sequence[Rule]
#: The paper's N: each step of an alignment is widened by up to this many of its neighbours.
_NEIGHBOURS = 3
#: The paper's m: the least chance that a string is typed as it is, which a list of errors alone would put too low.
_UNCHANGED = 0.5
#: Added to the count of each string, so that one seen once or twice is not taken to be always misspelled.
_SMOOTHING = 3.0
_is_valid = functools.lru_cache(maxsize=1 << 17)(is_valid_rule)


def align(intended: str, typed: str, matches: Container[Rule] = ()) -> tuple[int, list[Rule]]:
    """The fewest single edits between two strings, and the steps with both ends. Equals and `matches` are no edit."""

    def cost(meant: str, char: str) -> int:
        return not (meant and char and (meant == char or (meant, char) in matches))

    steps = cheapest_steps(intended, typed, cost, (INSERT, DELETE, SUBSTITUTE))
    return sum(cost(*step) for step in steps), [(START, START), *steps, (END, END)]


def widenings(steps: Steps) -> Iterator[tuple[Rule, Steps]]:
    """Each run of steps that can be one rule, with that rule."""
    for first in range(len(steps)):
        intended = typed = ""
        for last in range(first, min(first + _NEIGHBOURS + 1, len(steps))):
            intended, typed = intended + steps[last][0], typed + steps[last][1]
            if len(intended) > MAX_INTENDED or len(typed) > MAX_TYPED:
                break
            if _is_valid(intended, typed):
                yield (intended, typed), steps[first : last + 1]


@dataclass
class EditCounts:
    """How often each string was meant, and how often it was typed in each way."""

    words: float = 0.0
    meant: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    edits: dict[Rule, float] = field(default_factory=lambda: defaultdict(float))

    def add(self, steps: Steps, weight: float = 1.0) -> None:
        """Count an alignment's steps and their widenings. A word's ends are steps, so an edit can be tied to one."""
        word = "".join(meant for meant, _ in steps)
        self.words += weight
        self.meant[""] += weight * max(len(word) - 1, 0)
        for size in range(1, MAX_INTENDED + 1):
            for at in range(len(word) - size + 1):
                self.meant[word[at : at + size]] += weight
        for rule, _ in widenings(steps):
            self.edits[rule] += weight

    def rules(self, *, same_script: bool) -> Rules:
        """Each edit's cost in nats. Between two scripts nothing is typed as it is, so m does not apply."""
        unchanged = _UNCHANGED if same_script else 0.0
        rules = {}
        for (meant, typed), count in self.edits.items():
            if meant == typed and same_script:
                if len(meant) == 1 and meant not in (START, END):
                    rules[meant, typed] = -math.log(unchanged + (1 - unchanged) * min(count / self.meant[meant], 1))
            elif meant not in (START, END) or meant != typed:
                rules[meant, typed] = -math.log((1 - unchanged) * min(count / (self.meant[meant] + _SMOOTHING), 1))
        return rules

    def at_most(self, words: float, *, least: float = 0.0) -> "EditCounts":
        """A copy that weighs no more than `words` words, without the edits seen under `least` times."""
        scale = min(1.0, words / max(self.words, 1))
        scaled: Any = (
            defaultdict(float, {key: round(count * scale, 3) for key, count in self.meant.items()}),
            defaultdict(float, {key: round(count * scale, 3) for key, count in self.edits.items() if count >= least}),
        )
        return EditCounts(self.words * scale, *scaled)

    def to_json(self) -> dict[str, Any]:
        """The counts as plain values: for each string, how often it was meant and how it was typed."""
        strings: dict[str, Any] = {}
        for (meant, typed), count in sorted(self.edits.items()):
            strings.setdefault(meant, [self.meant[meant], {}])[1][typed] = count
        return {"words": self.words, "strings": strings}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "EditCounts":
        """The inverse of `to_json`."""
        strings = stored.get("strings", {})
        edits = {(meant, typed): count for meant, (_, ways) in strings.items() for typed, count in ways.items()}
        return cls(
            stored.get("words", 0),
            defaultdict(float, {meant: seen for meant, (seen, _) in strings.items()}),
            defaultdict(float, edits),
        )

"""The second stage: a log-linear model that scores hypotheses against the null hypothesis.

Its weights are shared by all languages, and a language may add its own. Those include a mixture of writers, such as
a beginner and a Moroccan, who spell sounds in their own ways and ask for different words. `tools/answers.py` fits them.
"""

import functools
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from byear.queries.answering.features import Features, of_step
from byear.support.memo import Memo

WEIGHTS_FILE = Path(__file__).parent / "data" / "weights.json"
#: In the file, the group of weights for all languages. Others are named "CODE" and "CODE WRITER".
SHARED = "all"
#: The yes-or-no features that each kind of writer weighs differently, as they ask for different words.
OF_WRITERS = ("roman query", "expert query", "first course", "second course", "inflected", "slot possessive")
_REMEMBERED = 1 << 14


class SecondStage:
    """The model for one language. A score is minus the log of the odds against the null hypothesis."""

    def __init__(self, groups: Mapping[str, Features], language: str) -> None:
        shared, own = groups[SHARED], groups.get(language, {})
        self._weights = {name: shared.get(name, 0) + own.get(name, 0) for name in shared.keys() | own.keys()}
        self._writers = [weights for name, weights in groups.items() if name.startswith(f"{language} ")]
        self._habits = {name: [writer.get(name, 0) for writer in self._writers] for name in OF_WRITERS}
        self._step = Memo(self._weigh_step, _REMEMBERED).__getitem__

    def _weigh_step(self, written: str) -> list[float]:
        names = of_step(written)
        return [sum(self._weights.get(name, 0) + writer.get(name, 0) for name in names) for writer in self._writers]

    def score(self, features: Features, steps: Sequence[str] = ()) -> float:
        """A hypothesis's score, with each kind of writer taken to be as likely."""
        weights = self._weights
        score = sum([weights.get(name, 0) * amount for name, amount in features.items()])
        if steps and self._writers:
            habits = [self._habits[name] for name in OF_WRITERS if features.get(name)]
            by_writer = map(sum, zip(*habits, *map(self._step, steps), strict=True))
            score += together(by_writer) + math.log(len(self._writers))
        return score


def together(scores: Iterable[float]) -> float:
    """The score of there being any one of some hypotheses."""
    least = min(scores := [*scores], default=math.inf)
    return least - math.log(sum([math.exp(least - score) for score in scores])) if least < math.inf else least


@functools.lru_cache(maxsize=16)
def shipped(language: str) -> SecondStage:
    """The package's own model for a language."""
    return SecondStage(json.loads(WEIGHTS_FILE.read_bytes()), language)

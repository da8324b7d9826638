"""Learn string edits by counting them in alignments (Brill and Moore 2000), with a model's costs as the prior."""

import functools
import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.phonetics import phones
from byear.queries.kernels import layout
from byear.queries.kernels.rank import rerank
from byear.queries.kernels.trace import trace
from byear.queries.results.ranking import unpacked
from byear.queries.scoring.lattice import code_points, lattices, pooled
from byear.queries.scoring.model import Channel, Model, Rules, Scorer
from byear.queries.scoring.tables import compile_scorer, is_valid_rule
from byear.queries.training.corpus import Example, weights

Rule = tuple[str, str]
Steps = Sequence[Rule]
#: The most steps of an alignment that one rule may span.
_SPAN = 4
#: A new rule's count is this much less than observed, and it must beat its own steps by the second figure.
_DISCOUNT, _LEAST_GAIN = 0.5, 0.2
#: The observations that a whole kind of edit is taken to have had already.
_KIND_TRUST = 5.0


class Alignment(NamedTuple):
    """The single edits from a dictionary string to what was typed, and how much the example counts."""

    steps: Steps
    weight: float = 1.0


def alignments(analyzer: Analyzer, scorer: Scorer, examples: Sequence[Example]) -> list[list[Alignment]]:
    """For the letters and for the phones, how each example lines up with its best answer."""
    array = compile_scorer(scorer, prior=False).array
    fields: list[list[Alignment]] = [[], []]
    for example, weight in zip(examples, weights(examples), strict=True):
        typed = lattices(analyzer, scorer, example.query)
        lattice, packed = code_points("".join(typed)), example.answers[0]
        if len(example.answers) > 1:
            for _, best in unpacked(rerank(array, lattice, len(typed[0]), *pooled(example.answers), 1).tolist()):
                packed = example.answers[best]
        traced = trace(array, lattice, len(typed[0]), code_points(packed))[1].tolist()
        for field, aligned in enumerate(fields):
            steps = [(packed[a:b], typed[field][c:d]) for which, a, b, c, d, _, _ in traced if which == field]
            aligned.append(Alignment(steps, weight))
    return fields


def cost_of(channel: Channel, rule: Rule) -> float:
    """What one step of an alignment costs, before the channel's weight."""
    intended, typed = rule
    if (cost := channel.rules.get(rule)) is not None:
        return cost
    if intended == typed:
        return 0.0
    return channel.insert if not intended else channel.substitute if typed else channel.delete


@functools.lru_cache(maxsize=1 << 17)
def kind_of(rule: Rule) -> Hashable:
    """What rules have in common when they are the same sort of slip, such as a swap or a doubling."""
    intended, typed = rule
    vowels = all(phones.is_vowel(char) for char in intended + typed)
    return len(intended), len(typed), intended == typed, set(intended) == set(typed), vowels


def _spans(steps: Steps) -> Iterator[tuple[Rule, Steps]]:
    """Each run of steps that is short enough to be one rule, with that rule."""
    for first in range(len(steps)):
        intended = typed = ""
        for last in range(first, min(first + _SPAN, len(steps))):
            intended, typed = intended + steps[last][0], typed + steps[last][1]
            if len(intended) > layout.MAX_INTENDED or len(typed) > layout.MAX_TYPED:
                break
            yield (intended, typed), steps[first : last + 1]


def _tally(aligned: Iterable[Alignment]) -> tuple[dict[Rule, float], dict[Rule, Steps]]:
    """How often each possible rule occurs, and the shortest way to take it in steps."""
    counts: dict[Rule, float] = defaultdict(float)
    parts: dict[Rule, Steps] = {}
    for alignment in aligned:
        for rule, steps in _spans(alignment.steps):
            counts[rule] += alignment.weight
            if rule not in parts or len(steps) < len(parts[rule]):
                parts[rule] = steps
    # An insertion of two characters would put every query that has them on the kernel's slow path.
    return {rule: n for rule, n in counts.items() if is_valid_rule(*rule) and (rule[0] or len(rule[1]) == 1)}, parts


def _chances_to_occur(aligned: Iterable[Alignment]) -> dict[str, float]:
    """How often each short string occurs in the intended words."""
    words: dict[str, float] = defaultdict(float)
    for steps, weight in aligned:
        words["".join(intended for intended, _ in steps)] += weight
    seen: dict[str, float] = defaultdict(float)
    for word, weight in words.items():
        for length in range(layout.MAX_INTENDED + 1):
            for first in range(len(word) - length + 1):
                seen[word[first : first + length]] += weight
    return seen


def counted(channel: Channel, aligned: Sequence[Alignment], trust: float) -> Channel:
    """A channel with each cost re-estimated, where its old chance is worth `trust` observations."""
    (counts, parts), seen = _tally(aligned), _chances_to_occur(aligned)

    def estimate(rule: Rule, count: float, old: float) -> float:
        return max(-math.log((count + trust * math.exp(-min(old, 50))) / (seen[rule[0]] + trust)), 0.0)

    # First each kind of edit moves as one, which also reaches the rules that were never seen.
    observed: dict[Hashable, float] = defaultdict(lambda: _KIND_TRUST)
    expected: dict[Hashable, float] = defaultdict(lambda: _KIND_TRUST)
    for rule, cost in channel.rules.items():
        observed[kind_of(rule)] += counts.get(rule, 0.0)
        expected[kind_of(rule)] += seen[rule[0]] * math.exp(-min(cost, 50))
    rules: Rules = {}
    for rule, cost in channel.rules.items():
        shifted = max(cost + math.log(expected[kind_of(rule)] / observed[kind_of(rule)]), 0.0)
        rules[rule] = estimate(rule, counts.get(rule, 0.0), shifted)
    new = {rule: count for rule, count in counts.items() if rule not in rules}
    rules |= {rule: estimate(rule, n, cost_of(channel, rule)) for rule, n in new.items() if len(parts[rule]) == 1}
    stepwise = replace(channel, rules=dict(rules))
    for rule, count in new.items():
        if len(parts[rule]) > 1 and count > _DISCOUNT:
            old = sum(cost_of(stepwise, step) for step in parts[rule])
            if (cost := estimate(rule, count - _DISCOUNT, old)) < old - _LEAST_GAIN:
                rules[rule] = cost
    return replace(channel, rules=rules)


def recount(model: Model, analyzer: Analyzer, examples: Sequence[Example], trust: float) -> Model:
    """The model with the channels of each style `counted` on that style's examples."""
    scorers = dict(model.scorers)
    for style, scorer in model.scorers.items():
        if own := [example for example in examples if model.style(example.query.style) == style]:
            letters, sounds = alignments(analyzer, scorer, own)
            scorers[style] = replace(
                scorer,
                letters=scorer.letters and counted(scorer.letters, letters, trust),
                phones=scorer.phones and counted(scorer.phones, sounds, trust),
            )
    return replace(model, scorers=scorers)

"""Learn string edits by counting them in alignments (Brill and Moore 2000), with a model's costs as the prior."""

import functools
import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.morphology.grammar import Grammar
from byear.analyzers.phonetics import phones
from byear.queries.scoring.model import Channel, Model, Rule, Rules, Scorer
from byear.queries.scoring.scoring import Scoring
from byear.queries.training.corpus import Corpus, TrainingPair, weights
from byear.queries.training.string_edits import EditCounts, Steps, widenings

#: A new rule's count is discounted by `_DISCOUNT`, and it must cost `_LEAST_GAIN` less than its steps do one by one.
_DISCOUNT, _LEAST_GAIN = 0.5, 0.2
#: The observations that a whole kind of edit is taken to have had already.
_KIND_TRUST = 5.0


class Alignment(NamedTuple):
    """The single edits from a dictionary string to what was typed, and how much the example counts."""

    steps: Steps
    weight: float = 1.0


def alignments(
    analyzer: Analyzer, scorer: Scorer, examples: Sequence[TrainingPair], grammar: Grammar | None = None
) -> list[list[Alignment]]:
    """For the letters and for the phones, how each example lines up with its best answer."""
    scoring = Scoring(analyzer, Model("", "", {"roman": scorer}), False, grammar)
    fields: list[list[Alignment]] = [[], []]
    for example, weight in zip(examples, weights(examples), strict=True):
        packed = example.answers[0]
        if len(example.answers) > 1:
            for _, best in scoring.score(example.query, example.answers, 1):
                packed = example.answers[best]
        trace = scoring.trace(example.query, packed)
        for field, aligned in enumerate(fields):
            steps = [(step.intended, step.typed) for step in trace.steps if step.field == field] if trace else []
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


def _shortest_steps(aligned: Iterable[Alignment]) -> dict[Rule, Steps]:
    """For each possible rule, the shortest way that was seen to take it in steps."""
    parts: dict[Rule, Steps] = {}
    for alignment in aligned:
        for rule, steps in widenings(alignment.steps):
            if rule not in parts or len(steps) < len(parts[rule]):
                parts[rule] = steps
    return parts


def counted(channel: Channel, aligned: Sequence[Alignment], trust: float) -> Channel:
    """A channel with each cost re-estimated, where its old chance is worth `trust` observations."""
    tally, parts = EditCounts(), _shortest_steps(aligned)
    for steps, weight in aligned:
        tally.add(steps, weight)
    # `trust` was chosen with an insertion counted as possible beyond either end of a word too.
    tally.meant[""] += 2 * tally.words
    # An insertion of two characters would put every query that has them on the kernel's slow path.
    counts, seen = {rule: n for rule, n in tally.edits.items() if rule[0] or len(rule[1]) == 1}, tally.meant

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


def recount(model: Model, corpus: Corpus, trust: float) -> Model:
    """The model with the channels of each style `counted` on that style's examples."""
    scorers = dict(model.scorers)
    for style, scorer in model.scorers.items():
        if own := [example for example in corpus.examples if model.style(example.query.style) == style]:
            letters, sounds = alignments(corpus.analyzer, scorer, own, corpus.store.grammar)
            scorers[style] = replace(
                scorer,
                letters=scorer.letters and counted(scorer.letters, letters, trust),
                phones=scorer.phones and counted(scorer.phones, sounds, trust),
            )
    return replace(model, scorers=scorers)

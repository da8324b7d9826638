"""Tune every cost so that intended words beat their rivals: a softmax loss, minimised by AdaGrad.

A cost is its starting value plus a sum of learned adjustments. Some belong to one rule, and some are shared by all
rules of a kind, so that a few pairs move the broad habits and only many pairs move the details.
"""

import itertools
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from rapidfuzz.distance import OSA

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.morphology.grammar import Grammar, SlotAffix
from byear.plugin_config.embedded.trie import FIELD_NAMES
from byear.queries.kernels import layout
from byear.queries.kernels.jit import Array
from byear.queries.kernels.learn import gradient
from byear.queries.scoring.arrays import affix_cost, chain_cost, compile_scorer
from byear.queries.scoring.model import Channel, Model, Rule, Scorer
from byear.queries.scoring.nbest import nbest_lists
from byear.queries.scoring.pool import end_to_end
from byear.queries.training.corpus import Corpus, TrainingPair, weights
from byear.queries.training.counting import cost_of, kind_of

_EPOCHS, _BATCH, _MOST_BATCHES = 3, 128, 40
_RATE = 0.1
#: AdaGrad's damping: a slope below this many examples' worth moves an adjustment by less than `_RATE`.
_DAMPING = 2.0
_RIVALS = 30
#: The weights that are tuned as they stand: each one's place in the scorer's array, and how far an adjustment moves it.
_OVERALL = {
    "prior_weight": (layout.PRIOR_WEIGHT, 0.5),
    "first_letter": (layout.FIRST_LETTER, 2.0),
    "last_letter": (layout.LAST_LETTER, 2.0),
    "inflected": (layout.INFLECTED, 2.0),
}
#: The same for a scorer under which a word may be spelled by ear.
_BY_EAR = {
    "ear_cost": (layout.EAR_COST, 2.0),
    "ear_weight": (layout.EAR_WEIGHT, 0.5),
    "ear_letters": (layout.EAR_LETTERS, 0.15),
    "spelled_prior": (layout.SPELLED_PRIOR, 0.5),
}
#: How far each kind of adjustment moves a cost. A "field" adjustment scales all of a field's costs.
_SCALES = {
    "field": 0.3, "rule": 1.0, "style's rule": 0.5, "kind of edit": 0.4, "growth": 0.3,
    "affix": 2.0, "style's affix": 1.0, "slot": 1.0,
}  # fmt: skip
Names = dict[Hashable, int]


class _Adjustable:
    """A scorer's costs as a function of the adjustments. The overall weights come first."""

    def __init__(self, style: str, scorer: Scorer, grammar: Grammar | None, names: Names) -> None:
        self._scorer, costs = scorer, scorer.costs
        array, tables, chains = compile_scorer(scorer, True, grammar)
        self._array = array.copy()
        self._rules: list[tuple[str, Rule]] = []
        self._overall = _OVERALL | (_BY_EAR if array[layout.EAR_COST] < layout.NEVER else {})
        places = [place for place, _ in self._overall.values()]
        base = [getattr(costs, name) for name in self._overall]
        base[0] -= costs.spelled_prior  # the array has the two parts of the prior's weight apart
        links = [(row, names[style, name], step) for row, (name, (_, step)) in enumerate(self._overall.items())]
        for field, name in enumerate(FIELD_NAMES):
            channel: Channel = getattr(scorer, name)
            table_at = int(array[layout.FIELDS + field * layout.FIELD + layout.TABLE_AT])
            for rule, place in tables[field].items():
                cost = min(cost_of(channel, rule) * channel.weight, 100.0)
                links += [(len(base), names[key], value) for key, value in _adjustments(style, name, rule, cost)]
                places.append(table_at + place)
                base.append(cost)
                self._rules.append((name, rule))
        #: For each affix, its cost and its adjustments. A chain's cost is the sum of its affixes'.
        self._affixes: dict[str, tuple[float, list[tuple[int, float]]]] = {}
        for number, chain in enumerate(chains):
            for affix in chain.affixes:
                if affix.name not in self._affixes:
                    columns = [(names[key], value) for key, value in _affix_adjustments(style, affix)]
                    self._affixes[affix.name] = affix_cost(costs, affix), columns
                links += [(len(base), at, value * costs.variant_weight) for at, value in self._affixes[affix.name][1]]
            if chain.affixes:
                places.append(int(array[layout.CHAINS_AT]) + number * layout.CHAIN + layout.CHAIN_COST)
                base.append(chain_cost(costs, chain) * costs.variant_weight)
        self._places, self._base = np.array(places), np.array(base)
        self._rows, self._columns, self._values = (np.array(column) for column in zip(*links, strict=True))

    def _at(self, adjustments: Array) -> Array:
        costs: Array = np.maximum(self._base + np.bincount(self._rows, adjustments[self._columns] * self._values), 0.0)
        return costs

    def slopes(self, adjustments: Array, examples: tuple[Array, ...], batch: Array) -> Array:
        """The slope of a batch's loss for each adjustment."""
        costs = self._at(adjustments)
        self._array[self._places] = np.rint(costs * layout.SCALE)
        scorer, by_place = self._array.view(), np.zeros(len(self._array), np.float32)
        scorer.flags.writeable = False
        gradient(scorer, examples, batch, by_place)
        by_cost = by_place[self._places]
        by_cost[(costs == 0) & (by_cost > 0)] = 0
        return np.bincount(self._columns, by_cost[self._rows] * self._values, len(adjustments))

    def fitted(self, adjustments: Array) -> Scorer:
        """The scorer with these adjustments."""
        costs = self._at(adjustments).tolist()
        overall: dict[str, Any] = {name: round(costs.pop(0), 2) for name in self._overall}
        overall["prior_weight"] += overall.get("spelled_prior", self._scorer.costs.spelled_prior)
        channels = {name: getattr(self._scorer, name) for name in FIELD_NAMES}
        channels = {name: channel and replace(channel, rules={}) for name, channel in channels.items()}
        for (name, rule), cost in zip(self._rules, costs, strict=False):
            channels[name].rules[rule] = cost / channels[name].weight
        affix_costs = {
            name: round(max(cost + sum(float(adjustments[column]) * value for column, value in links), 0.0), 2)
            for name, (cost, links) in self._affixes.items()
        }
        affix_costs = self._scorer.costs.affix_costs | affix_costs
        return replace(self._scorer, **channels).with_costs(**overall, affix_costs=affix_costs)


def _adjustments(style: str, field: str, rule: Rule, cost: float) -> Iterator[tuple[Hashable, float]]:
    yield (style, field), _SCALES["field"] * cost
    yield (field, rule), _SCALES["rule"]
    yield (style, field, rule), _SCALES["style's rule"]
    if rule[0] != rule[1]:
        yield (field, kind_of(rule)), _SCALES["kind of edit"]
        yield (field, rule[0], bool(rule[1])), _SCALES["kind of edit"]
        if field == "letters":
            meant, typed = map(Counter, rule)
            yield (style, "edits"), _SCALES["kind of edit"] * OSA.distance(*rule)
            changed = ((meant - typed) + (typed - meant)).total()
            yield (style, "letters lost or gained"), _SCALES["kind of edit"] * changed
            yield (style, "growth"), _SCALES["growth"] * (len(rule[1]) - len(rule[0]))


def _affix_adjustments(style: str, affix: SlotAffix) -> Iterator[tuple[Hashable, float]]:
    yield ("affix", affix.name), _SCALES["affix"]
    yield (style, "affix", affix.name), _SCALES["style's affix"]
    yield ("slot", affix.name.partition(" ")[0]), _SCALES["slot"]


def as_arrays(
    analyzer: Analyzer, scorer: Scorer, examples: Sequence[tuple[TrainingPair, list[str]]]
) -> tuple[Array, ...]:
    """Some pairs, each with the packed forms of its rivals, as `kernels/learn.py` takes them."""
    texts = [text for example, _ in examples for text in nbest_lists(analyzer, scorer, example.query)]
    text, starts = end_to_end([entry for example, rivals in examples for entry in (*example.answers, *rivals)])
    ends = np.cumsum([0, *(count for example, rivals in examples for count in (len(example.answers), len(rivals)))])
    counts = [round(layout.SCALE * weight) for weight in weights([example for example, _ in examples])]
    groups = np.stack([ends[:-1:2], ends[1::2], ends[2::2], counts], axis=1)
    return *end_to_end(texts), text, starts, groups


def descend(model: Model, folds: Sequence[tuple[Model, Corpus]]) -> Model:
    """`model` with the adjustments that best help each fold's own model on that fold's examples.

    A model that was counted on some pairs is too good at them to learn from them again, so each fold brings examples
    that its model has not seen. A style with no examples stays as it is.
    """
    names: Names = defaultdict(itertools.count().__next__)
    lessons, final = [], {}
    for start, corpus in folds:
        by_style, grammar = defaultdict(list), corpus.store.grammar
        for example, rivals in zip(corpus.examples, corpus.rivals(start, _RIVALS), strict=True):
            # An answer that the search did not find is the only costly candidate, and would teach that costly is good.
            if len(rivals) < _RIVALS:
                by_style[start.style(example.query.style)].append((example, rivals))
        for style, examples in by_style.items():
            scorer = start.scorers[style]
            arrays = as_arrays(corpus.analyzer, scorer, examples)
            lessons.append((_Adjustable(style, scorer, grammar, names), arrays, len(examples)))
            if style not in final:
                final[style] = _Adjustable(style, model.scorers[style], grammar, names)
    adjustments, squares, total = np.zeros(len(names)), np.full(len(names), _DAMPING**2), np.zeros(len(names))
    rng, steps = np.random.default_rng(0), 0
    for epoch in range(_EPOCHS):
        batches = [
            (costs, arrays, batch)
            for costs, arrays, size in lessons
            for batch in np.array_split(rng.permutation(size), min(size // _BATCH + 4, _MOST_BATCHES))
        ]
        for number in rng.permutation(len(batches)):
            costs, arrays, batch = batches[number]
            slopes = costs.slopes(adjustments, arrays, batch)
            squares += slopes**2
            adjustments -= _RATE * slopes / np.sqrt(squares)
            if epoch:  # the mean of the later steps generalises better than the last
                total, steps = total + adjustments, steps + 1
    return replace(
        model, scorers=model.scorers | {style: costs.fitted(total / steps) for style, costs in final.items()}
    )

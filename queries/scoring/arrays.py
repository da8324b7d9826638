"""A scorer as the one array that kernels read. `kernels/layout.py` names its parts."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.forms import END, KINDS, START
from byear.analyzers.morphology.grammar import PREFIX, SUFFIX, Chain, Grammar, SlotAffix
from byear.analyzers.phonetics import phones
from byear.queries import tuning
from byear.queries.kernels import layout as at
from byear.queries.scoring.model import Channel, Costs, Rule, Scorer
from byear.queries.scoring.tables import compile_table, whole

_SWAPPED_ENDS = str.maketrans(START + END, END + START)


class Compiled(NamedTuple):
    """A scorer's array; for each field, the place in its table of each rule's cost; and the chains by their numbers."""

    array: NDArray[np.int32]
    places: tuple[dict[Rule, int], ...]
    chains: list[Chain]


def compile_scorer(scorer: Scorer, prior: bool, grammar: Grammar | None = None) -> Compiled:
    """Lay a scorer out for the kernels, with or without its word prior and a language's affixes."""
    header = np.zeros(at.SCORER_HEADER, np.int32)
    _write_settings(header, scorer, prior)
    parts = [header]

    def add(part: Sequence[int] | NDArray[np.int32]) -> int:
        parts.append(np.asarray(part, np.int32))
        return sum(map(len, parts[:-1]))

    chains = _numbered_chains(grammar)
    costs = [whole(scorer.costs.variant_weight * chain_cost(scorer.costs, chain)) for chain in chains]
    header[at.CLASSES] = len(grammar.classes) if grammar else 0
    header[at.CHAINS_AT] = add(_chain_rows(chains, costs, len(header)))
    places: list[dict[Rule, int]] = []
    channels = (scorer.letters, scorer.phones)
    total = sum(channel.weight for channel in channels if channel)
    for field, channel in enumerate(channels):
        places.append({})
        if not channel:
            continue
        settings = header[at.FIELDS + field * at.FIELD :]
        settings[at.TABLE_AT] = add(compile_table(channel, places[-1], of_phones=field == 1))
        settings[at.SHARE] = int(at.SCALE * channel.weight / total + 1e-9)
        if grammar:
            texts = [chain.phones if field else chain.letters for chain in chains]
            suffixes = {text for text, chain in zip(texts, chains, strict=True) if chain.side == SUFFIX}
            settings[at.MIRROR_AT] = add(compile_table(_mirrored(channel, suffixes), {}, of_phones=field == 1))
            settings[at.REACH] = whole(tuning.Inflection.reach * channel.delete * channel.weight)
            for side in (PREFIX, SUFFIX):
                settings[at.AFFIX_TRIES + side] = add(_affix_trie(chains, texts, costs, side, sum(map(len, parts))))
    array = np.concatenate(parts)
    array.flags.writeable = False
    return Compiled(array, tuple(places), chains)


def with_settings(compiled: Compiled, scorer: Scorer, prior: bool) -> Compiled:
    """A laid-out scorer with the effort and overall costs of another, which has the same channels and affix costs."""
    array = compiled.array.copy()
    _write_settings(array, scorer, prior)
    array.flags.writeable = False
    return compiled._replace(array=array)


def affix_cost(costs: Costs, affix: SlotAffix) -> float:
    """What an affix costs, before the scorer's `variant_weight`."""
    return costs.affix_costs.get(affix.name, affix.cost * costs.affix_weight)


def chain_cost(costs: Costs, chain: Chain) -> float:
    """What a chain of affixes costs, before the scorer's `variant_weight`."""
    return sum([affix_cost(costs, affix) for affix in chain.affixes]) if chain.affixes else chain.cost


def _write_settings(header: NDArray[np.int32], scorer: Scorer, prior: bool) -> None:
    costs, effort = scorer.costs, scorer.effort
    by_ear = scorer.letters and (costs.ear_letters or (scorer.phones and effort.phones.budget))
    for place, cost in {
        at.PRIOR_WEIGHT: costs.prior_weight - costs.spelled_prior if prior else 0,
        at.USAGE_WEIGHT: costs.prior_weight * costs.usage_weight if prior else 0,
        at.ATTESTED: costs.attested * costs.variant_weight if prior else 0,
        at.REPEATED: costs.repeated,
        at.UNFINISHED: costs.unfinished,
        at.UNTYPED: costs.untyped,
        at.VARIANT_WEIGHT: costs.variant_weight,
        at.MARGIN: effort.margin,
        at.FIRST_LETTER: costs.first_letter,
        at.LAST_LETTER: costs.last_letter,
        at.EAR_COST: costs.ear_cost if by_ear else math.inf,
        at.EAR_WEIGHT: costs.ear_weight,
        at.EAR_LETTERS: costs.ear_letters,
        at.SPELLED_PRIOR: costs.spelled_prior if prior else 0,
        at.RETRY_ABOVE: effort.retry_above,
        at.INFLECTED: costs.inflected * costs.variant_weight,
        at.DISAGREEING: tuning.Inflection.disagreeing * costs.variant_weight,
        **{at.KIND_COSTS + KINDS.index(kind): cost for kind, cost in costs.kind_costs.items()},
    }.items():
        header[place] = whole(cost)
    header[at.SHORTLIST], header[at.REPEATED_TIES] = effort.shortlist, costs.repeated_ties
    for field, (channel, walk) in enumerate([(scorer.letters, effort.letters), (scorer.phones, effort.phones)]):
        if channel:
            settings = header[at.FIELDS + field * at.FIELD :]
            settings[at.BUDGET], settings[at.SLACK] = walk.budget, round(min(walk.slack * at.SCALE, at.NEVER))
            settings[at.HEURISTIC] = whole(walk.heuristic * channel.weight)
            settings[at.LOOKAHEAD] = whole(walk.lookahead * channel.weight)


def _numbered_chains(grammar: Grammar | None) -> list[Chain]:
    """Each class's two empty chains come first, whether or not it allows them."""
    chains = grammar.chains if grammar else []
    allowed = {(0, PREFIX), (0, SUFFIX), *(chain[:2] for chain in chains if not chain.affixes)}
    empty = [
        Chain(number, side, (), "", "", 0.0 if (number, side) in allowed else math.inf)
        for number in range(len(grammar.meanings) if grammar else 1)
        for side in (PREFIX, SUFFIX)
    ]
    return [*empty, *(chain for chain in chains if chain.affixes)]


def _chain_rows(chains: list[Chain], costs: list[int], offset: int) -> list[int]:
    rows: list[int] = []
    texts: list[int] = []
    starts: dict[str, int] = {}
    for chain, cost in zip(chains, costs, strict=True):
        gives = needs = bars = 0
        for affix in chain.affixes:
            gives, needs, bars = gives | affix.gives, needs | affix.needs, bars | affix.bars
        for text in (chain.letters, chain.phones):
            if text not in starts:
                starts[text] = offset + at.CHAIN * len(chains) + len(texts)
                texts += [*map(ord, text), 0]
        rows += cost, chain.word_class, chain.key, any(affix.meaning for affix in chain.affixes)
        rows += gives, needs, bars, starts[chain.letters], starts[chain.phones]
    return rows + texts


def _mirrored(channel: Channel, suffixes: set[str]) -> Channel:
    """The rules that can apply to some suffixes, reversed."""
    pieces = {""} | {
        word[first : first + length]
        for word in (suffix + END for suffix in suffixes)
        for first in range(len(word))
        for length in range(1, at.MAX_INTENDED + 1)
    }
    pieces |= {phones.split(piece)[0] for piece in pieces if len(piece) == 1}
    rules = {
        (intended[::-1].translate(_SWAPPED_ENDS), typed[::-1].translate(_SWAPPED_ENDS)): cost
        for (intended, typed), cost in channel.rules.items()
        if intended in pieces
    }
    return replace(channel, rules=rules)


def _affix_trie(chains: list[Chain], texts: list[str], costs: list[int], side: int, offset: int) -> list[int]:
    """Of a class's chains with one text, only the cheapest is in the trie."""
    ending: dict[str, dict[int, int]] = defaultdict(dict)
    for number in sorted(range(len(chains)), key=costs.__getitem__):
        if chains[number].side == side and chains[number].affixes:
            path = START + (texts[number] if side == PREFIX else texts[number][::-1])
            ending[path].setdefault(chains[number].word_class, number)
    trie: list[int] = []
    open_nodes: list[int] = []
    for path in [*sorted({text[:end] for text in ending for end in range(1, len(text) + 1)}), ""]:
        while len(open_nodes) >= max(len(path), 1):
            trie[open_nodes.pop() + at.SKIP] = offset + len(trie)
        open_nodes.append(len(trie))
        numbers = ending.get(path, {}).values()
        trie += len(path), ord(path[-1:] or END), 0, len(numbers), *numbers
    return trie

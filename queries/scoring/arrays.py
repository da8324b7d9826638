"""A scorer as the one array that kernels read. `kernels/layout.py` names its parts."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.forms import END, KINDS, START
from byear.analyzers.morphology.grammar import PREFIX, SUFFIX, Chain, Grammar
from byear.analyzers.morphology.grammar import SlotAffix as Affix
from byear.analyzers.phonetics import phones
from byear.queries.kernels import layout as at
from byear.queries.scoring.model import Channel, Rule, Scorer
from byear.queries.scoring.tables import compile_table, whole

#: An affix may be misheard by this share of what it costs to lose a sound outright, and no more.
_REACH = 0.6
#: A prefix and a suffix whose marks disagree, such as the article with a possessive.
_DISAGREEING = 4.0
_SWAPPED_ENDS = str.maketrans(START + END, END + START)


class Compiled(NamedTuple):
    """A scorer's array; for each field, the place in its table of each rule's cost; and the chains by their numbers."""

    array: NDArray[np.int32]
    places: tuple[dict[Rule, int], ...]
    chains: list[Chain]


def compile_scorer(scorer: Scorer, prior: bool, grammar: Grammar | None = None) -> Compiled:
    """Lay a scorer out for the kernels, with or without its word prior and a language's affixes."""
    header = _header(scorer, prior)
    parts = [header]

    def add(part: Sequence[int] | NDArray[np.int32]) -> int:
        parts.append(np.asarray(part, np.int32))
        return sum(map(len, parts[:-1]))

    chains = _numbered_chains(grammar)
    costs = [whole(scorer.variant_weight * chain_cost(scorer, chain)) for chain in chains]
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
        settings[at.SHARE], settings[at.BUDGET] = int(at.SCALE * channel.weight / total + 1e-9), channel.budget
        settings[at.HASTE] = whole(channel.haste * channel.weight)
        settings[at.FORESIGHT] = whole(channel.foresight * channel.weight)
        settings[at.SLACK] = round(min(channel.slack * at.SCALE, at.NEVER))
        if grammar:
            texts = [chain.phones if field else chain.letters for chain in chains]
            suffixes = {text for text, chain in zip(texts, chains, strict=True) if chain.side == SUFFIX}
            settings[at.MIRROR_AT] = add(compile_table(_mirrored(channel, suffixes), {}, of_phones=field == 1))
            settings[at.REACH] = whole(_REACH * channel.delete * channel.weight)
            for side in (PREFIX, SUFFIX):
                settings[at.AFFIX_TRIES + side] = add(_affix_trie(chains, texts, costs, side, sum(map(len, parts))))
    array = np.concatenate(parts)
    array.flags.writeable = False
    return Compiled(array, tuple(places), chains)


def affix_cost(scorer: Scorer, affix: Affix) -> float:
    """What an affix costs, before the scorer's `variant_weight`."""
    return scorer.affix_costs.get(affix.name, affix.cost * scorer.affix_weight)


def chain_cost(scorer: Scorer, chain: Chain) -> float:
    """The same for a chain."""
    return sum([affix_cost(scorer, affix) for affix in chain.affixes]) if chain.affixes else chain.cost


def _header(scorer: Scorer, prior: bool) -> NDArray[np.int32]:
    header = np.zeros(at.SCORER_HEADER, np.int32)
    by_ear = scorer.letters and (scorer.ear_letters or (scorer.phones and scorer.phones.budget))
    for place, cost in {
        at.PRIOR_WEIGHT: scorer.prior_weight - scorer.spelled_prior if prior else 0,
        at.USAGE_WEIGHT: scorer.prior_weight * scorer.usage_weight if prior else 0,
        at.ATTESTED: scorer.attested * scorer.variant_weight if prior else 0,
        at.REPEATED: scorer.repeated,
        at.UNFINISHED: scorer.unfinished,
        at.UNTYPED: scorer.untyped,
        at.VARIANT_WEIGHT: scorer.variant_weight,
        at.MARGIN: scorer.margin,
        at.FIRST_LETTER: scorer.first_letter,
        at.LAST_LETTER: scorer.last_letter,
        at.EAR_COST: scorer.ear_cost if by_ear else math.inf,
        at.EAR_WEIGHT: scorer.ear_weight,
        at.EAR_LETTERS: scorer.ear_letters,
        at.SPELLED_PRIOR: scorer.spelled_prior if prior else 0,
        at.PATIENCE: scorer.patience,
        at.INFLECTED: scorer.inflected * scorer.variant_weight,
        at.DISAGREEING: _DISAGREEING * scorer.variant_weight,
        **{at.KIND_COSTS + KINDS.index(kind): cost for kind, cost in scorer.kind_costs.items()},
    }.items():
        header[place] = whole(cost)
    header[at.SHORTLIST] = scorer.shortlist
    return header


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

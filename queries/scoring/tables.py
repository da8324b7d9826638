"""A scorer as the flat array that kernels read. `kernels/layout.py` names its parts."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.forms import END, KINDS, START
from byear.analyzers.phonetics import phones
from byear.plugin_config.embedded.trie import CHAR_BITS
from byear.queries.kernels import layout as at
from byear.queries.scoring.model import Channel, Scorer

_NEVER = 0xFFFF
_CODE_POINTS = 0x10000


class Compiled(NamedTuple):
    """A scorer's array, and for each field the place in its table of each rule's cost."""

    array: NDArray[np.int32]
    places: tuple[dict[tuple[str, str], int], ...]


def is_valid_rule(intended: str, typed: str) -> bool:
    """Whether the kernel can hold a rule."""
    if len(intended) > at.MAX_INTENDED or len(typed) > at.MAX_TYPED:
        return False
    if (not typed and len(intended) != 1) or (not intended and len(typed) > 2):
        return False
    if intended.startswith(START) != typed.startswith(START) or intended.endswith(END) != typed.endswith(END):
        return False
    inner = "".join(side.removeprefix(START).removesuffix(END) for side in (intended, typed))
    return START not in inner and END not in inner and max(inner, default="") < "\uffff"


def whole(cost: float) -> int:
    """A cost in the kernel's units."""
    return max(round(cost * at.SCALE), 0) if cost * at.SCALE < _NEVER else _NEVER


def compile_scorer(scorer: Scorer, prior: bool) -> Compiled:
    """Lay a scorer out for the kernels, with or without its word prior."""
    header = np.zeros(at.SCORER_HEADER, np.int32)
    header[at.PRIOR_WEIGHT] = whole(scorer.prior_weight) if prior else 0
    header[at.VARIANT_WEIGHT], header[at.MARGIN] = whole(scorer.variant_weight), whole(scorer.margin)
    header[at.FIRST_LETTER], header[at.LAST_LETTER] = whole(scorer.first_letter), whole(scorer.last_letter)
    by_ear = scorer.letters and scorer.phones and scorer.phones.budget
    header[at.EAR_COST], header[at.EAR_WEIGHT] = (
        whole(scorer.ear_cost if by_ear else math.inf),
        whole(scorer.ear_weight),
    )
    header[at.SHORTLIST], header[at.PATIENCE] = scorer.shortlist, whole(scorer.patience)
    for kind, cost in scorer.kind_costs.items():
        header[at.KIND_COSTS + KINDS.index(kind)] = whole(cost)
    parts = [header]
    places: list[dict[tuple[str, str], int]] = []
    channels = (scorer.letters, scorer.phones)
    total = sum(channel.weight for channel in channels if channel)
    for field, channel in enumerate(channels):
        places.append({})
        if channel:
            settings = header[at.FIELDS + field * at.FIELD :]
            settings[at.TABLE_AT], settings[at.SHARE] = sum(map(len, parts)), whole(channel.weight / total)
            settings[at.BUDGET], settings[at.HASTE] = channel.budget, whole(channel.haste * channel.weight)
            settings[at.FORESIGHT] = whole(channel.foresight * channel.weight)
            parts.append(_table(channel, places[-1], of_phones=field == 1))
    array = np.concatenate(parts)
    array.flags.writeable = False
    return Compiled(array, tuple(places))


def _numbered(strings: Iterable[str], first: int) -> dict[str, int]:
    """A number for each string and each of its prefixes, shortest first."""
    prefixes = {string[:end] for string in strings for end in range(1, len(string) + 1)}
    return {prefix: number for number, prefix in enumerate(sorted(prefixes, key=lambda s: (len(s), s)), first)}


def _trie(nodes: dict[str, int], symbols: dict[str, int], depth: int) -> NDArray[np.int32]:
    """For each node shorter than `depth` and each symbol, the node one symbol longer, or 0."""
    rows = max(number for string, number in nodes.items() if len(string) < depth) + 1
    trie = np.zeros((rows, max(symbols.values()) + 1), np.int32)
    for string, number in nodes.items():
        if string and string[:-1] in nodes:
            trie[nodes[string[:-1]], symbols[string[-1]]] = number
    return trie.ravel()


def _symbol_table(symbols: dict[str, int], of_phones: bool) -> NDArray[np.int32]:
    table = np.full(_CODE_POINTS, at.UNKNOWN, np.int32)
    if of_phones:  # a modified phone that no rule has counts as its base
        for base in symbols.keys() & set(phones.BASES):
            span = phones.modified(base)
            table[span.start : span.stop] = symbols[base]
    table[[ord(char) for char in symbols]] = list(symbols.values())
    return table


def _table(channel: Channel, places: dict[tuple[str, str], int], of_phones: bool) -> NDArray[np.int32]:
    costs = {rule: whole(cost * channel.weight) for rule, cost in channel.rules.items()}
    intended_side = {intended for intended, _ in costs} | {START, END}
    for char in set("".join(intended_side)):
        costs.setdefault((char, char), 0)
    alphabet = sorted(set("".join([*intended_side, *(typed for _, typed in costs)])) - {START, END})
    symbols = {char: number for number, char in enumerate([START, END, *alphabet], at.START_SYMBOL)}
    longer = [gram for gram in _numbered(intended_side, 0) if len(gram) > 1]
    grams = symbols | {gram: number for number, gram in enumerate(longer, at.START_SYMBOL + len(symbols))}
    nodes = {"": 0} | _numbered({typed for _, typed in costs}, 1)
    by_typed: dict[str, list[tuple[str, int]]] = defaultdict(list)
    for (intended, typed), cost in costs.items():
        by_typed[typed].append((intended, cost))

    deletes = np.full(at.START_SYMBOL + len(symbols), whole(channel.delete * channel.weight), np.int32)
    facts = np.full((len(nodes) + 1, at.TYPED_NODE), -1, np.int32)
    parts = {
        at.SYMBOLS: _symbol_table(symbols, of_phones),
        at.BITS: np.array([0, 0, *(ord(char) % CHAR_BITS for char in symbols)], np.int32),
        at.DELETES: deletes,
        at.GRAM_TRIE: _trie(grams, symbols, at.MAX_INTENDED),
        at.TYPED_TRIE: _trie(nodes, symbols, at.MAX_TYPED),
        at.TYPED_NODES: facts.ravel(),
    }
    header = np.zeros(at.TABLE_HEADER, np.int32)
    header[[*parts, at.RULES]] = np.cumsum([len(header), *map(len, parts.values())])
    header[at.ALPHABET], header[at.GRAMS] = len(deletes), at.START_SYMBOL + len(grams)
    header[at.SUBSTITUTE] = whole(channel.substitute * channel.weight)
    header[at.INSERT] = whole(channel.insert * channel.weight)

    for intended, cost in by_typed.pop("", []):
        deletes[symbols[intended]] = cost
        places[intended, ""] = int(header[at.DELETES]) + symbols[intended]
    rules: list[int] = []
    nodes_at, rules_at = int(header[at.TYPED_NODES]), int(header[at.RULES])
    for typed, node in nodes.items():
        first, inserted, cheapest = len(rules) // 2, -1, _NEVER
        prefixes: dict[int, int] = {}
        for intended, cost in by_typed.get(typed, ()):
            cheapest = min(cheapest, cost)
            if not intended:
                inserted, places["", typed] = cost, nodes_at + node * at.TYPED_NODE + at.INSERTED
                continue
            places[intended, typed] = rules_at + len(rules) + 1
            rules += grams[intended], cost
            for end in range(1, len(intended)):
                prefix = grams[intended[:end]]
                prefixes[prefix] = min(cost, prefixes.get(prefix, _NEVER))
        facts[node] = first, len(rules) // 2, cheapest, inserted
        for prefix_and_cost in prefixes.items():
            rules += prefix_and_cost
    facts[-1, at.FIRST_RULE] = len(rules) // 2
    return np.concatenate([header, *parts.values(), np.array(rules, np.int32)])

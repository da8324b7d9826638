"""A channel as the flat table that kernels read. `kernels/layout.py` names its parts."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.forms import END, START
from byear.analyzers.phonetics import phones
from byear.plugin_config.embedded.trie import CHAR_BITS
from byear.queries.kernels import layout as at
from byear.queries.kernels.layout import NEVER
from byear.queries.scoring.model import Channel, Rule

_CODE_POINTS = 0x10000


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
    return max(round(cost * at.SCALE), 0) if cost * at.SCALE < NEVER else NEVER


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


def compile_table(channel: Channel, places: dict[Rule, int], of_phones: bool) -> NDArray[np.int32]:
    """A channel's table. `places` is given where in it each rule's cost is."""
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
        first, inserted, cheapest = len(rules) // 2, -1, NEVER
        prefixes: dict[int, int] = {}
        for intended, cost in sorted(by_typed.get(typed, ()), key=lambda rule: (len(rule[0]) > 1, rule[1])):
            cheapest = min(cheapest, cost)
            if not intended:
                inserted, places["", typed] = cost, nodes_at + node * at.TYPED_NODE + at.INSERTED
                continue
            places[intended, typed] = rules_at + len(rules) + 1
            rules += grams[intended], cost
            for end in range(1, len(intended)):
                prefix = grams[intended[:end]]
                prefixes[prefix] = min(cost, prefixes.get(prefix, NEVER))
        facts[node] = first, len(rules) // 2, cheapest, inserted
        for prefix_and_cost in prefixes.items():
            rules += prefix_and_cost
    facts[-1, at.FIRST_RULE] = len(rules) // 2
    return np.concatenate([header, *parts.values(), np.array(rules, np.int32)])

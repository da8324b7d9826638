"""Applying Hunspell's rules: from a word and its flags to its paradigms.

spylls and Hunspell's bindings only check words, and cannot list a word's affixes.
"""

from typing import NamedTuple

from rapidfuzz.distance import Postfix

from byear.analyzers.morphology.paradigms import Paradigm
from byear.indexer.readers.hunspell.aff_file import PREFIX, SUFFIX, AffixFile, AffixRule, Flags
from byear.support.files import Report

#: An affix may take a second affix. At most this many such pairs are kept for a flag, as some languages have millions.
_MOST_PAIRS = 200
_FEW_RULES = 5
_OTHER = {PREFIX: SUFFIX, SUFFIX: PREFIX}


class _Kind(NamedTuple):
    """What some affixes of one flag have in common."""

    strip: str
    #: The flags that they add for the word's other end, whether they allow an affix there, and whether they need one.
    partners: Flags
    combines: bool
    needs: bool


class _Affixes:
    """The affixes that one flag gives one word. Words with the same affixes share one object."""

    def __init__(self, side: str, flag: str, kinds: dict[_Kind, set[str]]) -> None:
        self.side, self.flag, self.kinds = side, flag, kinds
        self.partners = sorted({flag for kind in kinds for flag in kind.partners})


class _Node:
    """A trie node of one flag's rules: those that match the letters so far, and those that need more letters."""

    __slots__ = ("affixes", "children", "matched", "pending")

    def __init__(self, rules: list[AffixRule], depth: int, parent: "_Node | None") -> None:
        self.pending = [rule for rule in rules if max(len(rule.strip), len(rule.tests)) > depth]
        new = [rule for rule in rules if max(len(rule.strip), len(rule.tests)) <= depth]
        self.matched: list[AffixRule] = [*parent.matched, *new] if parent else new
        self.affixes: dict[str, _Affixes] = parent.affixes if parent and not new else {}
        self.children: dict[str, _Node] = {}

    def after(self, edge: str) -> "_Node":
        """The node for a word that is written from the affix's end inwards. The tree grows as words need it."""
        node = self
        for depth, letter in enumerate(edge):
            if not node.pending:
                break
            if letter not in node.children:
                fitting = [rule for rule in node.pending if _allows(rule, depth, letter)]
                node.children[letter] = _Node(fitting, depth + 1, node)
            node = node.children[letter]
        return node


def _allows(rule: AffixRule, depth: int, letter: str) -> bool:
    letters, wanted = rule.tests[depth] if depth < len(rule.tests) else ("", False)
    return (letter in letters) == wanted and rule.strip[depth : depth + 1] in ("", letter)


class Inflections:
    """The rules of one file, ready for many words."""

    def __init__(self, file: AffixFile, report: Report) -> None:
        self._file, self._report = file, report
        barred = {file.marks["FORBIDDENWORD"], file.marks["ONLYINCOMPOUND"]}
        self._roots: dict[str, dict[str, _Node]] = {PREFIX: {}, SUFFIX: {}}
        #: The sides and flags whose affixes may take a second.
        self._twofold: set[tuple[str, str]] = set()
        for side, by_flag in file.rules.items():
            for flag, rules in by_flag.items():
                self._roots[side][flag] = _Node([rule for rule in rules if barred.isdisjoint(rule.flags)], 0, None)
                if any(other in by_flag for rule in rules for other in rule.flags):
                    self._twofold.add((side, flag))
        self._known: dict[tuple[int, tuple[_Affixes, ...]], tuple[Paradigm, ...]] = {}

    def paradigms(self, word: str, flags: Flags) -> tuple[Paradigm, ...]:
        """All that the rules make of a word, but for compounds."""
        edges = {PREFIX: (bare := self._file.bare(word)), SUFFIX: bare[::-1]}
        own = [
            self._affixes(side, flag, edges[side])
            for side, roots in self._roots.items()
            for flag in sorted(flags)
            if flag in roots
        ]
        brought = dict.fromkeys((_OTHER[of.side], flag) for of in own for flag in of.partners if flag not in flags)
        key = len(own), (*own, *(self._affixes(side, flag, edges[side]) for side, flag in brought))
        if key not in self._known:
            self._known[key] = self._combined(*key)
        return self._known[key]

    def _affixes(self, side: str, flag: str, edge: str) -> _Affixes:
        node = self._roots[side][flag].after(edge)
        # A second affix's condition seldom reaches the stem, so the cache key includes the stem only if that is cheap.
        seen = edge[:2] if len(node.matched) <= _FEW_RULES and (side, flag) in self._twofold else ""
        if seen not in node.affixes:
            node.affixes[seen] = _Affixes(side, flag, self._kinds(side, node.matched, edge))
        return node.affixes[seen]

    def _kinds(self, side: str, rules: list[AffixRule], edge: str) -> dict[_Kind, set[str]]:
        kinds: dict[_Kind, set[str]] = {}
        roots, marks, step = self._roots[side], self._file.marks, 1 if side == PREFIX else -1

        def add(strip: str, added: str, flags: Flags, combines: bool, needs: bool) -> None:
            # What a rule strips and puts back is part of the stem.
            same = Postfix.similarity(strip, added)
            strip, added = (self._file.shown(text[: len(text) - same][::step]) for text in (strip, added))
            partners = frozenset(self._roots[_OTHER[side]].keys() & flags)
            kinds.setdefault(_Kind(strip, partners, combines, needs or marks["CIRCUMFIX"] in flags), set()).add(added)

        pairs = 0
        for rule in rules:
            add(rule.strip, rule.add, rule.flags, rule.combines, marks["NEEDAFFIX"] in rule.flags)
            made = rule.add + edge[len(rule.strip) :]
            flags = sorted(rule.flags & roots.keys()) if pairs <= _MOST_PAIRS else ()
            for second in (second for flag in flags for second in roots[flag].after(made).matched):
                if (pairs := pairs + 1) > _MOST_PAIRS:
                    self._report.note(
                        f"{self._file.name}: some flags make over {_MOST_PAIRS} pairs of affixes; the rest are not used"
                    )
                    break
                strip = edge[: len(rule.strip) + max(len(second.strip) - len(rule.add), 0)]
                added = second.add + rule.add[len(second.strip) :]
                add(strip, added, rule.flags | second.flags, rule.combines and second.combines, False)
        return kinds

    def _combined(self, own: int, found: tuple[_Affixes, ...]) -> tuple[Paradigm, ...]:
        """Pair each kind of suffix with the prefixes that may stand with it. The first `own` are the word's."""
        none = _Kind("", frozenset(), True, False)
        sides = {side: [("", True, none, {""})] for side in _OTHER}
        for at, of in enumerate(found):
            sides[of.side] += [(of.flag, at < own, kind, texts) for kind, texts in of.kinds.items()]
        merged: dict[tuple[str, str, frozenset[str]], set[str]] = {}
        for flag, is_own, kind, suffixes in sides[SUFFIX]:
            by_strip: dict[str, set[str]] = {}
            for other_flag, other_is_own, other, prefixes in sides[PREFIX]:
                brought = (is_own and other_flag in kind.partners) or (other_is_own and flag in other.partners)
                if flag and other_flag:
                    fits = brought or (is_own and other_is_own and kind.combines and other.combines)
                else:
                    fits = is_own and other_is_own and not (kind.needs or other.needs)
                if fits:
                    by_strip.setdefault(other.strip, set()).update(prefixes)
            for strip, texts in by_strip.items():
                merged.setdefault((strip, kind.strip, frozenset(texts)), set()).update(suffixes)
        return tuple(Paradigm(*key, frozenset(suffixes)) for key, suffixes in merged.items())

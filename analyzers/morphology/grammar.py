"""A pack's `morphology` table, checked and spelled out. docs/morphology.md describes it."""

import itertools
import json
import math
import re
import weakref
import zlib
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from byear.analyzers.languages.pack import Pack
from byear.analyzers.morphology.chains import Chain as Chain
from byear.analyzers.morphology.chains import SlotAffix as SlotAffix
from byear.analyzers.morphology.chains import written_letters
from byear.analyzers.morphology.parts_of_speech import PARTS
from byear.analyzers.morphology.readings import Readings
from byear.analyzers.phonetics import phones
from byear.analyzers.text.normalise import Normaliser
from byear.support.errors import InputError

#: Sides of a stem.
PREFIX, SUFFIX = range(2)
_SIDES = ("prefixes", "suffixes")
_KEYS = ("affixes", "classes", "stems", "together", "follow", "unwritten", "stray", "also_within", "own_share")
#: What the kernels have room for. A chain's length is in letters or phones.
MAX_CLASSES, MAX_CHAINS, MAX_CHAIN_LENGTH, MAX_MARKS = 30, 20_000, 24, 30
#: Affixes that together cost more than this are too rare to be worth hearing.
_DEAREST_CHAIN = 11.0
#: A phone that takes several characters in IPA, and one once it is encoded.
_LONG_PHONE = re.compile("dʒ|tʃ|[a-zæ-ʯθχ][ˤʲʰː]+")


class StemRule(NamedTuple):
    """Makes a stem of the `target` from each form under one of the `sources` that both patterns match."""

    sources: list[str]
    target: str
    #: A pattern, and its replacement as a format of the groups. With None for that, the pattern is only a condition.
    letters: tuple[re.Pattern[str], str | None]
    phones: tuple[re.Pattern[str], str | None]
    cost: float
    #: Whether it applies only to an entry that lists no inflections, and whether its stem may well not exist.
    unless_listed: bool
    guess: bool
    #: A condition on the phones of the entry's headword and of the form, with a space between them.
    paired: re.Pattern[str] | None = None


class Grammar:
    """The classes, chains and stem rules of a pack. Classes are numbered from 1, as class 0 takes no affix."""

    def __init__(self, pack: Pack) -> None:
        self._pack, self._letters, self._marks = pack, Normaliser(pack).letters, list[str]()
        self._fold, self._place = Normaliser(pack).fold, "morphology"
        try:
            table = _table(pack.morphology, *_KEYS)
            self._follow, self._unwritten, self._stray = (
                _typed(table.get(key, []), list) for key in ("follow", "unwritten", "stray")
            )
            #: The least share of a counted spelling that goes to the entries that have it as their headword.
            self.own_share = min(_number(table.get("own_share", 0.5)), 1.0)
            #: One meaning for two others that come together, such as "they" for "he + plural".
            self.together = {key: _typed(value, str) for key, value in _typed(table.get("together", {}), dict).items()}
            self._slots = {
                slot: self._affixes(slot, rows) for slot, rows in _typed(table.get("affixes", {}), dict).items()
            }
            classes = _typed(table.get("classes", {}), dict)
            self.classes = {name: number for number, name in enumerate(classes, 1)}
            self.chains = [chain for name, patterns in classes.items() for chain in self._chains(name, patterns)]
            #: What each class's stem itself means, by its number.
            self.meanings = ["", *(_typed(patterns.get("meaning", ""), str) for patterns in classes.values())]
            within = _number(table["also_within"]) if "also_within" in table else None
            self._readings = Readings(self.chains, self.meanings, self.together, within)
            self.rules: list[StemRule] = []
            for rule in _typed(table.get("stems", []), list):
                self.rules.append(self._rule(rule))
            self._place = "morphology"
            if len(classes) > MAX_CLASSES or len(self.chains) > MAX_CHAINS or len(self._marks) > MAX_MARKS:
                raise ValueError(
                    f"it may have {MAX_CLASSES} classes, {MAX_MARKS} marks and {MAX_CHAINS:,} chains of affixes"
                )
        except (ValueError, IndexError, re.error) as error:
            raise InputError(
                f"{pack.source}: in '{self._place}': {error}; see docs/morphology.md for its form"
            ) from None

    def built(self, headword: str, word_class: int, prefix: Chain, suffix: Chain) -> str:
        """The meanings of a word's parts around its headword, or nothing if they add no meaning.

        Where the affixes may be taken in several ways it gives the likeliest, and then the others, as "(or she)".

        >>> from byear.analyzers.languages.catalogue import load_pack
        >>> grammar = Grammar(load_pack("en"))
        >>> ing = next(chain for chain in grammar.chains if chain.letters == "ing")
        >>> grammar.built("run", ing.word_class, grammar.chains[0], ing)
        'run + -ing'
        """
        if not (prefix.affixes or suffix.affixes or self.meanings[word_class]):
            return ""
        _, (before, after), others = self._readings.of(word_class, prefix, suffix)
        whole = " + ".join([*before, headword, *after]) if before or after else ""
        return f"{whole} (or {', or '.join(others)})" if others else whole

    def meant(self, word_class: int, prefix: Chain, suffix: Chain) -> tuple[Chain, Chain]:
        """The prefix and suffix that `built` names, which may only sound like those that a word was heard with."""
        return self._readings.of(word_class, prefix, suffix)[0]

    def _affixes(self, slot: str, rows: Any) -> list[SlotAffix]:
        self._place, affixes = f"morphology.affixes.{slot}", []
        for row in _typed(rows, list):
            if len(_typed(row, list)) < 4:
                raise ValueError(f"expected [letters, IPA, cost, meaning] and any marks, found {row!r}")
            letters, ipa, meaning, *marks = (_typed(item, str) for item in (*row[:2], *row[3:]))
            if wrong := [mark for mark in marks if mark[:1] not in ("+", "?", "!")]:
                raise ValueError(f"a mark starts with +, ? or !, but found {wrong[0]!r}")
            self._marks += dict.fromkeys(mark[1:] for mark in marks if mark[1:] not in self._marks)
            gives, needs, bars = (sum({1 << self._marks.index(m[1:]) for m in marks if m[0] == s}) for s in "+?!")
            written, name = self._letters(letters).replace(" ", ""), f"{slot} {letters} {ipa}"
            sounds, cost, follows = phones.encode(ipa), _number(row[2]), slot in self._follow
            unwritten, stray = slot in self._unwritten, slot in self._stray
            affixes.append(
                SlotAffix(name, written, sounds, cost, meaning, follows, gives, needs, bars, unwritten, stray)
            )
        return affixes

    def _chains(self, name: str, patterns: Any) -> Iterator[Chain]:
        self._place = f"morphology.classes.{name}"
        table = _table(patterns, *_SIDES, "meaning")
        for side, key in enumerate(_SIDES):
            found: dict[tuple[SlotAffix, ...], float] = {}
            for pattern in _typed(table.get(key, [""]), list):
                found |= self._spelled_out(_typed(pattern, str).split())
            for affixes, cost in found.items():
                letters, sounds = "".join([a.letters for a in affixes]), "".join([a.phones for a in affixes])
                if max(len(letters), len(sounds)) > MAX_CHAIN_LENGTH:
                    raise ValueError(f"the affixes {letters} are over {MAX_CHAIN_LENGTH} letters or phones long")
                yield Chain(
                    self.classes[name],
                    side,
                    affixes,
                    letters,
                    sounds,
                    cost,
                    zlib.crc32(self._fold(written_letters(affixes)).encode()) & 0xFFFF,
                )

    def _spelled_out(self, slots: list[str]) -> dict[tuple[SlotAffix, ...], float]:
        chains: dict[tuple[SlotAffix, ...], float] = {(): 0.0}
        for slot in slots:
            if slot.removesuffix("?") not in self._slots:
                raise ValueError(f"there are no affixes named '{slot.removesuffix('?')}'")
            longer = itertools.product(chains.items(), self._slots[slot.removesuffix("?")])
            chains = (chains if slot.endswith("?") else {}) | {
                (*start, affix): cost + affix.cost
                for (start, cost), affix in longer
                if cost + affix.cost <= _DEAREST_CHAIN
            }
            if len(chains) > MAX_CHAINS:
                raise ValueError(f"its affixes combine in over {MAX_CHAINS:,} ways")
        return chains

    def _rule(self, given: Any) -> StemRule:
        self._place = f"morphology.stems, rule {len(self.rules) + 1}"
        rule = _table(given, "from", "to", "letters", "sounds", "paired", "cost", "unless_listed", "guess")
        sources = _typed(rule.get("from"), str).split()
        known = {*PARTS, *(f"listed-{part}" for part in PARTS), *(earlier.target for earlier in self.rules)}
        if unknown := set(sources) - known:
            raise ValueError(f"'{min(unknown)}' is no part of speech, and no earlier rule makes it")
        return StemRule(
            sources,
            _typed(rule.get("to"), str),
            self._rewrite(rule.get("letters", ""), encoded=False),
            self._rewrite(rule.get("sounds", ""), encoded=True),
            _number(rule.get("cost", 0)),
            _typed(rule.get("unless_listed", False), bool),
            _typed(rule.get("guess", False), bool),
            self._rewrite(_typed(rule["paired"], str), encoded=True)[0] if "paired" in rule else None,
        )

    def _rewrite(self, given: Any, encoded: bool) -> tuple[re.Pattern[str], str | None]:
        """Phones are one character each in a stem, so they are made so in a rule's IPA too."""
        texts = [given] if isinstance(given, str) else [_typed(text, str) for text in _typed(given, list)]
        if len(texts) not in (1, 2):
            raise ValueError(f"expected a pattern, or [pattern, replacement], found {given!r}")
        texts[0] = self._pack.pattern(texts[0]).pattern
        if encoded:
            texts = [_LONG_PHONE.sub(lambda phone: phones.encode(phone[0]), text) for text in texts]
        pattern, replacement = re.compile(texts[0]), texts[1] if len(texts) == 2 else None
        if re.search(r"[\^${}\n]|\\(?![1-9])", replacement or ""):
            raise ValueError(f"expected letters, phones or \\1 to \\9 in the replacement, found {replacement!r}")
        pattern.sub(replacement or "", "")  # refuses a replacement that names a missing group
        if replacement is not None:  # several times quicker than `re`'s own templates
            replacement = re.sub(r"\\([1-9])", lambda group: f"{{{int(group[1]) - 1}}}", replacement)
        return pattern, replacement


#: Packs with the same rules share one grammar, and so its laid-out costs too.
_in_use: weakref.WeakValueDictionary[str, Grammar] = weakref.WeakValueDictionary()


def grammar_of(pack: Pack) -> Grammar | None:
    """A pack's grammar, if it has one."""
    if not pack.morphology:
        return None
    if (grammar := _in_use.get(rules := json.dumps(pack.data))) is None:
        grammar = _in_use[rules] = Grammar(pack)
    return grammar


def _typed(value: Any, kind: type) -> Any:
    if not isinstance(value, kind):
        names = {str: "text in quotes", list: "a list", dict: "a table", bool: "true or false"}
        raise ValueError(f"expected {names[kind]}, found {value!r}")
    return value


def _table(value: Any, *keys: str) -> Mapping[str, Any]:
    if unknown := _typed(value, dict).keys() - set(keys):
        raise ValueError(f"unknown key '{min(unknown)}'; the keys are {', '.join(keys)}")
    return dict(value)


def _number(value: Any) -> float:
    if not isinstance(value, int | float) or not math.isfinite(value) or not 0 <= value <= 100:
        raise ValueError(f"expected a number from 0 to 100, found {value!r}")
    return float(value)

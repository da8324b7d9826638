"""Say why an entry matched, from the edits that the kernel chose."""

import functools
import itertools
import math
import operator
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.morphology.grammar import Chain, Grammar
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.habits import Habits, chain
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD, Record
from byear.plugin_config.embedded.trie import FIELD_NAMES
from byear.queries.results.exact import matching_forms
from byear.queries.scoring.model import Costs, Scorer
from byear.queries.scoring.scoring import Step, Trace
from byear.support.memo import Memo

_THROUGH = {
    "spelling": "another spelling",
    "variant": "a variant",
    "inflection": "an inflected form",
    "word": "one of its words",
    "article": "its form without the article",
    "dialect": "a spelling by ear",
    "accent": "an accent",
    "guess": "a guessed form",
}
#: A way of typing a sound counts as right from this share of its uses, unless it is the plain letter of another.
_USUAL, _PLAIN = 0.015, 0.8
_REMEMBERED = 1 << 14
_TAGS = Memo(packing.tag_of, _REMEMBERED)


class Edit(NamedTuple):
    """One piece of a query, lined up with a piece of an entry. Either piece may be empty."""

    #: "letters", or "phones" when `intended` is IPA.
    field: str
    intended: str
    typed: str
    cost: float
    #: False when `typed` is an ordinary way to write `intended`.
    differs: bool


#: An `Edit` as `Hit.to_dict` gives it, which only has to be copied. A hit has dozens, and they are shared.
Piece = dict[str, Any]
_TYPED, _DIFFERS = operator.itemgetter("typed"), operator.itemgetter("differs")
_FAULT = operator.itemgetter("field", "intended", "typed")


class Affix(NamedTuple):
    """A prefix or suffix that a hit was heard with."""

    #: "prefix" or "suffix".
    side: str
    text: str
    ipa: str
    meaning: str


class Explanation(NamedTuple):
    """Why an entry matched. `Hit` describes the parts."""

    sentence: str
    edits: Sequence[Piece] = ()
    built: str = ""
    affixes: Sequence[Affix] = ()


class Explainer:
    """Explains the hits of one language."""

    def __init__(self, analyzer: Analyzer, grammar: Grammar | None) -> None:
        self._analyzer, self.normaliser, self._grammar = analyzer, analyzer.normaliser, grammar
        # The same few thousand steps make up nearly every hit.
        self._right_ways = functools.lru_cache(maxsize=_REMEMBERED)(self._find_right_ways)
        self._reason = Memo(self._find_reason, _REMEMBERED).__getitem__
        #: For a query of letters, and for one of phones.
        self._edits = [
            Memo(functools.partial(self._find_edits, typed_phones), _REMEMBERED).__getitem__
            for typed_phones in (False, True)
        ]

    @functools.cached_property
    def _habits(self) -> Habits:
        return Habits(self._analyzer.pack)

    @functools.cached_property
    def _plainly(self) -> dict[str, set[str]]:
        """For some letters, the consonants that are nearly always typed as them."""
        consonants: dict[str, set[str]] = {}
        for sound in itertools.filterfalse(phones.is_vowel, self._habits.inventory):
            for way, chance in self._habits.typed(sound).items():
                if chance >= _PLAIN:
                    consonants.setdefault(way, set()).add(sound)
        return consonants

    def exact(self, query: Query, record: Record) -> Explanation:
        """Explain an exact match, which has no edits."""
        text, kind = matching_forms(self.normaliser, query, record)[0]
        return Explanation("exact match" + ("" if kind == "headword" else f" of {_THROUGH[kind]}, {text}"))

    def traced(
        self, scorer: Scorer, query: Query, traces: list[Trace | None], records: Iterable[Record]
    ) -> Iterator[Explanation]:
        """Explain some other hits. One field gives the reasons: the phones if a query goes by ear, else the letters."""
        sounded, unfinished = scorer.phones is not None, scorer.costs.unfinished < math.inf
        typed_phones = scorer.phones is not None and scorer.phones.reads != "text"
        by_ear = scorer.letters is None or (sounded and self._habits.own_script and query.style != "native")
        several = len(query.readings) > 1 and not typed_phones
        edits, reason, grammar = self._edits[typed_phones], self._reason, self._grammar
        usual = "starts as typed" if unfinished else "sounds as typed"
        for trace, record in zip(traces, records, strict=True):
            if trace is None:
                yield Explanation("nothing in common")
                continue
            packed, place, prefix, suffix, letter_steps, phone_steps, written, heard = trace
            kind, word_class = _TAGS[packed[place]]
            letters, sounds = _joined(map(edits, letter_steps), []), _joined(map(edits, phone_steps), [])
            if unfinished:
                letters, sounds = _with_the_rest_unmarked(letters), _with_the_rest_unmarked(sounds)
            if by_ear:
                telling, letters = sounds, _agreeing(letters, sounds, not typed_phones)
            elif sounded and kind != "accent" and _goes_by_ear(scorer.costs, written, heard):
                telling = sounds  # and the letters that are marked are truly not those typed
            else:
                telling, sounds = letters, _agreeing(sounds, letters, not typed_phones)
            reasons = [*map(reason, map(_FAULT, filter(_DIFFERS, telling)))]
            if several and (reading := "".join(map(_TYPED, letters or sounds))) != query.readings[0][0]:
                reasons.insert(0, f"read as {reading}")
            built = grammar.built(record[HEADWORD], word_class, prefix, suffix) if grammar else ""
            if kind != "headword" and not (built and kind == "inflection"):
                reasons.insert(0, "through " + _THROUGH[kind])
            affixes = [*_shown("prefix", prefix), *_shown("suffix", suffix)] if built else ()
            yield Explanation(
                ", ".join([built, *reasons] if built else reasons) or usual, letters + sounds, built, affixes
            )

    def _find_edits(self, typed_phones: bool, written_step: str) -> tuple[Piece, ...]:
        """A rule's edit, with what is right at either end of it split off, such as a vowel that is never written."""
        step = Step.read(written_step)
        field, intended, typed, cost = step.field, step.intended.strip("^$"), step.typed.strip("^$"), step.cost
        roman = not (field and typed_phones)
        before, after = [], []
        while intended and typed not in self._right_ways(field, intended, roman):
            # The last symbol is never split off, but what is rightly typed for no letter at all can be.
            first, last = (intended[0], intended[-1]) if len(intended) > 1 else ("", "")
            if field and not first:
                break
            starts = [way for way in self._right_ways(field, first, roman) if way and typed.startswith(way)]
            ends = [way for way in self._right_ways(field, last, roman) if way and typed.endswith(way)]
            if not first:
                rest = self._right_ways(field, intended, roman)
                starts = [way for way in starts if not any(own and typed.startswith(own) for own in rest)]
                starts, ends = ([way for way in ways if way != typed] for ways in (starts, ends))
            if starts:
                before.append((first, starts[0], 0.0, False))
                intended, typed = intended[len(first) :], typed[len(starts[0]) :]
            elif ends:
                after.append((last, ends[0], 0.0, False))
                intended, typed = intended[: len(intended) - len(last)], typed[: -len(ends[0])]
            else:
                break
        doubled = field == 1 and not typed and any(intended == piece[0] for piece in before[-1:])
        right = doubled or typed in self._right_ways(field, intended, roman)
        pieces = [*before, (intended, typed, cost, not right), *reversed(after)]
        if field:
            decode = phones.decode
            pieces = [(decode(a), b if roman else decode(b), paid, differs) for a, b, paid, differs in pieces]
        return tuple(
            {"field": FIELD_NAMES[field], "intended": meant, "typed": text, "cost": paid, "differs": differs}
            for meant, text, paid, differs in pieces
            if meant or text
        )

    def _find_right_ways(self, field: int, intended: str, roman: bool) -> list[str]:
        """The ordinary ways to type some letters or phones, longest first."""
        habits = self._habits
        ways = {intended} if field == 0 or not roman else set()
        if field and not roman:
            ways |= set(map(phones.encode, habits.pack.transcribed.get(phones.decode(intended), "").split()))
        if field == 0:
            fold = self.normaliser.fold
            ways |= {fold(intended), *(letter for letter in habits.pack.fold if fold(letter) == fold(intended))}
        if roman and (field == 1 or habits.own_script):
            sounds = {intended: 1.0} if field else habits.sounds.get(intended, {} if intended else {"ə": 1.0})
            chances = (habits.typed(intended) if field else chain(sounds, habits.typed)) | habits.runs.get(intended, {})
            for way, chance in chances.items():
                if chance >= _PLAIN or (chance >= _USUAL and sounds.keys() >= self._plainly.get(way, set())):
                    ways |= {way, way * 2}
            if field and intended:
                ways |= set(habits.spelled(intended)) - {""}
            if intended and not any(phones.is_vowel(sound) or sound == "ʔ" for sound in "".join(sounds)):
                ways.discard("")
        return sorted(ways, key=lambda way: (-len(way), way))

    def _find_reason(self, fault: tuple[str, str, str]) -> str:
        field, intended, typed = fault
        if field == "phones" and intended:
            sounds = phones.encode(intended)
            spelled = self._habits.spelled(sounds) if self._habits.own_script else {}
            intended = next(iter(spelled), "") or f"/{intended}/"
        by_ear = field == "phones" or self._habits.own_script
        if not intended:
            return f"{typed} added"
        if not typed:
            return f"{intended} not heard" if by_ear else f"{intended} left out"
        return f"{typed} {'heard' if by_ear else 'typed'} for {intended}"


#: Adds some tuples to a list, in less time than `itertools.chain` takes.
_joined = functools.partial(functools.reduce, operator.iadd)


def _goes_by_ear(costs: Costs, written: float, heard: float) -> bool:
    """Whether the letters are so far off that the word would be taken as spelled by ear, however common it is."""
    beyond = (1 - costs.ear_letters) * written - costs.ear_cost
    return beyond > 0 and beyond > costs.ear_weight * heard


def _shown(side: str, affixes: Chain) -> list[Affix]:
    return [
        Affix(side, affix.letters, phones.decode(affix.phones), affix.meaning)
        for affix in affixes.affixes
        if affix.letters or affix.phones
    ]


def _with_the_rest_unmarked(edits: list[Piece]) -> list[Piece]:
    """What comes after the last thing typed is no fault in the start of a word."""
    last = max((place for place, edit in enumerate(edits) if _TYPED(edit)), default=-1)
    return [_unmarked(edit) if place > last else edit for place, edit in enumerate(edits)]


def _agreeing(edits: list[Piece], telling: list[Piece], comparable: bool) -> list[Piece]:
    """One field's edits, marked only where the field that gives the reasons also finds fault with the query.

    If the two were not aligned with the same text, they are not `comparable`, and a fault anywhere will do.
    """
    faults, end = [], 0
    for edit in telling:
        start, end = end, end + len(edit["typed"])
        if edit["differs"]:
            faults.append((start, end))
    if faults and not comparable:
        return edits
    agreed, end = edits.copy(), 0
    for place, edit in enumerate(edits):
        start, end = end, end + len(edit["typed"])
        if edit["differs"]:
            for first, last in faults:
                # What was not typed lies between two characters, and touches both.
                touching = start == end or first == last
                if start < last + touching and first < end + touching:
                    break
            else:
                agreed[place] = _unmarked(edit)
    return agreed


def _unmarked(edit: Piece) -> Piece:
    return {**edit, "differs": False}

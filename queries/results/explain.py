"""Say why an entry matched, from the edits that the kernel chose."""

import functools
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.forms import KINDS
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.habits import Habits, chain
from byear.plugin_config.document import Record
from byear.plugin_config.embedded.trie import FIELD_NAMES
from byear.queries.kernels.layout import SCALE
from byear.queries.kernels.trace import trace
from byear.queries.results.exact import matching_forms
from byear.queries.scoring.lattice import code_points, lattices
from byear.queries.scoring.model import Scorer

_THROUGH = {
    "spelling": "another spelling",
    "variant": "a variant",
    "inflection": "an inflected form",
    "word": "one of its words",
    "article": "its form without the article",
    "dialect": "a spelling by ear",
    "accent": "an accent",
}
#: A way of typing a sound counts as right from this share of its uses, unless it is the plain letter of another.
_USUAL, _PLAIN = 0.015, 0.8


class Edit(NamedTuple):
    """One piece of a query, lined up with a piece of an entry. Either piece may be empty."""

    #: "letters", or "phones" when `intended` is IPA.
    field: str
    intended: str
    typed: str
    cost: float
    #: False when `typed` is an ordinary way to write `intended`.
    differs: bool


class Explainer:
    """Explains the hits of one language."""

    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        self._right_ways = functools.lru_cache(maxsize=2048)(self._find_right_ways)

    @functools.cached_property
    def _habits(self) -> Habits:
        return Habits(self._analyzer.pack)

    def explain(
        self, array: NDArray[np.int32], scorer: Scorer, query: Query, packed: str, record: Record, exact: bool
    ) -> tuple[str, list[Edit]]:
        """A sentence, and the edits of the entry's best form."""
        if exact:
            text, kind = matching_forms(self._analyzer.normaliser, query, record)[0]
            return "exact match" + ("" if kind == "headword" else f" of {_THROUGH[kind]}, {text}"), []
        typed = lattices(self._analyzer, scorer, query)
        form, steps = trace(array, code_points("".join(typed)), len(typed[0]), code_points(packed))
        if form < 0:
            return "nothing in common", []
        typed_phones = scorer.phones is not None and scorer.phones.reads != "text"
        edits = []
        for field, word_from, word_to, typed_from, typed_to, cost, _ in steps.tolist():
            intended, written = packed[word_from:word_to].strip("^$"), typed[field][typed_from:typed_to].strip("^$")
            edits += self._pieces(field, intended, written, cost / SCALE, roman=not (field and typed_phones))
        paid = [sum(edit.cost for edit in edits if edit.field == name) for name in FIELD_NAMES]
        by_ear = scorer.phones is not None and (
            scorer.letters is None
            or (self._habits.own_script and query.style != "native")
            or paid[0] > scorer.ear_cost + scorer.ear_weight * paid[1]
        )
        reasons = [self._reason(edit) for edit in edits if edit.differs and edit.field == FIELD_NAMES[by_ear]]
        if not typed_phones and "".join(e.typed for e in edits if e.field == edits[0].field) != query.readings[0][0]:
            reasons.insert(0, "read as " + "".join(e.typed for e in edits if e.field == edits[0].field))
        if (kind := KINDS[int(packed[form])]) != "headword":
            reasons.insert(0, "through " + _THROUGH[kind])
        return ", ".join(reasons) or "sounds as typed", edits

    def _pieces(self, field: int, intended: str, typed: str, cost: float, roman: bool) -> list[Edit]:
        """A rule's edit, with what is right at either end of it split off."""
        before, after = [], []
        while len(intended) > 1 and typed not in self._right_ways(field, intended, roman):
            starts = [way for way in self._right_ways(field, intended[0], roman) if way and typed.startswith(way)]
            ends = [way for way in self._right_ways(field, intended[-1], roman) if way and typed.endswith(way)]
            if starts:
                before.append((intended[0], starts[0], 0.0, False))
                intended, typed = intended[1:], typed[len(starts[0]) :]
            elif ends:
                after.append((intended[-1], ends[0], 0.0, False))
                intended, typed = intended[:-1], typed[: -len(ends[0])]
            else:
                break
        doubled = field == 1 and not typed and any(intended == piece[0] for piece in before[-1:])
        right = doubled or typed in self._right_ways(field, intended, roman)
        pieces = [*before, (intended, typed, cost, not right), *reversed(after)]
        shown = phones.decode if field else str
        return [
            Edit(FIELD_NAMES[field], shown(meant), written if roman else phones.decode(written), paid, differs)
            for meant, written, paid, differs in pieces
            if meant or written
        ]

    def _find_right_ways(self, field: int, intended: str, roman: bool) -> list[str]:
        """The ordinary ways to type some letters or phones, longest first."""
        habits = self._habits
        ways = {intended} if field == 0 or not roman else set()
        if field and not roman:
            ways |= set(map(phones.encode, habits.pack.transcribed.get(phones.decode(intended), "").split()))
        if field == 0:
            fold = self._analyzer.normaliser.fold
            ways |= {fold(intended), *(letter for letter in habits.pack.fold if fold(letter) == fold(intended))}
        if roman and (field == 1 or habits.own_script):
            sounds = {intended: 1.0} if field else habits.sounds.get(intended, {} if intended else {"ə": 1.0})
            others = [sound for sound in habits.inventory if sound not in sounds and not phones.is_vowel(sound)]
            chances = chain(sounds, habits.typed) | habits.runs.get(intended, {})
            for way, chance in chances.items():
                if chance >= _PLAIN or (chance >= _USUAL and all(habits.typed(s).get(way, 0) < _PLAIN for s in others)):
                    ways |= {way, way * 2}
            if field and intended:
                ways |= set(habits.spelled(intended)) - {""}
            if intended and not any(phones.is_vowel(sound) or sound == "ʔ" for sound in "".join(sounds)):
                ways.discard("")
        return sorted(ways, key=lambda way: (-len(way), way))

    def _reason(self, edit: Edit) -> str:
        intended = edit.intended
        if edit.field == "phones" and intended:
            sounds = phones.encode(intended)
            spelled = self._habits.spelled(sounds) if self._habits.own_script else {}
            intended = next(iter(spelled), "") or f"/{intended}/"
        by_ear = edit.field == "phones" or self._habits.own_script
        if not intended:
            return f"{edit.typed} added"
        if not edit.typed:
            return f"{intended} not heard" if by_ear else f"{intended} left out"
        return f"{edit.typed} {'heard' if by_ear else 'typed'} for {intended}"

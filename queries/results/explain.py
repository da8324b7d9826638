"""Say why an entry matched, from the edits that the kernel chose.

`pieces.py` cuts those edits up, `usual_ways.py` says which pieces are right, `faults.py` names and marks the others,
and `shown_form.py` finds the written form that they belong to.
"""

import functools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.morphology.grammar import Chain, Grammar
from byear.analyzers.phonetics import phones
from byear.analyzers.text import layouts
from byear.analyzers.text.romanise import romanise
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD, Record
from byear.queries.results import faults
from byear.queries.results.exact import matching_forms
from byear.queries.results.pieces import DIFFERS, INTENDED, TYPED, Cutter, Piece, with_the_rest_unmarked
from byear.queries.results.shown_form import FormFinder
from byear.queries.results.usual_ways import UsualWays
from byear.queries.scoring.model import Costs, Scorer
from byear.queries.scoring.scoring import Ending, Trace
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
_OTHER_LAYOUT = "typed with the keyboard on another layout"
_BY_ITS_SOUND = "spelled as it sounds"
#: In a word that sounds as typed, up to this many wrong letters are named and marked. More would only be noise.
_LETTERS_OF_A_SLIP = 2
_TAGS = Memo(packing.tag_of, 1 << 14)


class Edit(NamedTuple):
    """One piece of a query, lined up with a piece of an entry. Either piece may be empty."""

    #: "letters", or "phones" when `intended` is IPA.
    field: str
    intended: str
    typed: str
    cost: float
    #: False when `typed` is an ordinary way to write `intended`.
    differs: bool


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
    form: str = ""


class Explainer:
    """Explains the hits of one language."""

    def __init__(self, analyzer: Analyzer, grammar: Grammar | None) -> None:
        self._pack, self.normaliser, self._grammar = analyzer.pack, analyzer.normaliser, grammar
        self._forms = FormFinder(analyzer)

    @functools.cached_property
    def _ways(self) -> UsualWays:
        return UsualWays(self.normaliser)

    @functools.cached_property
    def _cutters(self) -> tuple[Cutter, Cutter]:
        """For a query of letters, and for one of phones."""
        return Cutter(self._ways, typed_ipa=False), Cutter(self._ways, typed_ipa=True)

    def exact(self, query: Query, record: Record) -> Explanation:
        """Explain an exact match, which has no edits."""
        forms = matching_forms(self.normaliser, query, record)
        if query.literal_key:
            as_typed = [form for form in forms if self.normaliser.key(form[0]) == query.literal_key]
            if not as_typed:
                text, kind = forms[0]
                if kind == "headword":
                    return Explanation(_OTHER_LAYOUT)
                return Explanation(f"{_OTHER_LAYOUT}, through {_THROUGH[kind]}", form=text)
            forms = as_typed
        text, kind = forms[0]
        if kind == "headword":
            return Explanation("exact match")
        return Explanation(f"exact match of {_THROUGH[kind]}, {text}", form=text)

    def goes_on(self, scorer: Scorer, ending: Ending) -> bool:
        """Whether a word goes on after the query, with more than silent letters."""
        return self._cutters[_reads_phones(scorer)].leaves_untyped(ending)

    def traced(
        self, scorer: Scorer, query: Query, traces: list[Trace | None], records: Iterable[Record],
        starts: Sequence[bool] = (),
    ) -> Iterator[Explanation]:  # fmt: skip
        """Explain some other hits. `starts` says of each whether the query is only its start; by default none is."""
        cutter, grammar = self._cutters[_reads_phones(scorer)], self._grammar
        retyped = self._retyped(query)
        several = bool(retyped) or len(query.readings) > 1
        for trace, record, is_start in zip(traces, records, starts or [False] * len(traces), strict=True):
            if trace is None:
                yield Explanation("nothing in common")
                continue
            kind, word_class = _TAGS[trace.packed[trace.place]]
            native = query.style == "native" or (bool(retyped) and _reading(cutter.plain(trace.letters)) == retyped[0])
            reasons, letters, sounds = self._faults(scorer, cutter, trace, kind, native, is_start)
            built = (
                grammar.built(record[HEADWORD], word_class, trace.prefix, trace.suffix)
                if grammar and word_class
                else ""
            )
            if several and (trace.letters or not _reads_phones(scorer)):
                reading = _reading(letters or sounds)
                if reading != query.readings[0][0] and (reasons or reading not in retyped):
                    reasons.insert(0, f"read as {reading}")
                if reading in retyped:
                    reasons.insert(0, _OTHER_LAYOUT)
            if kind != "headword" and not (built and kind == "inflection"):
                reasons.insert(0, "through " + _THROUGH[kind])
            yield Explanation(
                ", ".join([built, *reasons] if built else reasons)
                or ("starts as typed" if is_start else "sounds as typed"),
                letters + sounds,
                built,
                _shown(*grammar.meant(word_class, trace.prefix, trace.suffix)) if grammar and built else (),
                self._forms.shown(trace, kind, record, bool(built), letters),
            )

    def _faults(
        self, scorer: Scorer, cutter: Cutter, trace: Trace, kind: str, native: bool, is_start: bool
    ) -> faults.Faults:
        """The faults of one field: the phones if the query goes by ear, and otherwise the letters."""
        own_script, written, heard = self._pack.own_script, trace.letters, trace.phones
        sounds = cutter.fine(heard) if own_script else cutter.marked(heard)
        if is_start:
            sounds = with_the_rest_unmarked(sounds)
        by_ear = scorer.letters is None or (
            scorer.phones is not None
            and (
                (own_script and not native)
                or (kind != "accent" and _goes_by_ear(scorer.costs, trace.written, trace.heard))
            )
        )
        if not by_ear:
            letters = with_the_rest_unmarked(cutter.marked(written)) if is_start else cutter.marked(written)
            if own_script or any(map(DIFFERS, sounds)) or not sounds or kind == "accent":
                return faults.of_letters(letters, sounds, own_script, comparable=not _reads_phones(scorer))
            wrong = [*map(INTENDED, filter(DIFFERS, letters))]
            if wrong and all(wrong) and len("".join(wrong)) <= _LETTERS_OF_A_SLIP:
                return [_BY_ITS_SOUND, *faults.misspelled(letters)], letters, sounds
        if not any(map(DIFFERS, sounds)):
            return [], cutter.plain(written), sounds
        if not own_script:
            return faults.of_sounds(cutter.plain(written), sounds)
        plain = cutter.plain(written) or faults.lined_up_by_sound(self._ways, _whole_word(trace), sounds)
        spelling = cutter.fine(written) if self._pack.sounds_first else []
        return faults.of_spelled_sounds(self._ways, plain, sounds, spelling)

    def _retyped(self, query: Query) -> tuple[str, ...]:
        """The readings that take the keyboard to have been on another layout. The first is what its keys meant."""
        if query.literal_key and (layout := layouts.layout(self._pack.code)):
            meant = self.normaliser.letters(layout.retyped(query.text))
            return meant.replace(" ", ""), romanise(meant).replace(" ", "")
        if self._pack.script == "LATIN" and not query.text.isascii():
            meant = layouts.in_english_layout(typed := self.normaliser.letters(query.text))
            return (meant.replace(" ", ""),) if meant and meant != typed else ()
        return ()


def _reads_phones(scorer: Scorer) -> bool:
    """Whether the entry's phones are aligned with the query's phones, and not with its letters."""
    return scorer.phones is not None and scorer.phones.reads != "text"


def _whole_word(trace: Trace) -> str:
    return trace.prefix.letters + trace.form.letters + trace.suffix.letters


def _reading(pieces: list[Piece]) -> str:
    return "".join(map(TYPED, pieces))


def _goes_by_ear(costs: Costs, written: float, heard: float) -> bool:
    """Whether the letters are so far off that the word would be taken as spelled by ear, however common it is."""
    beyond = (1 - costs.ear_letters) * written - costs.ear_cost
    return beyond > 0 and beyond > costs.ear_weight * heard


def _shown(prefix: Chain, suffix: Chain) -> list[Affix]:
    return [
        _affix(side, affix.letters, affix.phones, affix.meaning)
        for side, chain in (("prefix", prefix), ("suffix", suffix))
        for affix in chain.affixes
        if affix.letters or affix.phones
    ]


@functools.lru_cache(maxsize=1 << 12)
def _affix(side: str, letters: str, sounds: str, meaning: str) -> Affix:
    return Affix(side, letters, phones.decode(sounds), meaning)

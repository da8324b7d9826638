"""The one way from Python to the kernels of a search."""

import codecs
import copy
import itertools
import weakref
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple, Self

import numpy as np

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.forms import Form
from byear.analyzers.morphology.grammar import Chain, Grammar
from byear.plugin_config import packing
from byear.queries import tuning
from byear.queries.kernels import rank, trace
from byear.queries.kernels.jit import Array
from byear.queries.kernels.layout import COST_SHIFT, ENTRY, NO_HIT, SCALE
from byear.queries.kernels.rank import Pool
from byear.queries.scoring.arrays import Compiled, compile_scorer, with_settings
from byear.queries.scoring.model import Model, Scorer
from byear.queries.scoring.nbest import nbest_lists
from byear.queries.scoring.pool import code_points, pooled

#: A candidate's cost and number.
Scored = tuple[float, int]
#: How a word goes on after a query: the last step of its letters in which anything was typed, as `Step.read` takes it,
#: and the letters after that; then the same for its phones. A field that was not aligned has no step.
Ending = tuple[str, str, str, str]

# Each search allocates and frees some large arrays. glibc may give them back to the system every time, and the page
# faults then cost a fifth of a search. It keeps twice the largest block that was ever freed, so free one, untouched.
np.empty(1 << 23, np.uint8)


class Step(NamedTuple):
    """One rule of an alignment. Its texts may have a word's ends, and phones are encoded."""

    #: 0 for the letters and 1 for the phones.
    field: int
    intended: str
    typed: str
    cost: float

    @classmethod
    def read(cls, written: str) -> "Step":
        """A step as `kernels/trace.py` writes it."""
        cost, field = divmod(ord(written[0]) - trace.WRITTEN_COST, 2)
        intended, typed = written[1:].split("\t")
        return cls(field, intended, typed, cost / SCALE)


class Trace(NamedTuple):
    """How a query lines up with an entry's best form and its affixes."""

    packed: str
    #: The form's place in the packed forms.
    place: int
    prefix: Chain
    suffix: Chain
    #: Each field's steps, as `Step.read` takes them.
    letters: list[str]
    phones: list[str]
    #: What the steps of the letters cost, and those of the phones.
    written: float
    heard: float

    @property
    def form(self) -> Form:
        """The best form."""
        return packing.form_of(self.packed, self.place)

    @property
    def steps(self) -> list[Step]:
        """The steps of the letters, then of the phones."""
        return list(map(Step.read, self.letters + self.phones))


#: For each model that is in use, what was laid out for it with some prior and grammar, by style.
_laid_out: weakref.WeakKeyDictionary[Model, dict[tuple[bool, Grammar | None], dict[str, Compiled]]]
_laid_out = weakref.WeakKeyDictionary()


class Scoring:
    """A model made ready for one analyzer's queries. It is safe to share between threads."""

    def __init__(
        self, analyzer: Analyzer, model: Model, prior: bool | None = None, grammar: Grammar | None = None
    ) -> None:
        self.analyzer = analyzer
        self.model = model
        #: The scoring that this one was `derived` from, and shares its channels with.
        self.base: Scoring | None = None
        self.prior = model.prior if prior is None else prior
        self.grammar = grammar
        self._asked_prior, self._cells = prior, tuning.Search.cells
        self._derived: dict[Callable[[Scorer], Scorer], Scoring] = {}
        self._compiled = _laid_out.setdefault(model, {}).setdefault((self.prior, grammar), {})

    @property
    def prior_allowed(self) -> bool:
        """False only if the caller turned the word prior off, which a ranker's own default does not do."""
        return self._asked_prior is not False

    def scorer(self, query: Query) -> Scorer:
        """The scorer for a query's style."""
        scorers = self.model.scorers
        return scorers.get(query.style) or scorers[self.model.style(query.style)]

    def compiled(self, style: str) -> Compiled:
        """A style's scorer as the kernels take it, laid out on first use."""
        if style not in self._compiled and (style := self.model.style(style)) not in self._compiled:
            scorer = self.model.scorers[style]
            if self.model.prior and not self.prior:
                scorer = replace(scorer, effort=scorer.effort.widened(tuning.Search.without_prior))
            if self.base:
                self._compiled[style] = with_settings(self.base.compiled(style), scorer, self.prior)
            else:
                self._compiled[style] = compile_scorer(scorer, self.prior, self.grammar)
        return self._compiled[style]

    def shared_by(self, parts: int) -> Self:
        """The same, for the words of one phrase, whose searches share a bound on their work."""
        shared = copy.copy(self)
        shared._cells = min(self._cells, tuning.Search.cells_of_a_phrase // parts)
        return shared

    def derived(self, change: Callable[[Scorer], Scorer], cells: int | None = None) -> "Scoring":
        """The same channels and affixes with other overall costs or effort. One is made for each `change`, and kept."""
        if change not in self._derived:
            scorers = {style: change(scorer) for style, scorer in self.model.scorers.items()}
            derived = Scoring(self.analyzer, replace(self.model, scorers=scorers), self._asked_prior, self.grammar)
            derived.base, derived._cells = self.base or self, cells or self._cells
            self._derived[change] = derived
        return self._derived[change]

    def search(self, queries: Sequence[Query], pool: Pool, k: int, exhaustive: bool = False) -> list[list[Scored]]:
        """Each query's `k` entries of least cost, best first. Those of one style share a call, made without the GIL."""
        return self.search_with_endings(queries, pool, k, exhaustive)[0]

    def search_with_endings(
        self, queries: Sequence[Query], pool: Pool, k: int, exhaustive: bool
    ) -> tuple[list[list[Scored]], dict[int, list[Ending]]]:
        """The same, and under a scorer for the start of a word, the endings of those entries by the query's place."""
        found: list[list[Scored]] = [[]] * len(queries)
        endings: dict[int, list[Ending]] = {}
        by_style: dict[str, list[int]] = {}
        for place, query in enumerate(queries):
            if query.readings:
                by_style.setdefault(query.style, []).append(place)
        for style, places in by_style.items():
            scorer, array, lists = self.scorer(queries[places[0]]), self.compiled(style).array, ""
            for place in places:
                letters, phones = nbest_lists(self.analyzer, scorer, queries[place])
                lists += f"{letters}\n{phones}\n"
            rows, line = rank.search(array, code_points(lists), pool, k, exhaustive, self._cells)
            hits = rows.tolist()
            for row, place in enumerate(places):
                best = hits[row * k : (row + 1) * k]
                found[place] = [((hit >> COST_SHIFT) / SCALE, hit & ENTRY) for hit in best if hit != NO_HIT]
            if line is not None:
                parts = iter(_lines(line))
                in_fours = zip(parts, parts, parts, parts, strict=False)
                for place in places:
                    endings[place] = [*itertools.islice(in_fours, len(found[place]))]
        return found, endings

    def score(self, query: Query, packed: Sequence[str], k: int) -> list[Scored]:
        """The `k` of some candidates that cost least, best first."""
        return self.search([query], pooled(packed), min(k, len(packed)), exhaustive=True)[0] if packed else []

    def trace(self, query: Query, packed: str) -> Trace | None:
        """The steps behind a candidate's cost, or None if it has nothing in common with the query."""
        return self.traces(query, [packed])[0]

    def traces(self, query: Query, packed: Sequence[str]) -> list[Trace | None]:
        """The `trace` of each of several candidates, which is quicker than asking for each in turn."""
        typed, (array, _, chains) = nbest_lists(self.analyzer, self.scorer(query), query), self.compiled(query.style)
        rows, line, _ = trace.trace(array, code_points("".join(typed)), len(typed[0]), code_points("".join(packed)))
        steps = _lines(line)
        return [
            Trace(own, place, chains[prefix], chains[suffix], steps[a:b], steps[b:c], written / SCALE, heard / SCALE)
            if place >= 0
            else None
            for own, (place, prefix, suffix, written, heard, a, b, c) in zip(packed, rows.tolist(), strict=True)
        ]


def _lines(text: Array) -> list[str]:
    return codecs.utf_32_le_decode(text.data)[0].split("\n")

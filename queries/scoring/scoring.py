"""The one way from Python to the kernels of a search."""

import codecs
import copy
import functools
import math
import weakref
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple, Self

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.forms import Form
from byear.analyzers.morphology.grammar import Chain, Grammar
from byear.plugin_config import packing
from byear.queries.kernels import rank, trace
from byear.queries.kernels.lanes import LANES
from byear.queries.kernels.layout import COST_SHIFT, NO_HIT, RARITY_SHIFT, SCALE
from byear.queries.kernels.rank import Pool
from byear.queries.scoring.arrays import Compiled, compile_scorer
from byear.queries.scoring.lattice import lattices
from byear.queries.scoring.model import Channel, Model, Scorer, widened
from byear.queries.scoring.pool import code_points, end_to_end, pooled

#: A candidate's cost and number.
Scored = tuple[float, int]
#: The most cells that one walk fills, and that one for each part of a phrase do together. They bound a search's time.
_MOST_CELLS, _MOST_CELLS_OF_A_PHRASE = 700_000, 2_400_000
#: A glance's visits and candidates, and its share of the usual margin. Its haste grows by a power of what it must save.
_GLANCE_BUDGET, _GLANCE_SHORTLIST, _GLANCE_MARGIN, _GLANCE_HASTE = 1500, 12, 0.5, 0.13
#: In units of the temperature, and chosen on dev: a query's being unfinished, each letter still to come, and what a
#: prefix costs beyond its usual price.
_UNFINISHED, _UNTYPED, _UNFINISHED_AFFIX = 0.5, 0.03, 3.5
#: Many words start alike, so a walk takes at least this many. On train and dev, 100 gains at most 0.2 of top-10.
_UNFINISHED_SHORTLIST = 60
_NUMBER = (1 << RARITY_SHIFT) - 1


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
        self.prior = model.prior if prior is None else prior
        self.grammar = grammar
        self._cells = _MOST_CELLS
        self._compiled = _laid_out.setdefault(model, {}).setdefault((self.prior, grammar), {})

    def scorer(self, query: Query) -> Scorer:
        """The scorer for a query's style."""
        return self.model.scorers[self.model.style(query.style)]

    def compiled(self, style: str) -> Compiled:
        """A style's scorer as the kernels take it, laid out on first use."""
        if (style := self.model.style(style)) not in self._compiled:
            scorer = self.model.scorers[style]
            scorer = widened(scorer) if self.model.prior and not self.prior else scorer
            self._compiled[style] = compile_scorer(scorer, self.prior, self.grammar)
        return self._compiled[style]

    def shared_by(self, parts: int) -> Self:
        """The same, for the words of one phrase, whose searches share a bound on their work."""
        shared = copy.copy(self)
        shared._cells = min(self._cells, _MOST_CELLS_OF_A_PHRASE // parts)
        return shared

    @functools.cached_property
    def glancing(self) -> "Scoring":
        """The same costs with a much narrower search, for the many pieces of a phrase."""

        def hurried(channel: Channel | None) -> Channel | None:
            if not channel or channel.budget <= _GLANCE_BUDGET:
                return channel
            haste = channel.haste * (channel.budget / _GLANCE_BUDGET) ** _GLANCE_HASTE
            return replace(channel, budget=_GLANCE_BUDGET, haste=haste)

        def narrow(scorer: Scorer) -> Scorer:
            letters, sounds = hurried(scorer.letters), hurried(scorer.phones)
            if letters and sounds and sounds.budget and sounds.weight > letters.weight:
                letters = replace(letters, budget=0)
            margin = scorer.margin * _GLANCE_MARGIN
            return replace(
                scorer, letters=letters, phones=sounds, shortlist=_GLANCE_SHORTLIST, margin=margin, patience=math.inf
            )

        glancing = self._changed(narrow)
        glancing._cells = _GLANCE_BUDGET * LANES
        return glancing

    @functools.cached_property
    def completing(self) -> "Scoring":
        """The costs of a query's being only the start of a word."""

        def unfinished(scorer: Scorer) -> Scorer:
            unit = scorer.temperature
            return replace(
                scorer,
                unfinished=_UNFINISHED * unit,
                untyped=_UNTYPED * unit,
                inflected=scorer.inflected + _UNFINISHED_AFFIX * unit,
                shortlist=max(scorer.shortlist, _UNFINISHED_SHORTLIST),
                last_letter=0.0,
                patience=math.inf,
            )

        return self._changed(unfinished)

    def _changed(self, change: Callable[[Scorer], Scorer]) -> "Scoring":
        scorers = {style: change(scorer) for style, scorer in self.model.scorers.items()}
        return Scoring(self.analyzer, replace(self.model, scorers=scorers), self.prior, self.grammar)

    def search(self, queries: Sequence[Query], pool: Pool, k: int, exhaustive: bool = False) -> list[list[Scored]]:
        """Each query's `k` entries of least cost, best first. Those of one style share a call, made without the GIL."""
        found: list[list[Scored]] = []
        styles: dict[str, list[int]] = {}
        for place, query in enumerate(queries):
            found.append([])
            if query.readings:
                styles.setdefault(query.style, []).append(place)
        for style, places in styles.items():
            scorer = self.scorer(queries[places[0]])
            texts: list[str] = []
            for place in places:
                texts += lattices(self.analyzer, scorer, queries[place])
            array = self.compiled(style).array
            hits = rank.search(array, *end_to_end(texts), pool, k, exhaustive, self._cells).tolist()
            for row, place in enumerate(places):
                found[place] = [
                    ((hit >> COST_SHIFT) / SCALE, hit & _NUMBER)
                    for hit in hits[row * k : (row + 1) * k]
                    if hit != NO_HIT
                ]
        return found

    def score(self, query: Query, packed: Sequence[str], k: int) -> list[Scored]:
        """The `k` of some candidates that cost least, best first."""
        return self.search([query], pooled(packed), min(k, len(packed)), exhaustive=True)[0] if packed else []

    def trace(self, query: Query, packed: str) -> Trace | None:
        """The steps behind a candidate's cost, or None if it has nothing in common with the query."""
        return self.traces(query, [packed])[0]

    def traces(self, query: Query, packed: Sequence[str]) -> list[Trace | None]:
        """The same for several candidates, which is quicker than for each in turn."""
        typed, (array, _, chains) = lattices(self.analyzer, self.scorer(query), query), self.compiled(query.style)
        rows, line, _ = trace.trace(array, code_points("".join(typed)), len(typed[0]), *end_to_end(packed))
        steps = codecs.utf_32_le_decode(line.data)[0].split("\n")
        return [
            Trace(own, place, chains[prefix], chains[suffix], steps[a:b], steps[b:c], written / SCALE, heard / SCALE)
            if place >= 0
            else None
            for own, (place, prefix, suffix, written, heard, a, b, c) in zip(packed, rows.tolist(), strict=True)
        ]

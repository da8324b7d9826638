"""The re-ranker that every store and every front door shares."""

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.morphology.grammar import Grammar
from byear.queries.results import exact as exactness
from byear.queries.results.answer import Answer
from byear.queries.results.candidates import Candidates, Shortlist
from byear.queries.results.explain import Explainer
from byear.queries.results.hit import Hit
from byear.queries.scoring.model import Model
from byear.queries.scoring.scoring import Scoring


class Ranking(Scoring):
    """A `Scoring` that also turns scored candidates into hits."""

    def __init__(
        self, analyzer: Analyzer, model: Model, prior: bool | None = None, grammar: Grammar | None = None
    ) -> None:
        super().__init__(analyzer, model, prior, grammar)
        self._explainer = Explainer(analyzer, grammar)

    def hits(self, query: Query, shortlist: Shortlist, candidates: Candidates, k: int) -> list[Hit]:
        """The first `k`: exact matches at no cost, then the others by their costs."""
        normaliser = self.analyzer.normaliser
        scored, rivals, exact, completed = shortlist
        if not query.text.isascii():
            scored = exactness.by_marks(normaliser, query, scored, candidates)
        if exact:
            exact = exactness.ordered(normaliser, query, exact, candidates)
            taken = set(exact)
            scored = [*((0.0, number) for number in exact), *(row for row in scored if row[1] not in taken)]
        if scored is not shortlist.scored:
            shortlist = Shortlist(scored, rivals, exact, completed)
        answer = Answer(self, self._explainer, query, shortlist, candidates, k)
        return [Hit(answer, place, row[0]) for place, row in enumerate(scored[:k])]

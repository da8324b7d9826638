"""Take the query as a gloss, perhaps in another form or spelling, or with a typo."""

from byear.queries.meanings.matches import GlossMatches
from byear.queries.meanings.paraphrases import Paraphrase, corrections, rareness
from byear.queries.meanings.search import GlossRow, GlossSearch
from byear.queries.request import Request
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Store


class MeaningMatches(GlossMatches):
    """The entries whose glosses mean the query, or a synonym of it."""

    def _paraphrases(self, wanted: int) -> list[Paraphrase]:
        vocabulary, words = self._vocabulary, self._words
        if found := corrections(vocabulary, words):
            # Of several corrections, the one to the commonest words is the likeliest.
            costs = [rareness(vocabulary, own.words) for own in found]
            found = [own._replace(cost=own.cost + cost - min(costs)) for own, cost in zip(found, costs, strict=True)]
        if not words or (vocabulary.complete and 2 * sum(map(vocabulary.has_stem, set(words))) < len(set(words))):
            return found
        return [Paraphrase(0.0, words), *found]

    def _search(self, search: GlossSearch, found: list[Paraphrase]) -> list[GlossRow]:
        search.add(found)
        search.add_synonyms()
        return search.rows()


def find(scoring: Scoring, store: Store, request: Request) -> list[MeaningMatches]:
    """The matches of each query."""
    return [MeaningMatches(store, own.text, request, scoring.prior_allowed) for own in request.queries]

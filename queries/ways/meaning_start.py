"""Take the query as the start of a gloss."""

from byear.queries import tuning
from byear.queries.meanings.matches import GlossMatches
from byear.queries.meanings.paraphrases import Paraphrase, completions
from byear.queries.request import Request
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Store


class MeaningStartMatches(GlossMatches):
    """The entries with a meaning, or a word of one, that begins with the query and goes on."""

    completes = True

    def _paraphrases(self, wanted: int) -> list[Paraphrase]:
        count = tuning.Glosses.completions
        if wanted > tuning.RIVALS:
            count = min(wanted, tuning.Glosses.most_completions)
        elif self._vocabulary.has(" ".join(self._words)):
            count = tuning.Glosses.completions_of_a_word
        return completions(self._vocabulary, self._words, count)


def find(scoring: Scoring, store: Store, request: Request) -> list[MeaningStartMatches]:
    """The matches of each query."""
    return [MeaningStartMatches(store, own.text, request, scoring.prior_allowed) for own in request.queries]

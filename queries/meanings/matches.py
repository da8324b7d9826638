"""What the two ways that search the glosses share: their scores, their explanations and their features."""

import math
from abc import abstractmethod
from collections.abc import Iterable

from byear.analyzers.meanings import words_of
from byear.plugin_config.document import Record
from byear.queries import tuning
from byear.queries.meanings import paraphrases
from byear.queries.meanings.paraphrases import COMPOUND, INFLECTED, RESPELLED, TYPO, UNFINISHED, Paraphrase
from byear.queries.meanings.search import SYNONYM, GlossQuery, GlossRow, GlossSearch
from byear.queries.request import Request
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.results.matches import Matches
from byear.queries.stores.store import Handle, Store

#: Whether a query that opens with one of these words asks for a verb.
_ASKS_FOR_VERB = {"to": True, "a": False, "an": False, "the": False}
_UNDERSTOOD = {INFLECTED: "a form of", RESPELLED: "a spelling of", COMPOUND: "a spelling of", TYPO: "a typo for"}


class GlossMatches(Matches):
    """The entries whose glosses fit some paraphrase of a query."""

    by, temperature = "meaning", 1

    def __init__(self, store: Store, text: str, request: Request, prior: bool) -> None:
        self._text, self._words, self._vocabulary = text, words_of(text), store.vocabulary()
        self._rows: dict[Handle, GlossRow] = {}
        self.rivals, self.null_cost = [], tuning.Glosses.null_cost
        if not (found := self._paraphrases(tuning.RIVALS)):
            return
        query = self._query(request.pos, prior)
        with_sounds = "word" in request.ways
        within = tuning.Glosses.within if with_sounds else math.inf
        rows = self._search(GlossSearch(store, query, tuning.RIVALS, within), found)
        further = []
        if request.k > tuning.RIVALS:
            further = self._search(GlossSearch(store, query, request.k), self._paraphrases(request.k))
        self._rows = {row.handle: row for row in further + rows}
        self.rivals, self.further = ([(row.cost, row.handle) for row in own] for own in (rows, further))
        if rows and with_sounds:
            self.null_cost -= self._language_cost(rows[0])

    def _query(self, pos: str, prior: bool) -> GlossQuery:
        words, vocabulary, opening = self._words, self._vocabulary, self._text.lower().partition(" ")[0]
        zipfs = {word: zipf for word in words if (zipf := vocabulary.zipf(word)) is not None}
        return GlossQuery(
            capital=self._text[:1].isupper(),
            respellable=any(word in vocabulary.spellings for word in words),
            verb=_ASKS_FOR_VERB.get(opening) if words[:1] != (opening,) else None,
            rarest=min(zipfs, key=zipfs.__getitem__, default=""),
            pos=pos,
            prior=prior,
        )

    @abstractmethod
    def _paraphrases(self, wanted: int) -> list[Paraphrase]:
        """What to look for, to find `wanted` entries."""

    def _search(self, search: GlossSearch, found: list[Paraphrase]) -> list[GlossRow]:
        search.add(found)
        return search.rows()

    def _language_cost(self, best: GlossRow) -> float:
        """The cost of the query's being in the gloss language at all, where it may also be a word as it sounded."""
        changes = best.paraphrase.changes
        guessed = TYPO in changes or UNFINISHED in changes
        words = best.paraphrase.words if guessed or COMPOUND in changes else self._words
        return paraphrases.rareness(self._vocabulary, words) + tuning.Glosses.guessed * guessed

    def explain(self, explainer: Explainer, handles: list[Handle], records: list[Record]) -> Iterable[Explanation]:
        """The gloss that fitted, and what the query was taken for."""
        for row in map(self._rows.__getitem__, handles):
            changes = row.paraphrase.changes
            how = "close in meaning:" if SYNONYM in changes else "means" if row.fit.whole else "found in"
            sentence, meant = f"{how} “{row.fit.gloss}”", " ".join(row.paraphrase.words)
            if UNFINISHED in changes:
                sentence += f"; “{self._text}” taken as the start of “{meant}”"
            elif changes and SYNONYM not in changes:
                sentence += (
                    f"; “{self._text}” taken as {_UNDERSTOOD[TYPO if TYPO in changes else changes[0]]} “{meant}”"
                )
            yield Explanation(sentence)

    def typed_features(self) -> dict[str, float]:
        """The features of the query itself, which it has even if nothing matched.

        `typed_zipf` is the Zipf frequency of its rarest word in the gloss language, and `typed_real` says whether
        every word is a real word of that language.
        """
        real = bool(self._words) and all(map(self._vocabulary.is_real, self._words))
        return {"typed_zipf": paraphrases.zipf_of(self._vocabulary, self._words), "typed_real": float(real)}

    def features(self, handle: Handle) -> dict[str, float]:
        """What a later stage may weigh a match by. Every match has the same names, and a yes or no is 1 or 0."""
        row = self._rows[handle]
        fit, (_, words, changes) = row.fit, row.paraphrase
        return self.typed_features() | {
            "meant_zipf": paraphrases.zipf_of(self._vocabulary, words),
            "whole": float(fit.whole and SYNONYM not in changes),
            "inside": float(not fit.whole),
            "missing_words": float(len(fit.missing)),
            "inflected": float(INFLECTED in changes or not fit.literal),
            "respelled": float(RESPELLED in changes),
            "compound": float(COMPOUND in changes),
            "typo": float(TYPO in changes),
            "synonym": float(SYNONYM in changes),
            "gloss_capital": float(fit.gloss[:1].isupper() and not self._text[:1].isupper()),
            "log_place": math.log(fit.place),
            "untyped_share": 1 - len(" ".join(self._words)) / len(" ".join(words)) if self.completes else 0.0,
        }

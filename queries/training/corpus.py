"""Pairs joined to the entries that they mean."""

import dataclasses
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from byear.analyzers.analyzer import Analyzer, Query
from byear.queries.evaluation.measures import DEPTH, Outcome, outcome
from byear.queries.pipeline import Pipeline
from byear.queries.request import Request
from byear.queries.results.hit import Hit, packed_forms
from byear.queries.scoring.model import Channel, Model, Scorer
from byear.queries.stores.store import IndexStore
from byear.support.errors import LimitError

_BATCH, _MOST_ANSWERS = 64, 30
#: For exact matches, which no cost decides.
_ANY_MODEL = Model("", "", {"roman": Scorer(Channel({}))})


class TrainingPair(NamedTuple):
    """One usable pair."""

    query: Query
    intended: str
    #: The packed forms of each entry that is spelled as `intended`.
    answers: tuple[str, ...]
    weight: float = 1.0
    #: The meanings of those entries.
    glosses: tuple[str, ...] = ()


def weights(examples: Sequence[TrainingPair]) -> list[float]:
    """How much each example counts, so that a word with a hundred misspellings counts for ten."""
    counts = Counter(example.intended for example in examples)
    return [example.weight * counts[example.intended] ** -0.5 for example in examples]


@dataclasses.dataclass(frozen=True)
class Corpus:
    """Examples, and the index whose other words are their rivals."""

    store: IndexStore
    analyzer: Analyzer
    examples: list[TrainingPair]
    #: How many pairs could not be used, by cause.
    unusable: dict[str, int] = dataclasses.field(default_factory=dict)
    #: Pairs whose query is only the start of the word. Among the `examples`, they would teach that endings are dropped.
    starts: list[TrainingPair] = dataclasses.field(default_factory=list)
    #: Made-up pairs that any model should answer. Going over them again keeps it from forgetting other writers.
    rehearsed: list[TrainingPair] = dataclasses.field(default_factory=list)

    @classmethod
    def of(cls, store: IndexStore, analyzer: Analyzer, pairs: Iterable[tuple[str, str]]) -> "Corpus":
        """Look up each pair's intended word."""
        unusable: Counter[str] = Counter()
        queries = []
        for typed, intended in pairs:
            try:
                query, wanted = analyzer.query(typed), analyzer.query(intended)
            except LimitError:
                unusable["over the length limit"] += 1
                continue
            if query.readings:
                queries.append((query, wanted))
            else:
                unusable["no letters were typed"] += 1
        corpus = cls(store, analyzer, [])
        # Without readings, a search gives exact matches alone.
        words = list({wanted.key: wanted._replace(readings=()) for _, wanted in queries}.values())
        found = corpus._search(_ANY_MODEL, words, _MOST_ANSWERS)
        entries = {word.key: hits for word, hits in zip(words, found, strict=True)}
        for query, wanted in queries:
            if hits := entries[wanted.key]:
                glosses = tuple(gloss for hit in hits for gloss in hit.glosses)
                corpus.examples.append(TrainingPair(query, wanted.text, (*map(packed_forms, hits),), glosses=glosses))
            else:
                unusable["the intended word is not in the index"] += 1
        corpus.unusable.update(unusable)
        return corpus

    def __len__(self) -> int:
        return len(self.examples) + len(self.starts)

    def having(self, examples: Iterable[TrainingPair]) -> "Corpus":
        """The same index with other examples, and no other pairs."""
        return dataclasses.replace(self, examples=list(examples), starts=[], rehearsed=[])

    def split(self, parts: int = 5, part: int = 0) -> tuple["Corpus", "Corpus"]:
        """Examples to fit on, and one of `parts` parts to hold out, with no intended word in both.

        Only whole words are held out. Any other pairs of those words are in neither part.
        """
        key = self.analyzer.normaliser.key
        words = sorted(
            {key(example.intended) for example in self.examples}, key=lambda word: (zlib.crc32(word.encode()), word)
        )
        held = set(words[parts - 1 - part :: parts])

        def others(examples: list[TrainingPair]) -> list[TrainingPair]:
            return [example for example in examples if key(example.intended) not in held]

        kept = dataclasses.replace(
            self, examples=others(self.examples), starts=others(self.starts), rehearsed=others(self.rehearsed)
        )
        return kept, self.having(example for example in self.examples if key(example.intended) in held)

    def rivals(self, model: Model, count: int = 30) -> list[list[str]]:
        """For each example, the packed forms of the wrong entries that `model` likes best."""
        found = self._search(model, [example.query._replace(key="") for example in self.examples], count)
        return [
            [packed for packed in map(packed_forms, hits) if packed not in example.answers]
            for example, hits in zip(self.examples, found, strict=True)
        ]

    def outcomes(self, model: Model, prior: bool | None = None, exhaustive: bool = False) -> list[Outcome]:
        """Where `model` puts each example's intended word."""
        found = self._search(model, [example.query for example in self.examples], DEPTH, prior, exhaustive)
        normaliser = self.analyzer.normaliser
        return [outcome(normaliser, hits, example.intended) for example, hits in zip(self.examples, found, strict=True)]

    def _search(
        self, model: Model, queries: Sequence[Query], k: int, prior: bool | None = None, exhaustive: bool = False
    ) -> Iterator[list[Hit]]:
        pipeline = Pipeline(self.analyzer, model, prior, self.store.grammar)
        for first in range(0, len(queries), _BATCH):
            yield from pipeline.search(self.store, Request(queries[first : first + _BATCH], k, exhaustive=exhaustive))

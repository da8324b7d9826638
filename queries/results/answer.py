"""What the hits of one query share. Each part is worked out when a hit first asks for it."""

from collections.abc import Callable
from typing import Any

from byear.analyzers.analyzer import Query
from byear.plugin_config.document import HEADWORD, Record
from byear.queries.results.candidates import Candidates, Shortlist
from byear.queries.results.confidence import Confidences, beyond_rivals, confidences
from byear.queries.results.explain import Edit, Explainer, Explanation
from byear.queries.scoring.scoring import Scoring

#: The ways in which a hit is found.
BY_SOUND, BY_ITS_START, BY_MEANING = range(3)
_EXPLAINED_TOGETHER = 10


class Answer:
    """A query's candidates in their final order. The first `k` are its hits, and each method takes a hit's place."""

    __slots__ = (
        "_candidates",
        "_confidence",
        "_explained",
        "_explainer",
        "_hits",
        "_query",
        "_records",
        "_rows",
        "_scoring",
        "_shortlist",
    )

    def __init__(
        self, scoring: Scoring, explainer: Explainer, query: Query, shortlist: Shortlist, candidates: Candidates, k: int
    ) -> None:
        self._scoring, self._explainer, self._query, self._rows = scoring, explainer, query, shortlist.scored
        self._shortlist, self._candidates, self._hits = shortlist, candidates, min(k, len(shortlist.scored))
        self._records: dict[int, Record] = {}
        self._explained: dict[int, Explanation] = {}
        self._confidence: Confidences | None = None

    def _record(self, number: int) -> Record:
        if (record := self._records.get(number)) is None:
            record = self._records[number] = self._candidates.record(number)
        return record

    def record(self, place: int) -> Record:
        """A hit's record."""
        return self._records.get(number := self._rows[place][1]) or self._record(number)

    def packed(self, place: int) -> str:
        """A hit's packed forms."""
        return self._candidates.packed(self._rows[place][1])

    def item(self, place: int) -> Any:
        """The caller's object for a hit, if there is one."""
        items = self._candidates.items
        return None if items is None else items[self._rows[place][1]]

    def twins_before(self, place: int) -> int:
        """How many hits before this one have its cost and headword."""
        rows, headword, first = self._rows, self.record(place)[HEADWORD], place
        while first and rows[first - 1][0] == rows[place][0]:
            first -= 1
        return sum(self.record(other)[HEADWORD] == headword for other in range(first, place))

    def is_exact(self, place: int) -> bool:
        """Whether a hit is an exact match."""
        return place < len(self._shortlist.exact)

    def way(self, place: int) -> int:
        """Whether the query is the whole of a hit, or its start."""
        completed = self._rows[place][1] in self._shortlist.completed
        return BY_ITS_START if completed and not self.is_exact(place) else BY_SOUND

    def explain(self, place: int) -> Explanation:
        """Why a hit matched."""
        return self._explained.get(place) or self._explain_from(place)

    def _explain_from(self, first: int) -> Explanation:
        """Much of the work is for the query, so the next few hits are explained with this one."""
        query, rows, explained = self._query, self._rows, self._explained
        if self.is_exact(first):
            return explained.setdefault(first, self._explainer.exact(query, self.record(first)))
        places = [at for at in range(first + 1, min(first + _EXPLAINED_TOGETHER, self._hits)) if at not in explained]
        places, way = [first, *places], self.way(first)
        if self._shortlist.completed:
            places = [at for at in places if self.way(at) == way]
        scoring = self._scoring.completing if way == BY_ITS_START else self._scoring
        numbers = [rows[at][1] for at in places]
        traces = scoring.traces(query, [*map(self._candidates.packed, numbers)])
        found = self._explainer.traced(scoring.scorer(query), query, traces, map(self._record, numbers))
        explained.update(zip(places, found, strict=True))
        return explained[first]

    def confidence(self, place: int) -> float:
        """A hit's confidence."""
        return self.summary(place)[1]

    def summary(self, place: int) -> tuple[Record, float, int]:
        """A hit's record, confidence and way. Every hit that is shown needs these, so they come in one call."""
        known, total, temperature = self._confidence or self._weigh()
        cost, number = self._rows[place]
        share = known[number] / total if number in known else beyond_rivals(cost / temperature, total)
        way = self.way(place) if self._shortlist.completed else BY_SOUND
        # `round` takes several times as long.
        return self._records.get(number) or self._record(number), (share * 1000 + 0.5) // 1 / 1000, way

    def _weigh(self) -> Confidences:
        shortlist, candidates, records = self._shortlist, self._candidates, self._records
        numbers = [number for _, number in shortlist.rivals if number not in records]
        read = candidates.records(numbers) if candidates.records else map(candidates.record, numbers)
        records.update(zip(numbers, read, strict=True))
        known = Candidates(self._record if shortlist.exact else records.__getitem__, candidates.packed)
        self._confidence = confidences(self._scoring, self._query, shortlist, known)
        return self._confidence


class Settled:
    """Stands in for the `Answer` of one hit, with every value worked out. An earlier release's pickle lacks some."""

    def __init__(self, values: dict[str, Any]) -> None:
        self._values = values

    @classmethod
    def of(cls, answer: "Answer | Settled", place: int) -> "Settled":
        """One hit's values."""
        names = ("record", "packed", "item", "twins_before", "is_exact", "way", "explain", "confidence")
        return cls({name: getattr(answer, name)(place) for name in names})

    def summary(self, place: int) -> tuple[Record, float, int]:
        """What `Answer.summary` gives."""
        return self.record(place), self.confidence(place), self.way(place)

    def explain(self, place: int) -> Explanation:
        """What `Answer.explain` gives. Earlier releases kept `Edit` objects, and the first only two items."""
        sentence, edits, *rest = self._values["explain"]
        return Explanation(sentence, [edit._asdict() if isinstance(edit, Edit) else edit for edit in edits], *rest)

    def __getattr__(self, name: str) -> Callable[[int], Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        return lambda _: self._values.get(name, 0)

"""The one answer to a query."""

from typing import Any, Literal, NamedTuple

from byear.queries.results.hit import Hit, Word


class Answer(NamedTuple):
    """What a query most likely is, from `Index.answer`."""

    query: str
    #: Whether the first hit is likely enough to be offered as "Did you mean". A phrase never is.
    sure: bool
    #: Words, inflected words, completions and meanings in one order, best first.
    hits: list[Hit]
    #: The parts of the query, each with its hits. It is empty unless the query is most likely several words.
    words: list[Word]
    #: The likeliest way to take the query. With "nothing", it is most likely not in this dictionary.
    reading: Literal["word", "start", "meaning", "phrase", "nothing"]

    def to_dict(self, *, explain: bool = False) -> dict[str, Any]:
        """The answer as JSON values, as `GET /answer` gives it."""
        values = {"query": self.query, "sure": self.sure, "hits": [hit.to_dict(explain=explain) for hit in self.hits]}
        words = [{"text": text, "hits": [hit.to_dict(explain=explain) for hit in hits]} for text, hits in self.words]
        return values | {"words": words} if words else values

"""What the page and the widget ask for. These routes are under /static/, as they may change in any release."""

from typing import Annotated, Any

from fastapi import FastAPI, Query

from byear.plugin_config.document import HEADWORD, media
from byear.support.errors import LimitError
from byear.support.limits import MAX_HITS, MAX_QUERY_LENGTH
from byear.web.answers import JsonAnswer, refusal
from byear.web.api import NO_SUCH_ENTRY, whole_entry
from byear.web.bounds import Allowance, is_costly
from byear.web.cards import cards
from byear.web.live import LiveIndex
from byear.web.media import MediaFolder, address_of
from byear.web.served import Served
from byear.web.suggestions import Suggestion

#: Hits to ask for to fill one card, as homographs may share theirs.
_HITS_A_CARD = 2
_MOST_CARDS, _CARDS_A_PART, _MOST_HOMOGRAPHS = 25, 3, 12


def add_views(app: FastAPI, live: LiveIndex, folder: MediaFolder | None, examples: list[str]) -> None:
    """Add the routes. Without `examples`, the page gets some from the dictionary."""

    def describe(served: Served) -> dict[str, Any]:
        offered = [Suggestion(query) for query in examples] or served.examples
        return {
            "arabizi": served.pack.code == "ar",
            "meanings": served.edition.has_meanings,
            "examples": [example._asdict() for example in offered],
        }

    @app.get("/static/dictionary.json", include_in_schema=False)
    async def dictionary() -> JsonAnswer:
        return JsonAnswer(await live.run(describe))

    @app.get("/static/search", include_in_schema=False)
    async def search(
        q: Annotated[str, Query(max_length=MAX_QUERY_LENGTH)], k: Annotated[int, Query(ge=1, le=MAX_HITS)]
    ) -> JsonAnswer:
        most = min(k, _MOST_CARDS)
        costly = is_costly(q, most * _HITS_A_CARD, words=True)
        return JsonAnswer(await live.run(lambda served: _found(served, q, most), costly))

    @app.get("/static/entry", include_in_schema=False)
    async def entry(id: str) -> JsonAnswer:
        view = await live.run(lambda served: _entry(served, id, folder))
        return JsonAnswer(view) if view else refusal(404, NO_SUCH_ENTRY)


def _found(served: Served, query: str, k: int) -> dict[str, Any]:
    """The answer, with up to `k` cards in place of its hits, and a few for each part of a phrase."""
    answer = served.index.answer(query, Allowance(explain=False).hits(query, k * _HITS_A_CARD))
    lists = [(answer.hits, k), *((part.hits, _CARDS_A_PART) for part in answer.words)]
    whole, *of_parts = cards(served.edition.analyzer.normaliser, served.index.language, lists)
    return {
        "language": served.index.language,
        "sure": answer.sure,
        "reading": answer.reading,
        "hits": whole,
        "words": [{"text": part.text, "hits": own} for part, own in zip(answer.words, of_parts, strict=True)],
    }


def _entry(served: Served, id: str, folder: MediaFolder | None) -> dict[str, Any] | None:
    if not (record := served.edition.record(id)):
        return None
    spelling, headword = served.edition.analyzer.normaliser.spelling, record[HEADWORD]
    try:
        alike = [hit for hit in served.index.search(headword, _MOST_HOMOGRAPHS) if hit.id != id]
    except LimitError:
        alike = []
    entry = whole_entry(record, served.index.language)
    return entry | {
        "language": entry["language"] or served.index.language,
        "addresses": [(name, address) for name in media(record) if (address := address_of(name, folder))],
        "homographs": [hit.to_dict() for hit in alike if spelling(hit.headword) == spelling(headword)],
    }

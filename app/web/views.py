"""What the page and the widget ask for. These routes are under /static/, as they may change in any release."""

from collections.abc import Iterable
from typing import Annotated, Any

from fastapi import FastAPI, Query

from byear.analyzers.phonetics.respelling import respell
from byear.plugin_config.document import HEADWORD, media
from byear.queries.results.hit import Hit
from byear.support.errors import LimitError
from byear.support.limits import MAX_HITS, MAX_QUERY_LENGTH
from byear.web.answers import JsonAnswer, refusal
from byear.web.api import NO_SUCH_ENTRY, whole_entry
from byear.web.bounds import Allowance, is_costly
from byear.web.live import LiveIndex
from byear.web.media import MediaFolder, address_of
from byear.web.served import Served
from byear.web.suggestions import Suggestion

#: Hits to search for to fill one card, as homographs share theirs.
_HITS_A_CARD = 4
_MOST_CARDS, _CARDS_A_PART, _MOST_HOMOGRAPHS = 25, 3, 12
#: A meaning with no more confidence than this shares only a stem or so with the query.
_NO_CHANCE = 0.001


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
        cards = min(k, _MOST_CARDS)
        costly = is_costly(q, cards * _HITS_A_CARD, words=True)
        return JsonAnswer(await live.run(lambda served: _found(served, q, cards), costly))

    @app.get("/static/entry", include_in_schema=False)
    async def entry(id: str) -> JsonAnswer:
        view = await live.run(lambda served: _entry(served, id, folder))
        return JsonAnswer(view) if view else refusal(404, NO_SUCH_ENTRY)


def _found(served: Served, query: str, k: int) -> dict[str, Any]:
    """Up to `k` cards by sound and as many by meaning, and a few for each part if the query has several."""
    index, allowance = served.index, Allowance(explain=True)
    by = "any" if served.edition.has_meanings else "sound"
    hits = index.search(query, allowance.hits(query, k * _HITS_A_CARD), prefix=True, by=by)
    # A query that is a gloss, such as "hospital", is no phrase to be split by ear.
    is_gloss = bool(hits) and hits[0].by == "meaning" and hits[0].confidence > _NO_CHANCE
    hits = [hit for hit in hits if hit.by == "sound" or hit.confidence > _NO_CHANCE or is_gloss]
    parts = [] if is_gloss else index.search_words(query, _CARDS_A_PART * _HITS_A_CARD)
    parts = parts if len(parts) > 1 else []
    lists = [
        *(_by_spelling(served, (hit for hit in hits if hit.by == kind))[:k] for kind in ("sound", "meaning")),
        *(_by_spelling(served, part.hits)[:_CARDS_A_PART] for part in parts),
    ]
    described = allowance.describe(*([best for best, *_ in groups] for groups in lists))
    sounds, meanings, *of_parts = (
        [_card(*card, index.language) for card in zip(*pair, strict=True)]
        for pair in zip(described, lists, strict=True)
    )
    return {
        "language": index.language,
        "isGloss": is_gloss,
        "sounds": sounds,
        "meanings": meanings,
        "words": [{"text": part.text, "hits": cards} for part, cards in zip(parts, of_parts, strict=True)],
    }


def _by_spelling(served: Served, hits: Iterable[Hit]) -> list[list[Hit]]:
    groups: dict[str, list[Hit]] = {}
    for hit in hits:
        groups.setdefault(served.edition.analyzer.normaliser.spelling(hit.headword), []).append(hit)
    return list(groups.values())


def _card(best: dict[str, Any], group: list[Hit], language: str) -> dict[str, Any]:
    homographs = [hit.to_dict() for hit in group[1:]]
    return best | {"respelling": respell(best["ipa"], language), "exact": group[0].exact, "homographs": homographs}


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

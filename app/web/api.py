"""The JSON routes."""

from importlib.metadata import version
from typing import Annotated, Any, Literal

from fastapi import FastAPI, Query

from byear.analyzers.entry import Entry
from byear.analyzers.phonetics.respelling import respell
from byear.plugin_config.document import IPA, Record, to_entry
from byear.queries.results.hit import Hit, Word
from byear.support.errors import InputError
from byear.support.limits import MAX_HITS, MAX_QUERY_LENGTH
from byear.web import schemas
from byear.web.answers import ERROR_HANDLERS, JsonAnswer, refusal
from byear.web.bounds import Allowance, check_candidates, is_costly
from byear.web.live import LiveIndex
from byear.web.schemas import BAD_REQUEST, UNAVAILABLE
from byear.web.served import Served

NO_SUCH_ENTRY = "no entry has this id; take one from the hits of a search"
_LONGEST_POS = 100
_Typed = Annotated[str, Query(max_length=MAX_QUERY_LENGTH, description="The word as it sounded.")]
_HowMany = Annotated[int, Query(ge=1, le=MAX_HITS, description="How many hits.")]
_Explain = Annotated[bool, Query(description="Add each hit's `explanation` and `edits`.")]


def build_api(live: LiveIndex) -> FastAPI:
    """An app with the routes. It has no documentation pages, which would load scripts from other hosts."""
    app = FastAPI(
        title="byear",
        summary="Find a dictionary word from how it sounded.",
        version=version("byear"),
        docs_url=None,
        redoc_url=None,
        exception_handlers=ERROR_HANDLERS,
        generate_unique_id_function=lambda route: route.name,
    )

    @app.get("/answer", response_model=schemas.Answer, responses=BAD_REQUEST | UNAVAILABLE)
    async def answer(q: _Typed, k: _HowMany = 10, explain: _Explain = False) -> JsonAnswer:
        """What the query most likely is: a word, the start of one, a phrase or a meaning."""
        _check_encoding(q)

        def work(served: Served) -> dict[str, Any]:
            allowance = Allowance(explain)
            found = served.index.answer(q, allowance.hits(q, k))
            whole, split = _described(allowance, found.hits, found.words)
            values = found._replace(hits=[], words=[]).to_dict() | {"hits": whole}
            return values | ({"words": split} if split else {}) | allowance.notice()

        return JsonAnswer(await live.run(work, is_costly(q, k, words=True)))

    @app.get("/search", response_model=schemas.Result, responses=BAD_REQUEST | UNAVAILABLE)
    async def search(
        q: _Typed,
        k: _HowMany = 10,
        explain: _Explain = False,
        words: Annotated[bool, Query(description="Also split the query into `words`, each with its hits.")] = False,
        prefix: Annotated[bool, Query(description="Also find words that only begin like the query.")] = False,
        by: Annotated[Literal["sound", "meaning", "any"], Query(description="What the query is of a word.")] = "sound",
        pos: Annotated[str, Query(max_length=_LONGEST_POS, description="Only this part of speech.")] = "",
    ) -> JsonAnswer:
        """The entries most likely meant, best first."""
        _check_encoding(q)

        def work(served: Served) -> dict[str, Any]:
            index, allowance = served.index, Allowance(explain)
            most = allowance.hits(q, k)
            hits = index.search(q, most, prefix=prefix, by=by, pos=pos or None)
            parts = index.search_words(q, most, pos=pos or None) if words else []
            whole, split = _described(allowance, hits, parts)
            return {"query": q, "hits": whole} | ({"words": split} if words else {}) | allowance.notice()

        return JsonAnswer(await live.run(work, is_costly(q, k, words)))

    @app.get("/entries/{id:path}", response_model=schemas.Entry, responses=BAD_REQUEST | UNAVAILABLE)
    async def entry(id: str) -> JsonAnswer:
        """One whole entry."""
        record, language = await live.run(lambda served: (served.edition.record(id), served.index.language))
        return JsonAnswer(whole_entry(record, language)) if record else refusal(404, NO_SUCH_ENTRY)

    @app.post("/rerank", response_model=schemas.RankedCandidates, responses=BAD_REQUEST)
    async def rerank(body: schemas.Reranking) -> JsonAnswer:
        """Order your own candidates, with the language and model of the index."""
        return JsonAnswer(await live.run_apart(lambda served: _rerank(served, body)))

    @app.head("/health", include_in_schema=False)
    @app.get("/health", response_model=schemas.Health, responses=UNAVAILABLE)
    async def health() -> JsonAnswer:
        """Whether the index can be read. A cluster is asked each time."""
        facts = await live.run(lambda served: served.index.info())
        return JsonAnswer({"status": "ok", "entries": facts["entries"], "language": facts["language"]})

    return app


def _check_encoding(query: str) -> None:
    if "\ufffd" in query:
        raise InputError("q is not UTF-8; percent-encode its UTF-8 bytes")


def _described(
    allowance: Allowance, hits: list[Hit], parts: list[Word]
) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    whole, *of_parts = allowance.describe(hits, *(part.hits for part in parts))
    return whole, [{"text": part.text, "hits": own} for part, own in zip(parts, of_parts, strict=True)]


def whole_entry(record: Record, language: str) -> dict[str, Any]:
    """An entry as JSON values, with how it is said."""
    return to_entry(record).to_dict() | {"ipa": record[IPA], "respelling": respell(record[IPA], language)}


def _rerank(served: Served, body: schemas.Reranking) -> dict[str, Any]:
    candidates, allowance = body.candidates, Allowance(body.explain)
    check_candidates(c.headword + (c.pronunciation or "") for c in candidates)
    entries = [
        Entry("", c.headword, pronunciations=(c.pronunciation,) if c.pronunciation else (), frequency=c.frequency)
        for c in candidates
    ]
    hits = served.reranker.rerank(body.query, range(len(entries)), body.k, key=entries.__getitem__)
    ranked = [
        values | {"id": candidates[hit.item].id or str(hit.item), "position": hit.item}
        for hit, values in zip(hits, allowance.describe(hits)[0], strict=True)
    ]
    return {"query": body.query, "hits": ranked} | allowance.notice()

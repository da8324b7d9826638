"""The JSON routes."""

from importlib.metadata import version
from typing import Annotated, Any

from fastapi import FastAPI, Query

from byear.analyzers.entry import Entry
from byear.support.errors import InputError
from byear.support.limits import MAX_HITS, MAX_QUERY_LENGTH
from byear.web import schemas
from byear.web.answers import ERROR_HANDLERS, JsonAnswer
from byear.web.live import LiveIndex
from byear.web.served import Served

_BAD_REQUEST: dict[int | str, Any] = {"4XX": {"model": schemas.Error, "description": "The request cannot be used."}}
_UNAVAILABLE: dict[int | str, Any] = {503: {"model": schemas.Error, "description": "The index cannot be read now."}}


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

    @app.get("/search", response_model=schemas.Result, responses=_BAD_REQUEST | _UNAVAILABLE)
    async def search(
        q: Annotated[str, Query(max_length=MAX_QUERY_LENGTH, description="The word as it sounded.")],
        k: Annotated[int, Query(ge=1, le=MAX_HITS, description="How many hits.")] = 10,
        explain: Annotated[bool, Query(description="Add each hit's `explanation` and `edits`.")] = False,
    ) -> JsonAnswer:
        """The entries most likely meant, best first."""
        if "\ufffd" in q:
            raise InputError("q is not UTF-8; percent-encode its UTF-8 bytes")
        hits = await live.run(lambda served: [hit.to_dict(explain=explain) for hit in served.index.search(q, k)])
        return JsonAnswer({"query": q, "hits": hits})

    @app.post("/rerank", response_model=schemas.RankedCandidates, responses=_BAD_REQUEST)
    async def rerank(body: schemas.Reranking) -> JsonAnswer:
        """Order your own candidates, with the language and model of the index."""
        return JsonAnswer({"query": body.query, "hits": await live.run_apart(lambda served: _rerank(served, body))})

    @app.head("/health", include_in_schema=False)
    @app.get("/health", response_model=schemas.Health, responses=_UNAVAILABLE)
    async def health() -> JsonAnswer:
        """Whether the index can be read. A cluster is asked each time."""
        facts = await live.run(lambda served: served.index.info())
        return JsonAnswer({"status": "ok", "entries": facts["entries"], "language": facts["language"]})

    return app


def _rerank(served: Served, body: schemas.Reranking) -> list[dict[str, Any]]:
    candidates = body.candidates
    entries = [
        Entry("", c.headword, pronunciations=(c.pronunciation,) if c.pronunciation else (), frequency=c.frequency)
        for c in candidates
    ]
    hits = served.reranker.rerank(body.query, range(len(entries)), body.k, key=entries.__getitem__)
    return [
        hit.to_dict(explain=body.explain) | {"id": candidates[hit.item].id or str(hit.item), "position": hit.item}
        for hit in hits
    ]

"""Re-rank a site's own rows in a FastAPI view.

Run it with `uvicorn fastapi_view:app` in this folder, and open /lookup?q=tad5eem.
"""

from fastapi import FastAPI, HTTPException

import byear

app = FastAPI()
reranker = byear.Reranker("ar")  # one for the whole process: it caches the words that it has seen
byear.warm_up(reranker)  # now, so that the first visitor does not wait

# In a real site, the rows of a database query or the hits of an Elasticsearch one.
ROWS = [
    {"title": "تَكْرِيم", "meaning": "honouring"},
    {"title": "تَضْخِيم", "meaning": "amplification"},
    {"title": "كِتَاب", "meaning": "book"},
]


@app.get("/lookup")
async def lookup(q: str = "") -> dict[str, object]:
    try:
        hits = await reranker.rerank_async(q, ROWS, k=2, key="title")  # leaves the event loop free
    except byear.InputError as error:
        raise HTTPException(400, str(error)) from None
    return {"words": [{**hit.item, "why": hit.explanation} for hit in hits]}

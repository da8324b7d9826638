"""Re-rank a site's own rows in a Flask view.

Run it with `flask --app flask_view run` in this folder, and open /lookup?q=tad5eem.
"""

from flask import Flask, request
from flask.typing import ResponseReturnValue

import byear

app = Flask(__name__)
reranker = byear.Reranker("ar")  # one for the whole process: threads and forked workers can share it
byear.warm_up(reranker)  # now, so that the first visitor does not wait

# In a real site, the rows of a database query or the hits of an Elasticsearch one.
ROWS = [
    {"title": "تَكْرِيم", "meaning": "honouring"},
    {"title": "تَضْخِيم", "meaning": "amplification"},
    {"title": "كِتَاب", "meaning": "book"},
]


@app.get("/lookup")
def lookup() -> ResponseReturnValue:
    try:
        hits = reranker.rerank(request.args.get("q", ""), ROWS, k=2, key="title")
    except byear.InputError as error:
        return {"detail": str(error)}, 400
    return {"words": [{**hit.item, "why": hit.explanation} for hit in hits]}

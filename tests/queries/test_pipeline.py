"""A new way to take a query, and a new store of candidates, each need nothing changed elsewhere."""

from byear import Entry, Gloss
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.indexer.expansion.drafts import draft_of
from byear.queries import ways
from byear.queries.pipeline import Pipeline
from byear.queries.rankers.catalogue import default_model
from byear.queries.request import Request
from byear.queries.scoring.pool import pooled
from byear.queries.stores.store import Candidates, Store

ANALYZER = Analyzer(load_pack("und"))
PIPELINE = Pipeline(ANALYZER, default_model("auto", ANALYZER.pack))
BY_ID = """
from byear.queries.results.explain import Explanation
from byear.queries.results.matches import Matches

class IdMatches(Matches):
    by, temperature, null_cost = "id", 1, 20

    def __init__(self, store, query):
        self.rivals = [(0.0, query.text)] if query.text in store.documents else []

    def explain(self, explainer, handles, records):
        return [Explanation("has this id") for _ in handles]

def find(scoring, store, request):
    return [IdMatches(store, query) for query in request.queries]
"""


class OneAtATime(Store):
    """Its handles are ids, and each entry is a lot of its own."""

    def __init__(self, **headwords):
        entries = [Entry(id, headword, (Gloss("a gloss"),)) for id, headword in headwords.items()]
        self.documents = {entry.id: draft_of(entry, ANALYZER, None).document(2) for entry in entries}

    def by_sound(self, scoring, request):
        for id, document in self.documents.items():
            yield Candidates(pooled([document.packed]), [id], {place: [id] for place in range(len(request.queries))})

    def records(self, handles):
        return [self.documents[id].record for id in handles]

    def packed(self, handle):
        return self.documents[handle].packed


def test_a_store_only_has_to_give_candidates():
    request = Request([ANALYZER.query("kitap"), ANALYZER.query("qalam")], 2)
    heard, exact = PIPELINE.search(OneAtATime(book="kitab", pen="qalam", hut="kibanda"), request)
    assert (heard[0].id, heard[0].explanation, len(heard)) == ("book", "p typed for b", 2)
    assert [(hit.id, hit.exact) for hit in exact[:1]] == [("pen", True)] and not exact[1].exact


def test_a_way_is_one_module_and_competes_on_the_same_scale(tmp_path, monkeypatch):
    (tmp_path / "by_id.py").write_text(BY_ID)
    monkeypatch.setattr(ways, "__path__", [*ways.__path__, str(tmp_path)])
    request = Request([ANALYZER.query("book")], 2, ("word", "by_id"))
    (hits,) = PIPELINE.search(OneAtATime(book="kitab", horn="buk"), request)
    assert [(hit.id, hit.by) for hit in hits] == [("book", "id"), ("horn", "sound")]
    assert hits[0].explanation == "has this id" and hits[0].confidence > 0.99 > 0.01 > hits[1].confidence

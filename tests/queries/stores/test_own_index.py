"""Inflected words and completion among a site's own documents."""

import json

import pytest
from helpers.cluster_words import ARABIC

import byear
from byear import Entry
from byear.plugin_config.cluster.clients import json_lines
from byear.plugin_config.cluster.connection import connect

WORDS = [*ARABIC[-400:], Entry("write", "كَتَب", pos="verb"), Entry("hospital", "مُسْتَشْفَى", pos="noun")]


def test_inflected_and_unfinished_words_are_found(cluster_target):
    def best(query, **options):
        body = byear.cluster_query(query, "ar", field="sound", size=20, **options)
        found = cluster.read(cluster.name, "_search", body)["hits"]["hits"]
        return reranker.rerank(query, found, key=lambda hit: WORDS[int(hit["_id"])], **options)[0]

    reranker = byear.Reranker("ar")
    documents = [byear.cluster_fields(entry, "ar", field="sound") for entry in WORDS]
    with connect(cluster_target) as cluster:
        cluster.request("PUT", f"/{cluster.name}", {"mappings": byear.cluster_mapping(field="sound")})
        lines = json_lines(line for n, fields in enumerate(documents) for line in ({"index": {"_id": n}}, fields))
        cluster.request("POST", f"/{cluster.name}/_bulk", lines, refresh="true")
        assert (best("yiktibu").id, best("yiktibu").built) == ("write", "they + كَتَب")
        assert best("bimadrasatna").id == best("وبمدرستهم").id == "school"
        for start in ("mustash", "مستش", "almusta"):
            hit = best(start, prefix=True)
            assert (hit.id, hit.completes) == ("hospital", True)
        assert best("كتاب", prefix=True).exact


@pytest.mark.parametrize("word", ["mustash", "", "?"])
def test_the_command_prints_the_same_query(run, word):
    printed = run("export", "query", word, "--language", "ar", "--prefix").stdout
    assert json.loads(printed) == byear.cluster_query(word, "ar", prefix=True)

"""Plain numbered documents, for testing builds apart from any language."""

from byear.indexer.writers.cluster import swap
from byear.plugin_config.cluster.connection import connect

MAPPINGS = {"dynamic": "strict", "properties": {"edition": {"type": "integer"}}}


def documents(count, edition, *, midway=lambda: None):
    """`midway` is called once the first bulk request has been answered."""
    for number in range(count):
        if number == 1200:
            midway()
        yield str(number), {"edition": edition}


def build(target, stream, settings=None, **options):
    with connect(target, **options) as cluster:
        return swap.replace(cluster, stream, mappings=MAPPINGS, settings=settings or {})


def served(target, **options):
    """How many documents of each edition a search sees."""
    with connect(target, **options) as cluster:
        body = {"size": 0, "aggs": {"editions": {"terms": {"field": "edition"}}}}
        answer = cluster.read(cluster.name, "_search", body)
    return {bucket["key"]: bucket["doc_count"] for bucket in answer["aggregations"]["editions"]["buckets"]}


def indices(target, **options):
    with connect(target, **options) as cluster:
        return sorted(cluster.request("GET", f"/{cluster.name}*/_alias"))


def assert_only_the_dictionary_is_left(target):
    """One index, with no alias but its name."""
    with connect(target) as cluster:
        found = cluster.request("GET", f"/{cluster.name}*/_alias")
    assert [list(about["aliases"]) for about in found.values()] == [[cluster.name]]

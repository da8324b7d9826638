"""Real nodes that die in the middle of searches and builds."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from engines.fixtures import node_or_skip
from engines.node import Nodes
from helpers.cluster_words import ARABIC
from helpers.editions import assert_only_the_dictionary_is_left, build, documents, indices, served

import byear
from byear.plugin_config.cluster.connection import connect
from byear.support.errors import ClusterError

pytestmark = pytest.mark.slow
QUERIES = ["kitab", "tad5eem", "سكر"]


def test_nothing_is_lost_when_the_only_node_stops_midway(short_waits):
    with node_or_skip("opensearch-2") as node:
        target = f"{node.url}/words"
        build(target, documents(10, 1))
        with pytest.raises(ClusterError, match="cannot reach the cluster"):
            build(target, documents(2500, 2, midway=node.kill))
        node.start()
        assert served(target) == {1: 10}
        assert len(indices(target)) == 2
        build(target, documents(5, 3))
        assert served(target) == {3: 5}
        assert_only_the_dictionary_is_left(target)


@pytest.fixture(scope="module")
def running():
    with node_or_skip("opensearch-2", Nodes, count=3) as nodes:
        yield nodes


@pytest.fixture
def nodes(running):
    """Three nodes, with any that an earlier test killed started again."""
    for node in running:
        if node.process.poll() is not None:
            node.start()
    wait_for_every_copy(running)
    return running


def wait_for_every_copy(nodes):
    with connect(f"{nodes.url}/words") as cluster:
        cluster.request("GET", "/_cluster/health", wait_for_nodes="3", wait_for_status="green")


def master(nodes):
    with connect(f"{nodes.url}/words") as cluster:
        (about,) = cluster.request("GET", "/_nodes/_master")["nodes"].values()
    return next(node for node in nodes if node.discovery["node.name"] == about["name"])


def test_searches_go_on_whole_when_a_node_dies(nodes):
    def answers(index):
        return [[(hit.id, hit.cost) for hit in hits] for hits in (index.search("qalb"), *index.search_many(QUERIES))]

    def keep_searching():
        after = 0
        while after < 20:
            after += killed.is_set()
            assert answers(index) == expected
            searching.set()

    target, searching, killed = f"{nodes.url}/words", threading.Event(), threading.Event()
    byear.build(ARABIC, target, frequencies="none", shards=3, replicas=1)
    wait_for_every_copy(nodes)
    with byear.open(target) as index, ThreadPoolExecutor(3) as pool:
        expected = answers(index)
        searchers = [pool.submit(keep_searching) for _ in range(3)]
        searching.wait(60)
        nodes[0].kill()
        killed.set()
        for searcher in searchers:
            searcher.result()
    with byear.open(target) as index:  # whose first host is now the dead one
        assert answers(index) == expected


def test_a_build_goes_on_and_the_old_dictionary_serves_when_the_master_dies(nodes):
    def kill():
        victim.kill()
        seen.append(served(target))

    target, layout, seen = f"{nodes.url}/editions", {"number_of_shards": 3}, []
    build(target, documents(100, 1), layout)
    wait_for_every_copy(nodes)
    victim = master(nodes)
    assert build(target, documents(3500, 2, midway=kill), layout) == 3500
    assert (seen, served(target)) == ([{1: 100}], {2: 3500})
    assert_only_the_dictionary_is_left(target)


def test_without_replicas_a_search_fails_and_gives_no_partial_hits(nodes, short_waits):
    target = f"{nodes.url}/alone"
    byear.build(ARABIC, target, frequencies="none", shards=3, replicas=0)
    with byear.open(target) as index:
        next(node for node in nodes if node is not master(nodes)).kill()
        for queries in (QUERIES[:1], QUERIES):
            with pytest.raises(ClusterError, match="reached 2 of 3 shards"):
                index.search_many(queries)

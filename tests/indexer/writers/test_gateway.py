"""Builds, changes and searches behind a gateway that fails now and then."""

import itertools
import json

import pytest
from helpers.cluster_words import REAL
from helpers.editions import assert_only_the_dictionary_is_left, build, documents, served
from helpers.proxy import Proxy

import byear
from byear import ClusterError, Entry

FAULTS = [502, 503, 504, "dropped"]


def fail(fault):
    if fault == "dropped":
        raise ConnectionResetError
    return fault, b"<html>The upstream server is not answering</html>"


def flaky(target, faults):
    """Each request fails on its way there, then takes effect and loses its answer, and then works."""
    turns, faults = itertools.cycle(["there", "back", None]), itertools.cycle(faults)

    def rule(request):
        if (turn := next(turns)) == "back":
            proxy.forward(request)
        return turn and fail(next(faults))

    proxy = Proxy(target, rule)
    return proxy


@pytest.fixture
def target(cluster_target):
    build(cluster_target, documents(10, 1))
    return cluster_target


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("fault", FAULTS)
def test_a_build_survives_a_fault_at_every_step(target, fault):
    with flaky(target, [fault]) as proxy:
        assert build(proxy.target, documents(1100, 2)) == 1100
    assert served(target) == {2: 1100}
    assert_only_the_dictionary_is_left(target)


def test_searches_and_changes_survive_too(cluster_target):
    byear.build(REAL, cluster_target, frequencies="none")
    with flaky(cluster_target, FAULTS[1:]) as proxy, byear.open(proxy.target) as index:
        index.add([Entry("moon", "قَمَر")])
        assert index.delete(["book", "book", "unknown"]) == 1
        assert [hits[0].id for hits in index.search_many(["qamar", "shams"])] == ["moon", "sun"]
        assert index.search("qalb")[0].id == "heart"
        assert index.info(density=True)["entries"] == len(REAL)


@pytest.mark.parametrize(
    ("fault", "message"), [(502, "a gateway still answers HTTP 502"), ("dropped", "cannot reach the cluster")]
)
@pytest.mark.each_product
def test_a_fault_that_lasts_fails_the_build_after_ten_tries(target, fault, message):
    def is_upload(request):
        return "_bulk" in request.path and b"edition" in request.body

    with Proxy(target, lambda r: is_upload(r) and fail(fault)) as proxy, pytest.raises(ClusterError, match=message):
        build(proxy.target, documents(20, 2))
    assert sum(map(is_upload, proxy.requests)) == 10
    assert served(target) == {1: 10}
    assert_only_the_dictionary_is_left(target)


@pytest.mark.parametrize(("step", "warning"), [("_forcemerge", "may not be merged"), ("is_write_index", "in service")])
def test_a_merge_or_swap_that_is_never_answered_does_not_lose_the_build(target, step, warning):
    def lose_answer(request):
        if request.method == "POST" and step in request.path + request.body.decode():
            proxy.forward(request)
            return fail(504)
        return None

    with Proxy(target, lose_answer) as proxy, pytest.warns(UserWarning, match=warning):
        build(proxy.target, documents(20, 2))
    assert served(target) == {2: 20}


def test_entries_whose_shard_was_away_are_sent_again(target):
    def lose_shard(request):
        if b"edition" in request.body and "_bulk" in request.path and statuses:
            lines = request.body.splitlines(keepends=True)
            answer = json.loads(proxy.forward(request._replace(body=b"".join(lines[:2])))[1])
            item = {"status": statuses.pop(), "error": {"type": "node_closed_exception", "reason": "node closed"}}
            answer["items"] += [{"index": item}] * (len(lines) // 2 - 1)
            return 200, json.dumps(answer).encode()
        return None

    statuses = [500, 503]
    with Proxy(target, lose_shard) as proxy:
        assert build(proxy.target, documents(20, 2)) == 20
    assert (served(target), statuses) == ({2: 20}, [])

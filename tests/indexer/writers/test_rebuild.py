"""Whatever goes wrong in a build, the old dictionary keeps serving and nobody else's index is touched."""

import json
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from helpers.editions import assert_only_the_dictionary_is_left, build, documents, indices, served
from helpers.proxy import Proxy

from byear.plugin_config.cluster.connection import connect
from byear.support.errors import ClusterError

BUSY = {"status": 429, "error": {"type": "rejected_execution_exception", "reason": "the queue is full"}}
KILLED_BUILD = """
import os, signal, sys
from helpers.editions import assert_only_the_dictionary_is_left, build, documents
build(sys.argv[1], documents(2000, 2, midway=lambda: os.kill(os.getpid(), signal.SIGKILL)))
"""


@pytest.fixture
def target(cluster_target):
    """An index that serves 10 documents of edition 1."""
    assert build(cluster_target, documents(10, 1)) == 10
    return cluster_target


def test_the_old_edition_serves_until_the_new_one_is_whole(target):
    seen = []
    build(target, documents(1500, 2, midway=lambda: seen.append(served(target))))
    assert seen == [{1: 10}]
    assert served(target) == {2: 1500}
    assert_only_the_dictionary_is_left(target)


def test_a_killed_build_loses_nothing_and_the_next_clears_up(target):
    killed = subprocess.run([sys.executable, "-c", KILLED_BUILD, target], cwd=Path(__file__).parents[2])
    assert killed.returncode == -signal.SIGKILL
    assert served(target) == {1: 10}
    assert len(indices(target)) == 2
    build(target, documents(5, 3))
    assert served(target) == {3: 5}
    assert_only_the_dictionary_is_left(target)


def test_an_interrupted_build_removes_its_own_index(target):
    def interrupt():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        build(target, documents(1500, 2, midway=interrupt))
    assert served(target) == {1: 10}
    assert_only_the_dictionary_is_left(target)


@pytest.mark.parametrize(
    ("stream", "message"),
    [
        ([("a", {"edition": 2}), ("b", {"edition": "x"}), ("c", {"other": 1})], "2 of 3 entries were refused.*'b'"),
        ([("a", {"edition": 2}), ("a", {"edition": 2})], "holds 1 of the 2 entries"),
    ],
)
def test_an_incomplete_index_is_never_put_in_service(target, stream, message):
    with pytest.raises(ClusterError, match=message):
        build(target, stream)
    assert served(target) == {1: 10}
    assert_only_the_dictionary_is_left(target)


def test_nothing_is_lost_to_429s(target):
    """Every other request is refused whole, and the rest have only the first half of their items accepted."""

    def overloaded(request):
        if len(proxy.requests) % 2 == 0:
            return 429, json.dumps(BUSY).encode()
        lines = request.body.splitlines(keepends=True)
        if "_bulk" in request.path and len(lines) > 600:
            kept = len(lines) // 4 * 2
            answer = json.loads(proxy.forward(request._replace(body=b"".join(lines[:kept])))[1])
            answer["items"] += [{"index": BUSY}] * ((len(lines) - kept) // 2)
            return 200, json.dumps(answer | {"errors": True}).encode()
        return None

    with Proxy(target, overloaded) as proxy:
        assert build(proxy.target, documents(1500, 2)) == 1500
    assert served(target) == {2: 1500}
    assert_only_the_dictionary_is_left(target)


@pytest.mark.each_product
def test_a_cluster_that_stays_overloaded_fails_the_build(target):
    with (
        Proxy(
            target,
            lambda request: b"edition" in request.body and "_bulk" in request.path and (429, json.dumps(BUSY).encode()),
        ) as proxy,
        pytest.raises(ClusterError, match=r"overloaded.*429"),
    ):
        build(proxy.target, documents(20, 2))
    assert served(target) == {1: 10}


def test_of_two_overlapping_builds_the_later_wins(target):
    with pytest.raises(ClusterError, match="one build at a time"):
        build(target, documents(1500, 2, midway=lambda: build(target, documents(7, 3))))
    assert served(target) == {3: 7}
    assert_only_the_dictionary_is_left(target)


def test_an_index_that_a_later_build_is_about_to_delete_is_not_put_in_service(target):
    """The earlier build tries its swap between the later one's last look at it and the deletion."""
    ready, deleting = threading.Event(), threading.Event()

    def wait_to_swap(request):
        if b"is_write_index" in request.body and request.path == "/_aliases":
            ready.set()
            deleting.wait(60)

    def let_it_swap(request):
        if request.method == "DELETE" and not deleting.is_set():
            deleting.set()
            seen.extend([str(earlier.exception(60)), served(target)])

    seen = []
    with Proxy(target, wait_to_swap) as first, Proxy(target, let_it_swap) as second, ThreadPoolExecutor(1) as pool:
        earlier = pool.submit(build, first.target, documents(20, 2))
        assert ready.wait(60)
        build(second.target, documents(7, 3))
    assert "one build at a time" in seen[0]
    assert (seen[1], served(target)) == ({1: 10}, {3: 7})
    assert_only_the_dictionary_is_left(target)


def test_an_alias_from_an_index_template_keeps_no_old_index(cluster_target):
    with connect(cluster_target) as cluster:
        aliases = {f"{cluster.name}-all": {}, "{index}-view": {}}
        template = {"index_patterns": [f"{cluster.name}*"], "template": {"aliases": aliases}}
        cluster.request("PUT", f"/_index_template/{cluster.name}", template)
        try:
            for edition in (1, 2):
                build(cluster_target, documents(5, edition))
            with pytest.raises(ClusterError, match="refused"):
                build(cluster_target, [("a", {"edition": "x"})])
        finally:
            cluster.request("DELETE", f"/_index_template/{cluster.name}")
    assert len(indices(cluster_target)) == 1
    assert served(f"{cluster_target}-all") == {2: 5}


@pytest.mark.parametrize("suffix", ["", "-theirs"], ids=["index", "alias"])
def test_a_name_that_is_someone_elses_is_refused(cluster_target, suffix):
    with connect(cluster_target) as cluster:
        cluster.request("PUT", f"/{cluster.name}{suffix}", {"aliases": {cluster.name: {}} if suffix else {}})
        cluster.request("PUT", f"/{cluster.name}/_doc/1", {"edition": 9}, refresh="true")
    with pytest.raises(ClusterError, match="byear did not create"):
        build(cluster_target, documents(5, 1))
    assert served(cluster_target) == {9: 1}
    assert len(indices(cluster_target)) == 1


def test_copies_neighbours_and_aliased_indices_survive_a_rebuild(target):
    (first,) = indices(target)
    build(f"{target}-byear-2", documents(3, 5))
    with connect(target) as cluster:
        cluster.request("PUT", f"/{first}-copy", cluster.request("GET", f"/{first}/_mapping")[first])
        cluster.request("PUT", f"/{first}/_alias/{cluster.name}-pinned")
    before = indices(target)
    with pytest.warns(UserWarning, match="is kept, as the alias"):
        build(target, documents(4, 2))
    assert set(before) < set(indices(target))
    assert served(target) == {2: 4}

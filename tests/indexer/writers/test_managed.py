"""The rules of managed clusters. A real node enforces those that it has settings for, and a stand-in the others."""

import contextlib
import json

import pytest
from helpers.cluster_words import REAL
from helpers.editions import assert_only_the_dictionary_is_left, build, documents, indices, served
from helpers.proxy import Proxy, refusal

import byear
from byear import ClusterError, Entry
from byear.plugin_config.cluster.connection import connect
from byear.plugin_config.cluster.failures import RequestError

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@contextlib.contextmanager
def cluster_settings(target, settings):
    with connect(target) as cluster:
        try:
            cluster.request("PUT", "/_cluster/settings", {"persistent": settings})
        except RequestError as error:
            if "not recognized" not in error.said:
                raise
            pytest.skip("this engine has no such setting")
        try:
            yield
        finally:
            cluster.request("PUT", "/_cluster/settings", {"persistent": dict.fromkeys(settings)})


def index_settings(target):
    with connect(target) as cluster:
        return cluster.request("GET", f"/{cluster.name}/_settings").popitem()[1]["settings"]["index"]


def never_read():
    pytest.fail("the upload began")
    yield


def test_by_default_there_is_one_shard_and_a_replica_when_it_fits(cluster_target):
    build(cluster_target, documents(3, 1))
    settings = index_settings(cluster_target)
    assert (settings["number_of_shards"], settings["auto_expand_replicas"]) == ("1", "0-1")
    assert "refresh_interval" not in settings


def test_a_least_refresh_interval(cluster_target):
    slow = {"cluster.default.index.refresh_interval": "20s", "cluster.minimum.index.refresh_interval": "10s"}
    with cluster_settings(cluster_target, slow):
        build(cluster_target, documents(3, 1))
        assert served(cluster_target) == {1: 3}


def test_copies_in_multiples_of_three(cluster_target):
    awareness = "cluster.routing.allocation.awareness"
    zones = {f"{awareness}.attributes": "zone", f"{awareness}.force.zone.values": "a,b,c", f"{awareness}.balance": True}
    with cluster_settings(cluster_target, zones):
        build(cluster_target, documents(3, 1))
        assert index_settings(cluster_target)["number_of_replicas"] == "2"
        with pytest.raises(ClusterError, match=r"nothing was uploaded.*--replicas 2"):
            build(cluster_target, never_read(), {"number_of_replicas": 1})
    assert served(cluster_target) == {1: 3}


def serverless(request):
    if request.method == "PUT" and any(name in request.body for name in (b"_shards", b"_replicas", b"refresh_")):
        names = ",".join(f"index.{name}" for name in json.loads(request.body)["settings"])
        return refusal(400, "illegal_argument_exception", f"Settings [{names}] are not available in serverless mode")
    if "_forcemerge" in request.path:
        return refusal(410, "api_not_available_exception", "not available when running in serverless mode")
    return None


@pytest.mark.each_product
def test_a_stand_in_that_takes_no_layout(cluster_target):
    with Proxy(cluster_target, serverless) as proxy:
        for edition in (1, 2):
            build(proxy.target, documents(3, edition))
        with pytest.raises(ClusterError, match=r"nothing was uploaded.*leave out --shards and --replicas"):
            build(proxy.target, never_read(), {"number_of_shards": 2})
    assert served(cluster_target) == {2: 3}
    assert_only_the_dictionary_is_left(cluster_target)


def test_a_stand_in_that_refreshes_in_its_own_time(cluster_target):
    def no_refresh(request):
        if request.path.split("?")[0].endswith(("/_refresh", "/_forcemerge")):
            return 404, b""
        return "refresh=" in request.path and refusal(400, "status_exception", "true refresh policy is not supported.")

    with Proxy(cluster_target, no_refresh) as proxy:
        byear.build(REAL, proxy.target, frequencies="none")
        with byear.open(proxy.target) as index:
            assert index.search("kitab")[0].id == "book"
            index.add([Entry("book", "قَمَر")])
            assert index.search("qamar")[0].headword == "قَمَر"
            assert index.delete(["book"]) == 1
            assert index.info()["entries"] == len(REAL) - 1


def forbidden(action):
    return refusal(403, "security_exception", f"no permissions for [{action}] and User [name=me, backend_roles=[]]")


@pytest.mark.parametrize(
    ("path", "answer", "message"),
    [
        ("/_aliases", (404, b""), r"nothing was uploaded, as the cluster does not move aliases \(HTTP 404\)"),
        ("/_bulk", refusal(400, "illegal_argument_exception", "Document ID is not supported"), "own ids.*type Search"),
        ("/_msearch", refusal(400, "parsing_exception", "unknown query"), "does not run byear's searches.*1.3"),
        ("/_bulk", forbidden("indices:data/write/bulk"), "cluster_composite_ops"),
        ("/_mget", forbidden("indices:data/read/mget"), "cluster_composite_ops"),
        ("/_msearch", forbidden("indices:data/read/msearch"), "cluster_composite_ops"),
    ],
)
@pytest.mark.each_product
def test_a_stand_in_that_cannot_serve_is_found_out_before_the_upload(cluster_target, path, answer, message):
    with (
        Proxy(cluster_target, lambda request: path in request.path and answer) as proxy,
        pytest.raises(ClusterError, match=message),
    ):
        build(proxy.target, never_read())
    assert indices(cluster_target) == []


@pytest.mark.each_product
def test_a_stand_in_with_no_room_for_the_index(cluster_target):
    def unassigned(request):
        if request.method == "PUT":
            return 200, json.dumps(json.loads(proxy.forward(request)[1]) | {"shards_acknowledged": False}).encode()
        return None

    with Proxy(cluster_target, unassigned) as proxy, pytest.raises(ClusterError, match="no node for the new index"):
        build(proxy.target, never_read())
    assert indices(cluster_target) == []


def test_a_cluster_that_bars_expensive_queries_serves_all_but_completion(cluster_target):
    with cluster_settings(cluster_target, {"search.allow_expensive_queries": False}):
        byear.build(REAL, cluster_target, frequencies="none")
        with byear.open(cluster_target) as index:
            with pytest.raises(ClusterError, match="allow_expensive_queries"):
                index.search("madra", prefix=True)
            assert index.search("inflation", by="any")[0].id == "inflation"
            assert [word.hits[0].id for word in index.search_words("kitab qalb")] == ["book", "heart"]

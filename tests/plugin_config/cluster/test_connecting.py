"""Addresses, detection, ready-made clients, and one clear line for each failure."""

import json
import threading
import time
import traceback
from types import SimpleNamespace

import pytest
from elasticsearch import Elasticsearch
from engines.node import free_port
from helpers.editions import build, documents, served
from helpers.proxy import Proxy
from opensearchpy import OpenSearch, Urllib3AWSV4SignerAuth

from byear.plugin_config.cluster.address import parse
from byear.plugin_config.cluster.connection import connect
from byear.support.errors import ClusterError, InputError


def test_an_address_has_a_prefix_a_name_and_hidden_credentials():
    address = parse("https://me:p%40ss@[::1]:9243/search/v1/words/")
    assert (address.base, address.name, address.password) == ("https://[::1]:9243/search/v1", "words", "p@ss")
    assert "p@ss" not in f"{address} {address!r}"


@pytest.mark.parametrize("hosts", ["one:1,[::1]:2,three", "one:1, https://[::1]:2,https://three,one:1"])
def test_an_address_may_have_several_hosts(hosts):
    address = parse(f"https://me:a,b@{hosts}/search/words")
    assert address.nodes == ["https://one:1/search", "https://[::1]:2/search", "https://three/search"]
    assert (str(address), address.password) == ("https://one:1,[::1]:2,three/search/words", "a,b")


@pytest.mark.parametrize(
    "rest",
    [
        *("a:1,/words", "a:1,b:x/words", "a:1,https://b:1/words", "a:1/words,http://b:1/words", "a,http://x:y@b/words"),
        *("127.0.0.1:1", "127.0.0.1:1/", "127.0.0.1:port/words", "/words", "[::1/words"),
        *(f"127.0.0.1:1/{name}" for name in ["Words", "*", "a,b", "_all", "..", "a%2Fb", "w" * 201, "w?key=hunter2"]),
    ],
)
def test_a_bad_url_is_refused_without_showing_its_password(rest):
    with pytest.raises(InputError) as caught:
        parse(f"http://me:hunter2@{rest}")
    assert "hunter2" not in str(caught.value)


@pytest.mark.parametrize("password", ["hun/ter2", "12/ter2", "hun#ter2", "hun?ter2"])
def test_an_unescaped_password_is_not_taken_for_a_host_or_path(password):
    with pytest.raises(InputError, match="not the URL of an index") as caught:
        parse(f"http://me:{password}@127.0.0.1:1/words")
    assert "ter2" not in str(caught.value)


@pytest.mark.parametrize(
    ("variable", "value", "message"),
    [
        ("BYEAR_TIMEOUT", "soon", "number of seconds"),
        ("BYEAR_TIMEOUT", "0", "number of seconds"),
        ("BYEAR_CA_FILE", "missing.pem", "missing.pem: cannot use this CA file"),
        ("BYEAR_CA_FILE", __file__, "holds no certificate"),
        ("BYEAR_PASSWORD", "hunter2", "both BYEAR_USERNAME and BYEAR_PASSWORD"),
        ("BYEAR_API_KEY", "hunter2\nx: y", "give the encoded key"),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, variable, value, message):
    monkeypatch.setenv(variable, value)
    with pytest.raises(InputError, match=message) as caught:
        connect(f"https://127.0.0.1:{free_port()}/words")
    assert "hunter2" not in str(caught.value)


def test_an_unreachable_cluster():
    port = free_port()
    with pytest.raises(ClusterError, match=f"^http://127.0.0.1:{port}/words: cannot reach the cluster"):
        connect(f"http://me:hunter2@127.0.0.1:{port}/words")


def test_something_that_is_not_a_client():
    with pytest.raises(InputError, match="client is a dict"):
        connect("words", client={})


def test_the_engine_is_detected(cluster_target):
    with connect(cluster_target) as cluster:
        nodes = cluster.request("GET", "/_nodes/settings")["nodes"]
    is_elastic = "build_flavor" in next(iter(nodes.values()))
    assert cluster.driver.engine == ("elasticsearch" if is_elastic else "opensearch")


def test_a_ready_made_client_is_used_and_left_open(cluster_url, cluster_target):
    with connect(cluster_target) as cluster:
        kind = Elasticsearch if cluster.driver.engine == "elasticsearch" else OpenSearch
    with kind(cluster_url) as client:
        build(cluster.name, documents(3, 1), client=client)
        assert served(cluster.name, client=client) == {1: 3}


@pytest.mark.each_product
def test_a_path_prefix(cluster_target):
    with Proxy(cluster_target, prefix="/search/v1") as proxy:
        build(proxy.target, documents(3, 1))
        assert served(proxy.target) == {1: 3}


@pytest.mark.each_product
def test_hosts_that_are_down_or_hang_are_passed_over(cluster_target):
    release = threading.Event()
    with Proxy(cluster_target) as good, Proxy(cluster_target) as hanging:
        hosts = ",".join(f"127.0.0.1:{port}" for port in (free_port(), hanging.server_port, good.server_port))
        target = f"http://{hosts}/{good.node.name}"
        build(target, documents(3, 1))
        assert all(proxy.requests for proxy in (good, hanging))
        with connect(target, timeout=2) as cluster:
            hanging.rule = lambda request: release.wait(60) and None
            try:
                assert [cluster.read(cluster.name, "_count")["count"] for _ in range(4)] == [3] * 4
            finally:
                release.set()


@pytest.mark.each_product
def test_a_slow_cluster_times_out(cluster_target):
    with (
        Proxy(cluster_target, lambda request: time.sleep(2) if request.method == "POST" else None) as proxy,
        pytest.raises(ClusterError, match="did not answer in time"),
    ):
        served(proxy.target, timeout=1)


@pytest.mark.parametrize("status", [200, 404])
def test_a_web_server_that_is_no_cluster(status):
    with (
        Proxy("http://127.0.0.1:1/words", lambda request: (status, b"<html>Hello</html>")) as proxy,
        pytest.raises(ClusterError, match="check the URL and any proxy"),
    ):
        build(proxy.target, documents(3, 1))


def test_secrets_that_a_server_echoes_are_not_shown(monkeypatch):
    monkeypatch.setenv("BYEAR_USERNAME", "me")
    monkeypatch.setenv("BYEAR_PASSWORD", "hunter2")

    def echo(request):
        reason = f"hunter2\n{request.headers['authorization']}"
        return 403, json.dumps({"error": {"type": "security_exception", "reason": reason}}).encode()

    with Proxy("http://127.0.0.1:1/words", echo) as proxy, pytest.raises(ClusterError) as caught:
        served(proxy.target)
    assert "(403: security_exception: *** Basic ***)" in str(caught.value)
    assert "hunter2" not in "".join(traceback.format_exception(caught.value))


@pytest.mark.parametrize("key", ["aWQ6a2V5", "id:key"])
@pytest.mark.each_product
def test_an_api_key_goes_with_every_request(cluster_target, monkeypatch, key):
    with monkeypatch.context() as environment, Proxy(cluster_target) as proxy:
        environment.setenv("BYEAR_API_KEY", key)
        build(proxy.target, documents(3, 1))
    assert {request.headers["authorization"] for request in proxy.requests} == {"ApiKey aWQ6a2V5"}


@pytest.mark.each_product
def test_an_aws_signer_signs_every_request(cluster_target):
    credentials = SimpleNamespace(access_key="AKIDEXAMPLE", secret_key="dummy", token=None)
    with Proxy(cluster_target) as proxy:
        signer = Urllib3AWSV4SignerAuth(credentials, "eu-west-1")
        build(proxy.target, documents(3, 1), client=OpenSearch(parse(proxy.target).base, http_auth=signer))
    assert served(cluster_target) == {1: 3}
    assert all("AWS4-HMAC-SHA256 Credential=AKIDEXAMPLE/" in r.headers["authorization"] for r in proxy.requests)

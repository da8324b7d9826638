"""TLS, passwords and privileges, on an Elasticsearch node with security switched on."""

import logging

import pytest
from engines.fixtures import node_or_skip
from helpers.editions import build, documents, served
from opensearchpy import OpenSearch

from byear.plugin_config.cluster.connection import connect
from byear.support.errors import ClusterError

PASSWORD = "correct:horse@battery"
ROLES = {
    user: {"indices": [{"names": ["words", "words-byear-*"], "privileges": privileges}]}
    for user, privileges in {"writer": ["manage", "write", "read"], "reader": ["read", "view_index_metadata"]}.items()
}


@pytest.fixture(scope="module")
def node():
    with node_or_skip("elasticsearch-8", password=PASSWORD, roles=ROLES) as node:
        yield node


@pytest.fixture
def target(node, monkeypatch):
    monkeypatch.setenv("BYEAR_CA_FILE", str(node.ca_file))
    monkeypatch.setenv("BYEAR_USERNAME", "admin")
    monkeypatch.setenv("BYEAR_PASSWORD", PASSWORD)
    return f"{node.url}/words"


def test_a_password_works_and_stays_out_of_the_log(target, caplog):
    with caplog.at_level(logging.DEBUG):
        build(target, documents(3, 1))
    assert served(target) == {1: 3}
    assert "_bulk" in caplog.text
    assert PASSWORD not in caplog.text
    assert "Basic YWRtaW46" not in caplog.text


def test_a_password_in_the_url(target, monkeypatch):
    monkeypatch.setenv("BYEAR_PASSWORD", "wrong")
    assert build(target.replace("//", "//admin:correct%3Ahorse%40battery@"), documents(3, 1)) == 3


def test_the_documented_privileges_are_enough(target, monkeypatch):
    monkeypatch.setenv("BYEAR_USERNAME", "writer")
    build(target, documents(3, 1))
    build(target, documents(4, 2))
    monkeypatch.setenv("BYEAR_USERNAME", "reader")
    assert served(target) == {2: 4}
    with pytest.raises(ClusterError, match=r"permission denied \(403.*unauthorized"):
        build(target, documents(5, 3))
    assert served(target) == {2: 4}


def test_a_wrong_password(target, monkeypatch):
    monkeypatch.setenv("BYEAR_PASSWORD", "hunter2")
    with pytest.raises(ClusterError, match=r"did not accept the credentials \(401\)"):
        connect(target)


def test_an_untrusted_certificate(target, monkeypatch):
    monkeypatch.delenv("BYEAR_CA_FILE")
    with pytest.raises(ClusterError, match=r"certificate is not trusted.*--ca-file"):
        connect(target)


def test_plain_http_to_a_tls_port(target):
    with pytest.raises(ClusterError, match="the URL's scheme"):
        connect(target.replace("https", "http"))


def test_the_failures_of_a_ready_made_client_read_the_same(node):
    with pytest.raises(ClusterError, match="certificate is not trusted"):
        served("words", client=OpenSearch(node.url))
    with pytest.raises(ClusterError, match="did not accept the credentials"):
        served("words", client=OpenSearch(node.url, ca_certs=str(node.ca_file)))

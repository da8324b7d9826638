"""A pytest plugin that runs tests on real engines.

$BYEAR_TEST_CLUSTER is the URL of a running cluster to use in place of starting nodes.
$BYEAR_TEST_ENGINES names the nodes to start, as in "opensearch-2,elasticsearch-9" or "all". The default is one.
"""

import os
import secrets

import pytest
from helpers.programs import missing

from engines.fetch import ENGINES, MissingToolError
from engines.node import Node

_GIVEN = os.environ.get("BYEAR_TEST_CLUSTER", "").rstrip("/")
_CHOSEN = (os.environ.get("BYEAR_TEST_ENGINES") or "opensearch-2").replace("all", ",".join(ENGINES)).split(",")


def node_or_skip(name, kind=Node, **options):
    """A node that is yet to start. A machine without Java or Maven skips the test, except in CI."""
    if name not in _CHOSEN:
        pytest.skip(f"this test needs {name}; `make test ENGINES=all` runs it")
    try:
        return kind(name, **options)
    except MissingToolError as error:
        reason = str(error)
    missing(reason)


@pytest.fixture(scope="session", params=["given"] if _GIVEN else _CHOSEN)
def cluster_url(request):
    """The base URL of each engine in turn, such as http://127.0.0.1:9200."""
    if _GIVEN:
        yield _GIVEN
    else:
        with node_or_skip(request.param) as node:
            yield node.url


@pytest.fixture
def short_waits(monkeypatch):
    """Retries and swaps without their pauses."""
    from byear.indexer.writers.cluster import swap, visibility
    from byear.plugin_config.cluster import connection

    monkeypatch.setattr(swap, "GRACE", 0)
    monkeypatch.setattr(connection, "BACKOFF", (0.01, 0.01, 0.01))
    monkeypatch.setattr(connection, "PATIENT_BACKOFF", (0.001,) * len(connection.PATIENT_BACKOFF))
    monkeypatch.setattr(visibility, "PAUSE", 0.05)


@pytest.fixture
def cluster_target(cluster_url, short_waits):
    """The URL of an index that does not exist yet. What the test builds there is deleted afterwards."""
    from byear.plugin_config.cluster.connection import connect

    name = f"byear-test-{secrets.token_hex(4)}"
    yield f"{cluster_url}/{name}"
    with connect(f"{cluster_url}/{name}") as cluster:
        for index in cluster.request("GET", f"/{name}*/_alias"):
            cluster.request("DELETE", f"/{index}")

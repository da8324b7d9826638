import pytest

from byear.indexer.cluster import bulk, swap
from byear.plugin_config.cluster import connection


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr(swap, "GRACE", 0)
    monkeypatch.setattr(connection, "BACKOFF", (0.01, 0.01, 0.01))
    monkeypatch.setitem(bulk.RETRIES, "initial_backoff", 0.001)

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["engines.fixtures"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_default_index(monkeypatch):
    monkeypatch.delenv("BYEAR_INDEX", raising=False)

import command_line
import pytest
from core.words import ARABIC, simulated_arabic

import byear


@pytest.fixture(scope="session")
def arabic_path(tmp_path_factory):
    path = tmp_path_factory.mktemp("core") / "arabic.byear"
    byear.build(ARABIC, path, frequencies="none")
    return path


@pytest.fixture
def arabic(arabic_path):
    with byear.open(arabic_path) as index:
        yield index


@pytest.fixture(scope="session")
def crowded(tmp_path_factory):
    """Entries, and the path of their index."""
    entries, path = simulated_arabic(5000), tmp_path_factory.mktemp("core") / "crowded.byear"
    byear.build(entries, path)
    return entries, path


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the command line in an empty folder, and insist on its exit status."""
    monkeypatch.chdir(tmp_path)
    return command_line.run

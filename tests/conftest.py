import gc
import json

import pytest
from helpers import command_line
from helpers.words import ARABIC, simulated_arabic
from hypothesis import HealthCheck, settings

import byear
from byear.indexer.expansion import expander
from byear.support.files import Report

pytest_plugins = ["engines.fixtures"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
#: Folders whose tests need a cluster, but nothing in which engines differ.
_ANY_ENGINE = ("web", "readers", "expansion")
#: Folders that one worker takes whole, as their files share a costly fixture.
_WHOLE_FOLDERS = ("analyzers/corrector/",)
#: Where the files that take longest are.
_LONG = ("app/", "project/", "queries/kernels/", "queries/training/", "tools/", "indexer/readers/test_properties")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests that are marked slow")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    """Skip what this run leaves out, and give the workers the longest groups first, so that they end together."""
    first_engine = {}
    for item in items:
        engine = _engine_of(item)
        item.add_marker(pytest.mark.xdist_group(_group_of(item)))
        first_version = engine and first_engine.setdefault((item.path, engine.partition("-")[0]), engine)
        if item.get_closest_marker("slow") and not config.getoption("slow"):
            item.add_marker(pytest.mark.skip(reason="slow; `pytest --slow` and `.ci/run` run it"))
        elif engine and item.path.parent.name in _ANY_ENGINE and first_engine.setdefault(item.path, engine) != engine:
            item.add_marker(pytest.mark.skip(reason="one engine is enough for this"))
        elif engine and item.get_closest_marker("each_product") and first_version != engine:
            item.add_marker(pytest.mark.skip(reason="one version of each product is enough for this"))
    yield
    if hasattr(config, "workerinput"):
        slow = {_group_of(item) for item in items if item.get_closest_marker("slow")}
        items.sort(
            key=lambda item: (not _engine_of(item), _group_of(item) not in slow, not _group_of(item).startswith(_LONG))
        )


def _engine_of(item):
    return item.callspec.params.get("cluster_url") if hasattr(item, "callspec") else None


def _group_of(item):
    """One worker takes all of an engine's tests, or all of a file's, so that a node or a browser starts once."""
    path = item.nodeid.partition("::")[0].removeprefix("tests/")
    return _engine_of(item) or next(filter(path.startswith, _WHOLE_FOLDERS), path)


def pytest_collection_finish():
    """What has been imported lives to the end, so the garbage collector need not scan it again and again."""
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def word_lists_read_once():
    """Nearly all of a small build goes on wordfreq's list, which is the same each time for one pack."""
    read, split, priors, splits = expander.WordfreqPrior, expander.Splits, {}, {}

    def prior_of(analyzer, code):
        if (key := (json.dumps(analyzer.pack.data), code)) not in priors:
            priors[key] = read(analyzer, code)
        return priors[key]

    def splits_of(grammar, fold, counts):
        if not any(counts is prior.counts for prior in priors.values()):
            return split(grammar, fold, counts)
        if id(counts) not in splits:
            splits[id(counts)] = split(grammar, fold, counts)
        return splits[id(counts)]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(expander, "WordfreqPrior", prior_of)
        patch.setattr(expander, "Splits", splits_of)
        yield


@pytest.fixture(autouse=True)
def no_default_index(monkeypatch):
    monkeypatch.delenv("BYEAR_INDEX", raising=False)


@pytest.fixture(scope="session")
def arabic_path(tmp_path_factory):
    path = tmp_path_factory.mktemp("shared") / "arabic.byear"
    byear.build(ARABIC, path, frequencies="none")
    return path


@pytest.fixture
def arabic(arabic_path):
    with byear.open(arabic_path) as index:
        yield index


@pytest.fixture(scope="session")
def crowded(tmp_path_factory):
    """Entries, and the path of their index."""
    entries, path = simulated_arabic(5000), tmp_path_factory.mktemp("shared") / "crowded.byear"
    byear.build(entries, path)
    return entries, path


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the command line in an empty folder, and insist on its exit status."""
    monkeypatch.chdir(tmp_path)
    return command_line.run


@pytest.fixture
def write(tmp_path):
    def write(content, name="dictionary"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def report():
    return Report()

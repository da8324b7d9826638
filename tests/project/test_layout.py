import ast
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import byear

ROOT = Path(__file__).parents[2]
MAY_IMPORT = {
    "analyzers": {"analyzers"},
    "plugin_config": {"analyzers", "plugin_config"},
    "indexer": {"analyzers", "plugin_config", "indexer"},
    "queries": {"analyzers", "plugin_config", "queries"},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_layers(folder):
    used = {
        (name + ".").split(".")[1]
        for path in (ROOT / folder).rglob("*.py")
        for name in imports(path)
        if name.split(".")[0] == "byear"
    }
    assert folder in used
    assert used <= MAY_IMPORT[folder]


def test_every_package_is_in_the_wheel():
    folders = [path.parent.relative_to(ROOT) for top in (*MAY_IMPORT, "app") for path in (ROOT / top).rglob("*.py")]
    names = {".".join(("byear", *folder.parts)).replace("byear.app", "byear") for folder in folders}
    assert names == set(tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"])


def test_the_public_names():
    assert all(getattr(byear, name).__doc__ for name in byear.__all__)
    with pytest.raises(AttributeError):
        byear.search  # noqa: B018


@pytest.mark.parametrize(
    ("code", "also_absent"),
    [
        ("import byear", {"numpy", "numba", "click"}),
        ("import byear; byear.open; byear.Reranker('ar').rerank('a', ['ب'])", set()),
    ],
)
def test_nothing_heavy_loads_until_it_is_used(code, also_absent):
    script = f"{code}; import sys; print(*sys.modules)"
    loaded = set(
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    )
    assert not loaded & {
        "elasticsearch",
        "opensearchpy",
        "panphon",
        "fastapi",
        "starlette",
        "sklearn",
        "wordfreq",
        *also_absent,
    }

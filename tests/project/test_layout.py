import ast
import re
import subprocess
import sys
import tomllib
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import byear

ROOT = Path(__file__).parents[2]
MAY_IMPORT = {
    "support": {"support"},
    "analyzers": {"support", "analyzers"},
    "plugin_config": {"support", "analyzers", "plugin_config"},
    "indexer": {"support", "analyzers", "plugin_config", "indexer"},
    "queries": {"support", "analyzers", "plugin_config", "queries"},
}
MODULES = {
    ".".join(("byear", *path.relative_to(ROOT).with_suffix("").parts))
    .replace("byear.app.", "byear.")
    .removesuffix(".__init__"): path
    for folder in (*MAY_IMPORT, "app")
    for path in (ROOT / folder).rglob("*.py")
}


def imports(module):
    """The package's modules that one imports: at its top, inside a function, or only for types."""
    for node in ast.walk(ast.parse(MODULES[module].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name in MODULES)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            if node.module in MODULES:
                names = (f"{node.module}.{alias.name}" for alias in node.names)
                yield from (name if name in MODULES else node.module for name in names)


GRAPH = {module: set(imports(module)) for module in MODULES}
FOLDERS = {module: path.parent.relative_to(ROOT).parts for module, path in MODULES.items()}


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_layers(folder):
    own = [module for module in MODULES if module.startswith(f"byear.{folder}.")]
    used = {(name + ".").split(".")[1] for module in own for name in GRAPH[module]}
    assert folder in used
    assert used <= MAY_IMPORT[folder]


def test_no_modules_import_each_other_in_a_circle():
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(MODULES)


@pytest.mark.parametrize("depth", range(2, max(map(len, FOLDERS.values())) + 1))
def test_no_sub_folders_import_each_other_in_a_circle(depth):
    folders = {name: "/".join(parts[:depth]) for name, parts in FOLDERS.items() if len(parts) >= depth}
    order = TopologicalSorter()
    for module, folder in folders.items():
        order.add(folder, *{folders[name] for name in GRAPH[module] & folders.keys()} - {folder})
    assert len(list(order.static_order())) > 1


def test_no_two_classes_share_a_name():
    modules = defaultdict(list)
    for module, path in MODULES.items():
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if not isinstance(node, ast.ClassDef):
                continue
            # The JSON schema of a public class has that class's name.
            if not (module == "byear.web.schemas" and node.name in byear.__all__):
                modules[node.name.lstrip("_")].append(module)
    assert {name: found for name, found in modules.items() if len(found) > 1} == {}


def test_the_front_doors_use_nothing_private_of_an_index():
    reached = [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for folder in ("app", "benchmarks", "examples", "tools")
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Attribute)
        and re.fullmatch("_(?!_|asdict|exit|replace|fields).*", node.attr)
        and getattr(node.value, "id", "") not in ("self", "cls")
        and path.name != "index.py"
    ]
    assert reached == []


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

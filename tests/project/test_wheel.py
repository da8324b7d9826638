import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCE = ("analyzers", "app", "indexer", "plugin_config", "queries", "support")


def check_licences(site):
    """NOTICE names every data file from elsewhere, and each licence that it names is in the metadata and the wheel."""
    (info,) = site.glob("*.dist-info")
    notice = (info / "licenses" / "NOTICE").read_text("utf-8")
    model_written = (".toml", ".csv", ".txt")
    data = {str(path.relative_to(site / "byear")) for path in site.rglob("data/*") if path.suffix not in model_written}
    assert data == set(re.findall(r"^\w+/\S+$", notice, re.MULTILINE))
    terms = dict(re.findall(r"([\w.-]+)(?: \(http\S+\))?: (licenses/\S+\.txt)", notice))
    assert all((info / "licenses" / text).stat().st_size > 500 for text in terms.values())
    expression = re.search("License-Expression: (.*)", (info / "METADATA").read_text("utf-8"))[1]
    assert set(expression.split(" AND ")) == terms.keys()


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for folder in SOURCE:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", "NOTICE"):
        shutil.copy(ROOT / name, source)
    shutil.copytree(ROOT / "licenses", source / "licenses")
    out = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", out, source], check=True)
    return next(out.glob("*.whl"))


@pytest.fixture
def site(wheel, tmp_path):
    """A folder with the wheel unpacked in it."""
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    return tmp_path / "site"


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts]


def test_the_wheel_has_every_file_and_licence(site):
    expected = {str(path.relative_to(ROOT)).removeprefix("app/") for name in SOURCE for path in files_in(ROOT / name)}
    assert {str(path.relative_to(site / "byear")) for path in files_in(site / "byear")} == expected
    check_licences(site)


@pytest.mark.slow
def test_the_wheel_builds_and_searches_where_nothing_can_be_cached(site, tmp_path):
    # Permissions do not stop root, so a file stands wherever a cache folder would go.
    for folder in [path for path in site.rglob("*") if path.is_dir()]:
        (folder / "__pycache__").touch()
    (tmp_path / "home").touch()
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("NUMBA", "XDG"))}
    environment |= {"PYTHONPATH": str(site), "HOME": str(tmp_path / "home")}
    script = (
        "import byear; byear.build([byear.Entry('1', 'تَضْخِيم')], 'i', frequencies='none');"
        "print(byear.__file__, byear.open('i').search('tad5eem')[0].id);"
        "print(byear.Reranker('en').rerank('blurf', ['blorf'])[0].ipa)"
    )
    result = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert result.stdout.split() == [str(site / "byear" / "__init__.py"), "1", "blɚf"], result.stderr
    assert not list(site.rglob("*.nbi"))

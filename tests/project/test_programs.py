"""A test whose outside program is missing is skipped, except in CI."""

import re

import pytest
from helpers.manual import ROOT, read_page, run_page
from helpers.programs import need

ENDINGS = (pytest.skip.Exception, pytest.fail.Exception)


@pytest.mark.parametrize(("ci", "ending"), [("", pytest.skip.Exception), ("true", pytest.fail.Exception)])
def test_an_example_without_its_program(tmp_path, monkeypatch, write, ci, ending):
    monkeypatch.setenv("CI", ci)
    with pytest.raises(ENDINGS, match="no absent-program on PATH") as ended:
        run_page(write("```console\n$ absent-program\n```\n"), tmp_path, monkeypatch)
    assert ended.type is ending


def test_a_program_may_go_by_another_name(write, monkeypatch):
    (program := write("", "second")).chmod(0o755)
    monkeypatch.setenv("PATH", str(program.parent))
    assert need("first", "second") == str(program)


def test_the_readme_names_each_program_and_ci_installs_it():
    installed = set(re.findall(r"^need (\S+)", read_page(".ci/run"), re.MULTILINE))
    sources = [path.read_text("utf-8") for path in (ROOT / "tests").rglob("*.py") if path.name != "test_programs.py"]
    needed = {name for source in sources for name in re.findall(r'\bneed\("([^"]+)"', source)}
    assert needed and needed <= installed
    assert [name for name in installed - {"make"} if f"`{name}`" not in read_page("README.md")] == []

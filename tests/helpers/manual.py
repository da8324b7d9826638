"""Run the examples on a page of the docs."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from helpers import command_line
from helpers.programs import need

ROOT = Path(__file__).parents[2]
#: Files that releases 9c23856 and a60394e wrote. They stand for what users have stored, and must never be made again.
FORMAT_1, FORMAT_2 = (ROOT / "tests" / "upgrades" / f"format-{number}" for number in (1, 2))
_BLOCK = re.compile(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)
_SHELL_SYNTAX = re.compile(r"[|&;<>()$`*?[{~#]")


def read_page(page):
    """The text of a page, by its path from the root."""
    return (ROOT / page).read_text("utf-8")


def blocks(page, language):
    """A page's code blocks in one language, of which there must be at least one."""
    found = re.findall(f"```{language}\n(.*?)```", read_page(page), re.DOTALL)
    assert found, f"{page} has no {language} block"
    return found


def run_page(page, folder, monkeypatch, *, exact=False):
    """Run a page's `console` and `python` blocks in order, and return the Python names that they made.

    In a command's output `...` stands for any text and spaces may differ, unless `exact`. A `toml` block is saved
    under the name just before it.
    """
    monkeypatch.chdir(folder)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    names, ran = {}, 0
    for file_name, language, block in _BLOCK.findall(read_page(page)):
        ran += language in ("python", "console")
        if language == "toml" and file_name:
            Path(file_name).write_text(block, "utf-8")
        elif language == "python":
            exec(block, names)
        elif language == "console":
            for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                command, _, shown = example.partition("\n")
                output = _output_of(command)
                assert output == shown if exact else _fits(output, shown), f"{command}\n{output}"
    assert ran, f"{page} has no examples"
    return names


def _output_of(command):
    """A plain `index` command runs in this process, which saves loading the kernels again. Any other gets a shell."""
    program, *arguments = shlex.split(command)
    if program == "index" and not _SHELL_SYNTAX.search(command):
        return command_line.run(*arguments).stdout
    need(program)
    result = subprocess.run(command, shell=True, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, f"{command}\n{result.stderr}"
    return result.stdout


def _fits(output, shown):
    pattern = ".*".join(re.escape(_squeezed(part)) for part in shown.split("..."))
    return re.fullmatch(pattern, _squeezed(output), re.DOTALL)


def _squeezed(text):
    return re.sub(" +", " ", text)

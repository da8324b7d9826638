"""Run the examples on a page of the docs."""

import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
_BLOCK = re.compile(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


def run_page(page, folder, monkeypatch):
    """Run a page's `console` and `python` blocks in order, and return the Python names that they made.

    In a command's output `...` stands for any text. A `toml` block is saved under the name just before it.
    """
    monkeypatch.chdir(folder)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    names, ran = {}, 0
    for file_name, language, block in _BLOCK.findall((ROOT / page).read_text("utf-8")):
        ran += language in ("python", "console")
        if language == "toml" and file_name:
            Path(file_name).write_text(block, "utf-8")
        elif language == "python":
            exec(block, names)
        elif language == "console":
            for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                command, _, shown = example.partition("\n")
                result = subprocess.run(command, shell=True, capture_output=True, encoding="utf-8")
                assert result.returncode == 0, f"{command}\n{result.stderr}"
                pattern = ".*".join(re.escape(_squeezed(part)) for part in shown.split("..."))
                assert re.fullmatch(pattern, _squeezed(result.stdout), re.DOTALL), f"{command}\n{result.stdout}"
    assert ran, f"{page} has no examples"
    return names


def _squeezed(text):
    return re.sub(" +", " ", text)

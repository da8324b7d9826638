"""A copy of the package that a test may change, as an upgrade would."""

import os
import shutil
import subprocess
import sys

from helpers.manual import ROOT


class Install:
    def __init__(self, folder):
        self.folder, self.package = folder, folder / "byear"
        for name in ("app", "analyzers", "indexer", "plugin_config", "queries", "support"):
            target = self.package if name == "app" else self.package / name
            shutil.copytree(ROOT / name, target, ignore=shutil.ignore_patterns("__pycache__"))

    def edit(self, name, old, new):
        path = self.package / name
        assert old in path.read_text("utf-8")
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")

    def run(self, script, *arguments):
        """What a Python script prints."""
        environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
        environment |= {"PYTHONPATH": str(self.folder), "PYTHONUTF8": "1"}
        command = [sys.executable, "-B", "-c", script, *map(str, arguments)]
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

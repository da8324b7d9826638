"""Start another Python that imports what this one does."""

import os
import subprocess
import sys
from collections.abc import Sequence


def can_start_python() -> bool:
    """In an embedded or frozen Python, the executable is the host program."""
    return os.path.basename(sys.executable or "").lower().startswith("python")


def start_python(arguments: Sequence[str], pipes: int) -> "subprocess.Popen[bytes]":
    """Start one, with `subprocess.PIPE` or `DEVNULL` for its input and output. What it says on error is dropped."""
    paths = os.pathsep.join(os.path.abspath(path) for path in sys.path if isinstance(path, str))
    return subprocess.Popen(
        [sys.executable, *arguments],
        stdin=pipes,
        stdout=pipes,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": paths},
    )

"""Start another Python that imports what this one does."""

import os
import subprocess
import sys
from collections.abc import Sequence


def can_start_python() -> bool:
    """Whether `sys.executable` is a Python. In an embedded or frozen one, it is the host program."""
    return os.path.basename(sys.executable or "").lower().startswith("python")


def start_python(arguments: Sequence[str], pipes: int) -> "subprocess.Popen[bytes]":
    """Start a Python, with `subprocess.PIPE` or `DEVNULL` for its input and output. Its standard error is discarded."""
    paths = os.pathsep.join(os.path.abspath(path) for path in sys.path if isinstance(path, str))
    return subprocess.Popen(
        [sys.executable, *arguments],
        stdin=pipes,
        stdout=pipes,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": paths},
    )

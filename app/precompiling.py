"""Compile the search kernels on a spare core, while a build is busy with its own."""

import contextlib
import os
import subprocess
import sys
from collections.abc import Iterator

_ARGUMENTS = ("-P", "-c", "from byear.precompiling import fill_cache; fill_cache()")
_done = False


@contextlib.contextmanager
def compiling_meanwhile() -> Iterator[None]:
    """Once in a process, have another fill the kernels' cache, and wait for it when the block ends well.

    If that cannot be done, nothing is lost: the first search compiles them.
    """
    global _done
    child = None
    # In an embedded or frozen Python, the executable is the host program.
    if not _done and os.path.basename(sys.executable).lower().startswith("python"):
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        with contextlib.suppress(OSError):
            quiet = subprocess.DEVNULL
            child = subprocess.Popen(
                [sys.executable, *_ARGUMENTS], stdin=quiet, stdout=quiet, stderr=quiet, env=environment
            )
    try:
        yield
        _done = True
        if child:
            child.wait()
    finally:
        if child:
            child.kill()
            child.wait()


def fill_cache() -> None:
    """The other process's work."""
    from byear.queries.kernels.rank import search
    from byear.support.compiling import cache_folder
    from byear.warming import warm_up

    if cache_folder(search):
        warm_up()
    os._exit(0)  # tidying up would take a third as long again

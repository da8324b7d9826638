"""Compile the search kernels on a spare core, while a build is busy with its own."""

import contextlib
import os
import subprocess
from collections.abc import Iterator

from byear.support.pythons import can_start_python, start_python

_ARGUMENTS = ("-P", "-c", "from byear.precompiling import fill_cache; fill_cache()")
_done = False


@contextlib.contextmanager
def compiling_meanwhile() -> Iterator[None]:
    """Once in a process, have another fill the kernels' cache, and wait for it when the block ends well.

    If that cannot be done, nothing is lost: the first search compiles them.
    """
    global _done
    child = None
    if not _done and can_start_python():
        with contextlib.suppress(OSError):
            child = start_python(_ARGUMENTS, subprocess.DEVNULL)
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

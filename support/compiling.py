"""Compile with numba, wherever the package is installed, and never run code that an older source left in the cache."""

import contextlib
import functools
import hashlib
import inspect
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])
_IMPORT = re.compile(r"^from (byear[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def cached(function: F, **options: object) -> F:
    """A compiled function that runs without the GIL. Its code is cached, unless no cache folder can be written.

    numba notices a change only in the function's own file, yet it compiles in the constants and functions of others.
    It names a cache file after the function, so the name is given a digest of all those sources.
    """
    njit: Any = numba.njit
    plain = function.__qualname__
    try:
        function.__qualname__ = f"{plain}-{_digest(function.__module__)}"
        compiled = njit(cache=True, nogil=True, **options)(function)
    except (RuntimeError, OSError):
        return cast(F, njit(nogil=True, **options)(function))
    for path in Path(compiled.stats.cache_path).glob(f"{function.__module__.rpartition('.')[2]}.{plain}-*.nb[ic]"):
        if function.__qualname__ not in path.name:
            with contextlib.suppress(OSError):
                path.unlink()
    return cast(F, compiled)


def cache_folder(function: Any) -> str | None:
    """Where a `cached` function's code is kept, if anywhere."""
    folder: str | None = function.stats.cache_path
    return folder


@functools.cache
def _digest(module: str) -> str:
    """A hash of a module's source, and of the source of every byear module that it imports, directly or not."""
    sources, waiting = {}, [module]
    while waiting:
        if (name := waiting.pop()) in sys.modules and name not in sources:
            sources[name] = Path(inspect.getfile(sys.modules[name])).read_text("utf-8", "replace")
            for package, names in _IMPORT.findall(sources[name]):
                waiting += [package, *(f"{package}.{member}" for member in re.findall(r"\w+", names))]
    return hashlib.sha256(repr(sorted(sources.items())).encode()).hexdigest()[:16]

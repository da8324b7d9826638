"""Compile with numba, wherever the package is installed."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def cached(function: F, **options: object) -> F:
    """A compiled function that runs without the GIL. Its code is cached, unless no cache folder can be written."""
    njit: Any = numba.njit
    try:
        return cast(F, njit(cache=True, nogil=True, **options)(function))
    except RuntimeError:
        return cast(F, njit(nogil=True, **options)(function))

"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

F = TypeVar("F", bound=Callable[..., Any])
Array = NDArray[Any]
#: Makes any number an int64. In numba `int` keeps a narrow or literal type, and each type is compiled separately.
wide = cast(Callable[[Any], int], np.int64)


def _compiled(function: F, **options: bool) -> F:
    njit: Any = numba.njit
    return cast(F, njit(nogil=True, error_model="numpy", **options)(function))


def kernel(function: F) -> F:
    """A function that Python calls. Its machine code is cached, unless no cache folder can be written."""
    try:
        return _compiled(function, cache=True)
    except RuntimeError:
        return _compiled(function)


def routine(function: F) -> F:
    """A function that only kernels call. It cannot allocate, which spares it the reference counting of arrays."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)


def inline(function: F) -> F:
    """A `routine` that is always inlined."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=True)

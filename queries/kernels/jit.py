"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, cast

import numba
import numpy as np
from numpy.typing import NDArray

from byear.analyzers.jit import F, cached

Array = NDArray[Any]
#: Makes any number an int64. In numba `int` keeps a narrow or literal type, and each type is compiled separately.
wide = cast(Callable[[Any], int], np.int64)


def _compiled(function: F, **options: bool) -> F:
    njit: Any = numba.njit
    return cast(F, njit(nogil=True, error_model="numpy", **options)(function))


def kernel(function: F) -> F:
    """A function that Python calls."""
    return cached(function, error_model="numpy")


def routine(function: F) -> F:
    """A function that only kernels call. It cannot allocate, which spares it the reference counting of arrays."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)


def inline(function: F) -> F:
    """A `routine` that is always inlined."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=True)

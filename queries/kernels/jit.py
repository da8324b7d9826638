"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from byear.support.compiling import F, cached
from byear.support.linking import linked

Array = NDArray[Any]
#: Makes any number an int64. In numba `int` keeps a narrow or literal type, and each type is compiled separately.
wide = cast(Callable[[Any], int], np.int64)


def kernel(function: F) -> F:
    """A function that Python calls."""
    return cached(function, error_model="numpy")


def allocating(function: F) -> F:
    """A function that only kernels call, and that makes arrays."""
    return cast(F, linked(function, error_model="numpy"))


def routine(function: F) -> F:
    """A function that only kernels call. It cannot allocate, which spares it the reference counting of arrays."""
    return cast(F, linked(function, error_model="numpy", _nrt=False))


def inline(function: F) -> F:
    """A `routine` that is always inlined."""
    return cast(F, linked(function, error_model="numpy", _nrt=False, forceinline=True))

"""Compile a function that only other compiled functions call, leaving machine code to the outermost of them.

numba optimises each function, with a copy of all that it calls, and makes machine code of it. Only the outermost
copy is ever run, and the rest took half of the time to compile. numba has no setting for this, so its code library is
subclassed. A release of numba without these methods compiles as usual.
"""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

_REPLACED = ("_optimize_functions", "_optimize_final_module", "_finalize_final_module", "get_pointer_to_function")


class _LinkOnly(JITCodeLibrary):
    def _optimize_functions(self, ll_module: Any) -> None:
        ll_module.data_layout = str(self._codegen.target_data)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0  # as numba answers for any function that Python cannot call

    @property
    def codegen(self) -> Any:
        """numba uses this only to record the function's Python environment, which linked functions never need."""
        return SimpleNamespace(set_env=lambda *_: None)


class _Compiler(Compiler):
    def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
        if library is None and all(hasattr(JITCodeLibrary, name) for name in _REPLACED):
            library = _LinkOnly(target.codegen(), "routine")  # type: ignore[no-untyped-call, unused-ignore]
        super().__init__(typing, target, library, *rest)  # type: ignore[no-untyped-call, unused-ignore]


def linked(function: Callable[..., Any], **options: object) -> Any:
    """A function that can be called only from compiled code."""
    njit: Any = numba.njit
    return njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, pipeline_class=_Compiler, **options)(function)

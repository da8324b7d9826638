"""Where earlier releases kept the classes that a site may have pickled. A pickle names a class by its module."""

import importlib
from importlib.machinery import ModuleSpec
from types import ModuleType

_MOVED = {
    "byear.analyzers.errors": "byear.support.errors",
    "byear.queries.answer": "byear.queries.results.settled",
    "byear.queries.results.answer": "byear.queries.results.settled",
    "byear.queries.explain": "byear.queries.results.explain",
    "byear.queries.hit": "byear.queries.results.hit",
}


class MovedModules:
    """An import finder and loader that gives each of those modules the names of its successor."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in _MOVED else None  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        names = vars(importlib.import_module(_MOVED[module.__name__]))
        vars(module).update({name: value for name, value in names.items() if not name.startswith("_")})

"""Find a dictionary word from how it sounded.

    byear.build("dictionary.xml", "dictionary.byear")
    with byear.open("dictionary.byear") as index:
        hits = index.search("tabheem")

Only the names here are public. Each loads on first use, so importing the package costs next to nothing.
"""

import importlib
import sys
from typing import TYPE_CHECKING, Any

from byear.moved import MovedModules

if TYPE_CHECKING:
    from byear.analyzers.corrector import Corrector
    from byear.analyzers.entry import Entry, Example, Gloss, Sense
    from byear.building import BuildSummary, build
    from byear.index import Index, open
    from byear.own_index import cluster_fields, cluster_mapping, cluster_query
    from byear.queries.answering.answer import Answer
    from byear.queries.results.explain import Affix, Edit
    from byear.queries.results.hit import Hit, Word
    from byear.reranker import Reranker
    from byear.support.errors import ByearError, ClusterError, InputError, LimitError, StoreError
    from byear.warming import warm_up
    from byear.web import create_app

__all__ = [
    "Affix",
    "Answer",
    "BuildSummary",
    "ByearError",
    "ClusterError",
    "Corrector",
    "Edit",
    "Entry",
    "Example",
    "Gloss",
    "Hit",
    "Index",
    "InputError",
    "LimitError",
    "Reranker",
    "Sense",
    "StoreError",
    "Word",
    "build",
    "cluster_fields",
    "cluster_mapping",
    "cluster_query",
    "create_app",
    "open",
    "warm_up",
]
sys.meta_path.append(MovedModules())

_HOMES = {
    "analyzers.corrector": ("Corrector",),
    "analyzers.entry": ("Entry", "Example", "Gloss", "Sense"),
    "support.errors": ("ByearError", "ClusterError", "InputError", "LimitError", "StoreError"),
    "building": ("BuildSummary", "build"),
    "index": ("Index", "open"),
    "queries.answering.answer": ("Answer",),
    "queries.results.explain": ("Affix", "Edit"),
    "queries.results.hit": ("Hit", "Word"),
    "own_index": ("cluster_fields", "cluster_mapping", "cluster_query"),
    "reranker": ("Reranker",),
    "warming": ("warm_up",),
    "web": ("create_app",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names:
                return globals().setdefault(name, getattr(importlib.import_module(f"{__name__}.{module}"), name))
        raise AttributeError(f"module 'byear' has no attribute '{name}'")


def __dir__() -> list[str]:
    return list(__all__)

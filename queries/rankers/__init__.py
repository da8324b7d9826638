"""The named rankers.

Each is a module here with `default(pack) -> Model`. One that can learn also has
`train(start: Model, corpus: Corpus) -> Model`. A ranker's trained model for a language, if one ships, is
`data/<ranker>.<language>.json.gz`, and takes the place of its `default`.
"""

import functools
import importlib
import json
from pathlib import Path
from types import ModuleType

from byear.analyzers.languages.pack import Pack, shipped_packs
from byear.queries.scoring.model import Model
from byear.support.errors import InputError

NAMES = ("auto", "levenshtein", "multiscript", "confusion", "noisy-channel")


def ranker_module(name: str) -> ModuleType:
    """The module of a ranker."""
    if name not in NAMES:
        raise InputError(f"there is no ranker '{name}'; choose from {', '.join(NAMES)}")
    return importlib.import_module(f"{__name__}.{name.replace('-', '_')}")


def shipped_path(name: str, language: str) -> Path:
    """Where the package keeps a ranker's trained model for a language."""
    return Path(__file__).parent / "data" / f"{name}.{language}.json.gz"


def default_model(name: str, pack: Pack) -> Model:
    """A ranker's model for a pack. Trained models serve only the packs that they were trained with."""
    return _default_model(name, json.dumps(pack.data))


@functools.lru_cache(maxsize=16)
def _default_model(name: str, pack_json: str) -> Model:
    from byear.queries.scoring.model_file import load_model

    pack = Pack(json.loads(pack_json))
    shipped = shipped_packs().get(pack.code)
    # By name and not by content, so that an index keeps its trained model when a later release edits the pack.
    if name in NAMES and shipped and shipped.name == pack.name and shipped_path(name, pack.code).exists():
        return load_model(shipped_path(name, pack.code), check=False)
    model: Model = ranker_module(name).default(pack)
    return model

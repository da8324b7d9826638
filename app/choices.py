"""Check and apply the options that `Index` and `Reranker` share."""

import operator
import os
import re

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.pack import Pack
from byear.analyzers.morphology.grammar import Grammar
from byear.queries.pipeline import Pipeline
from byear.queries.rankers.catalogue import adapted, default_model, ranker_module, serves
from byear.queries.request import Request
from byear.queries.scoring.model import Model
from byear.queries.scoring.model_file import load_model
from byear.support.atomic import StrPath
from byear.support.errors import InputError, LimitError
from byear.support.limits import MAX_HITS, WAYS

_TABLE = re.compile(r"\.(csv|tsv|xlsx|txt)(\.(gz|bz2|xz|zip))?$", re.IGNORECASE)
#: For each `by`, the ways to take a whole query, and those to take one that may be only a start.
_WAYS = {
    "sound": (("word",), ("word", "start")),
    "meaning": (("meaning",), ("meaning", "meaning_start")),
    "any": (("word", "meaning"), ("word", "start", "meaning", "meaning_start")),
}


def checked_k(k: int) -> int:
    """A number of hits that is within the limits."""
    try:
        k = operator.index(k)
    except TypeError:
        raise InputError(f"k must be a whole number, not {k!r}") from None
    if not 1 <= k <= MAX_HITS:
        raise LimitError(f"k is {k}; ask for 1 to {MAX_HITS} hits")
    return k


def checked_request(
    k: int, exhaustive: bool = False, prefix: bool = False, by: str = "sound", pos: str | None = None
) -> Request:
    """A search's options, once they are known to be usable, as a request that has yet to get its queries."""
    if by not in WAYS:
        raise InputError(f"by is {by!r}; give one of {', '.join(WAYS)}")
    if not (pos is None or isinstance(pos, str)):
        raise InputError(f"pos must be the name of a part of speech, not {pos!r}")
    return Request((), checked_k(k), _WAYS[by][bool(prefix)], bool(exhaustive), (pos or "").strip())


def _choose_model(pack: Pack, ranker: str | None, path: StrPath | None) -> Model:
    """The model in a file, or else a ranker's default one. A table is a teacher's confusions."""
    if path is None:
        return default_model(ranker or "auto", pack)
    is_table = _TABLE.search(os.fspath(path))
    model: Model = ranker_module("confusion").from_table(path, pack) if is_table else load_model(path)
    if ranker not in (None, model.ranker):
        ranker_module(ranker)
        raise InputError(f"{path}: this model is for the ranker '{model.ranker}', not '{ranker}'; leave out the ranker")
    if not serves(model, pack):
        raise InputError(f"{path}: this model is for '{model.language}', not '{pack.code}'; train one on this index")
    return adapted(model, pack)


def choose_pipeline(
    analyzer: Analyzer, grammar: Grammar | None, ranker: str | None, model: StrPath | None, prior: bool | None
) -> Pipeline:
    """The pipeline for some options."""
    return Pipeline(analyzer, _choose_model(analyzer.pack, ranker, model), prior, grammar)

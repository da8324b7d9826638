"""Models on disk: gzipped JSON with a format version."""

import dataclasses
import gzip
import json
import math
import os
import zlib
from typing import Any

from byear.analyzers.forms import KINDS
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.queries.scoring.model import Channel, Model, Scorer
from byear.queries.scoring.tables import is_valid_rule
from byear.support.atomic import atomic_write
from byear.support.errors import InputError, from_newer_release, newer_format

#: Format 2 records the pack and the phones that a model was trained with.
FORMAT_VERSION = 2
_FORMAT = "byear-model"
_MAX_BYTES = 200 << 20
_REMEDY = "make one with `index train PAIRS --out FILE`"


def save_model(model: Model, pack: Pack, path: str | os.PathLike[str]) -> None:
    """Write a model that was trained with `pack`, atomically. The same model always gives the same bytes."""
    model = dataclasses.replace(model, pack_name=pack.name, habits=pack.habit_data())
    scorers = {style: {**vars(scorer)} for style, scorer in model.scorers.items()}
    for scorer in scorers.values():
        for field in ("letters", "phones"):
            if channel := scorer[field]:
                rules: dict[str, dict[str, float]] = {}
                for (intended, typed), cost in sorted(channel.rules.items()):
                    rules.setdefault(intended, {})[typed] = round(cost, 3)
                scorer[field] = {**vars(channel), "rules": rules}
    document: dict[str, Any] = {"format": _FORMAT, "format_version": FORMAT_VERSION, "phones": phones.inventory()}
    document |= {**vars(model), "scorers": scorers}
    with atomic_write(path) as file:
        file.write(gzip.compress(json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode(), mtime=0))


def load_model(path: str | os.PathLike[str], *, check: bool = True) -> Model:
    """Read a model. `check=False` saves the time of checking each rule, for the package's own files."""
    try:
        with gzip.open(path) as file:
            document = json.loads(file.read(_MAX_BYTES))
        if document.pop("format") != _FORMAT:
            raise ValueError
        version = document.pop("format_version")
        if version > FORMAT_VERSION:
            raise InputError(from_newer_release(path, "model", newer_format(version, FORMAT_VERSION)))
        if not phones.can_decode(document.pop("phones", [])) or _has_unknown_parts(document):
            raise InputError(from_newer_release(path, "model", "it has parts that this byear does not know"))
        model = Model(
            **{**document, "scorers": {style: _scorer(values) for style, values in document["scorers"].items()}}
        )
        if check and not ("roman" in model.scorers and all(map(_is_sound, model.scorers.values()))):
            raise ValueError
    except InputError:
        raise
    except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, KeyError, TypeError, AttributeError):
        raise InputError(f"{path}: this is not a ranker's model, or it is damaged; {_REMEDY}") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read this model ({error.strerror}); check the path, or {_REMEDY}") from None
    return model


def _has_unknown_parts(document: dict[str, Any]) -> bool:
    scorers = list(document["scorers"].values())
    channels = [scorer[field] for scorer in scorers for field in ("letters", "phones") if scorer[field]]
    return any(
        part.keys() - {field.name for field in dataclasses.fields(kind)}
        for kind, parts in ((Model, [document]), (Scorer, scorers), (Channel, channels))
        for part in parts
    ) or any(scorer.get("kind_costs", {}).keys() - set(KINDS) for scorer in scorers)


def _scorer(values: dict[str, Any]) -> Scorer:
    for field in ("letters", "phones"):
        if channel := values[field]:
            rules = {
                (intended, typed): cost for intended, ways in channel["rules"].items() for typed, cost in ways.items()
            }
            values[field] = Channel(**{**channel, "rules": rules})
    scorer = Scorer(**values)
    return dataclasses.replace(scorer, doubt=(scorer.doubt[0], scorer.doubt[1]))


def _is_sound(scorer: Scorer) -> bool:
    """Whether the kernels, which check nothing, can be given a scorer."""
    channels = [channel for channel in (scorer.letters, scorer.phones) if channel]
    return (
        any(channel.budget for channel in channels)
        and all(0 <= channel.budget <= 1_000_000 and 0 < channel.weight < math.inf for channel in channels)
        and all(is_valid_rule(*rule) and cost >= 0 for channel in channels for rule, cost in channel.rules.items())
        and 0 < scorer.shortlist <= 10_000
        and scorer.temperature > 0
    )

"""Models on disk: gzipped JSON with a format version.

A stored scorer is flat. It has the fields of its costs, effort and calibration side by side, and each of its channels
has those of its walk.
"""

import dataclasses
import gzip
import json
import math
import os
import zlib
from typing import Any, TypeVar

from byear.analyzers.forms import KINDS
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.queries.scoring.model import Calibration, Channel, Costs, Effort, Model, Scorer, Walk
from byear.queries.scoring.tables import is_valid_rule
from byear.support.atomic import atomic_write
from byear.support.errors import InputError, from_newer_release, newer_format

#: Format 2 records the pack and the phones that a model was trained with.
FORMAT_VERSION = 2
_FORMAT = "byear-model"
_MAX_BYTES = 200 << 20
_REMEDY = "make one with `index train PAIRS --out FILE`"
_SIDES = ("letters", "phones")
#: The fields that are stored under other names. The two costs of the null hypothesis are one list, "doubt".
_STORED_AS = {"heuristic": "haste", "lookahead": "foresight", "retry_above": "patience"}
#: These are only set for a single search, and are never stored.
_TRANSIENT = ("repeated_ties",)
Stored = dict[str, Any]
Part = TypeVar("Part", Channel, Walk, Costs, Effort, Calibration)


def save_model(model: Model, pack: Pack, path: str | os.PathLike[str]) -> None:
    """Write a model that was trained with `pack`, atomically. The same model always gives the same bytes."""
    model = dataclasses.replace(model, pack_name=pack.name, habits=pack.habit_data())
    scorers = {style: _stored_scorer(scorer) for style, scorer in model.scorers.items()}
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
        known_phones, stored = phones.can_decode(document.pop("phones", [])), document.pop("scorers")
        scorers = {style: _scorer(values) for style, values in stored.items()}
        if not known_phones or _has_unknown_parts(document, stored, scorers):
            raise InputError(from_newer_release(path, "model", "it has parts that this byear does not know"))
        model = Model(**document, scorers=scorers)
        if check and not ("roman" in model.scorers and all(map(_is_sound, model.scorers.values()))):
            raise ValueError
    except InputError:
        raise
    except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, KeyError, TypeError, AttributeError):
        raise InputError(f"{path}: this is not a ranker's model, or it is damaged; {_REMEDY}") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read this model ({error.strerror}); check the path, or {_REMEDY}") from None
    return model


def _stored(part: Channel | Walk | Costs | Effort) -> Stored:
    return {_STORED_AS.get(name, name): value for name, value in vars(part).items() if name not in _TRANSIENT}


def _stored_scorer(scorer: Scorer) -> Stored:
    temperature, *null_costs = dataclasses.astuple(scorer.calibration)
    stored: Stored = _stored(scorer.costs) | _stored(scorer.effort)
    for side in _SIDES:
        channel, rules = getattr(scorer, side), dict[str, dict[str, float]]()
        for (intended, typed), cost in sorted(channel.rules.items()) if channel else ():
            rules.setdefault(intended, {})[typed] = round(cost, 3)
        stored[side] = channel and _stored(channel) | _stored(stored[side]) | {"rules": rules}
    return stored | {"temperature": temperature, "doubt": null_costs}


def _taken(kind: type[Part], stored: Stored, **given: Any) -> Part:
    """Take the fields of one part out of what is stored."""
    keys = {field.name: _STORED_AS.get(field.name, field.name) for field in dataclasses.fields(kind)}
    return kind(**{name: stored.pop(key) for name, key in keys.items() if key in stored and name not in given}, **given)


def _scorer(stored: Stored) -> Scorer:
    """Take a scorer out of what is stored, which is left with any keys that this release does not know."""
    channels, walks = {}, {}
    for side in _SIDES:
        if own := stored[side]:
            rules = {(meant, typed): cost for meant, ways in own.pop("rules").items() for typed, cost in ways.items()}
            channels[side] = _taken(Channel, own, rules=rules)
        walks[side] = _taken(Walk, own or {})
    null_costs = dict(zip(("null_cost", "null_cost_per_letter"), stored.pop("doubt", ()), strict=False))
    parts = _taken(Costs, stored), _taken(Effort, stored, **walks), _taken(Calibration, stored, **null_costs)
    return Scorer(channels.get("letters"), channels.get("phones"), *parts)


def _has_unknown_parts(document: Stored, left_over: dict[str, Stored], scorers: dict[str, Scorer]) -> bool:
    return bool(
        document.keys() - {field.name for field in dataclasses.fields(Model)}
        or any(left.keys() - set(_SIDES) or any(left.values()) for left in left_over.values())
        or any(scorer.costs.kind_costs.keys() - set(KINDS) for scorer in scorers.values())
    )


def _is_sound(scorer: Scorer) -> bool:
    """Whether the kernels, which check nothing, can be given a scorer."""
    effort = scorer.effort
    fields = [(own, walk) for own, walk in ((scorer.letters, effort.letters), (scorer.phones, effort.phones)) if own]
    return (
        any(walk.budget for _, walk in fields)
        and all(0 <= walk.budget <= 1_000_000 and 0 < channel.weight < math.inf for channel, walk in fields)
        and all(is_valid_rule(*rule) and cost >= 0 for channel, _ in fields for rule, cost in channel.rules.items())
        and 0 < effort.shortlist <= 10_000
        and scorer.calibration.temperature > 0
    )

"""Field mappings: where a file of unknown shape keeps each part of an entry."""

import json
import os
import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from byear.support.errors import InputError
from byear.support.files import open_text

FIELDS = (
    *("id", "headword", "spelling", "pronunciation", "variant", "inflection"),
    *("pos", "gloss", "frequency", "language", "deleted", "rank"),
    *("sense", "example", "example_translation", "example_audio", "audio", "image", "root", "extra"),
)
_ALIASES = {f"{field}s": field for field in FIELDS} | {"glosses": "gloss", "ipa": "pronunciation", "entries": "entry"}
_NEXT_KEY = re.compile(r"[,;\n]\s*(?=[\w.-]+\s*=)")
_OF_EXAMPLES = ("example", "example_translation", "example_audio")
#: The fields that belong to the sense or example before them, in their order where several are at one position.
_GROUPED = ("sense", "pos", "gloss", *_OF_EXAMPLES)
Item = TypeVar("Item")


class FieldRule(NamedTuple):
    """One field, the language of its text or the name of an extra field, and the path or column that holds it."""

    field: str
    language: str
    path: str


class FieldMapping(NamedTuple):
    """What an entry is in the file, or "" to work that out, and the rules, with the headword's first."""

    entry: str
    rules: tuple[FieldRule, ...]


def load_mapping(given: str | os.PathLike[str] | Mapping[str, Any]) -> FieldMapping:
    """A mapping from a dict, a TOML or JSON file, or inline text.

    >>> load_mapping("gloss.en=Sens, headword=Mot").rules[1]
    FieldRule(field='gloss', language='en', path='Sens')
    """
    name = "the mapping"
    pairs: Iterable[tuple[str, Any]]
    if isinstance(given, Mapping):
        pairs = given.items()
    elif isinstance(given, str) and "=" in given and not os.path.exists(given):
        pairs = [(key.strip(), path) for key, _, path in (part.partition("=") for part in _NEXT_KEY.split(given))]
    else:
        name = os.fspath(given)
        pairs = _load_file(name).items()
    rules = [rule for key, value in pairs for rule in _rules(str(key), value, name)]
    if not any(rule.field == "headword" for rule in rules):
        raise InputError(f"{name}: does not say where the headword is; add headword=...")
    entry = next((rule.path for rule in rules if rule.field == "entry"), "")
    fields = [rule for rule in rules if rule.field != "entry"]
    return FieldMapping(entry, tuple(sorted(fields, key=lambda rule: rule.field != "headword")))


def _load_file(name: str) -> dict[str, Any]:
    with open_text(name) as stream:
        text = stream.read(1_000_000)
    try:
        loaded: dict[str, Any] = json.loads(text) if text.lstrip().startswith("{") else tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f'{name}: is not TOML or JSON ({error}); write lines such as headword = "word"') from None
    return loaded


def _rules(key: str, value: Any, name: str) -> list[FieldRule]:
    field, _, language = key.partition(".")
    field = _ALIASES.get(field.lower(), field.lower())
    if field not in (*FIELDS, "entry"):
        raise InputError(f"{name}: unknown field {key!r}; the fields are entry, {', '.join(FIELDS)}")
    if isinstance(value, Mapping) and not language:
        return [rule for tag, paths in value.items() for rule in _rules(f"{field}.{tag}", paths, name)]
    paths = value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(path, str | int) and str(path).strip() for path in paths):
        raise InputError(f"{name}: {key} needs a path, a column, or a list of them")
    if field == "extra" and not language:
        return [FieldRule(field, str(path).strip(), str(path).strip()) for path in paths]
    return [FieldRule(field, language, str(path).strip()) for path in paths]


def in_file_order(found: Sequence[tuple[str, tuple[int, ...], Item]]) -> list[Item]:
    """What the rules found, each given with its field and position, with the parts of senses and examples together.

    Without senses, glosses stay in the order of their rules.
    """
    grouped = _GROUPED if any(field == "sense" for field, _, _ in found) else _OF_EXAMPLES
    placed = sorted((part for part in found if part[0] in grouped), key=lambda part: (part[1], grouped.index(part[0])))
    return [*(item for field, _, item in found if field not in grouped), *(item for _, _, item in placed)]

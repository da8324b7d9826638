"""The mapping that an error offers for a file of unknown shape."""

import shlex
from collections.abc import Mapping
from typing import NamedTuple

from byear.indexer.readers.common.mapping import FIELDS
from byear.indexer.readers.common.media import references
from byear.indexer.readers.fields.column_contents import holds_words, infer_roles
from byear.indexer.readers.fields.detail_names import detail_of
from byear.indexer.readers.fields.role_names import assign_roles, is_aside
from byear.support.errors import InputError

#: The most words in the usual headword.
_LONGEST = 4


class PathSample(NamedTuple):
    """What the first records have at one path: the name that hints at its use, and the texts."""

    hint: str
    texts: list[str]


def unrecognised(name: str, what: str, entry: str, paths: Mapping[str, PathSample], records: int) -> InputError:
    """The error that suggests a mapping. A field is guessed from its name only if its texts also fit that field."""
    wordy = [path for path, found in paths.items() if _holds_words(found.texts)]
    heads = [path for path in wordy if _could_be_headwords(paths[path].texts, records)]
    roles = assign_roles(tuple(found.hint for found in paths.values()))
    listed, guessed = list(paths), dict[str, str]()
    for at, role in roles.items():
        if listed[at] in {"headword": heads, "gloss": wordy}.get(role.field, listed):
            guessed.setdefault(role.field + (f".{role.language}" if role.language else ""), listed[at])
    details = {path: detail_of(paths[path].hint).field for at, path in enumerate(listed) if at not in roles}
    for path, field in details.items():
        if field != "extra":
            guessed.setdefault(field, path)
    spare = [path for path in wordy if details.get(path) == "extra" and not is_aside(paths[path].hint)]
    if not any(key.startswith("headword") for key in guessed):
        guessed["headword"] = next((path for path in spare if path in heads), "...")
    head = next(path for key, path in guessed.items() if key.startswith("headword"))
    for path in spare if head in paths else ():
        if not any(key.startswith("gloss") for key in guessed) and paths[path].texts != paths[head].texts:
            guessed.setdefault(_field_beside(paths[head].texts, paths[path].texts), path)
    parts = [f"{key}={guessed[key]}" for key in sorted(guessed, key=lambda key: FIELDS.index(key.partition(".")[0]))]
    inline = ",".join([f"entry={entry}", *parts] if entry else parts)
    found = ", ".join(path[:40] for path in listed[:25]) or "nothing"
    return InputError(
        " ".join(f"{name}: {what}; start from --mapping {shlex.quote(inline[:600])} (found: {found})".split())
    )


def _holds_words(texts: list[str]) -> bool:
    return holds_words(texts) and sum(bool(references(text[:300])) for text in texts) <= len(texts) / 2


def _could_be_headwords(texts: list[str], records: int) -> bool:
    """Whether nearly every record has one, and they are short."""
    short = sum(len(text.split()) <= _LONGEST for text in texts)
    return 0.7 * records <= len(texts) <= 2 * records and short > len(texts) / 2


def _field_beside(headwords: list[str], texts: list[str]) -> str:
    role = infer_roles([headwords, texts]).get(1) if len(texts) == len(headwords) else None
    return role.field if role and role.field != "headword" else "gloss"

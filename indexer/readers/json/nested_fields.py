"""The fields in a JSON value, however they are nested. The lists of keys are model-written."""

from typing import Any

from byear.indexer.readers.common.language_names import named_language
from byear.indexer.readers.common.markup import Value
from byear.indexer.readers.common.media import references
from byear.indexer.readers.fields.detail_names import detail_of
from byear.indexer.readers.fields.role_names import Role, role_of

_TEXT_KEYS = ("text", "value", "form", "word", "#text", "_")
_LANGUAGE_KEYS = ("lang", "language")
_NOT_LABELS = ("ex", "audio", "lang", "id", "source")
_FORMS = ("spelling", "variant", "inflection")
_MEDIA = ("audio", "image", "example_audio")
#: The fields that are the entry's however deep they lie.
_LIFTED = ("pronunciation", "gloss", "pos", *_FORMS)
_NEW_SENSE = ("sense", "", "")


def scalar(value: Any) -> str:
    """A string, number or truth value as text, and "" for anything else."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    return "" if value is None or isinstance(value, dict | list) else str(value)


def is_filled(value: Any) -> bool:
    """Whether there is anything in a value to keep or lose."""
    return value not in (None, "", [], {})


def texts(role: Role, value: Any, headword: str = "") -> list[Value]:
    """The values of a field, whether it is one string, a list, an object by language, or an object of parts."""
    if isinstance(value, list):
        return [found for item in value for found in _item(role, item, headword)]
    if not isinstance(value, dict):
        return [] if value is None else [(role.field, scalar(value), role.language)]
    if role.field == "extra":
        return _extra(role.language, value)
    if role.field in _MEDIA:
        return _media(role, value)
    role = role._replace(language=scalar(value.get("lang") or value.get("language")) or role.language)
    return _example(role, value) if role.field == "example" else _parts(role, value, headword)


def _item(role: Role, item: Any, headword: str) -> list[Value]:
    """An object in a list is a sense if it has glosses, unless it only gives one of them with its language."""
    found = texts(role, item, headword)
    if not isinstance(item, dict) or not any(field == "gloss" for field, _, _ in found):
        return found
    if any(key in item for key in _LANGUAGE_KEYS) and len(found) == 1:
        return found
    return [_NEW_SENSE, *found, _NEW_SENSE]


def _parts(role: Role, value: dict[str, Any], headword: str) -> list[Value]:
    found: list[Value] = []
    pos: list[Value] = []
    rest = {}
    for key, item in value.items():
        inner = role_of(key)
        if key in _TEXT_KEYS or key.isdecimal():
            found += texts(role, item, headword)
        elif key != "id" and (language := named_language(key.casefold().partition("-")[0])):
            found += texts(role._replace(language=key if "-" in key else language), item, headword)
        elif inner and (inner.field == role.field or (role.field, inner.field) == ("headword", "pronunciation")):
            found += texts(inner._replace(language=inner.language or role.language), item, headword)
        elif inner and role.field in _FORMS and (inner.is_sure_headword or key in ("spelling", "name")):
            found += texts(role, item, headword)
        elif inner and inner.field == "pos":
            pos += texts(inner, item)
        elif key not in _LANGUAGE_KEYS and is_filled(item):
            rest[key] = item
    if role.field == "id":
        return found
    roles = {key: _nested_role(key) for key in rest}
    if not found and not (role.field in _FORMS and any(inner.field in _LIFTED for inner in roles.values())):
        # Keys such as `us` and `uk`, `noun` and `verb`, or `past` and `plural` only label the values.
        for key, inner in roles.items():
            if isinstance(rest[key], str | list) and not key.startswith(_NOT_LABELS):
                found += texts(role, rest.pop(key), headword) if inner.field in ("extra", *_LIFTED) else []
    if role.field in _FORMS and found and not any(text == headword for _, text, _ in found):
        # What is said of another form does not hold for the headword.
        return [*found, *(("left_out", f"{key} of another form", "") for key in (*rest, *["pos"][: len(pos)]))]
    for key, item in rest.items():
        found += [("left_out", key, "")] if key == "id" else texts(roles[key], item, headword)
    return [*pos, *_with_pos(found, pos[0])] if pos else found


def _nested_role(key: str) -> Role:
    role = role_of(key)
    role = role if role and role.field in _LIFTED else detail_of(key)
    return Role("extra", key) if role.field == "rank" else role


def _with_pos(values: list[Value], pos: Value) -> list[Value]:
    """Hand a part of speech down to the senses that have none."""
    handed = []
    for value, after in zip(values, [*values[1:], _NEW_SENSE], strict=False):
        handed += [value, pos] if value == _NEW_SENSE and after[0] not in ("pos", "sense") else [value]
    return handed


def _example(role: Role, value: dict[str, Any]) -> list[Value]:
    """The text is under a key such as `text`, or else under the first language."""
    said: list[Value] = []
    translated: list[Value] = []
    others: list[Value] = []
    for key, item in value.items():
        inner = role_of(key) or detail_of(key)
        if key in _LANGUAGE_KEYS or not is_filled(item):
            continue
        if key in _TEXT_KEYS or (inner.field == "example" and not inner.language):
            said += texts(role, item)
        elif inner.field in ("gloss", "example", "example_translation") or (
            inner.field == "headword" and inner.language
        ):
            translated += texts(Role("example_translation", inner.language), item)
        elif inner.field in ("audio", "example_audio"):
            others += texts(Role("example_audio"), item)
        else:
            others.append(("left_out", f"{key} of an example", ""))
    if not said:
        tagged = next((part for part in translated if part[0] == "example_translation" and part[2]), None)
        said = [("example", tagged[1] if tagged else "", "")]
        translated = [part for part in translated if part is not tagged]
    return [*said, *translated, *others]


def _media(role: Role, value: dict[str, Any]) -> list[Value]:
    found: list[Value] = []
    for key, item in value.items():
        named = [part for part in texts(role, item) if part[0] == role.field and references(part[1])]
        if named and key not in ("type", "mime", "mimeType", "source", "license", "licence"):
            found += named
        elif is_filled(item):
            found.append(("left_out", f"{key} of a recording or picture", ""))
    return found


def _extra(name: str, value: dict[str, Any]) -> list[Value]:
    """Each part is a field of its own, as `grammar.gender`."""
    return [
        found
        for key, item in value.items()
        for found in texts(Role("extra", name if key in _TEXT_KEYS else f"{name}.{key}"[:100]), item)
    ]

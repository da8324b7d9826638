"""The texts of the page and the widget, which an owner's file may replace."""

import difflib
import os
import re
import tomllib
import unicodedata
from collections import Counter
from importlib.resources import files
from typing import Any, NamedTuple

from byear.support.atomic import StrPath
from byear.support.errors import InputError
from byear.support.files import open_text

_PLACE = re.compile(r"\{\w+\}")
_LANGUAGE_TAG = re.compile(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*")
_MODEL = "see /static/wording.toml on the site for the form"


class Wording(NamedTuple):
    """All plain text."""

    #: The page's own texts, by name, with its `language` and `direction`.
    texts: dict[str, str]
    #: What to show in place of the search's English and the dictionary's labels.
    phrases: dict[str, str]


def load_wording(path: StrPath | None, title: str | None) -> Wording:
    """The built-in wording, with what a file replaces of it, and the `title` over both."""
    texts = tomllib.loads(files(__package__).joinpath("static", "wording.toml").read_text("utf-8"))
    phrases = texts.pop("phrases")
    given = Wording({}, {}) if path is None else _read(path, texts)
    texts |= given.texts | ({"title": title} if title else {})
    if texts["direction"] == "auto":
        kinds = Counter(map(unicodedata.bidirectional, _PLACE.sub("", "".join(given.texts.values()))))
        texts["direction"] = "rtl" if kinds["R"] + kinds["AL"] > kinds["L"] else "ltr"
    return Wording(texts, phrases | given.phrases)


def _read(path: StrPath, built_in: dict[str, str]) -> Wording:
    try:
        with open_text(path) as file:
            texts = tomllib.loads(file.read())
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{os.fspath(path)}: this is not TOML ({error}); {_MODEL}") from None
    phrases = texts.pop("phrases", {})
    if problem := _problem(texts, phrases, built_in):
        raise InputError(f"{os.fspath(path)}: {problem}")
    return Wording(texts, phrases)


def _problem(texts: dict[str, Any], phrases: Any, built_in: dict[str, str]) -> str:
    if not isinstance(phrases, dict):
        return f"phrases must be a table; {_MODEL}"
    for name in texts:
        if name not in built_in:
            near = difflib.get_close_matches(name, built_in, 1)
            return f"no text is named {name!r}; " + (f"did you mean {near[0]!r}?" if near else _MODEL)
    originals = [(name, built_in[name], text) for name, text in texts.items()]
    for name, original, text in [*originals, *((phrase, phrase, text) for phrase, text in phrases.items())]:
        if not (isinstance(text, str) and text.strip()):
            return f"{name!r} must be some text in quotes; write it, or remove the line"
        if unknown := set(_PLACE.findall(text)) - set(_PLACE.findall(original)):
            return f"{name!r} has no {min(unknown)} to fill in; follow the English, {original!r}"
    if texts.get("direction", "auto") not in ("auto", "ltr", "rtl"):
        return "this direction is unknown; give auto, ltr or rtl"
    if not _LANGUAGE_TAG.fullmatch(texts.get("language", "en")):
        return "the language is not a tag; give one such as ar or pt-BR"
    return ""

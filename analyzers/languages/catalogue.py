"""Which pack serves a language. A pack is parsed only when it is asked for."""

import functools
import os
import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any

from byear.analyzers.languages.pack import Pack, Weights
from byear.support.errors import InputError

GENERIC = "und"
#: Other codes that a pack serves, for as long as they have no pack of their own.
_SERVED = {
    "ar": "ara arb acm acw aeb afb ajp apc apd arq ars ary arz ayl ayp mey",
    "en": "eng", "bn": "ben", "de": "deu ger", "el": "ell gre", "es": "spa", "fa": "fas per pes prs", "fr": "fra fre",
    "gu": "guj", "he": "heb iw", "hi": "hin", "it": "ita", "ja": "jpn", "kn": "kan", "ko": "kor", "ml": "mal",
    "mr": "mar", "nl": "nld dut", "pa": "pan", "pt": "por", "ru": "rus", "sd": "snd", "si": "sin", "ta": "tam",
    "te": "tel", "tr": "tur", "ur": "urd", "zh": "zho chi cmn",
}  # fmt: skip
#: What a pack includes if it names nothing and has no `typed` table of its own.
_USUAL_PARTS = ["english-readers"]
#: The scripts of India have their letters in one order, each in a block of this size.
_BLOCK = 0x80
_FOLDER = Path(__file__).parent / "data"
_LANGUAGE_TAG = re.compile(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]+)*")


def language_code(tag: str) -> str:
    """A language tag without its script or region."""
    return re.split("[-_]", tag.lower())[0]


def wider_code(code: str) -> str:
    """The language that a code belongs to, such as "ar" for "ary", or else the code itself.

    >>> wider_code("ary"), wider_code("pl")
    ('ar', 'pl')
    """
    return next((wider for wider, codes in _SERVED.items() if code in codes.split()), code)


@functools.cache
def shipped_pack(code: str) -> Pack:
    """The pack with this code that comes with byear."""
    return _read_pack(os.fspath(_FOLDER / f"{code}.toml"), shipped=True)


def load_pack(language: str | os.PathLike[str]) -> Pack:
    """The pack in a TOML file, or the one for a language tag. A language without a pack gets the generic rules."""
    name = os.fspath(language)
    if name.lower().endswith(".toml"):
        return _read_pack(name)
    if not _LANGUAGE_TAG.fullmatch(name):
        raise InputError(f"'{name}' is not a language; give a code such as ar, en or pl, or a pack's .toml file")
    code = language_code(name)
    for candidate in (code, wider_code(code)):
        if (_FOLDER / f"{candidate}.toml").exists():
            return shipped_pack(candidate)
    return generic_pack(code)


def generic_pack(code: str) -> Pack:
    """The generic rules, under a language's code."""
    return Pack({**shipped_pack(GENERIC).data, "code": code})


@functools.cache
def generic_table(key: str) -> Weights:
    """A table of the generic pack, which fills the gaps in every other's."""
    table = _generic_data()[key]
    return {name: {item: 1.0} if isinstance(item, str) else item for name, item in table.items()}


@functools.cache
def _generic_data() -> dict[str, Any]:
    return tomllib.loads((_FOLDER / f"{GENERIC}.toml").read_text("utf-8"))


def _read_pack(path: str, shipped: bool = False) -> Pack:
    if shipped:
        text = Path(path).read_text("utf-8")
    else:
        from byear.support.files import open_text  # slow to import, and a search seldom needs it

        with open_text(path) as file:
            text = file.read()
    try:
        return Pack(_with_parts(tomllib.loads(text), path), path)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: this is not valid TOML: {error}; mend that line") from None


def _with_parts(data: dict[str, Any], path: str) -> dict[str, Any]:
    """A pack's data on top of the shared parts that it includes, so that an index stores the whole."""
    names = data.pop("include", [] if "typed" in data else _USUAL_PARTS)
    whole: dict[str, Any] = {}
    for part in [*(_part(name, data, path) for name in (names if isinstance(names, list) else [names])), data]:
        for key, value in part.items():
            whole[key] = whole[key] | value if isinstance(value, dict) and isinstance(whole.get(key), dict) else value
    return whole


def _part(name: object, pack: dict[str, Any], path: str) -> dict[str, Any]:
    known = sorted(file.stem.removeprefix("shared-") for file in _FOLDER.glob("shared-*.toml"))
    if name not in known:
        raise InputError(f"{path}: in 'include': there is no part {name!r}; choose from {', '.join(known)}")
    text = (_FOLDER / f"shared-{name}.toml").read_text("utf-8")
    try:
        origin, own = (ord(unicodedata.lookup(f"{script} LETTER KA")) for script in ("Devanagari", pack.get("script")))
    except KeyError:
        return tomllib.loads(text)
    first = origin - origin % _BLOCK
    shift = own - origin if own % _BLOCK == origin % _BLOCK else 0
    part = tomllib.loads(text.translate({code: code + shift for code in range(first, first + _BLOCK)}))
    if "sounds" in part:  # not every script has every letter
        part["sounds"] = {letters: ipa for letters, ipa in part["sounds"].items() if letters.isprintable()}
    return part

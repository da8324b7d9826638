"""Which pack serves a language. A pack is parsed only when it is asked for."""

import functools
import os
import re
import tomllib
from pathlib import Path

from byear.analyzers.languages.pack import Pack
from byear.support.errors import InputError

GENERIC = "und"
#: The pack for a dictionary in this script, when no tag names one.
SCRIPT_DEFAULTS = {"ARABIC": "ar"}
#: Other codes that a pack serves, for as long as they have no pack of their own.
_SERVED = {
    "ar": "ara arb acm acw aeb afb ajp apc apd arq ars ary arz ayl ayp mey",
    "en": "eng",
}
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
    return Pack({**shipped_pack(GENERIC).data, "code": code})


def _read_pack(path: str, shipped: bool = False) -> Pack:
    if shipped:
        text = Path(path).read_text("utf-8")
    else:
        from byear.support.files import open_text  # slow to import, and a search seldom needs it

        with open_text(path) as file:
            text = file.read()
    try:
        return Pack(tomllib.loads(text), path)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: this is not valid TOML: {error}; mend that line") from None

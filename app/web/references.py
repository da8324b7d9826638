"""What an entry's reference to a recording or picture may be taken for. References are unchecked dictionary text."""

import re
from pathlib import PurePosixPath

_WEB_ADDRESS = re.compile(r"(?i)(https?:)?//[^\s/\\]+/.*")
_SCHEME_OR_ROOT = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|/")


def web_address(reference: str) -> str:
    """The reference, if it is an address on the web."""
    return reference if _WEB_ADDRESS.fullmatch(reference) else ""


def file_name(reference: str) -> str:
    r"""The path inside a folder that a reference names, if it is one.

    >>> [file_name(name) for name in (r".\audio\a b.mp3", "../a.mp3", "/a.mp3", "javascript:a.mp3")]
    ['audio/a b.mp3', '', '', '']
    """
    name = reference.replace("\\", "/")
    parts = PurePosixPath(name).parts
    return "" if _SCHEME_OR_ROOT.match(name) or ".." in parts else "/".join(parts)

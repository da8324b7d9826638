"""Where an index is, and the credentials that open it."""

import base64
import os
import re
from dataclasses import dataclass, field
from urllib.parse import unquote, urlsplit

from byear.support.errors import InputError

_NAME = re.compile(r"[^\W_][\w.-]*")
#: The engines allow 255 bytes, and each build adds a suffix.
_MAX_NAME_BYTES = 200


@dataclass(frozen=True)
class Address:
    """A cluster's base URL, with any path prefix and without credentials, and the name of an index there."""

    base: str
    name: str
    username: str = ""
    password: str = field(default="", repr=False)

    def __str__(self) -> str:
        return f"{self.base}/{self.name}" if self.base else self.name

    def authorization(self) -> tuple[str, tuple[str, ...]]:
        """The Authorization header, empty if there is none, and the secrets in it. The URL's own come first."""
        username = self.username or os.environ.get("BYEAR_USERNAME", "")
        password = self.password or os.environ.get("BYEAR_PASSWORD", "")
        key = "" if self.username else os.environ.get("BYEAR_API_KEY", "").strip()
        if key:
            if not re.fullmatch(r"[!-~]+", key):
                raise InputError("BYEAR_API_KEY holds a space or a character outside ASCII; give the encoded key")
            token = _base64(key) if ":" in key else key
            return f"ApiKey {token}", (token, key)
        if bool(username) != bool(password):
            raise InputError("basic authentication needs both BYEAR_USERNAME and BYEAR_PASSWORD; set the other too")
        if username:
            token = _base64(f"{username}:{password}")
            return f"Basic {token}", (token, password)
        return "", ()


def public_url(url: str) -> str:
    """A URL that is safe to show, even when it is malformed. A file path is left as it is.

    >>> public_url("https://me:secret@example.org/words?token=secret")
    'https://example.org/words'
    """
    scheme, separator, rest = url.partition("://")
    return scheme + separator + re.split(r"[?#]", rest.rpartition("@")[2])[0]


def parse(url: str, *, bare: bool = False) -> Address:
    """Split `http(s)://host:port/prefix/name`. With `bare`, a name alone will do."""
    if bare and "://" not in url:
        return Address("", _checked(url, url))
    shown = public_url(url)
    try:
        parts = urlsplit(url)
        valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        valid = False
    if not valid or parts.query or parts.fragment or "@" in parts.path:
        raise InputError(
            f"{shown}: this is not the URL of an index; write it as http(s)://host:port/name, "
            "with any credentials in BYEAR_USERNAME and BYEAR_PASSWORD"
        )
    prefix, _, name = parts.path.rstrip("/").rpartition("/")
    base = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{prefix}"
    if not name:
        raise InputError(f"{shown}: the URL names no index; add one, as in {base}/words")
    return Address(base, _checked(unquote(name), shown), unquote(parts.username or ""), unquote(parts.password or ""))


def _checked(name: str, shown: str) -> str:
    if not _NAME.fullmatch(name) or name != name.lower() or len(name.encode()) > _MAX_NAME_BYTES:
        raise InputError(
            f"{shown}: {name!r} cannot name an index; use up to {_MAX_NAME_BYTES} bytes of lower-case letters, "
            "digits, '.', '-' and '_', starting with a letter or digit"
        )
    return name


def _base64(text: str) -> str:
    return base64.b64encode(text.encode(errors="surrogateescape")).decode()

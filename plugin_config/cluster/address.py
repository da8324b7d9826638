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
    """A cluster's base URL, with its hosts and any path prefix but no credentials, and the name of an index there."""

    base: str
    name: str
    username: str = ""
    password: str = field(default="", repr=False)

    def __str__(self) -> str:
        return f"{self.base}/{self.name}" if self.base else self.name

    @property
    def nodes(self) -> list[str]:
        """The base URL of each host.

        >>> parse("http://one:9200,two:9200/search/words").nodes
        ['http://one:9200/search', 'http://two:9200/search']
        """
        scheme, _, rest = self.base.partition("://")
        hosts, slash, prefix = rest.partition("/")
        return [f"{scheme}://{host}{slash}{prefix}" for host in hosts.split(",")]

    def authorization(self) -> tuple[str, tuple[str, ...]]:
        """The Authorization header or "", and the secrets in it. Credentials in the URL override the environment's."""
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
    """Split `http(s)://host:port,host:port/prefix/name`. With `bare`, a name alone will do."""
    if bare and "://" not in url:
        return Address("", _checked(url, url))
    shown, (scheme, _, rest) = public_url(url), url.partition("://")
    credentials, at, rest = rest.rpartition("@")
    hosts, _, path = re.sub(rf",\s*{re.escape(scheme)}://", ",", rest).partition("/")
    # The hosts of a list share one scheme, one path and one user.
    mixed = "://" in credentials or hosts.endswith((",http:", ",https:")) or re.search(",.*/", path)
    try:
        each = [urlsplit(f"{scheme}://{credentials}{at}{host.strip()}/{path}") for host in hosts.split(",")]
        valid = all(one.scheme in ("http", "https") and one.hostname and one.port != 0 for one in each)
    except ValueError:
        valid = False
    if not valid or (parts := each[0]).query or parts.fragment or "@" in parts.path or mixed:
        raise InputError(
            f"{shown}: this is not the URL of an index; write it as http(s)://host:port/name, with a comma before "
            "each further host:port, and any credentials in BYEAR_USERNAME and BYEAR_PASSWORD"
        )
    prefix, _, name = parts.path.rstrip("/").rpartition("/")
    base = f"{parts.scheme}://{','.join(dict.fromkeys(one.netloc.rpartition('@')[2] for one in each))}{prefix}"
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

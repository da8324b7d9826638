"""Which index a call means."""

import os

from byear.support.atomic import StrPath

DEFAULT_TARGET = "dictionary.byear"


def resolve(target: StrPath | None) -> str:
    """The target given, else `$BYEAR_INDEX`, else the default file."""
    return os.fspath(target) if target is not None else os.environ.get("BYEAR_INDEX") or DEFAULT_TARGET


def is_cluster(target: str, client: object = None) -> bool:
    """Whether a target is on a cluster."""
    return client is not None or "://" in target


def shown(target: str) -> str:
    """A target without any password in it."""
    from byear.plugin_config.cluster.address import public_url

    return public_url(target)

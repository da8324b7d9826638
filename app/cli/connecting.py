"""Options for commands that may work on a cluster. Secrets have none: a command line shows in `ps` and history."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

_Command = TypeVar("_Command", bound=Callable[..., Any])


def connection_options(command: _Command) -> _Command:
    """Add `ca_file` and `timeout`."""
    command = click.option(
        "--timeout",
        type=click.FloatRange(0, min_open=True),
        metavar="SECONDS",
        help="How long to wait for each answer from a cluster.  [default: $BYEAR_TIMEOUT, then 30]",
    )(command)
    return click.option(
        "--ca-file",
        metavar="FILE",
        help="The authority that signed the cluster's certificate.  [default: $BYEAR_CA_FILE]",
    )(command)


def layout_options(command: _Command) -> _Command:
    """Add `shards` and `replicas`."""
    command = click.option(
        "--replicas",
        type=click.IntRange(0),
        metavar="N",
        help="Copies of each shard on a cluster.  [default: 1 if there is a second node]",
    )(command)
    return click.option(
        "--shards", type=click.IntRange(1), metavar="N", help="Shards of the index on a cluster.  [default: 1]"
    )(command)

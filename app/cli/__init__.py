"""The command line, installed as both `index` and `byear`."""

import errno
import importlib
import io
import re
import sys
import warnings
from typing import Any

import click

from byear.support.errors import ByearError

#: Each name is a module here with a click `command`. Modules load on use, which keeps start-up short.
_COMMANDS = (
    "build",
    "answer",
    "search",
    "show",
    "info",
    "evaluate",
    "train",
    "simulate",
    "accent",
    "correct",
    "export",
    "serve",
    "warm",
)

#: How a library that could not be loaded, or a thread that could not start, says that memory ran out.
_NO_MEMORY = re.compile("failed to map segment|cannot allocate memory|can't start new thread", re.IGNORECASE)


def _is_lack_of_memory(error: BaseException | None) -> bool:
    return error is not None and (
        isinstance(error, MemoryError)
        or (isinstance(error, OSError | ImportError | RuntimeError) and bool(_NO_MEMORY.search(str(error))))
        or _is_lack_of_memory(error.__context__)
    )


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ByearError as error:
            raise click.ClickException(str(error)) from None
        except Exception as error:
            if isinstance(error, OSError) and error.errno == errno.ENOSPC:
                sys.stdout = None  # or Python would try to flush it again, and report that too
                raise click.ClickException("cannot write the output, as the disk is full; free some space") from None
            if not _is_lack_of_memory(error):
                raise
        # Out here the failed work's frames are gone, and with them the memory that they held.
        raise click.ClickException(
            f"`index {ctx.invoked_subcommand}` ran out of memory, and nothing stored has changed; "
            "give it more memory, or less input"
        )


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="byear")
def main() -> None:
    """Find a dictionary word from how it sounded."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    warnings.formatwarning = lambda message, *_, **__: f"Warning: {message}\n"

"""`index build`."""

import sys
from typing import Any

import click

import byear
from byear.cli.connecting import layout_options
from byear.cli.file_options import reading_options
from byear.cli.options import index_options, printable

_LOG_STEP = 100_000


def _show_progress(entries: int) -> None:
    if sys.stderr.isatty():
        click.echo(f"\r{entries:,} entries", err=True, nl=False)
    elif entries % _LOG_STEP == 0 or entries in (10_000, 30_000):
        click.echo(f"{entries:,} entries", err=True)


@click.command("build")
@click.argument("files", nargs=-1, required=True)
@index_options
@click.option(
    "--language", metavar="CODE|PACK.toml", help="Default: told from the file's tags, or its script and words."
)
@click.option(
    "--frequencies", metavar="FILE|none", help="Words and their counts.  [default: the dictionary's, then wordfreq's]"
)
@click.option("--accent", metavar="ja|FILE", help="Also index each word as speakers with this accent say it.")
@reading_options
@layout_options
def command(files: tuple[str, ...], **options: Any) -> None:
    """Index dictionary FILES. An index already there serves until the new one is whole."""
    try:
        summary = byear.build(files, progress=_show_progress, **options)
    finally:
        if sys.stderr.isatty():
            click.echo("\r\x1b[K", err=True, nl=False)
    for note in summary.notes:
        click.echo(printable(note), err=True)
    click.echo(
        f"Indexed {summary.entries:,} {'entry' if summary.entries == 1 else 'entries'} into {summary.target} "
        f"in {summary.seconds:.1f} s (language: {summary.language}, word prior: {summary.frequencies})"
    )
    click.echo(f"Pronunciations: {summary.pronunciations}", err=True)

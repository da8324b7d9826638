"""`index build`."""

import sys
from typing import Any

import click

import byear
from byear.analyzers.entry import Entry
from byear.cli.file_options import reading_options
from byear.cli.options import index_options, printable

_LOG_STEP = 100_000
#: The characters that a summary shows of one field.
_WIDEST = 50


def _show_progress(entries: int) -> None:
    if sys.stderr.isatty():
        click.echo(f"\r{entries:,} entries", err=True, nl=False)
    elif entries % _LOG_STEP == 0 or entries in (10_000, 30_000):
        click.echo(f"{entries:,} entries", err=True)


def _as_read(entry: Entry) -> str:
    """An entry on one line, with each field under the name that a mapping gives it."""
    examples = [example.text for sense in entry.senses for example in sense.examples]
    fields = {
        "headword": [entry.headword],
        "spelling": entry.spellings,
        "pronunciation": entry.pronunciations,
        "pos": [entry.pos],
        "gloss": [gloss.text for gloss in entry.glosses],
        "variant": entry.variants,
        "inflection": entry.inflections,
        "frequency": [] if entry.frequency is None else [f"{entry.frequency:g}"],
        "example": examples,
        "audio": entry.audio,
        "image": [entry.image],
        "root": [entry.root],
        "extra": [f"{name} = {text}" for name, text in entry.extra],
    }
    texts = {name: "; ".join(values) for name, values in fields.items()}
    return " | ".join(f"{name}: {text[:_WIDEST]}{'…' * (len(text) > _WIDEST)}" for name, text in texts.items() if text)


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
@click.option("--dry-run", is_flag=True, help="Show how the files are read, and write nothing.")
@click.option(
    "--jobs", type=int, metavar="N", help="The most processes to work in.  [default: one for each core, up to 6]"
)
@reading_options
@click.option("--shards", type=click.IntRange(1), metavar="N", help="Shards of the index on a cluster.  [default: 1]")
@click.option(
    "--replicas",
    type=click.IntRange(0),
    metavar="N",
    help="Copies of each shard on a cluster.  [default: 1 if there is a second node]",
)
def command(files: tuple[str, ...], **options: Any) -> None:
    """Index dictionary FILES. An index already there serves until the new one is whole."""
    try:
        summary = byear.build(files, progress=_show_progress, **options)
    finally:
        if sys.stderr.isatty():
            click.echo("\r\x1b[K", err=True, nl=False)
    # What was read is the result of a dry run, and otherwise only a remark on the way.
    click.echo("First entries, as read:", err=not options["dry_run"])
    for entry in summary.first:
        click.echo(f"  {printable(_as_read(entry))}", err=not options["dry_run"])
    for note in summary.notes:
        click.echo(printable(note), err=True)
    entries = f"{summary.entries:,} {'entry' if summary.entries == 1 else 'entries'}"
    done = f"Read {entries} and wrote nothing" if options["dry_run"] else f"Indexed {entries} into {summary.target}"
    click.echo(f"{done} in {summary.seconds:.1f} s (language: {summary.language}, word prior: {summary.frequencies})")
    click.echo(f"Pronunciations: {summary.pronunciations}", err=True)

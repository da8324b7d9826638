"""Options and output that several commands share."""

import functools
import json
import unicodedata
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

import click

from byear.queries.rankers import NAMES

if TYPE_CHECKING:
    from byear.support.files.pairs import Pair

Command = TypeVar("Command", bound=Callable[..., Any])
RANKERS = click.Choice(NAMES)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
model_option = click.option("--model", metavar="FILE", help="A model from `index train`, or a table of confusions.")
encoding_option = click.option("--encoding", metavar="NAME", help="Of the pairs.  [default: told from the content]")
prior_option = click.option(
    "--prior/--no-prior", default=None, help="Whether common words come sooner.  [default: only with auto]"
)


def together(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    """One decorator for several options, which are listed in this order."""
    return lambda command: functools.reduce(lambda decorated, option: option(decorated), reversed(options), command)


#: `target`, `ca_file` and `timeout`. A cluster's secrets have no options, as a command line shows in `ps` and history.
index_options = together(
    click.option(
        "--index",
        "target",
        metavar="TARGET",
        help="A file, or http(s)://host:port/name.  [default: $BYEAR_INDEX, then dictionary.byear]",
    ),
    click.option(
        "--ca-file",
        metavar="FILE",
        help="The authority that signed the cluster's certificate.  [default: $BYEAR_CA_FILE]",
    ),
    click.option(
        "--timeout",
        type=click.FloatRange(0, min_open=True),
        metavar="SECONDS",
        help="How long to wait for each answer from a cluster.  [default: $BYEAR_TIMEOUT, then 30]",
    ),
)


def read_pair_files(paths: Sequence[str], encoding: str | None) -> list[tuple[str, str]]:
    """The pairs in some files. What was skipped or guessed goes to standard error."""
    return [pair[:2] for pair in read_marked_pair_files(paths, encoding)]


def read_marked_pair_files(paths: Sequence[str], encoding: str | None) -> "list[Pair]":
    """The same, with the marks of a log."""
    from byear.support.files import Report
    from byear.support.files.pairs import read_marked_pairs

    report = Report()
    pairs = [pair for path in paths for pair in read_marked_pairs(path, encoding=encoding, report=report)]
    for line in report.lines():
        click.echo(printable(line), err=True)
    return pairs


def print_counts(fate: str, causes: dict[str, int]) -> None:
    """Say on standard error how many pairs met a fate, by cause."""
    for cause, count in causes.items():
        click.echo(f"{count:,} {'pair' if count == 1 else 'pairs'} {fate}: {cause}", err=True)


def print_json(value: Any) -> None:
    """Print one line of JSON."""
    click.echo(json.dumps(value, ensure_ascii=False))


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """Print aligned columns. Control characters in the cells become spaces, so text cannot drive the terminal."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        click.echo(
            "  ".join(cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)).rstrip()
        )


def glosses_in_words(groups: dict[str, list[str]]) -> str:
    """Glosses by their language, which is named only if there are several."""
    named = len(groups) > 1
    return " | ".join(f"{tag}: " * (named and bool(tag)) + "; ".join(texts) for tag, texts in groups.items())


def printable(text: str) -> str:
    """Text without control characters or overrides of direction."""
    unsafe = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\u2028\u2029"
    return "".join(" " if unicodedata.category(char) == "Cc" or char in unsafe else char for char in text)


def _width(text: str) -> int:
    visible = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in visible)

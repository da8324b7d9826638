"""What `index search` and `index answer` share: their options, their queries and their tables of hits."""

import atexit
import gc
import sys
import textwrap
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import click

import byear
from byear.cli import options as shared
from byear.support.collecting import seldom_collecting
from byear.support.errors import InputError
from byear.support.limits import MAX_HITS

if TYPE_CHECKING:
    from byear import Hit, Index, Word

_GLOSS_WIDTH = 60

query_options = shared.together(
    click.argument("typed", metavar="QUERY", nargs=-1, required=True),
    shared.index_options,
    click.option("-k", default=10, show_default=True, type=click.IntRange(1, MAX_HITS), help="How many hits."),
)
ranking_options = shared.together(
    click.option("--ranker", type=shared.RANKERS, help="[default: auto]"),
    shared.model_option,
    shared.prior_option,
    click.option(
        "--corrector", metavar="FILE", help="A model from `index correct train`, to read the query one more way."
    ),
)
output_options = shared.together(
    click.option("--explain", is_flag=True, help="Say why each word matched."), shared.json_option
)


def for_each_query(
    typed: tuple[str, ...], options: dict[str, Any], respond: "Callable[[Index, str], None]",
    empty: dict[str, Any] | None,
) -> None:  # fmt: skip
    """Open the index, and `respond` to the query, or to each line of standard input if the query is "-".

    If the output is JSON, `empty` has the fields of the response to a line that is refused.
    """
    many, failed = typed == ("-",), False
    atexit.register(gc.freeze)  # one search is mostly imports, whose objects need no scanning at exit
    with seldom_collecting(), byear.open(**options) as index:
        for number, query in enumerate(_lines() if many else [" ".join(typed)], 1):
            if many and empty is None:
                click.echo(("\n" if number > 1 else "") + f"> {shared.printable(query)}")
            try:
                if any("\udc80" <= char <= "\udcff" for char in query):
                    raise InputError("the query is not UTF-8; convert it, or set the terminal to UTF-8")
                respond(index, query)
            except InputError as error:
                if not many:
                    raise
                # One bad line must not cost the others their answers, nor shift them against their queries.
                click.echo(f"Error: standard input, line {number}: {error}", err=True)
                failed = True
                if empty is not None:
                    shared.print_json({"query": query, **empty, "error": str(error)})
    if failed:
        sys.exit(1)


def _lines() -> Iterator[str]:
    for line in sys.stdin.buffer:
        yield line.decode("utf-8-sig", "surrogateescape").rstrip("\r\n")


def print_words(words: "Sequence[Word]", explain: bool, pos: str | None = None) -> None:
    """Print a table for each part of a phrase."""
    for place, (text, hits) in enumerate(words):
        click.echo(("\n" if place else "") + f"{shared.printable(text)}:")
        print_hits(hits, explain, pos=pos)


def print_hits(hits: "Sequence[Hit]", explain: bool, ways: Sequence[str] = (), pos: str | None = None) -> None:
    """Print a table of hits. `ways` says how each was found, and `pos` is the part of speech that was asked for."""
    if not hits:
        advice = f" with the part of speech {shared.printable(pos)!r}; name it as the dictionary does" if pos else ""
        click.echo(f"No hits{advice}.", err=True)
        return
    columns = {
        "#": [str(rank) for rank in range(1, len(hits) + 1)],
        "headword": [hit.headword for hit in hits],
        "form": [hit.form for hit in hits] if explain else [],
        "IPA": [hit.ipa for hit in hits],
        "cost": [f"{hit.cost:.2f}" for hit in hits],
        "sure": [f"{hit.confidence:.0%}" for hit in hits],
        "by": ways,
        "pos": [hit.pos for hit in hits],
        "meaning": [
            textwrap.shorten(shared.glosses_in_words(hit.glosses_by_language), _GLOSS_WIDTH, placeholder="…")
            for hit in hits
        ],
        "why": [hit.explanation for hit in hits] if explain else [],
    }
    shown = ([name, *cells] for name, cells in columns.items() if any(cells) or name in ("IPA", "meaning"))
    shared.print_table(list(zip(*shown, strict=True)))

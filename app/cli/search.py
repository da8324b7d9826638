"""`index search`."""

import atexit
import gc
import sys
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

import byear
from byear.cli import options as shared
from byear.support.collecting import seldom_collecting
from byear.support.errors import InputError
from byear.support.limits import MAX_HITS

if TYPE_CHECKING:
    from byear import Hit

_GLOSS_WIDTH = 60


@click.command("search")
@click.argument("words", metavar="QUERY", nargs=-1, required=True)
@shared.index_options
@click.option("-k", default=10, show_default=True, type=click.IntRange(1, MAX_HITS), help="How many hits.")
@click.option("--ranker", type=shared.RANKERS, help="[default: auto]")
@shared.model_option
@shared.prior_option
@click.option("--corrector", metavar="FILE", help="A model from `index correct train`, to read the query one more way.")
@click.option("--exhaustive", is_flag=True, help="Give the exact best hits of the whole dictionary, slowly.")
@click.option("--explain", is_flag=True, help="Say why each word matched.")
@shared.json_option
def command(words: tuple[str, ...], k: int, exhaustive: bool, explain: bool, as_json: bool, **options: Any) -> None:
    """Find the words that sound like QUERY. With -, read one query a line from standard input."""
    many, failed = words == ("-",), False
    atexit.register(gc.freeze)  # one search is mostly imports, whose objects need no scanning at exit
    with seldom_collecting(), byear.open(**options) as index:
        for number, query in enumerate(_lines() if many else [" ".join(words)], 1):
            try:
                if any("\udc80" <= char <= "\udcff" for char in query):
                    raise InputError("the query is not UTF-8; convert it, or set the terminal to UTF-8")
                hits, problem = index.search(query, k, exhaustive=exhaustive), {}
            except InputError as error:
                if not many:
                    raise
                # One bad line must not cost the others their answers, nor shift them against their queries.
                click.echo(f"Error: standard input, line {number}: {error}", err=True)
                hits, problem, failed = [], {"error": str(error)}, True
            if as_json:
                shared.print_json({"query": query, "hits": [hit.to_dict(explain=explain) for hit in hits], **problem})
                continue
            if many:
                click.echo(("\n" if number > 1 else "") + f"> {shared.printable(query)}")
            _print_hits(hits, explain)
    if failed:
        sys.exit(1)


def _lines() -> Iterator[str]:
    for line in sys.stdin.buffer:
        yield line.decode("utf-8-sig", "surrogateescape").rstrip("\r\n")


def _print_hits(hits: "list[Hit]", explain: bool) -> None:
    if not hits:
        click.echo("No hits.", err=True)
        return
    rows = [["#", "headword", "IPA", "cost", "sure", "meaning", "why"]]
    for rank, hit in enumerate(hits, 1):
        meaning = textwrap.shorten("; ".join(hit.glosses), _GLOSS_WIDTH, placeholder="…")
        why = hit.explanation if explain else ""
        rows.append([str(rank), hit.headword, hit.ipa, f"{hit.cost:.2f}", f"{hit.confidence:.0%}", meaning, why])
    shared.print_table(rows if explain else [row[:-1] for row in rows])

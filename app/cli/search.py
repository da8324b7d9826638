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
from byear.support.limits import MAX_HITS, WAYS

if TYPE_CHECKING:
    from byear import Hit

_GLOSS_WIDTH = 60


@click.command("search")
@click.argument("typed", metavar="QUERY", nargs=-1, required=True)
@shared.index_options
@click.option("-k", default=10, show_default=True, type=click.IntRange(1, MAX_HITS), help="How many hits.")
@click.option("--words", is_flag=True, help="Also split the query into words, and give hits for each.")
@click.option("--prefix", is_flag=True, help="Also find words that only begin like the query.")
@click.option("--by", type=click.Choice(WAYS), default="sound", show_default=True, help="What the query is of a word.")
@click.option("--pos", metavar="NAME", help="Only entries with this part of speech.")
@click.option("--ranker", type=shared.RANKERS, help="[default: auto]")
@shared.model_option
@shared.prior_option
@click.option("--corrector", metavar="FILE", help="A model from `index correct train`, to read the query one more way.")
@click.option("--exhaustive", is_flag=True, help="Give the exact best hits of the whole dictionary, slowly.")
@click.option("--explain", is_flag=True, help="Say why each word matched.")
@shared.json_option
def command(
    typed: tuple[str, ...], k: int, words: bool, prefix: bool, by: str, pos: str | None, exhaustive: bool,
    explain: bool, as_json: bool, **options: Any,
) -> None:  # fmt: skip
    """Find the words that sound like QUERY. With -, read one query a line from standard input."""
    many, failed = typed == ("-",), False
    atexit.register(gc.freeze)  # one search is mostly imports, whose objects need no scanning at exit
    with seldom_collecting(), byear.open(**options) as index:
        for number, query in enumerate(_lines() if many else [" ".join(typed)], 1):
            try:
                if any("\udc80" <= char <= "\udcff" for char in query):
                    raise InputError("the query is not UTF-8; convert it, or set the terminal to UTF-8")
                hits, problem = index.search(query, k, exhaustive=exhaustive, prefix=prefix, by=by, pos=pos), {}
                parts = index.search_words(query, k, pos=pos) if words else []
            except InputError as error:
                if not many:
                    raise
                # One bad line must not cost the others their answers, nor shift them against their queries.
                click.echo(f"Error: standard input, line {number}: {error}", err=True)
                hits, parts, problem, failed = [], [], {"error": str(error)}, True
            if as_json:
                split = [{"text": text, "hits": _as_json(own, explain)} for text, own in parts]
                shared.print_json(
                    {"query": query, "hits": _as_json(hits, explain), **({"words": split} if words else {}), **problem}
                )
                continue
            if many:
                click.echo(("\n" if number > 1 else "") + f"> {shared.printable(query)}")
            for place, (text, own) in enumerate(parts if len(parts) > 1 else [("", hits)]):
                if text:
                    click.echo(("\n" if place else "") + f"{shared.printable(text)}:")
                _print_hits(own, explain, by, pos)
    if failed:
        sys.exit(1)


def _lines() -> Iterator[str]:
    for line in sys.stdin.buffer:
        yield line.decode("utf-8-sig", "surrogateescape").rstrip("\r\n")


def _as_json(hits: "list[Hit]", explain: bool) -> list[dict[str, Any]]:
    return [hit.to_dict(explain=explain) for hit in hits]


def _print_hits(hits: "list[Hit]", explain: bool, by: str, pos: str | None) -> None:
    if not hits:
        advice = f" with the part of speech {shared.printable(pos)!r}; name it as the dictionary does" if pos else ""
        click.echo(f"No hits{advice}.", err=True)
        return
    columns = {
        "#": [str(rank) for rank in range(1, len(hits) + 1)],
        "headword": [hit.headword for hit in hits],
        "IPA": [hit.ipa for hit in hits],
        "cost": [f"{hit.cost:.2f}" for hit in hits],
        "sure": [f"{hit.confidence:.0%}" for hit in hits],
        "by": [hit.by for hit in hits] if by == "any" else [],
        "pos": [hit.pos for hit in hits] if any(hit.pos for hit in hits) else [],
        "meaning": [
            textwrap.shorten(shared.glosses_in_words(hit.glosses_by_language), _GLOSS_WIDTH, placeholder="…")
            for hit in hits
        ],
        "why": [hit.explanation for hit in hits] if explain else [],
    }
    shared.print_table(list(zip(*([name, *cells] for name, cells in columns.items() if cells), strict=True)))

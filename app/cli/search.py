"""`index search`."""

from typing import TYPE_CHECKING, Any

import click

from byear.cli import lookup
from byear.cli.options import print_json
from byear.support.limits import WAYS

if TYPE_CHECKING:
    from byear import Hit, Index


@click.command("search")
@lookup.query_options
@click.option("--words", is_flag=True, help="Also split the query into words, and give hits for each.")
@click.option("--prefix", is_flag=True, help="Also find words that only begin like the query.")
@click.option("--by", type=click.Choice(WAYS), default="sound", show_default=True, help="What the query is of a word.")
@click.option("--pos", metavar="NAME", help="Only entries with this part of speech.")
@lookup.ranking_options
@click.option("--exhaustive", is_flag=True, help="Give the exact best hits of the whole dictionary, slowly.")
@lookup.output_options
def command(
    typed: tuple[str, ...], k: int, words: bool, prefix: bool, by: str, pos: str | None, exhaustive: bool,
    explain: bool, as_json: bool, **options: Any,
) -> None:  # fmt: skip
    """Find the words that sound like QUERY. With -, read one query a line from standard input."""

    def described(hits: "list[Hit]") -> list[dict[str, Any]]:
        return [hit.to_dict(explain=explain) for hit in hits]

    def respond(index: "Index", query: str) -> None:
        hits = index.search(query, k, exhaustive=exhaustive, prefix=prefix, by=by, pos=pos)
        parts = index.search_words(query, k, pos=pos) if words else []
        if as_json:
            split = [{"text": text, "hits": described(own)} for text, own in parts]
            print_json({"query": query, "hits": described(hits), **({"words": split} if words else {})})
        elif len(parts) > 1:
            lookup.print_words(parts, explain, pos)
        else:
            lookup.print_hits(hits, explain, [hit.by for hit in hits] if by == "any" else (), pos)

    empty: dict[str, Any] = {"hits": [], "words": []} if words else {"hits": []}
    lookup.for_each_query(typed, options, respond, empty if as_json else None)

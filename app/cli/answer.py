"""`index answer`."""

from typing import TYPE_CHECKING, Any

import click

from byear.cli import lookup
from byear.cli.options import print_json, printable

if TYPE_CHECKING:
    from byear import Hit, Index


@click.command("answer")
@lookup.query_options
@lookup.ranking_options
@lookup.output_options
def command(typed: tuple[str, ...], k: int, explain: bool, as_json: bool, **options: Any) -> None:
    """Say what QUERY most likely is: a word, a start, a phrase or a meaning.

    With -, read one query a line from standard input.
    """

    def respond(index: "Index", query: str) -> None:
        answer = index.answer(query, k)
        if as_json:
            print_json(answer.to_dict(explain=explain))
        elif answer.words:
            lookup.print_words(answer.words, explain)
        else:
            if answer.sure:
                click.echo(f"Did you mean {printable(answer.hits[0].headword)}?")
            elif answer.hits and answer.reading == "nothing":
                click.echo("Nothing is close. The nearest:")
            lookup.print_hits(answer.hits, explain, [*map(_way, answer.hits)])

    lookup.for_each_query(typed, options, respond, {"sure": False, "hits": []} if as_json else None)


def _way(hit: "Hit") -> str:
    return f"{hit.by} (start)" if hit.completes else hit.by

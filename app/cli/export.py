"""`index export`."""

import json
import os
from typing import TYPE_CHECKING, Any

import click

from byear.cli.options import index_options

if TYPE_CHECKING:
    from byear.analyzers.languages.pack import Pack

_field_option = click.option(
    "--field", default="byear", show_default=True, metavar="NAME", help="The object that holds byear's fields."
)


@click.group()
def command() -> None:
    """Print JSON for a cluster index of your own documents."""


@command.command()
@_field_option
@click.option("--language", metavar="CODE|PACK.toml", help="Checked only: the mapping suits every language.")
def mapping(field: str, language: str | None) -> None:
    """Print the mapping to merge into your index's."""
    from byear.analyzers.languages.catalogue import load_pack
    from byear.own_index import cluster_mapping

    if language:
        load_pack(language)
    _print(cluster_mapping(field=field))


@command.command()
@click.argument("word")
@click.option("--language", metavar="CODE|PACK.toml", help="The documents' language.  [default: that of --index]")
@_field_option
@click.option("--size", default=200, show_default=True, type=click.IntRange(1, 10_000), help="Candidates to ask for.")
@click.option("--prefix", is_flag=True, help="Also ask for words that only begin like WORD.")
@index_options
def query(
    word: str, language: str | None, field: str, size: int, prefix: bool, target: str | None, **connection: Any
) -> None:
    """Print the body of a search for WORD's candidates. Your own clauses go in query.bool.filter."""
    from byear.analyzers.languages.catalogue import load_pack
    from byear.own_index import query_under, scoring_of

    pack = load_pack(language) if language else _likely_pack(word, target, connection)
    _print(query_under(scoring_of(pack), word, field, size, prefix))


def _likely_pack(word: str, target: str | None, connection: dict[str, Any]) -> "Pack":
    """The pack of the index, or when there is no index, of the word's script."""
    from byear import cluster, targets
    from byear.analyzers.entry import Entry
    from byear.indexer.expansion.language import choose_language
    from byear.queries.stores.embedded import EmbeddedStore

    where = targets.resolve(target)
    if targets.is_cluster(where):
        store = cluster.open_store(where, client=None, **connection)
        store.close()
        return store.pack
    if where != targets.DEFAULT_TARGET or target or os.path.exists(where):
        return EmbeddedStore(where).pack
    pack = choose_language([Entry("", word)])[1]
    click.echo(f"Using the {pack.name} rules; give --language if your documents have others.", err=True)
    return pack


def _print(value: dict[str, Any]) -> None:
    click.echo(json.dumps(value, ensure_ascii=False, indent=2))

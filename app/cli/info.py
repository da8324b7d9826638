"""`index info`."""

from typing import Any

import click

import byear
from byear.cli.options import index_options, json_option, print_json, print_table


@click.command("info")
@index_options
@json_option
def command(as_json: bool, **options: Any) -> None:
    """Describe an index."""
    with byear.open(**options) as index:
        facts = index.info(density=True)
    if as_json:
        print_json(facts)
    else:
        print_table([(name.replace("_", " "), _in_words(value)) for name, value in facts.items()])


def _in_words(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(str, value)) or "none"
    return f"{value:,}" if isinstance(value, int) else "none" if value is None else str(value)

"""`index simulate`."""

import itertools
from typing import Any

import click

import byear
from byear.cli.options import encoding_option, index_options, read_pair_files
from byear.support.errors import InputError


@click.command("simulate")
@click.argument("pairs", nargs=-1, required=True)
@index_options
@click.option("-n", "count", type=click.IntRange(1), default=1000, show_default=True, help="How many pairs to make.")
@click.option("--errors", type=click.IntRange(1), default=1, show_default=True, help="The most errors in one word.")
@click.option("--seed", type=int, default=0, show_default=True, help="Another seed gives other pairs.")
@encoding_option
def command(pairs: tuple[str, ...], count: int, errors: int, seed: int, encoding: str | None, **options: Any) -> None:
    """Misspell the index's headwords in the way that real PAIRS were misspelled.

    Prints simulated typed<TAB>intended lines, for `index evaluate`.
    """
    from byear.index import edition_of
    from byear.plugin_config.document import HEADWORD
    from byear.queries.evaluation.simulation import ErrorSimulator
    from byear.support.limits import MAX_QUERY_LENGTH

    real = read_pair_files(pairs, encoding)
    with byear.open(**options) as index:
        edition = edition_of(index)
        headwords = [record[HEADWORD] for record, _ in edition.store.documents()]
    normaliser = edition.analyzer.normaliser
    plain = normaliser.letters
    usable = [(plain(typed), plain(meant)) for typed, meant in real if max(len(typed), len(meant)) <= MAX_QUERY_LENGTH]
    simulator = ErrorSimulator(usable)
    words = list(dict.fromkeys(filter(None, map(plain, headwords))))
    # An error that normalising undoes would be an exact match, which tests nothing.
    misspelled = (
        (typed, word)
        for typed, word in simulator.simulate(words, errors=errors, seed=seed)
        if normaliser.key(typed) != normaliser.key(word)
    )
    made = list(itertools.islice(misspelled, min(count, len(words))))
    if len(usable) < len(real):
        click.echo(f"Skipped {len(real) - len(usable):,}: pair over the length limit", err=True)
    if simulator.unlike:
        click.echo(f"Skipped {simulator.unlike:,}: pair too unlike to align, such as one in two scripts", err=True)
    if not made:
        raise InputError(
            f"{', '.join(pairs)}: no error here fits any headword; give more misspellings, in the dictionary's script"
        )
    click.echo("\n".join(f"{typed}\t{word}" for typed, word in made))
    shortfall = ", as no other headword has a context with a known error" if len(made) < count else ""
    click.echo(f"Simulated {len(made):,} pairs{shortfall}", err=True)

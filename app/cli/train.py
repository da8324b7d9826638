"""`index train`."""

from typing import Any

import click

from byear.cli import options as shared

_ADVICE = {
    "better": "Search with --model {out}",
    "unproven": "It shows no gain beyond chance, so train again when there are more pairs.",
    "worse": "It is worse than the model that it started from, so do not use it.",
}


@click.command("train")
@click.argument("pairs", nargs=-1, required=True)
@shared.index_options
@click.option("--ranker", type=shared.RANKERS, help="[default: auto]")
@click.option("--model", metavar="FILE", help="The model to start from.  [default: the ranker's own]")
@click.option("--out", metavar="FILE", required=True, help="Where to write the model.")
@shared.encoding_option
@shared.json_option
def command(pairs: tuple[str, ...], out: str, encoding: str | None, as_json: bool, **options: Any) -> None:
    """Fit a ranker to PAIRS, tables of what your users typed and what they meant."""
    import byear
    from byear.measuring import train

    examples = shared.read_marked_pair_files(pairs, encoding)
    with byear.open(**options) as index:
        report = train(index, examples, ", ".join(pairs), out, lambda step: click.echo(step, err=True))
    shared.print_counts("not used", report["unusable"])
    if as_json:
        shared.print_json(report)
        return
    if starts := report["starts"]:
        click.echo(f"{starts:,} of the pairs {'is' if starts == 1 else 'are'} only the start of a word.")
    if report["held_out"]:
        _print_change(f"the held-out words ({report['held_out']:,} of {report['used'] - starts:,} pairs)", report)
    else:
        click.echo("There are too few words to hold any out, so no gain could be measured.")
    if (plain := report["plain_words"])["words"]:
        _print_change(f"{plain['words']:,} of the dictionary's common words, spelled plainly by ear", plain)
    advice = _ADVICE[report["verdict"]].format(out=out)
    click.echo(f"Wrote {out}, fitted on all {report['used']:,} usable pairs. {advice}")


def _print_change(words: str, figures: dict[str, Any]) -> None:
    click.echo(f"On {words}:")
    rows = [[when, *map(str, figures[when].values())] for when in ("before", "after")]
    shared.print_table([["", "top-1", "top-5", "top-10", "MRR"], *rows])

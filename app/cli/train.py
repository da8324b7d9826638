"""`index train`."""

from typing import Any

import click

from byear.cli import options as shared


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

    examples = shared.read_pair_files(pairs, encoding)
    with byear.open(**options) as index:
        report = train(index, examples, ", ".join(pairs), out, lambda step: click.echo(step, err=True))
    shared.print_counts("not used", report["unusable"])
    if as_json:
        shared.print_json(report)
        return
    if report["held_out"]:
        click.echo(f"On the held-out words ({report['held_out']:,} of {report['used']:,} pairs):")
        figures = [[when, *map(str, report[when].values())] for when in ("before", "after")]
        shared.print_table([["", "top-1", "top-5", "top-10", "MRR"], *figures])
    else:
        click.echo("There are too few words to hold any out, so nothing was measured.")
    click.echo(f"Wrote {out}, fitted on all {report['used']:,} usable pairs. Search with --model {out}")

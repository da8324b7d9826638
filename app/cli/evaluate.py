"""`index evaluate`."""

from typing import Any

import click

from byear.cli import options as shared

_COLUMNS = {"top1": "top-1", "top5": "top-5", "top10": "top-10", "mrr": "MRR"}
_TIMES = {"mean_ms": "mean ms", "median_ms": "median ms", "p99_ms": "p99 ms"}


@click.command("evaluate")
@click.argument("pairs")
@shared.index_options
@click.option("--ranker", "rankers", type=shared.RANKERS, multiple=True, help="Repeat to compare.  [default: auto]")
@shared.model_option
@shared.prior_option
@click.option("--exhaustive", is_flag=True, help="Search the whole dictionary for each query.")
@shared.encoding_option
@shared.json_option
def command(
    pairs: str, rankers: tuple[str, ...], model: str | None, exhaustive: bool, encoding: str | None, as_json: bool,
    **options: Any,
) -> None:  # fmt: skip
    """Measure accuracy and latency on PAIRS, a table of what was typed and what was meant."""
    import byear
    from byear.measuring import evaluate

    examples, results = shared.read_pair_files([pairs], encoding), []
    # With several rankers, a model serves the one that it was trained for.
    with byear.open(model=model, ranker=rankers[0] if len(rankers) == 1 else None, **options) as index:
        for ranker in rankers or (index.info()["ranker"],):
            results.append(evaluate(index, examples, ranker, exhaustive))
    shared.print_counts("scored as wrong", results[0]["unusable"])
    if as_json:
        shared.print_json({**results[0], "rankers": {result["ranker"]: result for result in results}})
        return
    rows = [["ranker", "pairs", *_COLUMNS.values(), *_TIMES.values()]]
    for result in results:
        figures = [f"{result[name]:.{1 if name.startswith('top') else 3}f}" for name in (*_COLUMNS, *_TIMES)]
        rows.append([result["ranker"], f"{result['pairs']:,}", *figures])
    shared.print_table(rows)

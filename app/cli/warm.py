"""`index warm`."""

import time

import click

import byear


@click.command("warm")
def command() -> None:
    """Compile the search kernels now, so that no search waits for them."""
    from byear.queries.kernels.rank import search
    from byear.support.compiling import cache_folder

    if not (folder := cache_folder(search)):
        raise byear.StoreError("no folder can be written to keep the kernels in; set NUMBA_CACHE_DIR to one that can")
    started = time.perf_counter()
    byear.warm_up()
    click.echo(f"The kernels are ready in {folder}, after {time.perf_counter() - started:.1f} s")

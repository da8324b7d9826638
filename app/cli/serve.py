"""`index serve`."""

import contextlib
import logging
from typing import Any

import click

import byear
from byear.cli import options as shared


@click.command("serve")
@shared.index_options
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535), help="0 takes any free port.")
@click.option("--cors", metavar="ORIGIN", multiple=True, help="A site whose pages may call this one, or *. Repeatable.")
@click.option("--title", metavar="TEXT", help="The site's name.")
@click.option("--wording", metavar="FILE", help="A TOML file of texts to replace the page's own, in any language.")
@click.option("--media", metavar="FOLDER", help="Where the recordings and pictures are that entries name.")
@click.option("--log", metavar="FILE", help="Keep each query with the word that was chosen, for `index train`.")
@click.option("--example", "examples", metavar="QUERY", multiple=True, help="A query to offer on the page. Repeatable.")
@click.option("--ranker", type=shared.RANKERS, help="[default: auto]")
@shared.model_option
@shared.prior_option
@click.option("--corrector", metavar="FILE", help="A model from `index correct train`, to read a query one more way.")
def command(host: str, port: int, **options: Any) -> None:
    """Serve a dictionary site and its JSON routes. A rebuilt index is picked up without a restart."""
    from byear.web import create_app, server

    problems = logging.StreamHandler()
    problems.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    logging.getLogger("byear").addHandler(problems)
    site = {name: options.pop(name) for name in ("cors", "examples", "title", "wording", "media", "log")}
    with byear.open(**options) as index, server.reserve(host, port) as socket:
        app = create_app(index, **site)
        entries = index.info()["entries"]
        with contextlib.suppress(KeyboardInterrupt):
            click.echo(f"Serving {entries:,} entries at {server.listen(socket)} (Ctrl+C stops)", err=True)
            server.server_for(app).run([socket])

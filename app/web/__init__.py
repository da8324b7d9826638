"""The HTTP endpoint and the search page."""

from collections.abc import Iterable
from typing import Any

from starlette.types import ASGIApp

from byear.index import Index, open
from byear.support.atomic import StrPath
from byear.support.errors import InputError
from byear.web.api import build_api
from byear.web.guards import checked_origins, guard
from byear.web.live import LiveIndex
from byear.web.page import add_page

__all__ = ["create_app"]


def create_app(
    index: StrPath | Index | None = None, *, cors: Iterable[str] = (), examples: Iterable[str] = (), **options: Any
) -> ASGIApp:
    """An ASGI app with `/search`, `/rerank`, `/health` and the page. It is ready at once, and needs no lifespan events.

    `index` is an open index, or a target to open with the `options` of `byear.open`. `cors` has the origins of other
    sites whose pages may call the app. `examples` are queries for the page to offer, in place of its own choice.

        site.mount("/dictionary", byear.create_app("dictionary.byear"))
    """
    origins = checked_origins([cors] if isinstance(cors, str) else cors)
    if not isinstance(index, Index):
        index = open(index, **options)
    elif options:
        raise InputError(f"this index is already open; give {', '.join(options)} to byear.open instead")
    live = LiveIndex(index)
    app = build_api(live)
    add_page(app, live, [examples] if isinstance(examples, str) else list(examples))
    guard(app, origins)
    return app

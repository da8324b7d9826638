"""The HTTP endpoint and the search page."""

from collections.abc import Iterable
from typing import Any

from starlette.types import ASGIApp

from byear.index import Index, open
from byear.support.atomic import StrPath
from byear.support.errors import InputError
from byear.web.api import build_api
from byear.web.feedback import ChoiceLog, add_feedback
from byear.web.guards import checked_origins, guard
from byear.web.live import LiveIndex
from byear.web.media import MediaFolder, add_media
from byear.web.page import add_page
from byear.web.views import add_views
from byear.web.wording import load_wording

__all__ = ["create_app"]


def create_app(
    index: StrPath | Index | None = None,
    *,
    cors: Iterable[str] = (),
    examples: Iterable[str] = (),
    title: str | None = None,
    wording: StrPath | None = None,
    media: StrPath | None = None,
    log: StrPath | None = None,
    **options: Any,
) -> ASGIApp:
    """An ASGI app with the dictionary's site and its JSON routes. It is ready at once, and needs no lifespan events.

    `index` is an open index, or a target to open with the `options` of `byear.open`. `cors` has the origins of other
    sites whose pages may call the app. `examples` are queries for the page to offer, in place of its own choice.
    `title` names the site, and `wording` is a file of texts to replace the page's own. `media` is the folder of the
    recordings and pictures that entries name. `log` is a file in which to keep each query with the word chosen for it.

        site.mount("/dictionary", byear.create_app("dictionary.byear"))
    """
    origins = checked_origins([cors] if isinstance(cors, str) else cors)
    texts, folder = load_wording(wording, title), None if media is None else MediaFolder(media)
    if not isinstance(index, Index):
        index = open(index, **options)
    elif options:
        raise InputError(f"this index is already open; give {', '.join(options)} to byear.open instead")
    choices = None if log is None else ChoiceLog(log)
    live = LiveIndex(index)
    app = build_api(live)
    add_feedback(app, live, choices)
    add_media(app, live, folder)
    add_views(app, live, folder, [examples] if isinstance(examples, str) else list(examples))
    add_page(app, texts, logs=choices is not None)
    guard(app, origins)
    return app

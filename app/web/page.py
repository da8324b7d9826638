"""The page, the widget, and what they need to know of the dictionary. All their addresses are relative."""

import hashlib
from importlib.resources import files
from typing import Any

from fastapi import FastAPI
from starlette.requests import Request
from starlette.responses import Response

from byear.web.answers import JsonAnswer
from byear.web.live import LiveIndex
from byear.web.served import Served
from byear.web.suggestions import Suggestion

_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_PUBLIC_PATHS = {"index.html": "/", "widget.js": "/widget.js"}


def add_page(app: FastAPI, live: LiveIndex, examples: list[str]) -> None:
    """Add the routes of the page. Without `examples`, it offers some from the dictionary."""
    for file in files(__package__).joinpath("static").iterdir():
        if media_type := _TYPES.get(file.name.rpartition(".")[2]):
            _add_file(app, _PUBLIC_PATHS.get(file.name, f"/static/{file.name}"), file.read_bytes(), media_type)

    def describe(served: Served) -> dict[str, Any]:
        offered = [Suggestion(query) for query in examples] or served.examples
        return {
            "language": served.index.language,
            "arabizi": served.pack.code == "ar",
            "examples": [example._asdict() for example in offered],
        }

    @app.get("/static/dictionary.json", include_in_schema=False)
    async def dictionary() -> JsonAnswer:
        return JsonAnswer(await live.run(describe))


def _add_file(app: FastAPI, path: str, content: bytes, media_type: str) -> None:
    headers = {"Cache-Control": "no-cache", "ETag": f'"{hashlib.sha256(content).hexdigest()[:16]}"'}

    async def send(request: Request) -> Response:
        if headers["ETag"] in request.headers.get("if-none-match", ""):
            return Response(status_code=304, headers=headers)
        return Response(content, headers=headers, media_type=media_type)

    app.add_route(path, send, include_in_schema=False)

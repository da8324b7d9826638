"""The files of the page and the widget. All their addresses are relative."""

import hashlib
import html
import json
from importlib.resources import files
from string import Template

from fastapi import FastAPI
from starlette.requests import Request
from starlette.responses import Response

from byear.web.wording import Wording

_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml", "toml": "text/plain"}
_PUBLIC_PATHS = {"index.html": "/", "widget.js": "/widget.js"}


def add_page(app: FastAPI, wording: Wording, logs: bool) -> None:
    """Add the files, in the owner's wording. `logs` says whether choices are to be posted."""
    folder = files(__package__).joinpath("static")
    contents = {file.name: file.read_text("utf-8") for file in folder.iterdir() if _type(file.name)}
    escaped = {name: html.escape(text) for name, text in wording.texts.items()}
    contents["index.html"] = Template(contents["index.html"]).substitute(escaped)
    contents["site.js"] = f"export default {json.dumps(wording._asdict() | {'logs': logs})};\n"
    for name, content in contents.items():
        _add_file(app, _PUBLIC_PATHS.get(name, f"/static/{name}"), content.encode(errors="replace"), _type(name))


def _type(name: str) -> str:
    return _TYPES.get(name.rpartition(".")[2], "")


def _add_file(app: FastAPI, path: str, content: bytes, media_type: str) -> None:
    headers = {"Cache-Control": "no-cache", "ETag": f'"{hashlib.sha256(content).hexdigest()[:16]}"'}

    async def send(request: Request) -> Response:
        if headers["ETag"] in request.headers.get("if-none-match", ""):
            return Response(status_code=304, headers=headers)
        return Response(content, headers=headers, media_type=media_type)

    app.add_route(path, send, include_in_schema=False)

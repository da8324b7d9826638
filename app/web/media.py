"""`GET /media/{name}`: the owner's recordings and pictures."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote, unquote

from fastapi import FastAPI
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from byear.support.atomic import StrPath
from byear.support.errors import InputError
from byear.web.answers import refusal
from byear.web.live import LiveIndex
from byear.web.references import file_name, web_address
from byear.web.served import Served

#: Nothing else is served, whatever an entry names.
_TYPES = {
    **{f".{ending}": f"audio/{ending}" for ending in ("aac", "aiff", "flac", "ogg", "wav", "webm")},
    **{f".{ending}": f"image/{ending}" for ending in ("avif", "bmp", "gif", "jpeg", "png", "tiff", "webp")},
    ".aif": "audio/aiff",
    ".m4a": "audio/mp4",
    ".mp3": "audio/mpeg",
    ".oga": "audio/ogg",
    ".opus": "audio/ogg",
    ".spx": "audio/ogg",
    ".jpg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".tif": "image/tiff",
}
#: A LIFT export keeps its files in the last two, and names them without.
_PLACES = ("", "audio", "pictures")
_RANGE = re.compile(r"bytes=(\d{1,18})?-(\d{1,18})?")
_CHUNK = 64 * 1024


class MediaFolder:
    """A folder from which no name or link leads out."""

    def __init__(self, folder: StrPath) -> None:
        if not os.path.isdir(folder):
            raise InputError(f"{os.fspath(folder)}: there is no folder here; name the one with the recordings")
        self._root = Path(folder).resolve()

    def find(self, name: str) -> Path | None:
        """The recording or picture of this name, which may be written as in a URL."""
        for spelled in filter(None, (file_name(name), file_name(unquote(name)))):
            for place in _PLACES:
                try:
                    path = (self._root / place / spelled).resolve()
                    if path.is_relative_to(self._root) and path.suffix.lower() in _TYPES and path.is_file():
                        return path
                except (OSError, RuntimeError, ValueError):  # too long, a loop of links, or a null character
                    continue
        return None


def address_of(reference: str, folder: MediaFolder | None) -> str:
    """Where the page can load what an entry names, or "" if nowhere."""
    name = file_name(reference)
    return f"media/{quote(name)}" if folder and name and folder.find(name) else web_address(reference)


def add_media(app: FastAPI, live: LiveIndex, folder: MediaFolder | None) -> None:
    """Add the route, if there is a folder."""
    if folder is None:
        return

    async def media(request: Request) -> Response:
        name = request.path_params["name"]

        def answer(served: Served) -> Response:
            path = folder.find(name)
            if path and os.access(path, os.R_OK) and served.names_file(name):
                return _send(path, request)
            return refusal(404, "no entry names such a file; take a name from an entry's audio or image")

        return await live.run(answer)

    app.add_route("/media/{name:path}", media, include_in_schema=False)


def _send(path: Path, request: Request) -> Response:
    """A file, or one range of it. The least Starlette that we support has no ranges, without which Safari is silent."""
    status = path.stat()
    size, tag = status.st_size, f'"{status.st_mtime_ns:x}-{status.st_size:x}"'
    # An SVG that is opened by itself is a page, which the sandbox keeps from running scripts.
    headers = {"Accept-Ranges": "bytes", "Cache-Control": "no-cache", "ETag": tag, "Content-Security-Policy": "sandbox"}
    if tag in request.headers.get("if-none-match", ""):
        return Response(status_code=304, headers=headers)
    wanted = _range(request.headers.get("range", ""), size) if request.headers.get("if-range", tag) == tag else None
    if wanted is not None:
        if not wanted:
            return refusal(
                416, f"the file has {size} bytes; ask for some of those", {"Content-Range": f"bytes */{size}"}
            )
        headers["Content-Range"] = f"bytes {wanted.start}-{wanted.stop - 1}/{size}"
    span = wanted or range(size)
    headers["Content-Length"] = str(len(span))
    content = _read(path, range(0) if request.method == "HEAD" else span)
    return StreamingResponse(content, 206 if wanted else 200, headers, _TYPES[path.suffix.lower()])


def _range(header: str, size: int) -> range | None:
    """The bytes that a header asks for. None means all, and is also the answer to any form but a single range."""
    if not (asked := _RANGE.fullmatch(header)) or not any(asked.groups()):
        return None
    first, last = asked.groups()
    if first is None:
        return range(max(size - int(last), 0), size)
    return range(int(first), min(int(last or size) + 1, size))


def _read(path: Path, span: range) -> Iterator[bytes]:
    for start in span[::_CHUNK]:
        # Opened for each chunk, so that a listener who stalls or leaves holds no file.
        with path.open("rb") as file:
            file.seek(start)
            chunk = file.read(min(_CHUNK, span.stop - start))
        yield chunk

"""What stands before every route: the limit on a body, the security headers, and CORS."""

import re
from collections.abc import Iterable

from fastapi import FastAPI
from starlette.exceptions import HTTPException
from starlette.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from byear.support.errors import InputError

MAX_BODY_BYTES = 256 * 1024
#: Entries may name recordings and pictures on any site.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; base-uri 'none'; "
    "img-src 'self' https: http:; media-src 'self' https: http:; "
    "form-action 'self'; frame-ancestors 'self'; require-trusted-types-for 'script'"
)
_HEADERS = [
    (b"content-security-policy", _POLICY.encode()),
    (b"x-content-type-options", b"nosniff"),
    (b"referrer-policy", b"same-origin"),
]
_ORIGIN = re.compile(r"\*|[a-z][a-z0-9+.-]*://([a-z0-9._-]+|\[[0-9a-f:]+\])(:\d+)?")
_USUAL_PORT = re.compile(r"^(http://.*):80$|^(https://.*):443$")


def checked_origins(origins: Iterable[str]) -> list[str]:
    """Origins as a browser would send them. One that no browser could send is an error, not a silent refusal."""
    checked = []
    for given in origins:
        origin = _USUAL_PORT.sub(r"\1\2", given.strip().lower().removesuffix("/"))
        if not _ORIGIN.fullmatch(origin):
            raise InputError(f"{given!r} is not an origin; give one such as https://example.org, with no path, or *")
        checked.append(origin)
    return checked


def guard(app: FastAPI, origins: list[str]) -> None:
    """Put the guards on an app."""
    if origins:
        app.add_middleware(CORSMiddleware, allow_origins=origins, allow_methods=["GET", "POST"])
    app.add_middleware(_Guard)


class _Guard:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        received = 0

        async def limited() -> Message:
            # Counted as it comes, because a chunked body declares no length.
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > MAX_BODY_BYTES:
                raise HTTPException(413, f"the body is over the limit of {MAX_BODY_BYTES} bytes; send less at once")
            return message

        async def secured(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *_HEADERS]
            await send(message)

        await self._app(scope, limited, secured)

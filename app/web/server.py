"""Run an app on a socket of our own, so that a bad address is one clear line before anything slow is done."""

import asyncio
import contextlib
import errno
import os
import socket
from collections.abc import Iterator
from typing import Any

import uvicorn
from starlette.types import ASGIApp
from uvicorn.protocols.http.h11_impl import H11Protocol

from byear.support.errors import InputError

_REMEDIES = {
    errno.EADDRINUSE: "this port is in use; stop what is using it, or give another --port",
    errno.EACCES: "this user may not open this port; give a --port above 1023",
    errno.EADDRNOTAVAIL: "this is not an address of this machine; give another --host, such as 127.0.0.1",
}
_SECONDS_TO_FINISH = 10
#: How long a client has to send a whole request, from connecting or from its last answer.
SECONDS_TO_ASK = 15.0


@contextlib.contextmanager
def _explained(host: str, port: int) -> Iterator[None]:
    try:
        yield
    except (socket.gaierror, UnicodeError):
        raise InputError(f"{host!r} is not a known host; give another --host, such as 127.0.0.1") from None
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, f"cannot listen here ({error.strerror}); change --host or --port")
        raise InputError(f"{host}:{port}: {remedy}") from None


@contextlib.contextmanager
def reserve(host: str, port: int) -> Iterator[socket.socket]:
    """A socket that is bound, and takes no connections yet."""
    with _explained(host, port):
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM, proto=socket.IPPROTO_TCP)
        # asyncio turns off Nagle's delay only on a socket that names its protocol.
        family, kind, protocol, _, address = min(found, key=lambda row: row[0] != socket.AF_INET)
        reserved = socket.socket(family, kind, protocol)
    with reserved:
        with _explained(host, port):
            if os.name == "posix":
                reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            reserved.bind(address)
        yield reserved


def listen(reserved: socket.socket) -> str:
    """Start to take connections, and give the URL."""
    host, port = reserved.getsockname()[:2]
    with _explained(host, port):
        reserved.listen()
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


class _Impatient(H11Protocol):
    """Closes a connection whose request stays half sent. Uvicorn alone would wait for ever after the first byte."""

    _asking: asyncio.TimerHandle | None = None

    def connection_made(self, transport: Any) -> None:
        super().connection_made(transport)
        self._start_clock()

    def on_response_complete(self) -> None:
        self._start_clock()
        super().on_response_complete()

    def connection_lost(self, exc: Exception | None) -> None:
        self._stop_clock()
        super().connection_lost(exc)

    def _start_clock(self) -> None:
        self._stop_clock()
        self._asking = self.loop.call_later(SECONDS_TO_ASK, self._give_up)

    def _stop_clock(self) -> None:
        if self._asking:
            self._asking.cancel()

    def _give_up(self) -> None:
        if self.cycle is None or self.cycle.response_complete or self.cycle.more_body:
            self.transport.close()


def server_for(app: ASGIApp) -> uvicorn.Server:
    """A server that logs problems, but not what visitors look up."""
    return uvicorn.Server(
        uvicorn.Config(
            app,
            http=_Impatient,
            log_level="warning",
            access_log=False,
            server_header=False,
            ws="none",
            timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        )
    )

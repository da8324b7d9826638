"""Run an app on a socket of our own, so that a bad address is one clear line before anything slow is done."""

import contextlib
import errno
import os
import socket
from collections.abc import Iterator

import uvicorn
from starlette.types import ASGIApp

from byear.support.errors import InputError

_REMEDIES = {
    errno.EADDRINUSE: "this port is in use; stop what is using it, or give another --port",
    errno.EACCES: "this user may not open this port; give a --port above 1023",
    errno.EADDRNOTAVAIL: "this is not an address of this machine; give another --host, such as 127.0.0.1",
}
_SECONDS_TO_FINISH = 10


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


def server_for(app: ASGIApp) -> uvicorn.Server:
    """A server that logs problems, but not what visitors look up."""
    return uvicorn.Server(
        uvicorn.Config(
            app,
            log_level="warning",
            access_log=False,
            server_header=False,
            ws="none",
            timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        )
    )

"""A connection to one index on Elasticsearch or OpenSearch."""

import contextlib
import functools
import math
import os
import ssl
import time
from collections.abc import Callable, Iterator
from typing import Any, Self
from urllib.parse import quote

from byear.plugin_config.cluster import clients
from byear.plugin_config.cluster.address import Address, parse
from byear.plugin_config.cluster.clients import Body, Driver, Failure, Json
from byear.plugin_config.cluster.failures import RequestError, explain
from byear.support.errors import InputError

DEFAULT_TIMEOUT = 30.0
#: Seconds to wait before each new try, when the cluster is too busy.
BACKOFF = (0.1, 0.2, 0.4, 0.8, 1.6)


class Cluster:
    """Requests to the cluster that holds the index `name`. Threads may share one."""

    def __init__(
        self, address: Address, create: Callable[[], Driver], *, secrets: tuple[str, ...] = (), owned: bool = False
    ) -> None:
        self.name = address.name
        self.url = str(address)
        self._create = create
        self._driver, self._process = create(), os.getpid()
        self._secrets = secrets
        self._owned = owned

    @property
    def driver(self) -> Driver:
        """The client library's driver. A forked process gets its own, as two must not read from one socket."""
        if self._process != os.getpid():
            self._driver, self._process = self._create(), os.getpid()
        return self._driver

    def request(
        self,
        method: str,
        path: str,
        body: Body = None,
        *,
        timeout: float | None = None,
        **params: str,
    ) -> Json:
        """Send a request to a path that is not yet quoted. A 429 means that nothing was done, so it is retried."""
        pauses = iter(BACKOFF)
        while True:
            try:
                with self._explaining():
                    answer = self.driver.send(method, quote(path, safe="/*,"), params, body, timeout)
            except RequestError as error:
                if error.status != 429 or (pause := next(pauses, None)) is None:
                    raise
                time.sleep(pause)
            else:
                if not isinstance(answer, dict):
                    raise self.error(200, "")
                return answer

    @contextlib.contextmanager
    def _explaining(self) -> Iterator[None]:
        """Turn the client library's exceptions into ours."""
        try:
            yield
        except Exception as error:
            if (failure := self.driver.failure(error)) is None:
                raise
            raise self.error(*failure) from None

    def error(self, status: int, detail: Any) -> RequestError:
        """The error for a failure that the cluster reported."""
        return explain(Failure(status, detail), self.url, self._secrets)

    def close(self) -> None:
        """Close the client, unless it is the caller's own."""
        if self._owned:
            self.driver.client.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def connect(
    url: str,
    *,
    client: Any = None,
    ca_file: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
) -> Cluster:
    """Connect to the cluster of `http(s)://host:port/name`, and find out which engine it runs.

    With a ready-made `client` only the name is taken from `url`, which may then be the name alone.
    """
    if client is not None:
        if ca_file is not None or timeout is not None:
            raise InputError("ca_file and timeout do not apply to a ready-made client; set them on the client")
        return Cluster(parse(url, bare=True), lambda: clients.adopt(client))
    address = parse(url)
    authorization, secrets = address.authorization()
    headers = {"authorization": authorization} if authorization else {}
    authority = _authority(ca_file or os.environ.get("BYEAR_CA_FILE"))
    seconds = _seconds(timeout if timeout is not None else os.environ.get("BYEAR_TIMEOUT") or DEFAULT_TIMEOUT)
    engine = _detect(address, headers, authority, seconds)
    create = functools.partial(clients.create, engine, address.base, headers, authority, seconds)
    return Cluster(address, create, secrets=secrets, owned=True)


def _detect(address: Address, headers: dict[str, str], ca_file: str, timeout: float) -> str:
    """Elasticsearch names itself in a header of every answer, so this needs no cluster-wide privilege."""
    import urllib3

    try:
        with urllib3.PoolManager(ca_certs=ca_file, timeout=timeout, retries=False) as pool:
            answer = pool.request("HEAD", f"{address.base}/{quote(address.name)}", headers=headers)
    except urllib3.exceptions.HTTPError as error:
        raise explain(Failure(0, repr(error)), str(address), ()) from None
    if answer.status == 401 or 300 <= answer.status < 400:
        raise explain(Failure(answer.status, ""), str(address), ())
    return "elasticsearch" if answer.headers.get("x-elastic-product") == "Elasticsearch" else "opensearch"


def _authority(ca_file: str | os.PathLike[str] | None) -> str:
    if not ca_file:
        import certifi

        return os.environ.get("SSL_CERT_FILE") or certifi.where()
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(ca_file)
    except OSError as error:
        reason = "it holds no certificate" if isinstance(error, ssl.SSLError) else error.strerror
        raise InputError(f"{ca_file}: cannot use this CA file ({reason}); give a certificate in PEM form") from None
    return os.fspath(ca_file)


def _seconds(timeout: float | str) -> float:
    with contextlib.suppress(ValueError):
        if 0 < float(timeout) < math.inf:
            return float(timeout)
    raise InputError(f"the timeout is {timeout!r}; give a number of seconds above 0")

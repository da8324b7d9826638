"""A connection to one index on Elasticsearch or OpenSearch."""

import contextlib
import copy
import functools
import math
import os
import random
import ssl
import time
from collections.abc import Callable, Sequence
from typing import Any, Self, TypeVar
from urllib.parse import quote

from byear.plugin_config.cluster import clients
from byear.plugin_config.cluster.address import Address, parse
from byear.plugin_config.cluster.clients import Body, ClientError, Driver, Json
from byear.plugin_config.cluster.failures import GATEWAY, RequestError, check_whole, explain
from byear.support.errors import InputError

T = TypeVar("T")
DEFAULT_TIMEOUT = 30.0
#: The longest pause before each retry, in seconds. They total 3 for a read, as someone is waiting, and 90 for a write.
BACKOFF = (0.1, 0.2, 0.4, 0.8, 1.6)
PATIENT_BACKOFF = (0.25, 0.5, 1, 2, 4, 8, 15, 30, 30)
#: How often a read is sent again because its index has gone, which a rebuild can make happen at any moment.
_REREADS = 2
#: Pauses are randomised, so that clients that failed at the same moment do not all retry at the same moment.
_JITTER = random.SystemRandom()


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
        self._writing = False

    @property
    def driver(self) -> Driver:
        """The client library's driver. A forked process gets its own, as two must not read from one socket."""
        if self._process != os.getpid():
            self._driver, self._process = self._create(), os.getpid()
        return self._driver

    def for_writing(self) -> "Cluster":
        """A copy of the connection that retries for longer, so that a write outlasts a short outage."""
        writer = copy.copy(self)
        writer._writing = True
        return writer

    def retrying(self, work: Callable[[], T]) -> T:
        """Call `work`, retrying with backoff after each transient failure. It must be safe to call twice."""
        if self._writing:
            return _retried(work, PATIENT_BACKOFF, lambda error: error.transient or error.kind == "timeout")
        return _retried(work, BACKOFF, lambda error: error.transient)

    def send(self, method: str, path: str, body: Body = None, *, timeout: float | None = None, **params: str) -> Json:
        """Send a request once, to a path that is not yet quoted."""
        try:
            answer = self.driver.send(method, quote(path, safe="/*,"), params, body, timeout)
        except ClientError as error:
            raise self.error(*error.args) from None
        if not isinstance(answer, dict):
            raise self.error(200, "")
        return answer

    def request(
        self, method: str, path: str, body: Body = None, *, timeout: float | None = None, **params: str
    ) -> Json:
        """Send a request, with retries. If only its answer was lost, it takes effect twice."""
        return self.retrying(lambda: self.send(method, path, body, timeout=timeout, **params))

    def read(self, index: str, endpoint: str, body: Body = None, **params: str) -> Json:
        """The answer of an endpoint such as `_search` or `_mapping`. A partial answer is a transient failure."""

        def ask() -> Json:
            answer = self.send("POST" if body else "GET", f"/{index}/{endpoint}", body, timeout=None, **params)
            if not answer:
                raise self.error(404, {"type": "index_not_found_exception"})
            check_whole(answer, self.url, self._secrets)
            return answer

        return _retried(lambda: self.retrying(ask), BACKOFF[:_REREADS], lambda error: error.status == 404)

    def error(self, status: int, detail: Any) -> RequestError:
        """The error for a failure that the cluster reported."""
        return explain(status, detail, self.url, self._secrets)

    def close(self) -> None:
        """Close the client, unless it is the caller's own."""
        if self._owned:
            self.driver.client.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _retried(work: Callable[[], T], pauses: Sequence[float], worth: Callable[[RequestError], bool]) -> T:
    for pause in pauses:
        try:
            return work()
        except RequestError as error:
            if not worth(error):
                raise
        time.sleep(pause * _JITTER.uniform(0.75, 1))
    return work()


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
    # An unreachable host is not retried here: on first contact, a wrong URL is likelier than a short outage.
    detect = functools.partial(_detect, address, headers, authority, seconds)
    engine = _retried(detect, BACKOFF, lambda error: error.transient and error.kind != "unreachable")
    create = functools.partial(clients.create, engine, address.nodes, headers, authority, seconds)
    return Cluster(address, create, secrets=secrets, owned=True)


def _detect(address: Address, headers: dict[str, str], ca_file: str, timeout: float) -> str:
    """The name of the engine, going by the first node that answers.

    Elasticsearch names itself in a header of every answer, so this needs no cluster-wide privilege.
    """
    import urllib3

    with urllib3.PoolManager(ca_certs=ca_file, timeout=timeout, retries=False) as pool:
        for node in address.nodes:
            try:
                answer = pool.request("HEAD", f"{node}/{quote(address.name)}", headers=headers)
            except urllib3.exceptions.HTTPError as error:
                status, detail = 0, repr(error)
                continue
            status, detail = answer.status, ""
            if status == 401 or 300 <= status < 400:
                break
            if answer.headers.get("x-elastic-product") == "Elasticsearch":
                return "elasticsearch"
            if status not in (429, *GATEWAY):
                return "opensearch"
    raise explain(status, detail, str(address), ())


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

"""The two official client libraries behind one interface. Each is imported only when it is used."""

import abc
import json
from collections.abc import Iterable
from typing import Any
from urllib.parse import urlsplit

from byear.support.errors import InputError

Json = dict[str, Any]
#: A JSON object, or the bytes of `json_lines`.
Body = Json | bytes | None
#: Elasticsearch 7.17, 8 and 9 all take version 8's media types, while client 9 would ask for its own.
_ELASTIC_TYPE = "application/vnd.elasticsearch+{}; compatible-with=8"
_to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


class ClientError(Exception):
    """Either library's exception, as the HTTP status and body. If no answer came, they are 0 and the reason."""


class Driver(abc.ABC):
    """What byear needs of a client library."""

    engine: str

    def __init__(self, client: Any) -> None:
        self.client = client

    @abc.abstractmethod
    def send(self, method: str, path: str, params: Json, body: Body, timeout: float | None) -> Any:
        """Make one request, and raise ClientError if it fails."""


class ElasticsearchDriver(Driver):
    engine = "elasticsearch"

    def send(self, method: str, path: str, params: Json, body: Body, timeout: float | None) -> Any:
        from elasticsearch import ApiError, TransportError

        client = self.client.options(request_timeout=timeout) if timeout else self.client
        headers = _headers(body, _ELASTIC_TYPE)
        try:
            return client.perform_request(method, path, params=params, headers=headers, body=_encode(body)).body
        except ApiError as error:
            raise ClientError(error.meta.status, error.body) from None
        except TransportError as error:
            raise ClientError(0, f"{type(error).__name__} {error.message} {error.errors}") from None


class OpenSearchDriver(Driver):
    engine = "opensearch"

    def send(self, method: str, path: str, params: Json, body: Body, timeout: float | None) -> Any:
        from opensearchpy import OpenSearchException, TransportError

        try:
            return self.client.transport.perform_request(
                method, path, params=dict(params), body=_encode(body), headers=_headers(body), timeout=timeout
            )
        except OpenSearchException as error:
            if isinstance(error, TransportError) and isinstance(error.status_code, int):
                raise ClientError(error.status_code, error.info or error.error) from None
            raise ClientError(0, f"{type(error).__name__} {error.args}") from None


def adopt(client: Any) -> Driver:
    """Wrap a caller's own client, leaving its credentials, signing and retries as they are."""
    for kind in type(client).__mro__:
        match kind.__module__.partition(".")[0], kind.__name__:
            case "elasticsearch", "Elasticsearch":
                return ElasticsearchDriver(client)
            case "opensearchpy", "OpenSearch":
                return OpenSearchDriver(client)
    raise InputError(
        f"client is a {type(client).__name__}; give an elasticsearch.Elasticsearch or an opensearchpy.OpenSearch"
    )


def create(engine: str, nodes: list[str], headers: dict[str, str], ca_file: str, timeout: float) -> Driver:
    """A new client. It uses the nodes round-robin, each at most once a request, and avoids failed ones for a time."""
    urls = list(map(urlsplit, nodes))
    scheme, prefix = urls[0].scheme, urls[0].path
    hosts: list[Json] = [{"host": url.hostname, "port": url.port or (443 if scheme == "https" else 80)} for url in urls]
    options: Json = {"headers": headers, "max_retries": len(hosts) - 1, "retry_on_timeout": True}
    if scheme == "https":
        options["ca_certs"] = ca_file
    if engine == "elasticsearch":
        from elasticsearch import Elasticsearch

        hosts = [{**host, "scheme": scheme, "path_prefix": prefix} for host in hosts]
        return ElasticsearchDriver(Elasticsearch(list(hosts), request_timeout=timeout, **options))
    from opensearchpy import OpenSearch

    hosts = [{**host, "use_ssl": scheme == "https", "url_prefix": prefix} for host in hosts]
    return OpenSearchDriver(OpenSearch(hosts, timeout=timeout, pool_maxsize=10, **options))


def json_lines(lines: Iterable[Json]) -> bytes:
    """One JSON object a line."""
    text = "".join(_to_json(line) + "\n" for line in lines)
    return text.encode(errors="backslashreplace")


def _headers(body: Body, media_type: str = "application/{}") -> dict[str, str]:
    headers = {"accept": media_type.format("json")}
    if body is not None:
        headers["content-type"] = media_type.format("x-ndjson" if isinstance(body, bytes) else "json")
    return headers


def _encode(body: Body) -> bytes | None:
    return json_lines([body]) if isinstance(body, dict) else body

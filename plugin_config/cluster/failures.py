"""Each way that a request can fail, as one line with its remedy."""

import re
from collections.abc import Iterable
from typing import Any

from byear.plugin_config.cluster.clients import Json
from byear.support.errors import ClusterError

_LONGEST_REASON = 300
#: What a gateway answers when the cluster behind it does not.
GATEWAY = (502, 503, 504)
#: OpenSearch's security plugin checks these actions against a role's cluster permissions.
_COMPOSITE = re.compile(r"no permissions for \[indices:(data/write/bulk|data/read/m(get|search)|admin/aliases)\]")


class RequestError(ClusterError):
    """A failed request. `status` is 0 when no answer came, and `kind` is the engine's name for the error."""

    def __init__(self, message: str, status: int = 0, kind: str = "", said: str = "") -> None:
        super().__init__(message)
        self.status = status
        self.kind = kind
        #: The cluster's own message, without secrets or control characters.
        self.said = said

    @property
    def transient(self) -> bool:
        """Whether the same request may well succeed a little later."""
        if self.status >= 500:
            return self.status != 501 and self.kind != "illegal_state_exception"
        return self.status == 429 or self.kind in ("unreachable", "dropped", "partial")

    @property
    def refused(self) -> bool:
        """Whether the cluster does not support this kind of request, or does not allow it to this user."""
        return self.status in (400, 403, 404, 405, 410, 501) and self.kind != "index_not_found_exception"


def explain(status: int, detail: Any, where: str, secrets: Iterable[str]) -> RequestError:
    """The error to raise. Whatever it quotes from the cluster is cleared of `secrets` first."""
    kind, reason = _cause(detail)
    if not status:
        kind, message = _unanswered(reason.lower())
        return RequestError(f"{where}: {message}", 0, kind)
    said = f"{kind}: {reason}" if kind else reason
    for secret in secrets:
        said = said.replace(secret, "***")
    said = " ".join("".join(c if c.isprintable() else " " for c in said).split())[:_LONGEST_REASON]
    if status == 401:
        message = (
            "the cluster did not accept the credentials (401); "
            "set BYEAR_USERNAME and BYEAR_PASSWORD, or BYEAR_API_KEY, or check those of your client"
        )
    elif status == 403 and _COMPOSITE.search(said):
        message = f"permission denied (403: {said}); give this user's role the cluster permission cluster_composite_ops"
    elif status == 403:
        message = f"permission denied (403: {said}); give this user the privilege, or lift the block on the index"
    elif status == 429:
        message = f"the cluster is overloaded and still refuses after several tries (429: {said}); try again later"
    elif kind == "index_not_found_exception":
        message = "there is no such index; check its name, or create it with `index build`"
    elif status in GATEWAY and not kind:
        message = f"a gateway still answers HTTP {status} after several tries; check the cluster behind it"
    elif kind:
        message = f"the request failed ({status}: {said}); see the cluster's health and log"
    else:
        message = f"the server answered HTTP {status}, and not as a cluster does; check the URL and any proxy"
    return RequestError(f"{where}: {message}", status, kind, said if kind else f"HTTP {status}")


def check_whole(answer: Json, where: str, secrets: Iterable[str]) -> None:
    """Raise if a read's answer, or any of the answers inside it, is an error or lacks a shard's part."""
    for part in answer.get("responses") or answer.get("docs") or [answer]:
        if "error" in part:
            raise explain(part.get("status", 500), part, where, secrets)
        shards = part.get("_shards")
        if part.get("timed_out") is True:
            what = "timed out"
        elif shards and (shards["failed"] or shards["successful"] < shards["total"]):
            what = f"reached {shards['successful']} of {shards['total']} shards"
        else:
            continue
        message = f"{where}: the search {what}, so its answer is partial; see the cluster's health"
        raise RequestError(message, kind="partial")


def _cause(detail: Any) -> tuple[str, str]:
    """The type and reason of the most specific error in a response."""
    if not isinstance(detail, dict):
        return "", str(detail or "no reason given")
    error = detail.get("error", detail)
    if not isinstance(error, dict):
        return "", str(error)
    error = (error.get("root_cause") or [error])[0]
    return str(error.get("type", "")), str(error.get("reason") or error.get("message") or "no reason given")


def _unanswered(text: str) -> tuple[str, str]:
    if "certificate" in text:
        return "tls", (
            "the cluster's TLS certificate is not trusted, has expired or names another host; "
            "give its authority's certificate with --ca-file or BYEAR_CA_FILE, and check the host name"
        )
    if "sslerror" in text or "tlserror" in text:
        return "tls", "the TLS handshake failed; check whether the URL should start with http://"
    if "timed out" in text or "timeouterror" in text or "connectiontimeout" in text:
        return "timeout", "the cluster did not answer in time; check its load, or raise --timeout or BYEAR_TIMEOUT"
    if "serializationerror" in text:
        return "foreign", "the answer is not from Elasticsearch or OpenSearch; check the URL and any proxy"
    kind = "dropped" if "protocolerror" in text else "unreachable"
    return kind, "cannot reach the cluster; check that it is running, and the URL's scheme, host and port"

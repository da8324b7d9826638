"""A proxy on loopback in front of a real node, for tests that disturb the traffic."""

import http.client
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import urlsplit

from byear.plugin_config.cluster.address import parse


class Request(NamedTuple):
    method: str
    path: str
    headers: dict
    body: bytes


def refusal(status, kind, reason):
    """An engine's error, as a rule gives it."""
    return status, json.dumps({"error": {"type": kind, "reason": reason}, "status": status}).encode()


class Proxy(ThreadingHTTPServer):
    """Serves the index `target` as `self.target`. `rule(request)` may give a (status, body) in the node's place."""

    def __init__(self, target, rule=lambda request: None, *, prefix=""):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.node = parse(target)
        self.authorization = self.node.authorization()[0]
        self.rule = rule
        self.prefix = prefix
        self.requests = []
        self.product = {}
        self.target = f"http://127.0.0.1:{self.server_port}{prefix}/{self.node.name}"

    def forward(self, request):
        url = urlsplit(self.node.base)
        kind = http.client.HTTPSConnection if url.scheme == "https" else http.client.HTTPConnection
        connection = kind(url.netloc)
        headers = {k: v for k, v in request.headers.items() if k in ("accept", "content-type")}
        if self.authorization:
            headers["authorization"] = self.authorization
        connection.request(request.method, url.path + request.path, request.body or None, headers)
        answer = connection.getresponse()
        self.product = {k: v for k, v in answer.getheaders() if k.lower() == "x-elastic-product"}
        body = answer.read()
        connection.close()
        return answer.status, body

    def handle_error(self, request, client_address):
        """Clients hang up on purpose here."""

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def _serve(self):
        proxy = self.server
        body = self.rfile.read(int(self.headers.get("content-length", 0)))
        headers = {key.lower(): value for key, value in self.headers.items()}
        request = Request(self.command, self.path.removeprefix(proxy.prefix), headers, body)
        proxy.requests.append(request)
        if self.path.startswith(proxy.prefix + "/"):
            status, body = proxy.rule(request) or proxy.forward(request)
        else:
            status, body = 404, b"<html>Not found</html>"
        self.send_response(status)
        self.send_header("content-type", "text/html" if body.startswith(b"<") else "application/json")
        self.send_header("content-length", str(len(body)))
        for key, value in proxy.product.items():
            self.send_header(key, value)
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)

    do_GET = do_HEAD = do_PUT = do_POST = do_DELETE = _serve

    def log_message(self, *_):
        pass

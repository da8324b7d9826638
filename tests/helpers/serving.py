"""Real servers on loopback."""

import contextlib
import re
import signal
import subprocess
import sys
import threading
import time

import httpx

from byear.support.files import read_pairs
from byear.web import server

COMMAND = [sys.executable, "-m", "byear", "serve"]


def client_for(url):
    return httpx.Client(base_url=url, trust_env=False, timeout=60)


@contextlib.contextmanager
def serving(app):
    """A client of an ASGI app that runs on a thread. `client.url` is the app's address."""
    with server.reserve("127.0.0.1", 0) as socket:
        url, running = server.listen(socket), server.server_for(app)
        thread = threading.Thread(target=running.run, args=([socket],), daemon=True)
        thread.start()
        try:
            with client_for(url) as client:
                client.url = url
                yield client
        finally:
            running.should_exit = True
            thread.join()


@contextlib.contextmanager
def running_command(*arguments, **options):
    """`index serve` on a free port, as its process and a client."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([*COMMAND, *map(str, arguments), "--port", "0"], **pipes, **options) as process:
        try:
            process.greeting = process.stderr.readline()
            assert process.greeting.startswith("Serving"), process.greeting
            with client_for(re.search(r"http://\S+", process.greeting)[0]) as client:
                yield process, client
        finally:
            process.send_signal(signal.SIGTERM)


def first_headword(client, query):
    answer = client.get("search", params={"q": query})
    assert answer.status_code == 200, answer.text
    return answer.json()["hits"][0]["headword"]


def logged(path, page=None):
    """The pairs of a log, once it has one. A fenced `page` lets a request through only while it is being called."""
    eventually(lambda: (not page or page.evaluate("1")) and path.exists() and path.read_bytes().count(b"\n") > 1)
    return read_pairs(path)


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.05)

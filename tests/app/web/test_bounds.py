"""What one request may cost."""

import asyncio
import contextlib
import socket
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers.serving import first_headword, serving

import byear
from byear.web import create_app, server

MOST_BYTES = 600_000


@pytest.fixture(scope="module")
def crowded_site(crowded):
    with serving(create_app(crowded[1])) as client:
        yield client


def test_many_hits_are_all_given_and_the_best_are_explained(crowded_site, crowded):
    words = [entry.headword for entry in crowded[0][:1000]]
    for answer in [
        crowded_site.get("search?q=mustashfa&k=1000&explain=true"),
        crowded_site.post("rerank", json={"query": "mustashfa", "candidates": words, "explain": True}),
    ]:
        hits = answer.json()["hits"]
        bare = [hit["edits"] for hit in hits].count([])
        assert len(hits) > 900 and all(hit["edits"] for hit in hits[:100])
        assert answer.json()["limited"] == f"the last {bare} hits are not explained"
        assert len(answer.content) < MOST_BYTES


def test_ordinary_requests_are_not_limited(crowded_site):
    for query in ("mustashfa&k=1000", "mustashfa&k=100&explain=true", "kitab+jadeed&k=20&words=true&explain=true"):
        assert "limited" not in crowded_site.get(f"search?q={query}").json()


def test_the_longest_phrase_gets_fewer_hits(crowded_site):
    answer = crowded_site.get("search", params={"q": "kitab bab " * 20, "k": 1000, "words": True, "explain": True})
    words = answer.json()["words"]
    assert len(words) > 15 and all(word["hits"][0]["edits"] and len(word["hits"]) <= 10 for word in words)
    assert "a query of this length gets at most 80 hits" in answer.json()["limited"]
    assert len(answer.content) < MOST_BYTES


@pytest.mark.parametrize("candidate", ["kitab " * 30, "ﷺ" * 10, {"headword": "a", "pronunciation": "a" * 200}])
def test_too_much_text_to_rank_is_refused(site, candidate):
    answer = site.post("rerank", json={"query": "kitab", "candidates": [candidate] * 500})
    assert (answer.status_code, "several requests" in answer.json()["error"]) == (400, True)


def test_costly_searches_do_not_hold_up_others(arabic_file, monkeypatch):
    reached, release = threading.Semaphore(0), threading.Event()
    with byear.open(arabic_file) as index, serving(create_app(index)) as client, ThreadPoolExecutor(8) as pool:
        monkeypatch.setattr(index, "search_words", lambda *_, **__: reached.release() or (release.wait() and []))
        costly = [pool.submit(client.get, f"search?words=true&q={'ab' * 50}") for _ in range(8)]
        try:
            assert reached.acquire(timeout=20) and reached.acquire(timeout=20)
            assert first_headword(client, "kitab") == "كِتَاب"
            assert not reached.acquire(blocking=False)
        finally:
            release.set()
        assert {answer.result().status_code for answer in costly} == {200}


def test_half_sent_requests_are_closed_but_a_slow_answer_is_not(arabic_app, monkeypatch, capfd):
    monkeypatch.setattr(server, "SECONDS_TO_ASK", 0.5)
    release = threading.Event()

    async def app(scope, receive, send):
        if scope.get("query_string") == b"slow":
            await asyncio.to_thread(release.wait)
        await arabic_app(scope, receive, send)

    post = b"POST /rerank HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{"
    requests = [b"GET /health?slow HTTP/1.1\r\nHost: a\r\n\r\n", b"", b"GET /sea", post]
    with serving(app) as client, contextlib.ExitStack() as stack:
        stack.callback(release.set)
        place = client.base_url.host, client.base_url.port
        slow, *halves = (stack.enter_context(socket.create_connection(place, timeout=20)) for _ in requests)
        for connection, request in zip([slow, *halves], requests, strict=True):
            connection.sendall(request)
        assert [connection.recv(100) for connection in halves] == [b""] * 3
        release.set()
        assert slow.recv(12) == b"HTTP/1.1 200"
        slow.sendall(b"GET /sea")
        assert b"".join(iter(lambda: slow.recv(1000), b"")).endswith(b"}")
    assert "Traceback" not in capfd.readouterr().err

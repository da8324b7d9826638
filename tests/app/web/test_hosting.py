"""The app inside a host application, and called from other sites."""

import asyncio
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from fastapi import FastAPI
from helpers.serving import first_headword, serving

import byear
from byear.web import create_app

SCHOOL = "https://school.example"


def test_mounted_under_a_prefix(arabic_app):
    host = FastAPI()
    host.get("/own")(lambda: "the host's")
    host.mount("/tools/words", arabic_app)
    with serving(host) as client:
        assert client.get("tools/words/search?q=kitab").json()["hits"][0]["headword"] == "كِتَاب"
        assert client.get("tools/words/search").json() == {"error": "q: field required"}
        assert client.get("tools/words/openapi.json").json()["servers"] == [{"url": "/tools/words"}]
        assert "content-security-policy" not in client.get("own").headers


def test_stalled_searches_leave_the_host_its_loop_and_its_threads(arabic_file, monkeypatch):
    with byear.open(arabic_file) as index:
        host, arrived, release = FastAPI(), threading.Semaphore(0), threading.Event()
        app = create_app(index)

        async def counted(scope, receive, send):
            asyncio.get_running_loop().call_soon(arrived.release)
            await app(scope, receive, send)

        host.get("/own")(lambda: "the host's")
        host.mount("/words", counted)
        monkeypatch.setattr(index, "search", lambda *_, **__: release.wait() and [])
        with serving(host) as client, ThreadPoolExecutor(50) as pool:
            stalled = [pool.submit(client.get, "words/search?q=a") for _ in range(50)]  # the host has 40 threads
            try:
                assert all(arrived.acquire(timeout=20) for _ in stalled)
                assert client.get("own", timeout=10).json() == "the host's"
            finally:
                release.set()
            assert {answer.result().status_code for answer in stalled} == {200}


def test_an_open_index_takes_no_options(arabic_file):
    with byear.open(arabic_file) as index, pytest.raises(byear.InputError, match=r"give ranker to byear\.open"):
        create_app(index, ranker="levenshtein")


def test_the_default_target(arabic_file, monkeypatch):
    monkeypatch.setenv("BYEAR_INDEX", str(arabic_file))
    with serving(byear.create_app()) as client:
        assert first_headword(client, "kitab") == "كِتَاب"


def test_no_web_framework_loads_until_it_is_used():
    code = "import sys, byear.cli.serve; byear.open; print({'fastapi', 'starlette', 'uvicorn'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def allowed(client, address, origin):
    return client.get(address, headers={"Origin": origin}).headers.get("access-control-allow-origin")


def test_cors_is_off_by_default(site):
    assert allowed(site, "search?q=a", SCHOOL) is None


def test_cors_for_named_origins(arabic_file):
    with serving(create_app(arabic_file, cors="HTTPS://School.example:443/")) as client:
        assert allowed(client, "search?q=a", SCHOOL) == allowed(client, "search", SCHOOL) == SCHOOL
        assert allowed(client, "search?q=a", "https://other.example") is None
        asking = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "content-type"}
        assert client.options("rerank", headers={"Origin": SCHOOL, **asking}).status_code == 200


@pytest.mark.parametrize("origin", ["school.example", SCHOOL + "/words", "https://*.example", ""])
def test_an_origin_that_could_never_match_is_refused(arabic_file, origin):
    with pytest.raises(byear.InputError, match="is not an origin"):
        create_app(arabic_file, cors=[origin])


def test_the_page_has_a_strict_policy_and_is_revalidated(site):
    answer = site.get("")
    policy = answer.headers["content-security-policy"]
    assert policy.startswith("default-src 'none'")
    assert not any(word in policy for word in ("unsafe", "*", "data:"))
    assert [rule.split()[0] for rule in policy.split("; ") if "http" in rule] == ["img-src", "media-src"]
    assert site.get("", headers={"If-None-Match": answer.headers["etag"]}).status_code == 304

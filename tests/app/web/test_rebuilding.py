"""A server follows its index through rebuilds and outages, on both stores."""

import gc
import itertools
import subprocess
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from helpers.proxy import Proxy
from helpers.serving import eventually, first_headword, logged, running_command, serving
from helpers.site_words import ARABIC, ENGLISH, NEWCOMER, WHOLE, write_media

import byear
from byear.index import edition_of
from byear.plugin_config.cluster import connection
from byear.web import create_app

UNAVAILABLE = {"error": "the dictionary is not available now; try again shortly"}


def build(entries, target, language="ar"):
    byear.build(entries, target, language=language, frequencies="none")
    return target


def test_the_next_request_sees_a_rebuilt_file(tmp_path):
    target = build(ARABIC, tmp_path / "words.byear")
    with serving(create_app(target)) as client:
        assert client.get("static/dictionary.json").json()["arabizi"]
        build(ENGLISH, target, "en")
        assert first_headword(client, "fonetik") == "phonetic"
        assert client.get("health").json() == {"status": "ok", "entries": len(ENGLISH), "language": "en"}
        assert not client.get("static/dictionary.json").json()["arabizi"]
        (hit,) = client.post("rerank", json={"query": "enuf", "candidates": ["enough"]}).json()["hits"]
        assert hit["ipa"].endswith("f")


def test_no_request_fails_during_rebuilds(tmp_path):
    target, done = build(ARABIC, tmp_path / "words.byear"), threading.Event()

    def ask(client):
        seen = set()
        while not done.is_set():
            seen.add(first_headword(client, "kitab"))
        return seen

    with serving(create_app(target)) as client, ThreadPoolExecutor(4) as pool:
        asking = [pool.submit(ask, client) for _ in range(4)]
        try:
            for entries in (ARABIC[1:], [*ARABIC, NEWCOMER]):
                build(entries, target)
                eventually(lambda entries=entries: client.get("health").json()["entries"] == len(entries))
        finally:
            done.set()
        assert [future.result() for future in asking] == [{"كِتَاب"}] * 4


def test_an_index_that_the_host_refreshes_is_followed_and_the_old_one_let_go(tmp_path):
    target = build(ARABIC, tmp_path / "words.byear")
    with byear.open(target) as index, serving(create_app(index)) as client:
        old = weakref.ref(edition_of(index).store)
        gc.disable()  # A busy server collects old cycles rarely, so the file must go without that.
        try:
            build(ENGLISH, target, "en")
            assert index.refresh()
            assert not client.get("static/dictionary.json").json()["arabizi"]
            assert old() is None
        finally:
            gc.enable()


def test_a_damaged_or_missing_replacement_leaves_the_old_index_serving(tmp_path, caplog):
    target = build(ARABIC, tmp_path / "words.byear")
    with serving(create_app(target)) as client:
        whole = target.read_bytes()
        target.unlink()
        assert first_headword(client, "kitab") == "كِتَاب"
        target.write_bytes(whole[: len(whole) // 2])
        assert first_headword(client, "kitab") == "كِتَاب"
        assert "truncated" in caplog.text
        target.unlink()
        build([*ARABIC, NEWCOMER], target)
        eventually(lambda: first_headword(client, "burtukal") == NEWCOMER.headword)


def test_a_file_may_be_truncated_or_copied_over_while_it_is_served(tmp_path):
    target, newer = build(ARABIC, tmp_path / "words.byear"), build([*ARABIC, NEWCOMER], tmp_path / "newer.byear")
    with running_command("--index", target) as (process, client):
        for content in (b"", newer.read_bytes()[:5000]):
            target.write_bytes(content)
            assert first_headword(client, "kitab") == "كِتَاب"
        subprocess.run(["cp", newer, target], check=True)
        eventually(lambda: first_headword(client, "burtukal") == NEWCOMER.headword)
        target.write_bytes(b"")
        assert first_headword(client, "burtukal") == NEWCOMER.headword
        assert process.poll() is None


def test_a_cluster_serves_the_whole_site(cluster_target, tmp_path, monkeypatch):
    hours = itertools.count(step=3600)
    monkeypatch.setattr("byear.web.served.time", SimpleNamespace(monotonic=lambda: next(hours)))
    app = create_app(build(ARABIC + WHOLE, cluster_target), media=write_media(tmp_path), log=tmp_path / "log.csv")
    hospital = WHOLE[0]
    with serving(app) as client:
        for query in ("mostash&prefix=true", "hospital&by=meaning", "hospital&by=any", "mustashfa&pos=noun"):
            assert client.get(f"search?q={query}").json()["hits"][0]["id"] == hospital.id
        for address in ("search?words=true&", "static/search?k=5&"):
            words = client.get(address + "q=kitab+jadeed").json()["words"]
            assert [word["hits"][0]["headword"] for word in words] == ["كِتَاب", "جَدِيد"]
        assert client.get(f"entries/{hospital.id}").json()["senses"] == hospital.to_dict()["senses"]
        assert client.get("entries/none").status_code == 404
        assert client.post("feedback", json={"query": "mostash", "id": hospital.id}).status_code == 204
        assert logged(tmp_path / "log.csv") == [("mostash", hospital.headword)]
        assert [client.get(f"media/{name}.wav").status_code for name in ("hospital", "unnamed")] == [200, 404]
        with byear.open(cluster_target) as index:
            index.add([byear.Entry("added", "صَوْت", audio=["unnamed.wav"])])
        eventually(lambda: client.get("media/unnamed.wav").status_code == 200)


def test_serving_a_cluster_through_a_rebuild(cluster_target, site):
    with serving(create_app(build(ARABIC, cluster_target))) as client:
        address = "search?q=tad5eem&k=1&explain=true"
        (hit,), (embedded,) = client.get(address).json()["hits"], site.get(address).json()["hits"]
        assert (hit["headword"], hit["cost"], hit["edits"]) == ("تَضْخِيم", embedded["cost"], embedded["edits"])
        assert client.get("health").json()["entries"] == len(ARABIC)
        assert len(client.get("static/dictionary.json").json()["examples"]) == 7
        with ThreadPoolExecutor(1) as pool:
            rebuilding = pool.submit(build, ENGLISH, cluster_target, "en")
            while not rebuilding.done():
                assert client.get("search?q=kitab").status_code == 200
            rebuilding.result()
        eventually(lambda: client.get("health").json()["language"] == "en")
        assert first_headword(client, "fonetik") == "phonetic"


@pytest.fixture
def proxy(cluster_target, monkeypatch):
    monkeypatch.setattr(connection, "BACKOFF", (0.01, 0.01, 0.01))
    with Proxy(build(ARABIC, cluster_target)) as proxy:
        yield proxy


def test_a_cluster_that_is_down_gives_503_and_no_internals(proxy, caplog):
    with serving(create_app(proxy.target)) as client:
        forward, proxy.rule = proxy.rule, lambda request: (502, b"<html>upstream node-7 is down</html>")
        assert client.get("search?q=kitab").json() == UNAVAILABLE
        proxy.rule = forward
        assert first_headword(client, "kitab") == "كِتَاب"

        proxy.shutdown()
        proxy.server_close()
        for address in ("search?q=kitab", "health", "static/dictionary.json"):
            answer = client.get(address)
            assert (answer.status_code, answer.json(), answer.headers["retry-after"]) == (503, UNAVAILABLE, "5")
        assert str(proxy.server_port) in caplog.text
        assert client.get("").status_code == 200
        assert client.post("rerank", json={"query": "kitab", "candidates": ["كتاب"]}).status_code == 200


def test_requests_do_not_pile_up_behind_a_cluster_that_hangs(proxy):
    reached, release = threading.Event(), threading.Event()

    def hang(request):
        reached.set()
        release.wait(60)

    with serving(create_app(proxy.target)) as client, ThreadPoolExecutor(1) as pool:
        proxy.rule = lambda request: (502, b"<html></html>")
        assert client.get("health").status_code == 503
        proxy.rule = hang
        trying = pool.submit(first_headword, client, "kitab")
        try:
            assert reached.wait(20)
            asked = len(proxy.requests)
            assert [client.get("search?q=shams").json() for _ in range(5)] == [UNAVAILABLE] * 5
            assert len(proxy.requests) == asked
        finally:
            release.set()
        assert trying.result() == "كِتَاب"
        assert first_headword(client, "shams") == "شَمْس"

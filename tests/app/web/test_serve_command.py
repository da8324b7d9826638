import signal
import socket

import pytest
from helpers.command_line import run
from helpers.serving import logged, running_command

import byear


def test_it_serves_on_loopback_with_its_options_and_stops_cleanly(arabic_file, tmp_path):
    options = ["--ranker", "levenshtein", "--cors", "*", "--example", "kitab", "--example", "تدخيم"]
    (tmp_path / "wording.toml").write_text('title = "Replaced"\ntagline = "Say it"')
    options += ["--title", "Q&A <words>", "--wording", tmp_path / "wording.toml"]
    options += ["--media", tmp_path, "--log", tmp_path / "log.tsv"]
    with running_command("--index", arabic_file, *options) as (process, client):
        assert process.greeting.startswith("Serving 28 entries at http://127.0.0.1:")
        answer = client.get("search?q=تدخيم", headers={"Origin": "https://school.example"})
        with byear.open(arabic_file, ranker="levenshtein") as index:
            assert answer.json()["hits"] == [hit.to_dict() for hit in index.search("تدخيم")]
        assert answer.headers["access-control-allow-origin"] == "*"
        examples = client.get("static/dictionary.json").json()["examples"]
        assert [example["query"] for example in examples] == ["kitab", "تدخيم"]
        assert all(text in client.get("").text for text in ("<title>Q&amp;A &lt;words&gt;</title>", "<p>Say it</p>"))
        assert "no entry names" in client.get("media/a.wav").text
        client.post("feedback", json={"query": "kitab", "id": "8"})
        assert logged(tmp_path / "log.tsv") == [("kitab", "كِتَاب")]
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=30) == ("", "")
        assert process.returncode == 0


def failure(*arguments):
    result = run("serve", *arguments, status=1)
    assert (result.stdout, result.stderr.count("\n")) == ("", 1), result.output
    return result.stderr


def test_a_port_in_use(arabic_file):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        message = failure("--index", arabic_file, "--port", port)
    assert message == f"Error: 127.0.0.1:{port}: this port is in use; stop what is using it, or give another --port\n"


def test_a_missing_index(tmp_path):
    assert "none.byear: there is no index here" in failure("--index", tmp_path / "none.byear", "--port", 0)


@pytest.mark.parametrize(
    ("option", "value", "words"),
    [
        ("--host", "a..b", "not a known host"),
        ("--cors", "school.example", "not an origin"),
        ("--media", "missing", "no folder here"),
        ("--log", "missing/log.tsv", "cannot be written"),
        ("--wording", "missing.toml", "missing.toml"),
    ],
)
def test_a_bad_option(arabic_file, option, value, words):
    assert words in failure("--index", arabic_file, "--port", 0, option, value)

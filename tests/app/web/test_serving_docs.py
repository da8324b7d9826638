"""Run the examples of docs/serving.md."""

import re
import shlex
import shutil

from helpers.manual import ROOT, blocks, read_page
from helpers.serving import running_command, serving

from byear.cli.serve import command
from byear.web.wording import load_wording

PAGE = "docs/serving.md"


def test_the_examples(arabic_file, tmp_path, monkeypatch):
    shutil.copy(arabic_file, tmp_path / "dictionary.byear")
    monkeypatch.chdir(tmp_path)
    with running_command(*shlex.split(blocks(PAGE, "sh")[0].removeprefix("index serve"))) as (_, client):
        for block in blocks(PAGE, "console"):
            line, expected = block.splitlines()
            url, *body = shlex.split(line.removeprefix("$ curl"))
            path = url.removeprefix("http://127.0.0.1:8000/")
            assert path != url
            if body:
                answer = client.post(path, content=body[1], headers={"Content-Type": "application/json"})
            else:
                answer = client.get(path)
            assert answer.text == expected

    exec(blocks(PAGE, "python")[0], names := {})
    with serving(names["site"]) as client:
        assert client.get("dictionary/health").json()["status"] == "ok"


def test_the_example_wording(tmp_path):
    (tmp_path / "ar.toml").write_text(blocks(PAGE, "toml")[0], "utf-8")
    assert load_wording(tmp_path / "ar.toml", None).texts["direction"] == "rtl"


def test_every_option_is_described_and_every_link_leads_somewhere():
    for option in command.params:
        assert all(f"`{flag}" in read_page(PAGE) for flag in option.opts + option.secondary_opts), option
    assert all((ROOT / "docs" / link).exists() for link in re.findall(r"\]\(([^#)]+).*?\)", read_page(PAGE)))

import re

import click
import pytest
from helpers.manual import ROOT, run_page

import byear
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.languages.pack import Pack
from byear.cli import main
from byear.plugin_config import packing
from byear.queries.scoring.scoring import Scoring

PAGES = {path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
MANUAL = "\n".join(PAGES.values())


@pytest.mark.parametrize(
    "page", ["README.md", "docs/commands.md", "docs/library.md", "docs/languages.md", "docs/morphology.md"]
)
def test_examples(page, tmp_path, monkeypatch):
    run_page(page, tmp_path, monkeypatch)


def test_the_example_ranker(tmp_path, monkeypatch):
    analyzer = Analyzer(load_pack("und"))
    scoring = Scoring(analyzer, run_page("docs/architecture.md", tmp_path, monkeypatch)["default"](analyzer.pack))
    packed = [packing.encode(analyzer.entry(byear.Entry("", word)).forms, 0) for word in ("bag", "bit")]
    assert scoring.score(analyzer.query("bat"), packed, 2) == [
        (0.5, 1),
        (1, 0),
    ]


def commands(group, name):
    for word in group.list_commands(None):
        command = group.get_command(None, word)
        yield from (
            commands(command, f"{name} {word}") if isinstance(command, click.Group) else [(f"{name} {word}", command)]
        )


@pytest.mark.parametrize(("name", "command"), list(commands(main, "index")))
def test_every_command_and_flag_is_documented(name, command):
    assert name in MANUAL
    flags = [flag for option in command.params for flag in option.opts + option.secondary_opts if flag.startswith("-")]
    assert [flag for flag in flags if not re.search(f"{flag}(?![\\w-])", MANUAL)] == []


def test_every_public_name_and_pack_key_is_documented():
    members = [name for kind in (byear.Index, byear.Hit, byear.Reranker) for name in dir(kind) if name[0] != "_"]
    assert [name for name in [*byear.__all__, *members] if not re.search(rf"[`. ]{name}[`(]", MANUAL)] == []
    with pytest.raises(byear.InputError, match=r"the keys are .*code") as refusal:
        Pack({"code": "xx", "unknown": 1})
    keys = str(refusal.value).partition("the keys are ")[2].split(", ")
    assert [key for key in keys if f"`{key}`" not in PAGES[ROOT / "docs/languages.md"]] == []


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for path, text in PAGES.items():
        assert path.name == "README.md" or f"(docs/{path.name})" in PAGES[ROOT / "README.md"]
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = (path.parent / file).resolve() if file else path
            assert target.exists(), f"{path.name} links to {file}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", PAGES[target], re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings], (
                    path.name,
                    anchor,
                )

import dataclasses
import re
import shlex
from pathlib import Path

import click
from click.testing import CliRunner

import byear
from byear.analyzers.files import limits
from byear.cli import main
from byear.cli.reading import reading_options
from byear.indexer.readers import FORMATS, ReadOptions
from byear.indexer.readers.mapping import FIELDS

PAGE = (Path(__file__).parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")


def block(language):
    return re.search(f"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


def test_mapping_example_runs(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("BYEAR_INDEX", raising=False)
    write(block("xml"), "ord.xml")
    write(block("toml"), "ord.toml")
    for line in block("sh").splitlines():
        result = CliRunner().invoke(main, shlex.split(line)[1:])
        assert result.exit_code == 0, result.output
        with byear.open("dictionary.byear") as index:
            assert index.search("kat")[0].headword == "katt"


def test_options_match_the_library_and_the_page():
    options = click.command()(reading_options(lambda: None)).params
    assert [option.name for option in options] == [field.name for field in dataclasses.fields(ReadOptions)]
    assert all(f"`--{option.name} " in PAGE for option in options)
    assert set(FORMATS) <= set(re.findall(r"\w+", options[0].help))


def test_page_lists_every_format_field_and_limit():
    assert all(f"`{name}`" in PAGE for name in (*FORMATS, *FIELDS))
    assert all(f"| {value:,} |" in PAGE for name, value in vars(limits).items() if name.isupper())

import dataclasses
import re
import shlex

import click
from helpers.command_line import run
from helpers.manual import blocks, read_page, run_page

import byear
from byear.cli.file_options import reading_options
from byear.indexer.readers import FORMATS, ReadOptions
from byear.indexer.readers.common.mapping import FIELDS
from byear.support.files import limits

PAGE = "docs/formats.md"
TEXT = read_page(PAGE)


def test_mapping_example_runs(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(blocks(PAGE, "xml")[0], "ord.xml")
    write(blocks(PAGE, "toml")[0], "ord.toml")
    for line in blocks(PAGE, "sh")[0].splitlines():
        run(*shlex.split(line)[1:])
        with byear.open("dictionary.byear") as index:
            assert index.search("kat")[0].headword == "katt"


def test_dry_run_example_runs(tmp_path, monkeypatch):
    assert run_page(PAGE, tmp_path, monkeypatch) == {}


def test_options_match_the_library_and_the_page():
    options = click.command()(reading_options(lambda: None)).params
    assert [option.name for option in options] == [field.name for field in dataclasses.fields(ReadOptions)]
    assert all(f"`--{option.name} " in TEXT for option in options)
    assert set(FORMATS) <= set(re.findall(r"\w+", options[0].help))


def test_page_lists_every_format_field_and_limit():
    assert all(f"`{name}`" in TEXT for name in (*FORMATS, *FIELDS))
    assert all(f"| {value:,} |" in TEXT for name, value in vars(limits).items() if name.isupper())

"""The options of every command that reads dictionary files."""

import click

from byear.cli.options import together

#: One for each field of `ReadOptions`, under the field's name.
reading_options = together(
    click.option(
        "--format",
        metavar="NAME",
        help="tei, lift, xdxf, lmf, jmdict, xml, kaikki, json, jsonl, toolbox, csv, tsv, xlsx, words, anki, "
        "yomitan, cldf or hunspell. Default: told from the content.",
    ),
    click.option("--encoding", metavar="NAME", help="Such as windows-1256. Default: told from the content."),
    click.option(
        "--mapping",
        metavar="FILE|TEXT",
        help="Where the fields are, as a TOML file or as text such as 'headword=Mot,gloss=Sens'.",
    ),
    click.option("--delimiter", metavar="CHAR", help="What splits a table's cells: a character, tab, space or none."),
    click.option("--sheet", metavar="NAME", help="The title or number of the one sheet to read from a workbook."),
)

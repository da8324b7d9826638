"""`index correct`: learn to correct running text, apply the model, and measure it."""

import dataclasses
import json
import sys
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import click

from byear.cli.options import encoding_option, json_option, printable
from byear.support.atomic import check_output
from byear.support.errors import InputError

if TYPE_CHECKING:
    from byear.analyzers.corrector import Corrector, Evaluation

_model = click.option("--model", required=True, metavar="FILE", help="A model from `index correct train`.")


@click.group("correct")
def command() -> None:
    """Correct the spelling of running text."""


@command.command()
@click.argument("pairs", nargs=-1, required=True)
@click.option("--out", required=True, metavar="FILE", help="Where to write the model.")
@click.option(
    "--method",
    type=click.Choice(["words", "basic", "ngrams", "cascade", "full"]),
    default="full",
    show_default=True,
    help="The whole corrector, or one of the simpler systems of the GSEC paper.",
)
@click.option(
    "--min-count",
    type=click.IntRange(min=1),
    default=2,
    show_default=True,
    help="How often a character must take an action for the classifier to learn it.",
)
@encoding_option
def train(pairs: tuple[str, ...], out: str, method: str, min_count: int, encoding: str | None) -> None:
    """Learn a corrector from files of raw<TAB>corrected sentences."""
    from byear.analyzers.corrector import Corrector

    check_output(out, Corrector.load, "a corrector's model")
    sentences = _read(pairs, encoding)
    Corrector.train(sentences, method=method, min_count=min_count).save(out)
    click.echo(f"Learned from {len(sentences):,} sentence pairs and wrote {out}", err=True)


@command.command()
@click.argument("text_file", default="-")
@_model
@click.option("--edits", is_flag=True, help="Print each line as a JSON object with its edits and their offsets.")
@click.option("--encoding", metavar="NAME", help="Of the text.  [default: told from a file's content, else UTF-8]")
def apply(text_file: str, model: str, edits: bool, encoding: str | None) -> None:
    """Correct a text file, or standard input, line by line."""
    from byear.analyzers.corrector import Corrector
    from byear.analyzers.corrector._stream import open_blocks

    corrector = Corrector.load(model)
    with open_blocks(text_file, encoding=encoding) as blocks:
        for block in blocks:
            output = "".join(_json_lines(corrector, block)) if edits else corrector.correct(block)
            sys.stdout.buffer.write(output.encode("utf-8", "backslashreplace"))
            sys.stdout.buffer.flush()


@command.command()
@click.argument("pairs", nargs=-1, required=True)
@_model
@json_option
@encoding_option
def evaluate(pairs: tuple[str, ...], model: str, as_json: bool, encoding: str | None) -> None:
    """Measure a corrector on raw<TAB>corrected sentences."""
    from byear.analyzers.corrector import Corrector

    report = Corrector.load(model).evaluate(_read(pairs, encoding))
    click.echo(json.dumps(dataclasses.asdict(report)) if as_json else "\n".join(_table(report)))


def _read(paths: Sequence[str], encoding: str | None) -> list[tuple[str, str]]:
    """Unlike `read_pair_files`, this refuses a row that is no pair, and a sentence that spans lines."""
    from byear.support.files import Report, read_pairs

    pairs, report = [], Report()
    for path in paths:
        for number, pair in enumerate(read_pairs(path, encoding=encoding, report=report, strict=True), 1):
            if any("\n" in side or "\r" in side for side in pair):
                raise InputError(f"{path}, pair {number}: a cell has a line break; give one sentence on each side")
            pairs.append(pair)
    for line in report.lines():
        click.echo(printable(line), err=True)
    return pairs


def _json_lines(corrector: "Corrector", block: str) -> Iterator[str]:
    """A JSON object for each line of a block, with offsets that count from the start of the line."""
    pending, start = corrector.edits(block)[::-1], 0
    for line in block.split("\n")[:-1]:
        edits = []
        while pending and pending[-1].start <= start + len(line):
            edit = pending.pop()
            edits.append({**vars(edit), "start": edit.start - start, "end": edit.end - start})
        start += len(line) + 1
        corrected = text = line.rstrip("\r")
        for made in reversed(edits):
            corrected = corrected[: made["start"]] + made["after"] + corrected[made["end"] :]
        yield json.dumps({"text": text, "corrected": corrected, "edits": edits}, ensure_ascii=False) + "\n"


def _table(report: "Evaluation") -> Iterator[str]:
    def figure(value: float | None, unit: str = "") -> str:
        return "n/a" if value is None else f"{value:.2f}{unit}"

    row = "{:<8}{:>9}  {:<10}{:>17}{:>14}{:>10}".format
    yield row("Words", "Count", "Text", "Word error rate", "Correct rate", "Accuracy")
    for group in report.corrected:
        for text, scores in (("unchanged", report.unchanged[group]), ("corrected", report.corrected[group])):
            figures = map(figure, (scores.word_error_rate, scores.correct_rate, scores.accuracy))
            yield row(group, f"{scores.words:,}", text, *figures)
    yield f"Word errors removed: {figure(report.error_reduction, '%')}"
    yield f"Words changed in text that is already correct: {figure(report.correct_words_changed, '%')}"

import doctest
import gzip
import io
import json
import subprocess
import sys
from pathlib import Path

import pytest
from helpers.manual import blocks, run_page

from byear.analyzers.corrector import Corrector
from byear.cli import correct
from byear.support.errors import InputError

APPLY = ("apply", "--model", "chat.model")


def test_the_examples_in_the_docs(chat_text, tmp_path, monkeypatch):
    (tmp_path / "pairs.tsv").write_text(chat_text, "utf-8")
    run_page("docs/corrector.md", tmp_path, monkeypatch, exact=True)
    examples = doctest.DocTestParser().get_doctest(blocks("docs/corrector.md", "pycon")[0], {}, "", "", 0)
    assert doctest.DocTestRunner().run(examples) == (0, 6)


def test_train_takes_every_method_and_several_files(run):
    Path("more.csv").write_text('"thx, u","thanks, you"\n')
    (option,) = (option for option in correct.train.params if option.name == "method")
    with pytest.raises(InputError, match=f"choose from {', '.join(option.type.choices)}$"):
        Corrector.train([("a", "b")], method="other")
    result = run("train", "pairs.tsv", "more.csv", "--out", "new", "--method", "words", "--min-count", "1")
    assert "11 sentence pairs" in result.stderr
    assert Corrector.load("new").correct("thx r cookin") == "thanks are cookin"


class Trickle(io.BytesIO):
    """A pipe that holds only so many bytes at a time."""

    def __init__(self, content, most):
        super().__init__(content)
        self.most = most

    def read1(self, size=-1):
        return super().read1(self.most if size < 0 else min(size, self.most))


LINES = "\ufeffthank u\r\n\n \nж\u2028ж\rж\x0c\nr u"
CORRECTED = "thank you\r\n\n \nж\u2028ж\rж\x0c\nare you\n"


@pytest.mark.parametrize("most", [1, 7, 1000])
def test_one_output_line_for_each_line_of_a_pipe(run, most):
    assert run(*APPLY, "-", stdin=Trickle(LINES.encode(), most)).stdout_bytes.decode() == CORRECTED


def test_one_output_line_for_each_line_of_a_long_file(run):
    Path("text").write_bytes((LINES + ("\n" + LINES[1:]) * 10_000).encode())
    assert run(*APPLY, "text").stdout_bytes.split(b"\n") == (CORRECTED * 10_001).encode().split(b"\n")


def test_no_input_gives_no_output(run):
    assert run(*APPLY, stdin="").output == ""


def test_other_encodings_and_compression(run):
    Path("text.gz").write_bytes(gzip.compress("thank u é\n".encode("utf-16")))
    assert run(*APPLY, "text.gz").stdout == "thank you é\n"
    assert run(*APPLY, "--encoding", "latin-1", stdin=b"thank u \xe9\n").stdout == "thank you é\n"


def test_edits_count_from_the_start_of_each_line(run):
    lines = [json.loads(line) for line in run(*APPLY, "--edits", stdin="r u\r\n\n😀 thank u\n").stdout.splitlines()]
    assert [line["corrected"] for line in lines] == ["are you", "", "😀 thank you"]
    assert [[(edit["start"], edit["end"]) for edit in line["edits"]] for line in lines] == [
        [(0, 1), (2, 3)],
        [],
        [(8, 9)],
    ]


def test_a_line_is_answered_before_the_input_ends(run):
    command = [sys.executable, "-m", "byear", "correct", *APPLY]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        process.stdin.write(b"thank u\n")
        assert process.stdout.readline() == b"thank you\n"


def test_a_reader_that_stops_early_causes_no_message(run):
    Path("text").write_text("thank u\n" * 50_000)
    command = [sys.executable, "-m", "byear", "correct", *APPLY, "text"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""


def test_evaluate(run):
    Path("test.tsv").write_text("thank u\tthank you\nr u\tare you\n")
    lines = [line.split() for line in run("evaluate", "test.tsv", "--model", "chat.model").stdout.splitlines()]
    assert lines[1] == ["all", "4", "unchanged", "75.00", "25.00", "25.00"]
    assert lines[2] == ["all", "4", "corrected", "0.00", "100.00", "100.00"]
    assert lines[6] == ["unseen", "0", "corrected", "n/a", "n/a", "n/a"]
    report = json.loads(run("evaluate", "test.tsv", "--model", "chat.model", "--json").stdout)
    assert (report["unchanged"]["seen"]["word_error_rate"], report["error_reduction"]) == (75, 100)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("train missing.tsv --out m", "missing.tsv"),
        ("train broken.tsv --out m", "broken.tsv, line 2"),
        ("train pairs.tsv --out ./pairs.tsv", "so it is not replaced"),
        ("train pairs.tsv --out nowhere/m", "a folder that exists"),
        ("train wrapped.csv --out m", "wrapped.csv, pair 2: a cell has a line break"),
        ("apply --model missing", "missing: cannot read"),
        ("apply --model pairs.tsv", "pairs.tsv: this is not a corrector model"),
        ("apply --model chat.model missing.txt", "missing.txt"),
        ("apply --model chat.model", "standard input, line 2: this is not valid utf-8"),
        ("apply --model chat.model --encoding rot13", "unknown encoding"),
        ("evaluate broken.tsv --model chat.model", "broken.tsv, line 2"),
    ],
)
def test_bad_input_gets_one_line(run, chat_text, arguments, message):
    Path("broken.tsv").write_text("u\tyou\nalone\nr\tare\n")
    Path("wrapped.csv").write_text('u,you\n"r\nu",are you\nr,are\n')
    result = run(*arguments.split(), stdin=b"ok\n\xff\n", status=1)
    assert result.stderr.count("\n") == 1
    assert message in result.stderr
    assert Path("pairs.tsv").read_text() == chat_text

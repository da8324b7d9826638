"""The text corrector on the MADAR CODA corpus: the GSEC paper's ablation, then time and memory beside SymSpell."""

import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from rapidfuzz.distance import Levenshtein
from symspellpy import SymSpell, Verbosity

from benchmarks.common import Pairs, argument_parser
from benchmarks.tables import publish, table
from byear.analyzers.corrector import Corrector, Scores
from byear.analyzers.corrector._text import is_word, pieces, tokens

_SYSTEMS = {
    "words": "Word model alone",
    "basic": "Basic features",
    "ngrams": "With n-grams",
    "cascade": "N-grams, then the word model",
    "full": "**The default**",
}
#: `apply` keeps no cache, so repeating the text only lengthens the run.
_REPEATS = 20


def _read(path: Path) -> Pairs:
    """Split at the tab and nothing more: the corpus's doubled quotation marks stay, and count as tokens."""
    lines = (line.partition("\t") for line in path.read_text("utf-8").splitlines())
    return [(raw, corrected) for raw, _, corrected in lines]


def _figures(scores: dict[str, Scores]) -> list[str]:
    every = scores["all"]
    values = every.word_error_rate, every.correct_rate, every.accuracy, scores["seen"].accuracy
    return [f"{value:.2f}" for value in (*values, scores["unseen"].accuracy)]


def ablation(train: Pairs, test: Pairs) -> str:
    rows = []
    for method, name in _SYSTEMS.items():
        report = Corrector.train(train, method=method).evaluate(test)
        shares = f"{report.error_reduction:.1f}", f"{report.correct_words_changed:.2f}"
        rows.append([name, f"`{method}`", *_figures(report.corrected), *shares])
    header = ["System", "`--method`", "Word error rate", "Correct rate", "Accuracy", "Accuracy, seen"]
    header += ["Accuracy, unseen", "Errors removed", "Correct words changed"]
    return table(header, [["Unchanged text", "", *_figures(report.unchanged), "", ""], *rows])


def _run(*arguments: object) -> tuple[float, float]:
    """The CPU seconds and peak megabytes of one `index correct` command, start-up included."""
    command = [sys.executable, "-m", "byear", "correct", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def _symspell(train: Pairs, test: Pairs) -> tuple[float, float]:
    """Word error rate and words a second when each word becomes the nearest word of the corrected training text."""
    speller = SymSpell()
    for word, count in Counter(token for _, corrected in train for token in tokens(corrected)).items():
        speller.create_dictionary_entry(word, count)

    def nearest(piece: str) -> str:
        return str(speller.lookup(piece, Verbosity.TOP, include_unknown=True)[0].term) if is_word(piece) else piece

    start = time.process_time()
    outputs = ["".join(map(nearest, pieces(raw))) for raw, _ in test]
    seconds = time.process_time() - start
    references = [tokens(corrected) for _, corrected in test]
    errors = sum(map(Levenshtein.distance, map(tokens, outputs), references))
    return 100 * errors / sum(map(len, references)), sum(len(raw.split()) for raw, _ in test) / seconds


def costs(train: Pairs, test: Pairs) -> str:
    with tempfile.TemporaryDirectory() as folder:
        pairs, model, text = (Path(folder, name) for name in ("pairs.tsv", "model", "text.txt"))
        pairs.write_text("".join(f"{raw}\t{corrected}\n" for raw, corrected in train), "utf-8")
        text.write_text("".join(f"{raw}\n" for raw, _ in test) * _REPEATS, "utf-8")
        training, training_memory = _run("train", pairs, "--out", model)
        applying, applying_memory = _run("apply", "--model", model, text)
        speed, size = len(text.read_text("utf-8").split()) / applying, model.stat().st_size / 2**20
    peer_errors, peer_speed = _symspell(train, test)
    peer = f"{speed / peer_speed:.1f} times SymSpell's rate (its word error rate is {peer_errors:.2f})"
    rows = [
        ["`train`", f"{training:.0f} s, for a model of {size:.0f} MB", f"{training_memory:.0f} MB"],
        ["`apply`", f"{round(speed, -3):,.0f} words a second, {peer}", f"{applying_memory:.0f} MB"],
    ]
    return table(["Command", "CPU time", "Peak memory"], rows)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--held-out", action="store_true", help="score every fifth training pair, to choose settings")
    options = parser.parse_args()
    if options.held_out and options.write:
        parser.error("the docs report the dev set; leave out --held-out or --write")
    train = _read(options.data / "coda/coda.train.tsv")
    if options.held_out:
        train, test = [pair for number, pair in enumerate(train) if number % 5], train[::5]
    else:
        test = _read(options.data / "coda/coda.dev.tsv")
    # A child's peak memory starts from its parent's, so the commands run before anything is trained here.
    publish("results.md", "corrector-costs", costs(train, test), options.write)
    publish("results.md", "ablation", ablation(train, test), options.write)


if __name__ == "__main__":
    main()

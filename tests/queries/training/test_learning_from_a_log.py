"""What `index train` makes of a site's log, and what it says of the result."""

import json
import random
from dataclasses import replace
from pathlib import Path

import pytest
from helpers.site_words import ARABIC, WHOLE

import byear
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.index import edition_of
from byear.queries.evaluation.measures import Outcome
from byear.queries.rankers import auto
from byear.queries.scoring.model import Channel
from byear.queries.training.choices import corpus_of
from byear.queries.training.judging import Change, verdict
from byear.support.files.pairs import LOG_HEADER, log_row, read_marked_pairs

PLAIN = str.maketrans({"ʃ": "sh", "ħ": "7", "x": "kh", "ʕ": "3", "ɣ": "gh", "ʒ": "j"} | dict.fromkeys("ʔˤː"))


def write(name, rows):
    Path(name).write_text("".join(log_row(list(row), "\t") for row in rows), "utf-8")


def spelled(crowded, count):
    analyzer = Analyzer(load_pack("ar"))
    return [(analyzer.entry(e).ipa.translate(PLAIN), e.headword) for e in random.Random(0).sample(crowded[0], count)]


def test_the_rows_of_a_log_are_sorted_out_with_or_without_marks(tmp_path):
    rows = [
        ("mustash", "مُسْتَشْفَى"),
        ("hospital", "مُسْتَشْفَى"),
        ("hospi", "مُسْتَشْفَى"),
        ("kitchens", "مَطْبَخ"),
        ("kalb", "قَلْب"),
        ("kalb", "كَلْب"),
        ("madrasa", "مَدْرَسَة"),
        ("shams", "شَمْس", "start"),
    ]
    write(tmp_path / "log.tsv", [LOG_HEADER, *rows])
    write(tmp_path / "table.tsv", [("typed", "meant"), *rows[:-1]])
    byear.build(ARABIC + WHOLE, tmp_path / "i", language="ar", frequencies="none")
    with byear.open(tmp_path / "i") as index:
        edition = edition_of(index)
        log, table = (
            corpus_of(edition.store, edition.pipeline().scoring, read_marked_pairs(tmp_path / name))
            for name in ("log.tsv", "table.tsv")
        )
    assert [(example.query.text, example.intended) for example in log.examples] == rows[5:7]
    assert [example.query.text for example in log.starts] == ["mustash", "shams"]
    assert sorted(log.unusable.values()) == [1, 3]
    assert (len(table.examples), table.starts, table.unusable) == (7, [], {})


def test_half_typed_choices_cost_whole_words_nothing(run, crowded):
    pairs, options = spelled(crowded, 400), ("--index", crowded[1], "--json")
    write("log.tsv", [LOG_HEADER, *((typed[: len(typed) // 2 + 1], meant) for typed, meant in pairs[:200])])
    Path("whole.tsv").write_text("".join(f"{typed}\t{meant}\n" for typed, meant in pairs[200:]), "utf-8")
    report = json.loads(run("train", "log.tsv", "--out", "model", *options).stdout)
    assert report["starts"] > 0.7 * report["used"] and report["verdict"] != "better"
    before, after = (json.loads(run("evaluate", "whole.tsv", *options, *m).stdout) for m in ((), ("--model", "model")))
    assert after["top1"] >= before["top1"] - 1
    refusal = run("train", "log.tsv", "--out", "other", "--ranker", "noisy-channel", *options, status=1).stderr
    assert "only the start was typed" in refusal


def test_a_worse_model_is_called_worse(run, crowded, monkeypatch):
    def deafened(start, _):
        deaf = {"letters": Channel({}, 1, 1, 1), "phones": Channel({}, 1, 1, 1)}
        return replace(start, scorers={style: replace(scorer, **deaf) for style, scorer in start.scorers.items()})

    monkeypatch.setattr(auto, "train", deafened)
    write("log.tsv", [LOG_HEADER, *spelled(crowded, 60)])
    printed = run("train", "log.tsv", "--out", "model", "--index", crowded[1]).stdout
    assert "is worse" in printed and "--model" not in printed


@pytest.mark.parametrize(
    ("held_out", "plain", "expected"),
    [
        ((20, 2), (1, 2), "better"),
        ((2, 0), (0, 0), "unproven"),
        ((0, 0), (0, 1), "unproven"),
        ((1, 2), (9, 0), "worse"),
        ((10, 0), (0, 30), "worse"),
    ],
)
def test_a_gain_must_exceed_both_chance_and_what_was_forgotten(held_out, plain, expected):
    def change(won, lost):
        first, second = Outcome(1, 1.0), Outcome(2, 0.5)
        return Change([second] * won + [first] * (100 - won), [first] * (100 - lost) + [second] * lost)

    assert verdict(change(*held_out), change(*plain)) == expected

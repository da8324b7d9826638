import gzip
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture
def built(run):
    rows = "headword,gloss\nتَضْخِيم,magnification\nتَدْخِين,smoking\nكَلْب,dog\nقَلْب,\x1b[2Jheart\n"
    Path("words.csv").write_text(rows, "utf-8")
    return run("build", "words.csv", "--frequencies", "none")


def test_build_summary(built):
    assert re.fullmatch(
        r"Indexed 4 entries into dictionary.byear in .* s \(language: ar, word prior: none\)\n", built.stdout
    )


def test_search_table_and_explanation(run, built):
    header, first, *_ = run("search", "tadheem", "--explain").stdout.splitlines()
    assert header.split() == ["#", "headword", "IPA", "cost", "sure", "meaning", "why"]
    assert re.fullmatch(r"1 +تَضْخِيم +tadˤxiːm .* magnification +d heard for ض, h heard for خ", first)
    assert "\x1b" not in run("search", "qalb").stdout


def test_search_json(run, built):
    result = json.loads(run("search", "tad5eem", "--json", "-k", 1).stdout)
    (hit,) = result.pop("hits")
    assert result == {"query": "tad5eem"}
    assert list(hit) == ["id", "headword", "ipa", "glosses", "cost", "confidence", "pos", "by"]
    assert (hit["headword"], hit["glosses"]) == ("تَضْخِيم", ["magnification"])


def test_one_answer_for_each_line(run, built):
    lines = b"\xef\xbb\xbfkalb\r\n\n" + b"a" * 300 + b"\n\xe1\xe1\nqalb"
    result = run("search", "-", "--json", "-k", 1, stdin=lines, status=1)
    answers = [json.loads(line) for line in result.stdout.splitlines()]
    assert [[hit["headword"] for hit in answer["hits"]] for answer in answers] == [["كَلْب"], [], [], [], ["قَلْب"]]
    assert re.fullmatch(r".*line 3: .*300 characters.*\n.*line 4: .*UTF-8.*\n", result.stderr)


def test_exit_statuses(run, built):
    assert run("search", "?!").stdout == ""
    assert run("search", "x", "--index", "absent", status=1).stderr.count("\n") == 1
    assert "not a ranker's model" in run("search", "x", "--model", "dictionary.byear", status=1).stderr
    assert "not a language" in run("build", "words.csv", "--language", "arabic!", status=1).stderr
    for arguments in (["search"], ["search", "x", "-k", 0], ["search", "x", "--ranker", "best"], ["find"]):
        run(*arguments, status=2)


def test_info_and_the_default_target(run, built, monkeypatch):
    Path("dictionary.byear").rename("other")
    monkeypatch.setenv("BYEAR_INDEX", "other")
    facts = json.loads(run("info", "--json").stdout)
    assert (facts["entries"], facts["format_version"], facts["neighbourhood_density"]) == (4, 2, 0.5)
    assert re.search(r"sources +words.csv", run("info").stdout)


def test_evaluate_shares_ties_and_counts_misses(run, built):
    Path("pairs.tsv").write_text("حلب\tقلب\nتضخين\tتضخيم\nكلب\tكلب\nبيت\tبيت\n", "utf-8")
    result = run("evaluate", "pairs.tsv", "--ranker", "levenshtein", "--json")
    figures = json.loads(result.stdout)
    # The first two are tied for places one and two.
    assert (figures["pairs"], figures["top1"], figures["top5"], figures["mrr"]) == (4, 50, 75, (0.75 + 0.75 + 1) / 4)
    assert figures["mean_ms"] > 0
    assert result.stderr.endswith("1 pair scored as wrong: the intended word is not in the index\n")
    table = run("evaluate", "pairs.tsv", "--ranker", "auto", "--ranker", "confusion").stdout
    assert [line.split()[0] for line in table.splitlines()] == ["ranker", "auto", "confusion"]


def test_a_corrector_adds_a_reading_and_keeps_the_original(run, built):
    Path("text.tsv").write_text("ززز\tكلب\nهذا ززز\tهذا كلب\nززز كبير\tكلب كبير\nقلب\tقلب\n" * 10, "utf-8")
    run("correct", "train", "text.tsv", "--out", "corrector")

    def costs(*options):
        return {
            hit["headword"]: hit["cost"] for hit in json.loads(run("search", "ززز", "--json", *options).stdout)["hits"]
        }

    plain, corrected = costs("--ranker", "levenshtein"), costs("--ranker", "levenshtein", "--corrector", "corrector")
    assert next(iter(corrected)) == "كَلْب"
    assert corrected["كَلْب"] < 1
    assert all(corrected[word] <= cost for word, cost in plain.items())


@pytest.mark.parametrize("command", [("train",), ("correct", "train"), ("accent", "learn")])
def test_no_out_replaces_another_kind_of_file(run, built, command):
    Path("pairs.tsv").write_text("k a l b\tk a l b\n", "utf-8")
    index = Path("dictionary.byear").read_bytes()
    assert "not replaced" in run(*command, "pairs.tsv", "--out", "dictionary.byear", status=1).stderr
    assert Path("dictionary.byear").read_bytes() == index


def test_a_packed_table_of_confusions(run, built):
    Path("teacher.csv.gz").write_bytes(gzip.compress("intended,typed,rating\nق,ف,5\n".encode()))
    hit = json.loads(run("search", "فلب", "--model", "teacher.csv.gz", "--json").stdout)["hits"][0]
    assert (hit["headword"], hit["cost"]) == ("قَلْب", 4)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_for_the_output(built):
    with open("/dev/full", "w") as full:
        result = subprocess.run([sys.executable, "-m", "byear", "info"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (result.returncode, result.stderr) == (
        1,
        "Error: cannot write the output, as the disk is full; free some space\n",
    )

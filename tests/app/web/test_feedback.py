"""The log of choices."""

import json
import shutil
import subprocess
import sys

import pytest
from helpers.command_line import run
from helpers.manual import ROOT
from helpers.site_words import ARABIC

import byear
from byear.support.files import read_pairs
from byear.support.files.pairs import read_marked_pairs
from byear.web.feedback import ChoiceLog


def choose(client, query, id="8", **more):
    return client.post("feedback", json={"query": query, "id": id, **more})


def test_without_a_log_nothing_is_kept(site):
    answer = choose(site, "kitab")
    assert (answer.status_code, "--log FILE" in answer.json()["error"]) == (404, True)


def test_the_log_holds_only_pairs_and_is_read_as_it_is(whole_site, whole_file, tmp_path):
    choices = [("=kitab", 8), ("3a2ila", 21), ("'ahwa", 16), ("sa\tba\nh\0", 12), ("shams", 19)]
    assert [choose(whole_site, *choice).status_code for choice in choices] == [204] * 5
    lines = whole_site.log.read_text("utf-8-sig").splitlines()
    assert lines[:3] == ["query\tchosen", "'=kitab\tكِتَاب", "'3a2ila\tعَائِلَة"]
    typed = ["=kitab", "3a2ila", "'ahwa", "sa ba h", "shams"]
    assert read_pairs(whole_site.log) == [
        (q, ARABIC[id - 1].headword) for q, (_, id) in zip(typed, choices, strict=True)
    ]
    measured = json.loads(run("evaluate", whole_site.log, "--index", whole_file, "--json").stdout)
    assert (measured["pairs"], measured["top1"]) == (5, 100)
    trained = run("train", whole_site.log, "--index", whole_file, "--out", tmp_path / "model", "--json")
    assert json.loads(trained.stdout)["used"] == 5


def test_a_start_is_marked_a_meaning_is_left_out_and_a_choice_can_be_replaced(whole_site):
    choose(whole_site, "kit", completes=True)
    choose(whole_site, "book", by="meaning")
    choose(whole_site, "kalb", "17")
    choose(whole_site, "kalb", "17")
    choose(whole_site, "shams", "19")
    choose(whole_site, "kalb", "18", replaces="قَلْب")
    choose(whole_site, "kalb", "18", by="meaning", replaces="no such row")
    rows = ["kit\tكِتَاب\tstart", "kalb\tقَلْب", "shams\tشَمْس", "kalb\tكَلْب"]
    assert whole_site.log.read_text("utf-8").splitlines()[1:] == rows
    assert [pair.is_start for pair in read_marked_pairs(whole_site.log)] == [True, False, False, False]
    choose(whole_site, "kit", by="meaning", replaces="كِتَاب")
    assert whole_site.log.read_text("utf-8").splitlines()[1:] == rows[1:]


@pytest.mark.parametrize("name", ["log.tsv", "log.csv"])
@pytest.mark.parametrize("starts", [1, 40])
def test_starts_are_marked_in_a_released_log(tmp_path, name, starts):
    path = shutil.copy(ROOT / "tests" / "upgrades" / "format-2" / name, tmp_path)
    released, log = read_pairs(path), ChoiceLog(path)
    assert all(log.add("kit", "كِتاب", is_start=True) for _ in range(starts))
    assert read_pairs(path) == released + [("kit", "كِتاب")] * starts
    assert sum(pair.is_start for pair in read_marked_pairs(path)) == starts


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ({"query": "kitab", "id": "none"}, "no entry has this id"),
        ({"query": "kitab", "id": "8", "headword": "شَمْس"}, "another headword"),
        ({"query": "kitab", "id": "8", "by": "luck"}, "by: input should be"),
        ({"query": "?!", "id": "8"}, "no letters"),
        ({"query": "a" * 201, "id": "8"}, "200 characters"),
        ({"query": "kitab"}, "id: field required"),
        ([], '"id": ...'),
    ],
)
def test_a_bad_choice_is_not_kept(whole_site, body, words):
    answer = whole_site.post("feedback", json=body)
    assert (answer.status_code, words in answer.json()["error"]) == (400, True)
    assert not whole_site.log.exists()


def test_a_full_log_takes_no_more_until_it_is_moved(whole_site, monkeypatch, caplog):
    monkeypatch.setattr("byear.web.feedback.MAX_LOG_BYTES", 60)
    assert [choose(whole_site, "kitab").status_code for _ in range(4)] == [204, 204, 507, 507]
    assert caplog.text.count("move it away") == 1
    assert len(read_pairs(whole_site.log.replace(whole_site.log.with_name("old.tsv")))) == 2
    assert choose(whole_site, "ktab").status_code == 204
    assert read_pairs(whole_site.log) == [("ktab", "كِتَاب")]


def test_it_stays_whole_with_several_processes(tmp_path):
    code = "import sys; from byear.web.feedback import ChoiceLog; print(flush=True); input(); "
    code += "log = ChoiceLog(sys.argv[1]); [log.add(f'{sys.argv[2] * 150}{n}', 'كتاب') for n in range(300)]"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    workers = [subprocess.Popen([sys.executable, "-c", code, tmp_path / "log.csv", name], **pipes) for name in "ab"]
    for worker in workers:
        worker.stdout.readline()
    for worker in workers:
        worker.stdin.write(b"\n")
        worker.stdin.flush()
    for worker in workers:
        worker.communicate()
    expected = [(f"{name * 150}{n}", "كتاب") for name in "ab" for n in range(300)]
    assert sorted(read_pairs(tmp_path / "log.csv")) == sorted(expected)


def test_an_edited_log_is_continued_and_no_other_file_is_touched(tmp_path):
    path = tmp_path / "log.tsv"
    path.write_bytes(b"query\tchosen\r\nfone\tphone")
    assert ChoiceLog(path).add("enuf", "enough")
    assert read_pairs(path) == [("fone", "phone"), ("enuf", "enough")]
    path.write_text("headword\tgloss\n")
    with pytest.raises(byear.InputError, match="not a log of choices"):
        ChoiceLog(path)
    assert path.read_text() == "headword\tgloss\n"

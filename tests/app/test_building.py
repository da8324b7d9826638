"""A build with workers gives what one without them gives, and ends cleanly however it ends."""

import dataclasses
import itertools
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from helpers.words import ARABIC, ENGLISH, simulated_arabic
from helpers.workers import waiting_for_workers

import byear
from byear import Entry, Sense, building
from byear.indexer.expansion import expander, lemmas

_SYLLABLES = ["".join(letters) for letters in itertools.product("bdgkl", "aeo", "mnst", "ai")]
_SOUNDS = str.maketrans("bdgklaeomnsti", "ʃmtnsuaibdgko")
#: Homographs, names and senses of one lemma lie far apart, so different processes get them.
_ARABIC = [
    dataclasses.replace(entry, id=f"{entry.id}-{number}", pos=pos)
    for number, pos in enumerate(["noun", "verb", "proper noun", "noun"])
    for entry in ARABIC
] + [Entry("whole", "قَرَأ", senses=[Sense(["to read"], "verb", ["اقرأ"]), Sense(["recite"])], extra={"a": "b"})]
#: For each kind of dictionary: its entries or files, and its options.
KINDS = {
    "shared counts": (_ARABIC, {}),
    "own counts": (simulated_arabic(150), {}),
    "an accent": (ENGLISH + [Entry(word, word) for word in _SYLLABLES], {"language": "en", "accent": "ja"}),
    "learned sounds": (
        [Entry(w, w, pronunciations=[w.translate(_SOUNDS)] * (n % 3 > 0)) for n, w in enumerate(_SYLLABLES)],
        {"language": "xx"},
    ),
    "own affixes": (
        {"a.dic": "120\n" + "/A\n".join(_SYLLABLES), "a.aff": "SFX A Y 2\nSFX A a ami a\nSFX A 0 sz i\n"},
        {"language": "xx"},
    ),
    "rows skipped": ({"a.csv": "headword,gloss\n" + "".join(f"{w},a\n,b\n" for w in _SYLLABLES)}, {"language": "und"}),
}


@pytest.fixture
def handed(monkeypatch):
    """Small batches, of which most wait on disk, and the calls that workers are handed."""
    monkeypatch.setattr(expander, "_BATCH", 5)
    monkeypatch.setattr(lemmas, "_IN_MEMORY", 70)
    return waiting_for_workers(monkeypatch.setattr)


@pytest.mark.parametrize("kind", KINDS)
def test_workers_change_neither_the_file_nor_the_summary(kind, tmp_path, write, request):
    def built(jobs):
        summary = byear.build(source, tmp_path / "i", jobs=jobs, **options)
        return dataclasses.replace(summary, seconds=0), (tmp_path / "i").read_bytes()

    source, options = KINDS[kind]
    if isinstance(source, dict):
        source = [write(text, name) for name, text in source.items()][:1]
    alone = built(1)
    handed = request.getfixturevalue("handed")
    assert built(2) == alone
    assert len({call.function for call in handed if call.answer}) == 2, "workers should have had a part in both passes"


@pytest.mark.each_product
def test_a_cluster_gets_the_same_entries(cluster_target, handed):
    def found(jobs):
        byear.build(_ARABIC, cluster_target, jobs=jobs)
        with byear.open(cluster_target) as index:
            return [(hit.entry, hit.cost) for query in ("kitabi", "qara", "shams") for hit in index.search(query)]

    assert found(1) == found(2) != []
    assert any(call.answer for call in handed)


@pytest.mark.parametrize("cores", [1, 2])
def test_by_default_the_cores_decide(tmp_path, monkeypatch, handed, cores):
    monkeypatch.setattr(building, "usable_cores", lambda: cores)
    byear.build(_ARABIC, tmp_path / "i", frequencies="none")
    assert bool(handed) == (cores > 1)


def test_a_late_mistake_is_the_same_error(tmp_path, handed):
    entries = [Entry(str(number), word) for number, word in enumerate(_SYLLABLES * 25)]
    with pytest.raises(byear.InputError, match="repeats the id"):
        byear.build([*entries, entries[0]], tmp_path / "i", language="und", jobs=2)
    assert handed and not os.listdir(tmp_path)


def test_a_bad_number_of_jobs(run):
    assert "from 1 up, not 0" in run("build", "words.txt", "--jobs", 0, status=1).stderr


#: The start of a script with no `__main__` guard. `stop` is called once a worker has had some of the words.
SCRIPT = f"""
import multiprocessing, os, signal, sys, threading, psutil
sys.path.append({str(Path(__file__).parents[1])!r})
from helpers.workers import waiting_for_workers
from byear import building, precompiling
from byear.cli import build, main
from byear.indexer.expansion import expander
print("started", flush=True)
handed, expander._BATCH, precompiling._done = waiting_for_workers(), 50, True

def progress(count):
    if count == 1000:
        (worker,) = psutil.Process().children()
        print(worker.pid, flush=True)
        stop(worker)

def index():
    main(["build", "words.txt", "--language", "und", "--jobs", "2"])

build._show_progress, stop = progress, lambda worker: None
"""


def run_script(folder, ending):
    (folder / "words.txt").write_text("\n".join(a + b for a in _SYLLABLES[:20] for b in _SYLLABLES))
    (folder / "script.py").write_text(SCRIPT + ending)
    result = subprocess.run(
        [sys.executable, "script.py"], cwd=folder, capture_output=True, text=True, start_new_session=True, timeout=120
    )
    assert result.stdout.count("started") == 1, result.stderr
    worker, deadline = int(result.stdout.split()[1]), time.monotonic() + 60
    while is_running(worker):
        assert time.monotonic() < deadline, "the worker was left behind"
        time.sleep(0.05)
    return result


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize(
    "ending",
    [
        "thread = threading.Thread(target=index); thread.start(); thread.join()",
        "child = multiprocessing.get_context('fork').Process(target=index, daemon=True); child.start(); child.join()",
    ],
    ids=["thread", "daemon"],
)
def test_an_unguarded_script_may_build_from(tmp_path, ending):
    assert "Indexed 2,400 entries" in run_script(tmp_path, ending).stdout


@pytest.mark.parametrize(
    ("mishap", "status", "message"),
    [
        ("os.killpg(0, signal.SIGINT)", 1, "Aborted!"),
        ("worker.kill()", 1, "Error: a worker process was killed by signal 9"),
        ("psutil.Process().kill()", -signal.SIGKILL, ""),
    ],
    ids=["Ctrl-C", "worker killed", "build killed"],
)
def test_a_build_that_is_stopped_leaves_the_old_index_and_no_worker(arabic_path, tmp_path, mishap, status, message):
    (tmp_path / "dictionary.byear").write_bytes(arabic_path.read_bytes())
    handlers = "signal.signal(signal.SIGINT, signal.default_int_handler); signal.signal(signal.SIGPIPE, signal.SIG_DFL)"
    result = run_script(tmp_path, f"{handlers}; stop = lambda worker: ({mishap}); index()")
    assert result.returncode == status
    assert [line[: len(message)] for line in result.stderr.strip().splitlines()] == [message] * bool(message)
    assert (tmp_path / "dictionary.byear").read_bytes() == arabic_path.read_bytes()

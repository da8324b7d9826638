import os
import random
import signal
import struct
import subprocess
import sys
import tracemalloc

import pytest
from helpers.words import ARABIC

import byear
from byear import Entry
from byear.plugin_config.embedded.file_format import read_file


def opening_error(path):
    with pytest.raises(byear.StoreError) as caught:
        byear.open(path)
    assert str(path) in str(caught.value)
    assert "\n" not in str(caught.value)
    return str(caught.value)


def test_damage_is_named(arabic_path, tmp_path):
    whole, path, rng = arabic_path.read_bytes(), tmp_path / "damaged.byear", random.Random(0)
    assert "no index here" in opening_error(path)
    assert "cannot open" in opening_error(tmp_path)
    for size in (0, 5, 31, 32, len(whole) // 2, len(whole) - 1):
        path.write_bytes(whole[:size])
        assert "truncated" in opening_error(path)
    path.write_bytes(whole[:8] + struct.pack("<I", 99) + whole[12:])
    assert "format 99, newer" in opening_error(path)
    path.write_bytes(b"<TEI>" * 20)
    assert "not a byear index" in opening_error(path)
    for place in [*range(32), *rng.sample(range(len(whole)), 40)]:
        path.write_bytes(whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :])
        opening_error(path)


def test_a_private_copy_is_read_only_and_off_the_heap(arabic_path):
    def read(private):
        tracemalloc.start()
        try:
            return read_file(arabic_path, private)[1], tracemalloc.get_traced_memory()[0]
        finally:
            tracemalloc.stop()

    read(private=False)  # loads whatever a first reading needs
    (shared, usual), (copied, held) = read(private=False), read(private=True)
    assert held - usual < arabic_path.stat().st_size / 2
    for name, array in shared.items():
        assert copied[name].tobytes() == array.tobytes()
        assert not copied[name].flags.writeable


def test_a_build_is_reproducible(arabic_path, tmp_path):
    byear.build(ARABIC, tmp_path / "again.byear", frequencies="none")
    assert (tmp_path / "again.byear").read_bytes() == arabic_path.read_bytes()


def test_only_an_index_is_replaced(tmp_path):
    (tmp_path / "words.txt").write_text("kitab\n")
    with pytest.raises(byear.StoreError, match="not replaced"):
        byear.build(tmp_path / "words.txt", tmp_path / "words.txt")
    assert (tmp_path / "words.txt").read_text() == "kitab\n"


@pytest.mark.parametrize(
    ("mishap", "status", "message"),
    [
        ("os.fsync = lambda _: os.kill(os.getpid(), 9)", -signal.SIGKILL, ""),
        ("resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))", 1, "cannot write"),
        ("open('words.txt', 'w').close()", 1, "words.txt"),
    ],
    ids=["killed", "no space", "bad input"],
)
def test_a_build_that_goes_wrong_leaves_the_old_index(arabic_path, tmp_path, mishap, status, message):
    (tmp_path / "dictionary.byear").write_bytes(arabic_path.read_bytes())
    (tmp_path / "words.txt").write_text("قلم\nباب\n", "utf-8")
    script = f"import os, resource; from byear.cli import main; {mishap}; main()"
    command = [sys.executable, "-B", "-c", script, "build", "words.txt", "--frequencies", "none"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == status
    assert message in result.stderr
    assert "Traceback" not in result.stderr
    assert (tmp_path / "dictionary.byear").read_bytes() == arabic_path.read_bytes()
    byear.build(ARABIC[:1], tmp_path / "dictionary.byear", frequencies="none")
    assert sorted(os.listdir(tmp_path)) == ["dictionary.byear", "words.txt"]


def test_refresh_switches_to_a_rebuilt_index(tmp_path):
    path = tmp_path / "i"
    byear.build([Entry("old", "قلم")], path, frequencies="none")
    with byear.open(path) as index:
        assert not index.refresh()
        byear.build([Entry("new", "łza")], path)
        (hit,) = index.search("qalam")
        assert index.refresh()
        assert index.search("lza")[0].id == "new"
    assert (hit.id, hit.explanation) == ("old", "sounds as typed")
    with pytest.raises(byear.StoreError, match="closed"):
        index.search("lza")


def test_entries_with_nothing_to_match(tmp_path):
    byear.build([Entry("1", "@"), Entry("2", "\ud800!")], tmp_path / "i")
    with byear.open(tmp_path / "i") as index:
        assert index.search("at") == index.search("at", exhaustive=True) == []
        assert [entry.headword for entry in index.sample()] == ["@", "\ud800!"]


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ([], "nothing to index"),
        ([Entry("1", "a"), Entry("1", "b")], "repeats the id"),
        ([Entry("1", " ")], "needs"),
        ([3], "int"),
    ],
)
def test_bad_entries_are_refused(tmp_path, entries, message):
    with pytest.raises(byear.InputError, match=message):
        byear.build(entries, tmp_path / "i")

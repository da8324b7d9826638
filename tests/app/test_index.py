"""An index's life: its target, its refreshing and closing, and warming."""

import subprocess
import sys
from pathlib import Path

import pytest
from engines.node import free_port
from helpers.manual import ROOT

import byear
from byear import Entry
from byear.queries.stores.embedded import EmbeddedStore


def never_read():
    raise AssertionError("the dictionary was read before the target was checked")
    yield


@pytest.mark.parametrize(
    "target", ["absent/words.byear", ".", "new/", "file/words.byear", "http://127.0.0.1:{port}/words"]
)
def test_a_bad_target_is_found_before_any_reading(tmp_path, monkeypatch, target):
    monkeypatch.chdir(tmp_path)
    Path("file").touch()
    with pytest.raises(byear.StoreError, match=r"cannot write|not a regular file|cannot reach"):
        byear.build(never_read(), target.format(port=free_port()))


def test_closing_during_a_refresh_leaves_the_index_closed(tmp_path, monkeypatch):
    byear.build([Entry("old", "قلم")], tmp_path / "i", frequencies="none")
    index, reopened = byear.open(tmp_path / "i"), EmbeddedStore.reopened
    byear.build([Entry("new", "باب")], tmp_path / "i", frequencies="none")
    monkeypatch.setattr(EmbeddedStore, "reopened", lambda store: (reopened(store), index.close())[0])
    for use in (index.refresh, index.info):
        with pytest.raises(byear.StoreError, match="closed"):
            use()


@pytest.mark.skipif(sys.platform != "linux", reason="limits memory as Linux does")
def test_running_out_of_memory_is_one_line_and_loses_nothing(arabic_path, tmp_path):
    (tmp_path / "dictionary.byear").write_bytes(arabic_path.read_bytes())
    (tmp_path / "words.csv").write_text("headword,gloss\n" + "".join(f"w{n},{'long ' * 4000}\n" for n in range(3000)))
    script = (
        "import resource, psutil, byear.building; from byear.cli import main;"
        "resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + (40 << 20), -1)); main()"
    )
    command = [sys.executable, "-c", script, "build", "words.csv", "--language", "und"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode, result.stderr.count("\n")) == (1, 1), result.stderr
    assert "`index build` ran out of memory" in result.stderr
    assert (tmp_path / "dictionary.byear").read_bytes() == arabic_path.read_bytes()


def test_after_warming_a_search_loads_no_kernel(arabic_path):
    script = """
import sys, byear
from byear.queries.kernels import rank, trace
byear.warm_up()
loaded = [len(kernel.signatures) for kernel in (rank.search, trace.trace)]
hits = byear.open(sys.argv[1]).search("kitab", 50) + byear.Reranker("ar").rerank("kitab", ["كتب"])
[hit.explanation for hit in hits]
print(loaded, [len(kernel.signatures) for kernel in (rank.search, trace.trace)])
"""
    assert subprocess.check_output([sys.executable, "-c", script, arabic_path], text=True) == "[1, 1] [1, 1]\n"


def test_a_plain_search_imports_no_other_way(arabic_path):
    script = "import sys, byear; byear.open(sys.argv[1]).search('kitab')[0].to_dict(); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script, arabic_path], text=True).split()
    unused = tuple(f"byear.queries.{name}" for name in ("answering", "meanings", "ways.phrase", "ways.start"))
    assert not [name for name in modules if name.startswith(unused)]


def test_the_warm_command(run):
    assert run("warm").stdout.startswith("The kernels are ready in")
    with pytest.raises(byear.InputError, match="an Index or a Reranker"):
        byear.warm_up("ar")


def test_a_hits_item_has_the_candidates_type(tmp_path):
    (tmp_path / "site_code.py").write_text(
        "import byear\n"
        "hits = byear.Reranker('ar').rerank('a', [(1, 'b')], key=lambda row: row[1])\n"
        "reveal_type(hits[0].item)\n"
        "plain: list[byear.Hit] = byear.open().search('a')\n"
    )
    # With the project's own settings, which are strict, mypy can use what `make lint` left in its cache.
    command = [sys.executable, "-m", "mypy", "--config-file", ROOT / "pyproject.toml", "site_code.py"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
    assert '"tuple[int, str]"' in result.stdout.replace("builtins.", "")

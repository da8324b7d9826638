"""Inflected words in indexes of Debian's Hunspell dictionaries, with their .aff and without it.

    python -m benchmarks.hunspell [NAME]... [--folder /usr/share/hunspell]

Needs the `hunspell` program, which gives the stems of a word, and a package such as `hunspell-pl` for each name.
"""

import argparse
import random
import subprocess
import tempfile
import time
from pathlib import Path

from anyascii import anyascii
from wordfreq import top_n_list

import byear
from byear.indexer.readers import ReadOptions, Report, read_entries

_NAMES = ("id_ID", "es_ES", "bg_BG", "sv_SE", "ro_RO")
_WORDS, _DRAWN_FROM = 500, 20_000


def inflected_words(dictionary: Path, headwords: set[str]) -> dict[str, set[str]]:
    """Common words that are no headwords, each with the headwords that Hunspell gives as its stems."""
    common = [word for word in top_n_list(dictionary.stem[:2], _DRAWN_FROM) if word.isalpha() and word not in headwords]
    drawn = random.Random(0).sample(common, min(3 * _WORDS, len(common)))
    command = ["hunspell", "-i", "utf-8", "-s", "-d", str(dictionary.with_suffix(""))]
    lines = subprocess.run(
        command, input="\n".join(drawn), capture_output=True, encoding="utf-8", check=True, env={"LC_ALL": "C.UTF-8"}
    ).stdout.splitlines()
    stems: dict[str, set[str]] = {}
    for word, *found in filter(None, map(str.split, lines)):
        if known := headwords.intersection(map(str.lower, found)):
            stems.setdefault(word, set()).update(known)
    return dict(list(stems.items())[:_WORDS])


def _accuracy(index: byear.Index, words: dict[str, set[str]], in_ascii: bool) -> str:
    first = found = 0
    for word, stems in words.items():
        hits = [hit.headword.lower() for hit in index.search(anyascii(word) if in_ascii else word)]
        first, found = first + bool(stems.intersection(hits[:1])), found + bool(stems.intersection(hits))
    return f"{100 * first / len(words):.0f} / {100 * found / len(words):.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=_NAMES)
    parser.add_argument("--folder", type=Path, default=Path("/usr/share/hunspell"))
    options = parser.parse_args()
    print("| Dictionary | Entries | Without the .aff | With it | With it, typed in ASCII | Build, CPU s |")
    print("|---|---:|---:|---:|---:|---:|")
    for name in options.names:
        dictionary = options.folder / f"{name}.dic"
        entries = list(read_entries([dictionary], ReadOptions(), Report()))
        words = inflected_words(dictionary, {entry.headword.lower() for entry in entries})
        with tempfile.TemporaryDirectory() as folder:
            byear.build(entries, bare := Path(folder) / "bare.byear")
            started = time.process_time()
            byear.build(dictionary, whole := Path(folder) / "whole.byear")
            seconds = time.process_time() - started
            with byear.open(bare) as without, byear.open(whole) as index:
                figures = (
                    _accuracy(without, words, False),
                    _accuracy(index, words, False),
                    _accuracy(index, words, True),
                )
        print(f"| {name} | {len(entries):,} | {' | '.join(figures)} | {seconds:.0f} |", flush=True)


if __name__ == "__main__":
    main()

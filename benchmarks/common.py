"""What the benchmarks share: their options, their dictionaries, and how a list of words is scored."""

import argparse
import itertools
import os
from collections.abc import Callable, Iterable
from pathlib import Path

import byear
from byear.indexer.readers import ReadOptions, Report, read_entries

Pairs = list[tuple[str, str]]
#: Where more words come from, once a language's own list in wordfreq is used up.
_MORE = {"ar": ["ar"], "en": ["en", "de", "fr", "es", "nl"]}


def argument_parser(description: str | None, *, data: bool = True, write: bool = True) -> argparse.ArgumentParser:
    """A parser with `--data` and `--write`, unless the benchmark has no use for one."""
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    if data:
        default = os.environ.get("BYEAR_DATA", "data")
        parser.add_argument("--data", type=_folder, default=default, help="the data folder: see docs/benchmarks.md")
    if write:
        parser.add_argument("--write", action="store_true", help="update the tables in the docs")
    return parser


def _folder(path: str) -> Path:
    if not os.path.isdir(path):
        raise argparse.ArgumentTypeError(f"there is no folder '{path}'; docs/benchmarks.md says what it must hold")
    return Path(path)


def entries_of(path: Path) -> list[byear.Entry]:
    """A dictionary file's entries."""
    return list(read_entries([path], ReadOptions(), Report()))


def grown(entries: list[byear.Entry], count: int, language: str = "ar") -> list[byear.Entry]:
    """A dictionary filled up with wordfreq's words, then with simulated ones: Arabic words behind a clitic."""
    from wordfreq import iter_wordlist

    listed = (word for code in _MORE[language] for word in iter_wordlist(code, "large"))
    real = [word for word in listed if word.isalpha() and word.isascii() == (language == "en")]
    known = {entry.headword for entry in entries}
    words = dict.fromkeys(
        itertools.chain(real, (clitic + word for word in real for clitic in "وب" if language == "ar"))
    )
    more = (byear.Entry(f"w{number}", word) for number, word in enumerate(words) if word not in known)
    return list(itertools.islice(itertools.chain(entries, more), count))


def tops(found: Iterable[list[str]], pairs: Pairs, key: Callable[[str], str]) -> tuple[float, float]:
    """Top-1 and top-10 in percent, over distinct keys."""
    first = tenth = 0
    for words, (_, intended) in zip(found, pairs, strict=True):
        distinct = list(dict.fromkeys(map(key, words)))
        first += key(intended) in distinct[:1]
        tenth += key(intended) in distinct[:10]
    return 100 * first / len(pairs), 100 * tenth / len(pairs)

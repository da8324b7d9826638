"""Completion beside a plain search, and search by meaning beside SQLite's FTS5.

python -m benchmarks.browsing [--split dev] [--write]
"""

import re
import sqlite3
import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path

import byear
from benchmarks.common import Pairs, argument_parser, entries_of, tops
from benchmarks.library import read, seconds
from benchmarks.tables import publish, table
from byear.index import edition_of
from byear.support.files import read_pairs

STARTS = {"ar/bama.xml": ["ar/arabizi-jo", "ar/arabizi-ma"], "en/words.txt": ["en/toefl"]}
SHORTEST, ROUNDS = 7, 5
Search = Callable[[str], list[str]]


def completion_row(index: byear.Index, name: str, whole: Pairs) -> list[object]:
    starts = [(typed[: len(typed) * 2 // 3], meant) for typed, meant in whole if len(typed) >= SHORTEST]
    key = edition_of(index).analyzer.normaliser.key

    def found(pairs: Pairs, prefix: bool) -> str:
        lists = index.search_many([typed for typed, _ in pairs], prefix=prefix)
        return "{:.1f} / {:.1f}".format(*tops(([hit.headword for hit in hits] for hits in lists), pairs, key))

    def search(prefix: bool) -> None:
        for typed, _ in starts:
            read(index.search(typed, prefix=prefix))

    row = [name, len(starts), found(starts, True), found(starts, False), found(whole, True)]
    return [*row, f"{statistics.median(seconds(search, True) / seconds(search, False) for _ in range(ROUNDS)):.2f}"]


def fts5(entries: list[byear.Entry], frequency: Callable[[str], float]) -> Search:
    """A row for each gloss, so that BM25 favours whole ones, with Porter stems. The commoner word wins a tie."""
    database = sqlite3.connect(":memory:")
    database.execute("CREATE VIRTUAL TABLE g USING fts5(gloss, word UNINDEXED, often UNINDEXED, tokenize=porter)")
    rows = ((gloss.text, entry.headword, frequency(entry.headword)) for entry in entries for gloss in entry.glosses)
    database.executemany("INSERT INTO g VALUES (?, ?, ?)", rows)

    def search(query: str) -> list[str]:
        words = " OR ".join(f'"{word}"' for word in re.findall(r"\w+", re.sub("^(to|an?|the) ", "", query)))
        found = database.execute("SELECT word FROM g WHERE g MATCH ? ORDER BY rank, often DESC LIMIT 50", [words])
        return list(dict.fromkeys(word for (word,) in found))[:10]

    return search


def meaning_table(index: byear.Index, entries: list[byear.Entry], pairs: Pairs) -> str:
    from wordfreq import word_frequency

    key, rows = edition_of(index).analyzer.normaliser.key, []
    searches: dict[str, Search] = {
        "byear": lambda query: [hit.headword for hit in index.search(query, by="meaning")],
        "SQLite FTS5": fts5(entries, lambda word: word_frequency(word, "ar")),
    }
    for tool, search in searches.items():
        found = [(list(map(key, search(query))), set(map(key, meant.split()))) for query, meant in pairs]
        shares = (100 * sum(not meant.isdisjoint(words[:k]) for words, meant in found) / len(pairs) for k in (1, 10))
        time = statistics.fmean(seconds(search, query) for query, _ in pairs)
        rows.append([tool, "{:.1f} / {:.1f}".format(*shares), f"{1000 * time:.2f}"])
    return table(["Tool", "Top-1 / top-10", "Mean ms"], rows)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--split", default="test", choices=["dev", "test"])
    options, rows = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "index.byear")
        for dictionary, names in STARTS.items():
            byear.build(options.data / dictionary, path)
            with byear.open(path) as index:
                for name in names:
                    rows.append(
                        completion_row(index, name[3:], read_pairs(options.data / f"{name}.{options.split}.tsv"))
                    )
        header = [
            "Top-1 / top-10",
            "Starts",
            "`--prefix`",
            "Without it",
            "`--prefix`, whole words",
            "Time ÷ a search's",
        ]
        publish("benchmarks.md", "completion", table(header, rows), options.write)
        byear.build(source := options.data / "ar/bama-forms.xml", path)
        with byear.open(path) as index:
            meanings = meaning_table(index, entries_of(source), read_pairs(options.data / "ar/meanings.dev.tsv"))
        publish("benchmarks.md", "meanings", meanings, options.write)


if __name__ == "__main__":
    main()

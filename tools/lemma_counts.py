"""Rebuild the table of Arabic lemma counts, as a step of `make models`: `python -m tools.lemma_counts DATA_FOLDER`."""

import csv
import gzip
import sys
from collections import defaultdict
from pathlib import Path

from byear.indexer.expansion.lemma_counts import KINDS, evened, table_path

#: The weight of each corpus. Learners hear speech, so the dialects together weigh as much as the standard language.
#: The Egyptian column counts every possible analysis of a word, and so says little about homographs.
_WEIGHTS = {"standard": 0.5, "gulf": 0.45, "egyptian": 0.05}
#: A lemma with a lower count per million is left out, as it tells no more than a missing one.
_LEAST = 0.1


def _part(tag: str) -> str:
    """The part of speech for one of camel_morph's tags."""
    if tag in ("noun_prop", "abbrev"):
        return "name"
    return "verb" if tag == "verb" else "noun" if tag.startswith(("noun", "adj")) else "particle"


def rebuild(data: Path, out: Path | None = None) -> None:
    """Write the table."""
    counts: dict[tuple[str, str], float] = defaultdict(float)
    with (data / "shippable/ar-lemma-counts.tsv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            count = sum(weight * float(row[corpus]) for corpus, weight in _WEIGHTS.items())
            counts[evened(row["lemma"]), KINDS[_part(row["pos"])]] += count
    lines = [
        f"{lemma}\t{kind}\t{float(f'{count:.2g}'):g}\n"
        for (lemma, kind), count in sorted(counts.items())
        if count >= _LEAST
    ]
    (out or table_path("ar")).write_bytes(gzip.compress("".join(lines).encode(), mtime=0))


if __name__ == "__main__":
    rebuild(Path(sys.argv[1]))

"""What the user sees first: whether the first entry of `index answer` has the meaning that was meant.

python -m benchmarks.answers [--split dev] [--write]
"""

import statistics
import tempfile
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path

import byear
from benchmarks import everyday_sets
from benchmarks.common import argument_parser
from benchmarks.everyday_sets import Row, means, means_phrase, names_person, weight
from benchmarks.library import seconds
from benchmarks.tables import publish, table

ROUNDS = 5


def sets_of(data: Path, split: str) -> dict[str, list[Row]]:
    """Each set by its title. A Moroccan query's frequency is that of the commonest English word given for it."""
    from wordfreq import zipf_frequency

    meant = defaultdict(list)
    for line in (data / f"ar/meant-ma.{split}.tsv").read_text("utf-8").splitlines():
        typed, meaning = line.split("\t")
        meant[typed].append(meaning)
    moroccan = [
        Row(typed, (tuple(own),), zipf=max(zipf_frequency(m, "en") for m in own)) for typed, own in meant.items()
    ]
    return {"meant-ma": moroccan} | {
        f"everyday {name}": everyday_sets.rows(name, split) for name in everyday_sets.NAMES
    }


def is_right(row: Row, hits: Sequence[byear.Hit], words: Sequence[byear.Word] = ()) -> bool:
    """Whether what comes first is right. A phrase's entries may be the parts of one word, such as a set phrase."""
    firsts = [own[0].glosses for own in ([word.hits for word in words] or [hits]) if own]
    if len(row.groups) > 1:
        return means_phrase(firsts, row.groups)
    return any(means(glosses, row.meanings) for glosses in firsts)


def _searched(index: byear.Index, name: str, row: Row) -> bool:
    """The plain search, with the option that suits the set."""
    if "phrases" in name:
        return is_right(row, [], index.search_words(row.typed))
    return is_right(row, index.search(row.typed, by="meaning" if "meanings" in name else "sound"))


def _share(rows: Sequence[Row], right: Sequence[bool]) -> str:
    weighted = sum(weight(row.zipf) for row, own in zip(rows, right, strict=True) if own)
    return f"{100 * statistics.fmean(right):.1f} / {100 * weighted / sum(weight(row.zipf) for row in rows):.1f}"


def _percent(flags: Sequence[bool]) -> str:
    return f"{100 * statistics.fmean(flags):.1f}" if flags else ""


def time_ratio(index: byear.Index, queries: Sequence[str]) -> float:
    """An answer's time over a plain search's, each with its hits read."""

    def over_all(work: Callable[[str], object]) -> float:
        return seconds(lambda: [work(query) for query in queries])

    return statistics.median(
        over_all(lambda query: index.answer(query).to_dict())
        / over_all(lambda query: [hit.to_dict() for hit in index.search(query)])
        for _ in range(ROUNDS)
    )


def answer_table(index: byear.Index, sets: dict[str, list[Row]], timed: bool = True) -> str:
    lines = []
    for name, rows in sets.items():
        answers = [index.answer(row.typed) for row in rows]
        right = [is_right(row, answer.hits, answer.words) for row, answer in zip(rows, answers, strict=True)]
        persons = [
            names_person(answer.hits[0].built, row.person)
            for row, answer, own in zip(rows, answers, right, strict=True)
            if own and row.person and not answer.words
        ]
        found = (
            [_share(rows, right), _share(rows, [_searched(index, name, row) for row in rows])]
            if any(right)
            else ["", ""]
        )
        sure = [own for answer, own in zip(answers, right, strict=True) if answer.sure]
        sureness = [_percent([answer.sure for answer in answers]), _percent(sure) if any(right) else ""]
        ratio = f"{time_ratio(index, [row.typed for row in rows]):.1f}" if timed else ""
        lines.append([name, len(rows), *found, *sureness, _percent(persons), ratio])
    header = [
        "Queries",
        "Count",
        "`answer`",
        "`search`",
        "Sure",
        "Of those, right",
        "Right person",
        "Time ÷ a search's",
    ]
    return table(header, lines)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--split", default="test", choices=["dev", "test"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        byear.build(options.data / "ar/bama-forms.xml", path := Path(folder, "index.byear"))
        with byear.open(path) as index:
            publish(
                "benchmarks.md", "answers", answer_table(index, sets_of(options.data, options.split)), options.write
            )


if __name__ == "__main__":
    main()

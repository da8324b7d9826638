"""byear beside GNU Aspell, symspellpy and a RapidFuzz scan: same dictionary, same queries, one run, no query cache.

python -m benchmarks.speed [--entries 400000 1000000] [--write]
"""

import gc
import json
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

import byear
from benchmarks import contestants, library
from benchmarks.common import Pairs, argument_parser, entries_of, grown, tops
from benchmarks.peer_words import peer_words
from benchmarks.peers import TOOLS
from benchmarks.tables import DOCS, publish, table
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.support.files import read_pairs

LANGUAGES = {
    "Arabic": ("ar", "ar/bama.xml", ["ar/arabizi-jo.test.tsv", "ar/arabizi-ma.test.tsv"], [*TOOLS]),
    "English": (
        "en",
        "en/words.txt",
        ["en/toefl.test.tsv", "en/birkbeck.test.tsv"],
        ["Aspell", *TOOLS],
    ),
}
#: Tools take turns, this many queries each, so that a slow spell of the machine falls on all of them.
TURN = 50
#: Queries from each set: all of the smaller ones, and an even spread of the larger.
PER_SET = 600


@dataclass
class Result:
    dictionary: str
    entries: int
    tool: str
    accuracy: tuple[float, float]
    milliseconds: list[float]
    start: dict[str, float]
    build: dict[str, float] | None = None

    @property
    def mean(self) -> float:
        return statistics.fmean(self.milliseconds)


def in_fresh_process(folder: Path, tool: str, argument: str) -> dict[str, float]:
    """Peak memory, and the time from starting Python to the end."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "benchmarks.contestants", str(folder), tool, argument]
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return json.loads(output.splitlines()[-1]) | {"seconds": time.perf_counter() - start}


def contest(name: str, source: Path, pairs: Pairs, folder: Path) -> list[Result]:
    code, _, _, peers = LANGUAGES[name]
    analyzer, queries = Analyzer(load_pack(code)), [typed for typed, _ in pairs]
    build = in_fresh_process(folder, "build", str(source)) | {"file": (folder / "index.byear").stat().st_size / 1e6}
    build["slowest"] = library.slowest(folder / "index.byear")
    known = peer_words(folder / "index.byear", romanised=analyzer.pack.own_script)
    (folder / "words.json").write_text(json.dumps([analyzer.pack.own_script, known.frequencies]))
    searches = {tool: contestants.load(folder, tool) for tool in ("byear", *peers)}
    times: dict[str, list[float]] = {tool: [] for tool in searches}
    found: dict[str, list[list[str]]] = {tool: [] for tool in searches}
    for search in searches.values():
        for query in ("warm", "w7rm"):
            search(query)
    gc.collect()
    gc.freeze()  # or whichever tool happens to set off a collection pays for going through all the others' data
    for first in range(0, len(queries), TURN):
        for tool, search in searches.items():
            for query in queries[first : first + TURN]:
                start = time.perf_counter()
                words = search(query)
                times[tool].append(1000 * (time.perf_counter() - start))
                found[tool].append(words if tool == "byear" else known.behind(words))
    gc.unfreeze()
    with byear.open(folder / "index.byear") as index:
        entries = index.info()["entries"]
    return [
        Result(
            name, entries, tool, tops(found[tool], pairs, analyzer.normaliser.key), sorted(times[tool]),
            in_fresh_process(folder, tool, queries[0]), build if tool == "byear" else None,
        )
        for tool in searches
    ]  # fmt: skip


def as_tei(entries: list[byear.Entry], language: str, path: Path) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.write(f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body xml:lang="{language}">\n')
        for entry in entries:
            glosses = "".join(
                f"<def>{escape(gloss.text)}</def>" for gloss in entry.glosses or [byear.Gloss("a made-up gloss")]
            )
            form = f"<form><orth>{escape(entry.headword)}</orth></form>"
            file.write(f'<entry xml:id="{entry.id}">{form}<sense>{glosses}</sense></entry>\n')
        file.write("</body></text></TEI>\n")
    return path


def saved(entries: list[byear.Entry], code: str, path: Path) -> Path:
    if path.suffix == ".xml":
        return as_tei(entries, code, path)
    path.write_text("".join(entry.headword + "\n" for entry in entries), "utf-8")
    return path


def speed_table(results: list[Result]) -> str:
    rows = []
    for result in results:
        own = next(
            r for r in results if (r.dictionary, r.entries, r.tool) == (result.dictionary, result.entries, "byear")
        )
        times = (
            result.mean,
            statistics.median(result.milliseconds),
            result.milliseconds[len(result.milliseconds) * 99 // 100],
        )
        rows.append([
            f"{result.dictionary}, {result.entries:,}" if result is own else "", result.tool,
            "{:.1f} / {:.1f}".format(*result.accuracy), *(f"{time:.2f}" for time in times),
            "" if result is own else f"{own.mean / result.mean:.2f}",
            f"{result.start['seconds']:.1f}", f"{result.start['megabytes']:.0f}",
        ])  # fmt: skip
    header = [
        "Dictionary",
        "Tool",
        "Top-1 / top-10",
        "Mean ms",
        "Median",
        "99th",
        "byear ÷ tool",
        "Cold start s",
        "Memory MB",
    ]
    return table(header, rows)


def build_table(results: list[Result]) -> str:
    rows = []
    for result in results:
        if result.build:
            usual = next(r for r in results if r.dictionary == result.dictionary)
            assert usual.build
            rows.append([
                f"{result.dictionary}, {result.entries:,}", f"{result.build['seconds']:.1f}",
                f"{result.build['megabytes']:.0f}", f"{result.build['file']:.0f}",
                f"{result.build['seconds'] / usual.build['seconds']:.1f}", f"{result.mean / usual.mean:.1f}",
                f"{result.build['slowest']:.0f}",
            ])  # fmt: skip
    return table(
        ["Dictionary", "Build s", "Peak MB", "File MB", "Build ÷ smallest", "Query ÷ smallest", "Slowest query, ms"],
        rows,
    )


def draw(results: list[Result], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.4), layout="constrained")
    for axes, name in zip(figure.subplots(1, 2, sharey=True), LANGUAGES, strict=True):
        own = [result for result in results if result.dictionary == name]
        usual = sorted((result for result in own if result.entries == own[0].entries), key=lambda result: result.mean)
        for result in usual:
            colour = "#0b6e4f" if result.tool == "byear" else "#777777"
            axes.plot([result.mean] * 2, result.accuracy, color=colour, linewidth=1)
            axes.scatter([result.mean] * 2, result.accuracy, facecolors=[colour, "white"], edgecolors=colour, zorder=3)
            # Of two neighbours, the less accurate has its label underneath.
            others = (other for other in usual if other is not result)
            nearest = min(others, key=lambda other: max(other.mean / result.mean, result.mean / other.mean))
            below = result.accuracy[1] < nearest.accuracy[1]
            axes.annotate(
                result.tool.replace(" ", "\n", 1),
                (result.mean, result.accuracy[not below]),
                (0, -7 if below else 6),
                textcoords="offset points",
                ha="center",
                va="top" if below else "bottom",
                color=colour,
            )
        axes.set(
            xscale="log",
            xlim=(0.15, 20),
            ylim=(20, 108),
            xlabel="mean ms a query",
            title=f"{name}, {own[0].entries:,} entries",
        )
        axes.set_xticks([0.3, 1, 3, 10], ["0.3", "1", "3", "10"])
        axes.spines[["top", "right"]].set_visible(False)
    figure.axes[0].set_ylabel("% found: ● first, ○ in the top ten")
    figure.savefig(path, dpi=110, metadata={"Software": None})


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument(
        "--entries", type=int, nargs="*", default=[], help="also measure dictionaries grown to these sizes"
    )
    options = parser.parse_args()
    results = []
    for name, (code, dictionary, sets, _) in LANGUAGES.items():
        pairs = [
            pair
            for path in sets
            for every in [read_pairs(options.data / path)]
            for pair in every[:: len(every) // PER_SET + 1]
        ]
        for size in (0, *options.entries):
            with tempfile.TemporaryDirectory() as temporary:
                folder, source = Path(temporary), options.data / dictionary
                if size:
                    source = saved(grown(entries_of(source), size, code), code, folder / f"words{source.suffix}")
                results += contest(name, source, pairs, folder)
            print(f"Measured {name}, {results[-1].entries:,}", file=sys.stderr)
    publish("results.md", "speed", speed_table(results), options.write)
    publish("results.md", "builds", build_table(results), options.write)
    if options.write:
        draw(results, DOCS / "images" / "speed.png")


if __name__ == "__main__":
    main()

"""How a build's time falls with a second core and grows with the dictionary. It needs Linux, and two idle cores.

python -m benchmarks.build [--entries 400000] [--write]
"""

import hashlib
import os
import sys
import tempfile
from pathlib import Path

import byear
from benchmarks.common import argument_parser, entries_of, grown
from benchmarks.speed import LANGUAGES, in_fresh_process, saved
from benchmarks.tables import publish, table

HEADER = [
    "Dictionary",
    "One core, s",
    "Two cores, s",
    "One ÷ two",
    "Same file",
    "Whole ÷ this, one core",
    "Two cores",
]


def built(source: Path, cores: int) -> tuple[float, bytes]:
    """The seconds that a new process takes to build on so many cores, and the digest of its index."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:cores])
    try:
        seconds = in_fresh_process(source.parent, "build", str(source))["seconds"]
    finally:
        os.sched_setaffinity(0, allowed)
    return seconds, hashlib.sha256((source.parent / "index.byear").read_bytes()).digest()


def rows_of(name: str, data: Path, size: int, folder: Path) -> list[list[str]]:
    code, dictionary, *_ = LANGUAGES[name]
    entries = grown(entries_of(data / dictionary), size, code)
    parts = {
        f"{name}, {len(entries):,}": entries,
        "every tenth entry": entries[::10],
        "the first tenth": entries[: len(entries) // 10],
    }
    rows, whole = [], None
    for label, part in parts.items():
        source = saved(part, code, folder / Path(dictionary).name)
        (one, digest), (two, other) = built(source, 1), built(source, 2)
        growth = [f"{whole[0] / one:.1f}", f"{whole[1] / two:.1f}"] if whole else ["", ""]
        rows.append(
            [label, f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}", "yes" if digest == other else "NO", *growth]
        )
        whole = whole or (one, two)
        print(*rows[-1], file=sys.stderr)
    return rows


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--entries", type=int, default=400_000, help="the size to grow each dictionary to")
    options = parser.parse_args()
    if len(os.sched_getaffinity(0)) < 2:
        parser.error("this process may use only one core")
    byear.warm_up()  # so that no build has kernels to compile
    with tempfile.TemporaryDirectory() as folder:
        rows = [row for name in LANGUAGES for row in rows_of(name, options.data, options.entries, Path(folder))]
    publish("results.md", "cores", table(HEADER, rows), options.write)


if __name__ == "__main__":
    main()

"""Each tool in the speed benchmark, made from files alone, so that a fresh process can measure its start and memory.

python -m benchmarks.contestants FOLDER TOOL QUERY
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

Search = Callable[[str], list[str]]


def load(folder: Path, tool: str) -> Search:
    """A tool's search. byear opens `index.byear`; a peer builds its index from `words.json` at each start."""
    if tool == "byear":
        import byear

        byear.warm_up(index := byear.open(folder / "index.byear"))
        return lambda query: [hit.to_dict()["headword"] for hit in index.search(query)]
    from benchmarks import peers

    romanised, frequencies = json.loads((folder / "words.json").read_text())
    search = (
        peers.Aspell(frequencies) if tool == "Aspell" else peers.TOOLS[tool](frequencies, frequencies=frequencies)
    ).search
    return (lambda query: search(peers.folded(query))) if romanised else lambda query: search(query.lower())


def peak_megabytes() -> float:
    """This process's own peak. `ru_maxrss` would start from its parent's."""
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024


def main(folder: Path, tool: str, argument: str) -> None:
    start = time.perf_counter()
    if tool == "build":
        import byear

        byear.build(argument, folder / "index.byear")
    elif tool == "byear":
        from byear.cli import main as index

        index(["search", argument, "--index", str(folder / "index.byear")], standalone_mode=False)
    else:
        load(folder, tool)(argument)
    print(json.dumps({"seconds": time.perf_counter() - start, "megabytes": peak_megabytes()}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])

"""Run one node in the foreground: `PYTHONPATH=tests python -m engines [ENGINE]`."""

import argparse
import contextlib
import signal
import sys

from engines.fetch import ENGINES, MissingToolError
from engines.node import Node


def main():
    parser = argparse.ArgumentParser(description="Run one node on loopback until Ctrl-C. Its data is then deleted.")
    parser.add_argument("engine", nargs="?", choices=ENGINES, default="opensearch-2")
    parser.add_argument("--port", type=int, default=9200)
    parser.add_argument("--heap", default="1g")
    options = parser.parse_args()
    for stop in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, signal.default_int_handler)
    print(f"Starting {options.engine}; the first run downloads it", file=sys.stderr)
    try:
        with (
            contextlib.suppress(KeyboardInterrupt),
            Node(options.engine, port=options.port, heap=options.heap, quick=False) as node,
        ):
            print(f"{node.engine.product} {node.engine.version} is ready at {node.url}", flush=True)
            sys.exit(f"the node stopped with status {node.process.wait()}")
    except (MissingToolError, RuntimeError) as error:
        sys.exit(str(error))


main()

"""Markdown tables, printed and kept up to date in the docs."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).parent.parent / "docs"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def publish(page: str, name: str, markdown: str, write: bool) -> None:
    """Print a result. With `write`, also put it between `<!-- name -->` and `<!-- /name -->` in a page of the docs."""
    print(markdown, end="\n\n", flush=True)
    if write:
        opening, closing = f"<!-- {name} -->", f"<!-- /{name} -->"
        span = re.compile(f"{re.escape(opening)}.*?{re.escape(closing)}", re.DOTALL)
        text, found = span.subn(lambda _: f"{opening}\n{markdown}\n{closing}", (DOCS / page).read_text("utf-8"))
        if not found:
            raise SystemExit(f"docs/{page} has no {opening} ... {closing}; add those two lines")
        (DOCS / page).write_text(text, "utf-8")

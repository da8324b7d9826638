"""Check that reasons and marks agree, and count the right romanisations that are given a fault.

    python -m tools.agreement INDEX QUERIES [INDEX QUERIES ...]

Each line of QUERIES has a query, a tab, and the word that was meant.
"""

import random
import re
import sys
import unicodedata
from pathlib import Path

import byear
from byear.analyzers.phonetics.phones import OPTIONAL_VOWEL

_QUERIES, _HITS = 300, 3
#: Letters that a pack may put in place of one another.
_ALIKE = str.maketrans({"œ": "oe", "ي": "ی", "ى": "ی", "ك": "ک"})
_FAULT = re.compile(r"\S+ (?:heard|typed) for (\S+)|(\S+) (?:not heard|left out)|\S+ added")


def faults(hit: byear.Hit) -> list[str]:
    """What each of a hit's faults names: letters, IPA between slashes, or nothing for what was added."""
    found = filter(None, map(_FAULT.fullmatch, hit.explanation.split(", ")))
    return [fault[1] or fault[2] or "" for fault in found]


def disagreement(hit: byear.Hit) -> str:
    """How a hit's reasons and marks disagree, or nothing if they agree."""
    named = faults(hit)
    letters, sounds = (
        [edit.intended for edit in hit.edits if edit.differs and edit.field == field and edit.intended]
        for field in ("letters", "phones")
    )
    if set(letters) != {name for name in named if name and not name.startswith("/")}:
        return "the marked letters are not those that are named"
    marked = {f"/{text}/" for sound in sounds for text in (sound, sound.replace(OPTIONAL_VOWEL, ""))}
    if not {name for name in named if name.startswith("/")} <= marked:
        return "a sound is named and not marked"
    if sounds and not named:
        return "a sound is marked without a reason"
    if not set(_bare("".join(letters))) <= set(_bare(hit.form or hit.headword)):
        return "a marked letter is not in the word on show"
    return ""


def _bare(text: str) -> str:
    return unicodedata.normalize("NFKD", text.casefold()).translate(_ALIKE)


def check(index_path: str, queries_path: str) -> str:
    """One line of figures for a sample of some queries."""
    pairs = [line.split("\t")[:2] for line in Path(queries_path).read_text("utf-8").splitlines()]
    cards = disagreeing = meant = faulted = 0
    with byear.open(index_path) as index:
        for query, word in random.Random(0).sample(pairs, min(_QUERIES, len(pairs))):
            hits = index.search(query, _HITS)
            cards += len(hits)
            disagreeing += sum(map(bool, map(disagreement, hits)))
            if right := [hit for hit in hits if hit.headword.casefold() == word.casefold()]:
                meant, faulted = meant + 1, faulted + bool(faults(right[0]))
    return f"{index_path}: {disagreeing} of {cards} hits disagree; {faulted} of {meant} words meant have a fault"


if __name__ == "__main__":
    for paths in zip(sys.argv[1::2], sys.argv[2::2], strict=True):
        print(check(*paths), flush=True)

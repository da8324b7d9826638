"""The model-written sets of everyday queries, and the rules by which an answer to one is right.

`everyday/README.md` describes the sets.
"""

import csv
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).parent / "everyday"
NAMES = ("words", "phrases", "meanings", "absent")
SPLITS = ("train", "dev", "test")

#: What ال, و, ب and ل mean. They have no group in a phrase.
_CLITICS = ("the", "and", "with", "by", "to", "for")
_PARENTHESES = re.compile(r"\([^()]*\)")
_LEADING = re.compile(r"^(?:to|an?|the) ")


@dataclass(frozen=True)
class Row:
    """One query. A column that its set lacks is empty."""

    typed: str
    #: For each word that the answer must have, the meanings any of which is right.
    groups: tuple[tuple[str, ...], ...] = ()
    person: str = ""
    kind: str = ""
    zipf: float = 0.0
    lemma: str = ""

    @property
    def meanings(self) -> tuple[str, ...]:
        """The right meanings of a query that has one word for its answer; none for any other."""
        return self.groups[0] if len(self.groups) == 1 else ()


def rows(name: str, split: str) -> list[Row]:
    """The queries of one of `NAMES` in one of `SPLITS`."""
    with (FOLDER / f"{name}.{split}.tsv").open(encoding="utf-8", newline="") as file:
        return [
            Row(
                typed=line["typed"],
                groups=tuple(tuple(group.split("|")) for group in line.get("meanings", "").split(" + ") if group),
                person=line.get("person", ""),
                kind=line.get("kind", ""),
                zipf=float(line.get("zipf", 0)),
                lemma=line.get("lemma", ""),
            )
            for line in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        ]


def senses(glosses: Iterable[str]) -> set[str]:
    """Glosses split at , ; and /, without what is in parentheses and without a leading "to" or article."""
    parts = (part for gloss in glosses for part in re.split("[,;/]", _PARENTHESES.sub(" ", gloss)))
    return {_LEADING.sub("", " ".join(part.split())) for part in parts} - {""}


def means(glosses: Iterable[str], meanings: Collection[str]) -> bool:
    """Whether an entry with these glosses has one of the meanings. Case counts, which keeps names out."""
    return not senses(glosses).isdisjoint(meanings)


def names_person(built: str, person: str) -> bool:
    """Whether an analysis such as "I/you + كَتَب + him" names every person of one alternative, such as `I+him|I+it`.

    Each person needs a part of its own. "you all" and "you (f.)" name "you", but "your" does not.
    """
    parts = [{word for sense in senses([part]) for word in sense.split()} for part in built.split("+")]
    return any(_each_in_a_part([one for one in wanted.split("+") if one], parts) for wanted in person.split("|"))


def _each_in_a_part(persons: list[str], parts: list[set[str]]) -> bool:
    return not persons or any(
        persons[0] in part and _each_in_a_part(persons[1:], parts[:place] + parts[place + 1 :])
        for place, part in enumerate(parts)
    )


def means_phrase(parts: Iterable[Iterable[str]], groups: Sequence[Collection[str]]) -> bool:
    """Whether the glosses of each part's first entry match every group, in order.

    The only other parts allowed are the article and the one-letter clitics, which may be words or prefixes.
    """
    matched = 0
    for glosses in parts:
        found = senses(glosses)
        if matched < len(groups) and not found.isdisjoint(groups[matched]):
            matched += 1
        elif found.isdisjoint(_CLITICS):
            return False
    return matched == len(groups)


def weight(zipf: float) -> float:
    """A query's weight: the square root of its word's frequency.

    By the frequency itself, a few particles would decide the figure; they are heard far more often than looked up.
    """
    return float(10 ** (zipf / 2))

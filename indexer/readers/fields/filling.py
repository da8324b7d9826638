"""Values from tables, JSON and mapped XML, put into a draft."""

import re
from collections.abc import Iterable

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.markup import Value
from byear.indexer.readers.common.media import references
from byear.indexer.readers.common.ranks import frequency_of_rank
from byear.support.files import Report
from byear.support.files.numbers import parse_count

#: How a cell lists several values.
_LISTS = {
    "headword": re.compile(r"(?<=[^|])\|(?=[^|])"),
    "pronunciation": re.compile(r"[;|\n]|,\s|(?<=[/\]]),|\s~\s"),
}
_FALSE = ("0", "false", "no", "n", "null", "none")
_FORM_BREAK = re.compile(r"[;|,،؛\n](?![^()]{0,200}\))")
_REMARK = re.compile(r"(?<=\S) {1,9}\([^()]*\)\s*$")


def listed_forms(field: str, text: str, language: str) -> list[Value]:
    """The forms that a cell lists. A remark after one, in brackets, goes to an extra field.

    >>> [value[:2] for value in listed_forms("variant", "oxes (north, old);oxen", "")]
    [('variant', 'oxes'), ('extra', 'oxes (north, old)'), ('variant', 'oxen')]
    """
    values = []
    for part in _FORM_BREAK.split(text):
        values.append((field, bare := _REMARK.sub("", part), language))
        values += [("extra", part, "notes on forms")] if bare != part else []
    return values


def cell_values(field: str, text: str, language: str) -> list[Value]:
    """The values in one cell of a table, which may list several."""
    if field in ("spelling", "variant", "inflection"):
        return listed_forms(field, text, language)
    if field in _LISTS:
        return [(field, part, language) for part in _LISTS[field].split(text)]
    return [(field, text.removesuffix(".0") if field == "id" else text, language)]


def fill(draft: Draft, values: Iterable[Value], report: Report, mark: str = ".") -> Draft | None:
    """Add each (field, text, language). None, and counted, when the values mark the entry as deleted."""
    rank, blank_example = None, False
    for field, text, language in values:
        if not text.strip():
            if field == "sense":
                draft.open_sense()
            blank_example = blank_example or field == "example"
            continue
        if field.startswith("example"):
            if blank_example and field != "example":
                # The translation of an empty example is not that of the one before.
                draft.add("example", "")
            blank_example = False
        if field == "deleted":
            if text.strip().casefold() not in _FALSE:
                report.skip("deleted entry", draft.place)
                return None
        elif field == "frequency":
            if (count := parse_count(text.strip(), mark)) is None:
                report.skip("frequency that is not a number (its entry is kept)", draft.place)
            elif draft.frequency is None:
                draft.frequency = count
        elif field == "rank":
            if (rank := parse_count(text.strip(), mark)) is None:
                draft.add("extra", text, field)
        elif field in ("audio", "image", "example_audio"):
            names = references(text)
            for name in names:
                draft.add(field, name)
            if not names:
                draft.add("extra", text, field.replace("_", " "))
        else:
            draft.add(field, text, language)
    if rank is not None and draft.frequency is None:
        draft.frequency = frequency_of_rank(rank)
    return draft

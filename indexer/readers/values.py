"""Values from tables, JSON and mapped XML, put into a draft."""

import html
import re
from collections.abc import Iterable

from byear.indexer.readers.draft import Draft
from byear.indexer.readers.media import references
from byear.indexer.readers.names import is_true
from byear.indexer.readers.ranks import frequency_of_rank
from byear.support.files import Report
from byear.support.files.numbers import parse_count

#: A field, its text, and the language of that or the name of an extra field.
Value = tuple[str, str, str]

_BLOCKS = "div|p|br|li|ol|ul|tr|hr|blockquote|dd|dt|dl|table|h[1-6]"
_INLINE = "font|span|a|b|i|u|em|strong|small|big|sup|sub|td|th|tbody|img|audio|source|abbr|code"
_BLOCK_TAG = re.compile(rf"</?(?:{_BLOCKS})(?:\s[^<>]*|/)?>", re.IGNORECASE)
_TAG = re.compile(rf"</?(?:{_BLOCKS}|{_INLINE})(?:\s[^<>]*|/)?>", re.IGNORECASE)
_CLOSING_TAG = re.compile(rf"</(?:{_BLOCKS}|{_INLINE})>|<br ?/?>", re.IGNORECASE)
_RESPELLING = re.compile(r"/([^/]{1,100})/")


def is_html(column: list[str]) -> bool:
    """Whether a column is written in HTML. In one that is not, a stray tag is the user's text."""
    marked = sum(bool(_CLOSING_TAG.search(cell)) for cell in column)
    return marked >= max(2, len(column) / 2) or any(len(_BLOCK_TAG.findall(cell)) > 1 for cell in column)


def html_values(text: str, language: str) -> list[Value]:
    """A gloss for each block of an HTML definition. A first block between slashes is the pronunciation."""
    blocks = [plain for block in _BLOCK_TAG.split(text) if (plain := html.unescape(_TAG.sub("", block)).strip())]
    values = [("gloss", block, language) for block in blocks]
    if blocks and (respelling := _RESPELLING.fullmatch(blocks[0])):
        values[0] = ("pronunciation", respelling[1], "")
    return values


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
            if is_true(text):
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

"""Tables: CSV, TSV, a sheet of a workbook, or a word list."""

import math
import re
from collections.abc import Iterator
from itertools import chain, islice

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.markup import html_values, is_html
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.fields.filling import cell_values, fill
from byear.indexer.readers.fields.role_names import role_of
from byear.indexer.readers.tables.column_layout import columns_of, mapped_layout, recognised_layout, roles_by_content
from byear.support.files import TableRow
from byear.support.files.numbers import decimal_mark, is_total
from byear.support.files.rows import without_comments

SAMPLE_ROWS = 300
#: pyglossary writes the glossary's details as rows such as `#name,...`.
_DETAIL = re.compile(r"#+[A-Za-z_]\w*")


def read(rows: Iterator[TableRow], source: Source, *, headerless: bool = False) -> Iterator[Draft]:
    """A draft for each row of data."""
    rows = without_comments(rows, source.name, source.report)
    sample = list(islice(rows, SAMPLE_ROWS))
    details = _take_details(sample, source)
    if not sample:
        return
    if source.mapping:
        start, header, roles = mapped_layout(sample, source.mapping, source)
    elif headerless:
        start, header, roles = 0, [], roles_by_content(sample, source, details)
    else:
        start, header, roles = recognised_layout(sample, source, details)
    for row in sample[: start - bool(header)]:
        source.report.skip("row above the table", source.place(row.line))
    columns = columns_of(sample[start:], max(at for at, _ in roles) + 1)
    html = {at for at, role in roles if role.field == "gloss" and is_html(columns[at])}
    mark = decimal_mark(cell for at, role in roles if role.field == "frequency" for cell in columns[at])
    width = len(header) if header else math.inf if source.mapping else len(columns)
    last = next((at for at, role in reversed(roles) if role.field == "gloss" and at + 1 == width), None)
    used = {at for at, _ in roles}
    total = 0.0
    for line, cells in chain(sample[start:], rows):
        place = source.place(line)
        if cells == header:
            source.report.skip("repeated header", place)
            continue
        if len(cells) > width:
            if last is not None:
                # The last gloss held the delimiter and was not quoted.
                cells = [*cells[:last], ", ".join(filter(None, cells[last:]))]
            else:
                source.report.skip("cells beyond the last column (their entry is kept)", place)
        values = [
            ("left_out", header[at] if at < len(header) and header[at] else f"column {at + 1}", "")
            for at, cell in enumerate(cells)
            if at not in used and cell and at < width
        ]
        for at, (field, tag, _) in roles:
            if at < len(cells) and (cell := cells[at]):
                if field == "gloss" and "name" in details:
                    cell = cell.replace("\\n", "\n")
                values += html_values(cell, tag) if at in html else cell_values(field, cell, tag)
            elif field == "example":
                values.append((field, "", tag))
        if draft := fill(Draft(place, language=details.get("sourceLang", "")), values, source.report, mark):
            if draft.frequency and draft.forms and is_total(draft.forms[0][0], draft.frequency, total):
                source.report.skip("row of totals", place)
                continue
            total += draft.frequency or 0
            yield draft


def _take_details(sample: list[TableRow], source: Source) -> dict[str, str]:
    """Remove a glossary's opening rows of details, and give them."""
    details = {}
    while (
        sample and len(cells := sample[0].cells) == 2 and _DETAIL.fullmatch(cells[0]) and not all(map(role_of, cells))
    ):
        details[cells[0].lstrip("#")] = cells[1]
        source.report.skip("comment", source.place(sample.pop(0).line))
    return details

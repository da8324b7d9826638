"""Libraries in the place of the readers' own XLSX parser, JSON cursor and code-page guesser, to compare the two.

    STAND_IN=calamine pytest -p benchmarks.stand_ins tests/indexer/readers tests/support
    STAND_IN=calamine python -m benchmarks.formats samples memory

The names are calamine, openpyxl, ijson, charset-normalizer and chardet. Importing this module puts that one in place.
Each keeps our check on unpacking, and has its errors worded as ours, so that only the library's own work is judged.
"""

import contextlib
import os
import zipfile
from collections import deque

from byear.indexer.readers import entries
from byear.indexer.readers.json import records, stream, yomitan
from byear.support.errors import InputError
from byear.support.files import codepages, text, xlsx
from byear.support.files.decompress import DAMAGE, damaged, open_member
from byear.support.files.delimited import TableRow
from byear.support.files.limits import MAX_DEPTH

_PAGES = [page for page, *_ in (*codepages.SINGLE_BYTE, *codepages.DOUBLE_BYTE)]


def _calamine_sheets(stream):
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    def rows(title):
        yield from book.get_sheet_by_name(title).to_python(skip_empty_area=False)

    book = CalamineWorkbook.from_filelike(stream)
    return [(sheet.name, sheet.visible == SheetVisibleEnum.Visible, rows(sheet.name)) for sheet in book.sheets_metadata]


def _openpyxl_sheets(stream):
    import openpyxl

    book = openpyxl.load_workbook(stream, read_only=True, data_only=True)
    return [(sheet.title, sheet.sheet_state == "visible", sheet.iter_rows(values_only=True)) for sheet in book]


@contextlib.contextmanager
def _worded(name):
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"{name}: cannot be read ({' '.join(str(error).split())})") from None


def _cell(value):
    if isinstance(value, bool):
        return str(value).lower()
    return str(value).removesuffix(".0") if isinstance(value, float) else "" if value is None else str(value).strip()


def _sheet_reader(open_sheets):
    def rows(values, name):
        with _worded(name):
            for number, row in enumerate(values, 1):
                cells = [text.without_controls(_cell(value)) for value in row]
                while cells and not cells[-1]:
                    cells.pop()
                if cells:
                    yield TableRow(number, cells)

    @contextlib.contextmanager
    def read_sheets(stream, name, only=None):
        try:
            archive = zipfile.ZipFile(stream)
        except DAMAGE as error:
            raise damaged(name, error) from None
        for member in archive.namelist():
            open_member(archive, member, name)
        stream.seek(0)
        with _worded(name):
            sheets = open_sheets(stream)
        listed = [{"name": title, "state": "visible" if shown else "hidden"} for title, shown, _ in sheets]
        chosen = [sheet["name"] for sheet in xlsx.choose_sheets(listed, only, name)]
        yield [(title, rows(values, name)) for title, _, values in sheets if title in chosen]

    return read_sheets


class _IjsonStream(stream.JsonStream):
    """The same cursor over ijson's events. It is fed a line at a time, as it gives no positions."""

    def __init__(self, opened, name):
        import ijson

        super().__init__(opened, name)
        self._new, self._events, self._next_line = ijson.sendable_list(), deque(), 1
        self._parser = ijson.basic_parse_coro(self._new, multiple_values=True, allow_comments=True, use_float=True)

    def peek(self):
        while not (self._events or self._ended):
            self._line, chunk = self._next_line, self._text.readline(1 << 16)
            self._next_line, self._ended = self._line + chunk.count("\n"), not chunk
            self.offset += len(chunk)
            try:
                self._parser.send(chunk.encode()) if chunk else self._parser.close()
            except Exception as error:
                raise self._malformed(str(error).partition("\n")[0]) from None
            self._events += self._new
            self._new.clear()
        marks = {"start_map": "{", "start_array": "[", "end_map": "}", "end_array": "]"}
        return marks.get(self._events[0][0], '"') if self._events else ""

    def _take(self):
        if not self.peek():
            raise self._malformed("the file is cut short")
        return self._events.popleft()[1]

    def value(self, depth=0):
        if depth > MAX_DEPTH:
            raise stream.too_deep(self._place)
        if (opener := self.peek()) not in ("{", "["):
            return self._take()
        start, members = self.offset, []
        for key in self.members():
            members.append((key, self.value(depth + 1)))
            if self.offset - start > stream.MAX_ENTRY_SIZE:
                raise text.too_large(self._place)
        return dict(members) if opener == "{" else [value for _, value in members]

    def members(self):
        is_object = self.peek() == "{"
        self._take()
        while self.peek() not in ("}", "]"):
            yield self._take() if is_object else None
        self._take()


def _by_charset_normalizer(sample, name, *, sparse):
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_PAGES).best()
    return _page(best and best.encoding, name)


def _by_chardet(sample, name, *, sparse):
    import chardet

    return _page(chardet.detect(sample, include_encodings=_PAGES)["encoding"], name)


def _page(found, name):
    if not found:
        raise InputError(f"{name}: is not UTF-8; name its encoding with --encoding")
    return found.lower().replace("cp125", "windows-125")


def _put_in_place(name):
    if name in ("calamine", "openpyxl"):
        sheets = _calamine_sheets if name == "calamine" else _openpyxl_sheets
        xlsx.read_sheets = entries.read_sheets = _sheet_reader(sheets)
    elif name == "ijson":
        records.JsonStream = yomitan.JsonStream = _IjsonStream
    else:
        text.code_page = {"charset-normalizer": _by_charset_normalizer, "chardet": _by_chardet}[name]


if os.environ.get("STAND_IN"):
    _put_in_place(os.environ["STAND_IN"])

"""`POST /feedback`, and the log of choices that it keeps."""

import codecs
import os
import sys
import threading
from collections.abc import Sequence
from typing import Any, BinaryIO

import anyio
import anyio.to_thread
from fastapi import FastAPI
from starlette.responses import Response

from byear.plugin_config.document import HEADWORD
from byear.support.atomic import StrPath
from byear.support.errors import InputError
from byear.support.files.pairs import LOG_HEADER, START_MARK, log_row
from byear.web import schemas
from byear.web.answers import refusal
from byear.web.api import NO_SUCH_ENTRY
from byear.web.live import LiveIndex, log
from byear.web.served import Served

if sys.platform != "win32":
    import fcntl

MAX_LOG_BYTES = 16 * 1024 * 1024
#: How far from the end of the log a choice can still be taken back.
_RECENT_BYTES = 64 * 1024


class ChoiceLog:
    """A file of pairs that any number of processes add to. It is opened for each, so it may be moved away in use."""

    def __init__(self, path: StrPath) -> None:
        self._path, self._problem, self._adding = os.path.abspath(path), "", threading.Lock()
        self._delimiter = "," if self._path.lower().endswith(".csv") else "\t"
        self._header = log_row(LOG_HEADER, self._delimiter).encode()
        if problem := self._append(b""):
            raise InputError(f"{os.fspath(path)}: {problem}")

    def add(self, query: str, headword: str | None, is_start: bool = False, replaces: str | None = None) -> bool:
        """Keep a pair, and say whether that could be done. The server's own log is told why not, once.

        The query's latest row with the headword `replaces` is removed. With no `headword`, nothing takes its place.
        """
        row = b"" if headword is None else self._row(query, headword, is_start)
        unwanted = [self._row(query, replaces, marked) for marked in (False, True)] if replaces else []
        with self._adding:
            problem = self._append(row, unwanted)
            if problem and problem != self._problem:
                log.warning("Choices are not being kept: %s: %s", self._path, problem)
            self._problem = problem
        return not problem

    def _row(self, query: str, headword: str, is_start: bool) -> bytes:
        return log_row([query, headword, *[START_MARK] * is_start], self._delimiter).encode(errors="replace")

    def _append(self, row: bytes, unwanted: Sequence[bytes] = ()) -> str:
        """Write the whole of a row, or none of it and return the problem."""
        try:
            with open(self._path, "a+b", buffering=0) as file:
                if sys.platform != "win32":
                    fcntl.flock(file, fcntl.LOCK_EX)
                size = file.seek(0, os.SEEK_END)
                # Without the mark, a spreadsheet would not take the file for UTF-8.
                before = codecs.BOM_UTF8 + self._header
                if size:
                    file.seek(0)
                    if file.readline(2 * len(before)).removeprefix(codecs.BOM_UTF8).strip() != self._header.strip():
                        return "this file is not a log of choices; name a new file for the log"
                    size = _remove_latest(file, size, unwanted) if unwanted else size
                    file.seek(size - 1)
                    before = b"" if file.read(1) == b"\n" else b"\n"
                if row and size + len(before + row) > MAX_LOG_BYTES:
                    return f"the log has reached {MAX_LOG_BYTES:,} bytes; move it away, and a new one is started"
                if file.write(before + row) != len(before + row):
                    file.truncate(size)
                    return "the disk is full; make room on it"
        except OSError as error:
            return f"the log cannot be written ({error.strerror}); name a file in a folder that you may write to"
        return ""


def _remove_latest(file: BinaryIO, size: int, rows: Sequence[bytes]) -> int:
    """Take the latest of some rows out of a locked log that is open for appending, and return the new size."""
    first = file.seek(max(size - _RECENT_BYTES, 0))
    recent = file.read()
    at, row = max((recent.rfind(b"\n" + row) + 1, row) for row in rows)
    if not at:
        return size
    file.truncate(first + at)
    return first + at + file.write(recent[at + len(row) :])


def add_feedback(app: FastAPI, live: LiveIndex, choices: ChoiceLog | None) -> None:
    """Add the route. With no log, it only says so."""
    if choices is None:
        refused = "this server keeps no choices; start it with --log FILE"
        app.add_route("/feedback", lambda _: refusal(404, refused), ["POST"], include_in_schema=False)
        return
    writing = anyio.CapacityLimiter(1)
    full: dict[int | str, Any] = {
        507: {"model": schemas.Error, "description": "The log is full, or cannot be written."}
    }

    @app.post("/feedback", status_code=204, responses={**schemas.BAD_REQUEST, **schemas.UNAVAILABLE, **full})
    async def feedback(choice: schemas.Choice) -> Response:
        """Keep a query with the headword that was chosen for it, and nothing else."""
        headword = await live.run(lambda served: _chosen(served, choice))
        # The log teaches how words sound, so a meaning has no place in it.
        row = choice.query, headword if choice.by == "sound" else None, choice.completes, choice.replaces
        if await anyio.to_thread.run_sync(choices.add, *row, limiter=writing):
            return Response(status_code=204)
        return refusal(507, "the choice was not kept; the server's own log has the cause")


def _chosen(served: Served, choice: schemas.Choice) -> str:
    if not served.edition.analyzer.query(choice.query).readings:
        raise InputError("query: it has no letters; send what was typed")
    if not (record := served.edition.record(choice.id)):
        raise InputError(f"id: {NO_SUCH_ENTRY}")
    if choice.headword not in (None, record[HEADWORD]):
        raise InputError("id: it now belongs to another headword; search again")
    return str(record[HEADWORD])

"""`byear.build`."""

import contextlib
import functools
import itertools
import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from byear.analyzers.entry import Entry
from byear.indexer.expansion.expander import plan
from byear.indexer.readers import ReadOptions, read_entries
from byear.indexer.readers.entries import SHOWN, Aside
from byear.indexer.readers.python_entries import checked_entries
from byear.indexer.writers.embedded import IndexPart, write_parts
from byear.indexer.writers.vocabulary import with_vocabulary
from byear.plugin_config.description import Description
from byear.plugin_config.document import Document
from byear.plugin_config.embedded.file_format import check_target
from byear.plugin_config.vocabulary import VOCABULARY
from byear.precompiling import compiling_meanwhile
from byear.support.atomic import StrPath
from byear.support.collecting import seldom_collecting
from byear.support.cores import usable_cores
from byear.support.errors import InputError
from byear.support.files import Report
from byear.targets import is_cluster, resolve, shown

_PROGRESS_STEP = 1000
#: One process does all the reading, which is too slow to keep more than these busy.
_MOST_JOBS = 6
#: What a store makes of a batch of documents, in any process; and what writes all of those, and counts the entries.
_Writer = tuple[Callable[[list[Document]], Any], Callable[[Description, Iterable[Any], Mapping[str, bytes]], int]]


@dataclass(frozen=True)
class BuildSummary:
    """What a build did."""

    target: str
    entries: int
    language: str
    #: Where the word prior came from: "wordfreq", "dictionary", "file" or "none".
    frequencies: str
    seconds: float
    #: For each cause of leaving something out, how often it came up and where it first did.
    skipped: dict[str, tuple[int, str]]
    #: Sentences on what was worked out from the files, and on what was skipped.
    notes: list[str]
    #: Where pronunciations came from, best first, such as "dictionary then epitran".
    pronunciations: str = ""
    #: Signs that a file was read wrongly. They are also the last of `notes`.
    warnings: list[str] = field(default_factory=list)
    #: The first few entries of each file, as they were read.
    first: list[Entry] = field(default_factory=list)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An earlier release's pickle lacks the later fields."""
        vars(self).update(vars(BuildSummary(**state)))


def build(
    source: StrPath | Iterable[StrPath] | Iterable[Entry],
    target: StrPath | None = None,
    *,
    language: StrPath | None = None,
    frequencies: StrPath | Mapping[str, float] | None = None,
    accent: StrPath | None = None,
    format: str | None = None,
    encoding: str | None = None,
    mapping: StrPath | Mapping[str, Any] | None = None,
    delimiter: str | None = None,
    sheet: str | None = None,
    client: Any = None,
    ca_file: StrPath | None = None,
    timeout: float | None = None,
    shards: int | None = None,
    replicas: int | None = None,
    progress: Callable[[int], None] | None = None,
    dry_run: bool = False,
    jobs: int | None = None,
) -> BuildSummary:
    """Index one or more dictionary files, or `Entry` objects. An index already at `target` serves until the end.

    The options are those of `index build`. `progress` is called now and then with the number of entries so far.
    A `dry_run` reads everything and gives the summary, but does not touch the target. `jobs` is the most processes to
    work in, this one included; by default there is one for each core that it may use, up to six.

        byear.build("dictionary.xml", "dictionary.byear")
        byear.build([byear.Entry("1", "كِتَاب")], "http://localhost:9200/words")
    """
    started, report, where = time.perf_counter(), Report(), resolve(target)
    if jobs is not None and (not isinstance(jobs, int) or jobs < 1):
        raise InputError(f"jobs must be a whole number from 1 up, not {jobs!r}; leave it out to use every core")
    with contextlib.ExitStack() as stack:
        # The target is checked first, so that a mistake in it costs no reading.
        connection = {"client": client, "ca_file": ca_file, "timeout": timeout}
        writer = None if dry_run else stack.enter_context(_writer(where, shards, replicas, connection))
        if writer:
            stack.enter_context(compiling_meanwhile())
        stack.enter_context(seldom_collecting())
        items: list[Any] = [source] if isinstance(source, str | os.PathLike | Entry) else list(source)
        if not items:
            raise InputError("there is nothing to index; give at least one file or entry")
        if all(isinstance(item, str | os.PathLike) for item in items):
            options = ReadOptions(format=format, encoding=encoding, mapping=mapping, delimiter=delimiter, sheet=sheet)
            entries = read_entries(items, options, report, aside := Aside())
            names = [os.path.basename(os.path.abspath(item)) for item in items]
        else:
            entries, names, aside = checked_entries(items), [], Aside(items[:SHOWN])
        expander, entries = plan(
            entries, report, language=language, frequencies=frequencies, accent=accent, paradigms=aside.paradigms
        )
        description = expander.description
        description.sources = names
        entries = _counted(entries, progress)
        if writer:
            prepare, write = writer
            description.add_feature(VOCABULARY)
            entries = with_vocabulary(entries, expander.sections)
            with expander.parts(entries, report, prepare, jobs or min(usable_cores(), _MOST_JOBS)) as parts:
                count = write(description, parts, expander.sections)
        else:
            count = sum(1 for _ in entries)
        seconds = time.perf_counter() - started
    return BuildSummary(
        shown(where),
        count,
        description.language,
        description.frequencies,
        seconds,
        report.skipped,
        report.lines(),
        description.pronounced_by(),
        report.warnings,
        aside.first,
    )


@contextlib.contextmanager
def _writer(where: str, shards: int | None, replicas: int | None, connection: dict[str, Any]) -> Iterator[_Writer]:
    if is_cluster(where, connection["client"]):
        from byear.cluster import writer

        with writer(where, shards, replicas, **connection) as write:
            yield list, lambda description, parts, more: write(description, itertools.chain.from_iterable(parts), more)
        return
    if shards is not None or replicas is not None:
        raise InputError(f"{where}: a file has no shards or replicas; leave them out, or give a cluster's URL")
    check_target(where)
    yield IndexPart, functools.partial(write_parts, where)


def _counted(entries: Iterable[Entry], progress: Callable[[int], None] | None) -> Iterator[Entry]:
    for number, entry in enumerate(entries, 1):
        yield entry
        if progress and number % _PROGRESS_STEP == 0:
            progress(number)

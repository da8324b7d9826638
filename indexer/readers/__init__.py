"""Dictionary files of every supported format, read into entries."""

from byear.analyzers.files import Report
from byear.indexer.readers.entries import read_entries
from byear.indexer.readers.options import FORMATS, ReadOptions

__all__ = ["FORMATS", "ReadOptions", "Report", "read_entries"]

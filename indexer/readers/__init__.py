"""Dictionary files of every supported format, read into entries."""

from byear.indexer.readers.entries import read_entries
from byear.indexer.readers.options import FORMATS, ReadOptions
from byear.support.files import Report

__all__ = ["FORMATS", "ReadOptions", "Report", "read_entries"]

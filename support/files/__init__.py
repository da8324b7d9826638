"""Input files as people save them: the one place that unpacks, decodes and splits them."""

from byear.support.files.frequencies import read_frequencies
from byear.support.files.pairs import read_pairs
from byear.support.files.report import Report
from byear.support.files.rows import TableRow, read_rows
from byear.support.files.text import open_text

__all__ = ["Report", "TableRow", "open_text", "read_frequencies", "read_pairs", "read_rows"]

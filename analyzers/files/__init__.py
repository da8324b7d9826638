"""Input files as people save them: the one place that unpacks, decodes and splits them."""

from byear.analyzers.files.frequencies import read_frequencies
from byear.analyzers.files.pairs import read_pairs
from byear.analyzers.files.report import Report
from byear.analyzers.files.rows import Row, read_rows
from byear.analyzers.files.text import open_text

__all__ = ["Report", "Row", "open_text", "read_frequencies", "read_pairs", "read_rows"]

"""Formats with an entry on each row: CSV, workbooks, word lists, Anki and CLDF."""

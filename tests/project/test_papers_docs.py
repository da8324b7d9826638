"""Run the examples of the pages on accents and rankers."""

import pytest
from helpers.manual import run_page


@pytest.mark.parametrize("page", ["docs/accents.md", "docs/rankers.md"])
def test_examples(page, tmp_path, monkeypatch):
    run_page(page, tmp_path, monkeypatch, exact=True)

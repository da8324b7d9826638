"""Every example in a docstring runs, in every module of the package."""

import doctest
import importlib
import re

import pytest
from helpers.manual import ROOT

EXAMPLES = {
    ".".join(("byear", *path.relative_to(ROOT).with_suffix("").parts)).replace("byear.app.", "byear."): count
    for folder in ("analyzers", "app", "indexer", "plugin_config", "queries", "support")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if (count := len(re.findall(r"^ *>>> ", path.read_text("utf-8"), re.MULTILINE)))
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples(name):
    assert doctest.testmod(importlib.import_module(name.removesuffix(".__init__"))) == (0, EXAMPLES[name])

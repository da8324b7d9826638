"""What becomes of a test whose outside program is missing: it is skipped with the reason, or with $CI set it fails."""

import os
import shutil

import pytest


def missing(reason):
    """End a test that cannot run on this machine."""
    __tracebackhide__ = True
    if os.environ.get("CI"):
        pytest.fail(f"{reason}, and with CI set no test is skipped for that", pytrace=False)
    pytest.skip(reason)


def need(*names):
    """The path of a program that goes by any of these names. Without one, the test ends here."""
    __tracebackhide__ = True
    return next(filter(None, map(shutil.which, names)), None) or missing(f"there is no {names[0]} on PATH")

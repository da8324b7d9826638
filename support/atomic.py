"""Replace a file all at once, so that a failed or killed writer leaves the old one whole."""

import contextlib
import glob
import os
import secrets
import shutil
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO

from byear.support.errors import ByearError, InputError, StoreError

if sys.platform != "win32":
    import fcntl

StrPath = str | os.PathLike[str]
_SUFFIX = ".byear-tmp"


@contextlib.contextmanager
def atomic_write(path: StrPath) -> Iterator[BinaryIO]:
    """Give a file to write to, which takes the place of `path` only when the block ends without an error."""
    with _draft_for(path) as (file, draft, target):
        yield file
        file.flush()
        os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        if sys.platform == "win32":
            file.close()
        os.replace(draft, target)


def check_writable(path: StrPath) -> None:
    """Raise now if `atomic_write` could not write to `path`, so that long work is not done in vain."""
    with _draft_for(path):
        pass


@contextlib.contextmanager
def _draft_for(path: StrPath) -> Iterator[tuple[BinaryIO, Path, Path]]:
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{target.name}.{secrets.token_hex(4)}{_SUFFIX}"
    try:
        if os.fspath(path).endswith(("/", os.sep)) or (target.exists() and not target.is_file()):
            raise StoreError(f"{path}: this is not a regular file; give the name of a file to write")
        _clear_abandoned_drafts(target)
        with open(draft, "xb") as file:
            _lock(file)
            yield file, draft, target
    except OSError as error:
        raise StoreError(
            f"{path}: cannot write ({error.strerror or error}); any earlier file is unchanged. "
            "Check the folder, its permissions and the free space"
        ) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def check_output(path: StrPath, load: Callable[[StrPath], object], kind: str) -> None:
    """Before long work, refuse a path that has no folder, or that holds something which `load` does not accept."""
    if os.path.isdir(path) or not os.path.isdir(os.path.dirname(os.path.abspath(path))):
        raise InputError(f"{path}: cannot write there; give --out a file in a folder that exists")
    if os.path.exists(path) and os.path.getsize(path):
        try:
            load(path)
        except ByearError:
            raise InputError(
                f"{path}: this is not {kind}, so it is not replaced; delete it or give another --out"
            ) from None
    check_writable(path)


def _lock(file: BinaryIO) -> None:
    """Mark a draft as in use. Windows needs no lock, as it does not delete an open file."""
    if sys.platform != "win32":
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


def _clear_abandoned_drafts(target: Path) -> None:
    for draft in target.parent.glob(f".{glob.escape(target.name)}.*{_SUFFIX}"):
        with contextlib.suppress(OSError):
            with open(draft, "rb") as file:
                _lock(file)
            draft.unlink()

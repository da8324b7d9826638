"""The errors that byear raises on purpose. Each message is one line: what is wrong, where, and the remedy."""


class ByearError(Exception):
    """Base of every error below."""


class InputError(ByearError, ValueError):
    """A file, option or argument cannot be used as given."""


class LimitError(InputError):
    """Input is over one of the documented limits."""


class StoreError(ByearError):
    """An index is missing, damaged, too new, or cannot be written."""


class RebuiltError(StoreError):
    """An open index now holds a dictionary that was analysed by other rules, or was replaced during a read."""


class ClusterError(StoreError):
    """A cluster could not be reached, refused a request, or answered only in part."""


def from_newer_release(path: object, what: str, sign: str) -> str:
    """The message for a stored file that a newer release wrote. `sign` is the evidence for that."""
    return f"{path}: a newer byear built this {what} ({sign}); upgrade byear, or make the {what} again with this one"


def newer_format(version: int, known: int) -> str:
    """The `sign` of a file whose format is beyond those that this release reads."""
    return f"it has format {version}, newer than this byear's {known}"

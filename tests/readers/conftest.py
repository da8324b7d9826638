import pytest

from byear.indexer.readers import ReadOptions, Report, read_entries


@pytest.fixture
def write(tmp_path):
    def write(content, name="dictionary"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def report():
    return Report()


@pytest.fixture
def read(write, report):
    """The entries of a file with this content. It has no extension, so only the content tells its format."""

    def read(content, name="dictionary", **options):
        return list(read_entries([write(content, name)], ReadOptions(**options), report))

    return read

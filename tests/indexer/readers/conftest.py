import pytest

from byear.indexer.readers import ReadOptions, read_entries


@pytest.fixture
def read(write, report):
    """The entries of a file with this content. It has no extension, so only the content tells its format."""

    def read(content, name="dictionary", **options):
        return list(read_entries([write(content, name)], ReadOptions(**options), report))

    return read

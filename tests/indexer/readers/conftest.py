import pytest
from helpers.samples import zip_of

from byear.indexer.readers import ReadOptions, read_entries


@pytest.fixture
def read(write, report):
    """The entries of a file with this content. It has no extension, so only the content tells its format."""

    def read(content, name="dictionary", **options):
        return list(read_entries([write(content, name)], ReadOptions(**options), report))

    return read


@pytest.fixture
def read_set(write, report, tmp_path):
    """The entries of some files, given as their folder, as its zip or one by one. `only` names those to give."""

    def read_set(files, given="folder", only=None, **options):
        folder = f"set{len(list(tmp_path.iterdir()))}"
        if given == "zip":
            paths = [write(zip_of(files), folder)]
        else:
            written = {name: write(content, f"{folder}/{name}") for name, content in files.items()}
            paths = [written[name] for name in only or files] if only or given == "files" else [tmp_path / folder]
        return list(read_entries(paths, ReadOptions(**options), report))

    return read_set

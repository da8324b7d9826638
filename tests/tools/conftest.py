import pytest


@pytest.fixture
def write_data(tmp_path):
    """Makes `tmp_path` a data folder with these files."""

    def write(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, "utf-8")

    return write

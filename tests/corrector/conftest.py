import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from corrector.simulated import sentences

from byear.analyzers.corrector import Corrector
from byear.cli import main


@pytest.fixture(scope="session")
def page():
    return (Path(__file__).parents[2] / "docs" / "corrector.md").read_text("utf-8")


@pytest.fixture(scope="session")
def chat_text(page):
    return re.search(r"```tsv\n(.*?)```", page, re.DOTALL)[1]


@pytest.fixture(scope="session")
def chat_pairs(chat_text):
    return [tuple(line.split("\t")) for line in chat_text.splitlines()]


@pytest.fixture(scope="session")
def chat(chat_pairs):
    return Corrector.train(chat_pairs)


@pytest.fixture(scope="session")
def dialect():
    """Trained on enough text to have a chooser."""
    return Corrector.train(sentences(700, seed=1))


@pytest.fixture
def run(chat, chat_text, tmp_path, monkeypatch):
    """Run `index correct` in a folder that holds pairs.tsv and chat.model."""
    monkeypatch.chdir(tmp_path)
    Path("pairs.tsv").write_text(chat_text, "utf-8")
    chat.save("chat.model")
    return lambda *arguments, input=None: CliRunner().invoke(
        main, ["correct", *arguments], input, catch_exceptions=False
    )

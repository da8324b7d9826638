import functools
from pathlib import Path

import pytest
from helpers import command_line
from helpers.dialect import sentences
from helpers.manual import blocks

from byear.analyzers.corrector import Corrector


@pytest.fixture(scope="session")
def chat_text():
    return blocks("docs/corrector.md", "tsv")[0]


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
    return functools.partial(command_line.run, "correct")

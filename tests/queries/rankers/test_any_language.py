"""The papers' rankers need no pack, and no more of a pack than its script."""

import pytest
from helpers.dictionaries import best, build, corpus

from byear.queries.rankers.catalogue import default_model, ranker_module
from byear.queries.scoring.model_file import load_model, save_model

RANKERS = ["multiscript", "confusion", "noisy-channel"]
RUSSIAN = ["молоко", "собака", "книга", "город"]


@pytest.mark.parametrize("ranker", RANKERS)
@pytest.mark.parametrize(
    ("language", "words", "queries"),
    [
        ("pl", ["szkoła", "łza", "książka", "woda"], ["szkolla", "/ʃkɔwa/"]),
        ("hi", ["किताब", "पानी", "सड़क"], ["किताप", "kitab"]),
        ("ru", RUSSIAN, ["малоко", "maloko"]),
        ('code = "xx"\nscript = "Cyrillic"', RUSSIAN, ["малоко", "maloko"]),
    ],
)
def test_a_near_miss_is_found(tmp_path, ranker, language, words, queries):
    if "=" in language:
        (tmp_path / "pack.toml").write_text(language)
        language = tmp_path / "pack.toml"
    path = build(tmp_path, words[::-1], language=language)
    assert [best(path, query, ranker=ranker) for query in queries] == [words[0]] * len(queries)


@pytest.mark.parametrize("ranker", ["multiscript", "noisy-channel"])
def test_one_pair_trains_a_sound_model(tmp_path, ranker):
    path = build(tmp_path, RUSSIAN, language="ru")
    examples = corpus(path, [("сабака", "собака")])
    save_model(
        ranker_module(ranker).train(default_model(ranker, examples.analyzer.pack), examples),
        examples.analyzer.pack,
        tmp_path / "model",
    )
    assert load_model(tmp_path / "model").ranker == ranker
    assert best(path, "горат", model=tmp_path / "model") == "город"

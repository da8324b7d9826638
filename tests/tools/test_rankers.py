import pytest
from helpers.dictionaries import ENGLISH

from byear.queries.scoring.model import Channel
from byear.queries.scoring.model_file import load_model
from tools import english, rankers

DATA = {
    "en/words.txt": "\n".join(ENGLISH),
    "en/toefl.train.tsv": "fone\tphone\nnife\tknife\nenuf\tenough\n",
    "en/crowdspeech.train.tsv": "nite\tknight\n",
    "en/crowdspeech-split.train.tsv": "a nuff\tenough\n",
    "shippable/ar-library-romanisation.tsv": "kitāb\tكتاب\n",
    "shippable/ar-names.tsv": "kitāb\tكتاب\n",
}


@pytest.mark.slow
def test_rebuilding_the_rankers_is_repeatable(tmp_path, monkeypatch, write_data):
    write_data(DATA)
    monkeypatch.setattr(rankers, "shipped_path", lambda ranker, language: tmp_path / f"{ranker}.{language}.gz")
    monkeypatch.setattr(english, "_COMMON", 1e-3)  # fewer words to count, for speed

    def rebuilt():
        rankers.rebuild(tmp_path)
        return {path.name: path.read_bytes() for path in tmp_path.glob("*.gz")}

    first = rebuilt()
    assert len(first) == 4 and rebuilt() == first
    assert ("ph", "f") in load_model(tmp_path / "noisy-channel.en.gz").scorers["roman"].letters.rules
    assert ("ك", "ki") in load_model(tmp_path / "noisy-channel.ar.gz").scorers["roman"].letters.rules


def test_only_rules_that_save_something_on_their_steps_are_kept():
    steps = {("p", "f"): 3.0, ("h", ""): 2.0, ("k", "c"): 1.0}
    kept = {("ph", "f"): 1.0, ("^k", "^"): 2.0}
    useless = {("ka", "ca"): 0.9, ("aph", "af"): 1.2, ("xyz", "q"): 9.5}
    assert english.pruned(Channel(steps | kept | useless, 8, 6, 5)) == steps | kept

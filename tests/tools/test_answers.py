import json

import pytest
from helpers import lemmas
from helpers.dictionaries import ENGLISH

from tools import answer_lessons, answers
from tools.answers import Option, fit

DATA = {
    "ar/palestinian.tsv": "headword\tipa\tpos\tgloss\n"
    + "".join(f"{entry.headword}\t\t{entry.pos}\t{entry.glosses[0].text}\n" for entry in lemmas.ARABIC),
    "shippable/ar-lemma-counts.tsv": "lemma\tpos\tegyptian\tgulf\tstandard\nحَيْث\tconj\t1\t2\t3\n",
    "en/words.txt": "\n".join(ENGLISH),
    "en/toefl.train.tsv": "fone\tphone\nnife\tknife\n",
    "en/crowdspeech.train.tsv": "enuf\tenough\n",
    "languages/hi/words.txt": "पानी\nघर\nखाना\n",
    "languages/hi/romanised.train.tsv": "paani\tपानी\nghar\tघर\n",
}


def test_the_fit_finds_the_odds_that_the_cases_have():
    def case(marked_is_right):
        return [Option({("all", "marked"): 1}, 0.0, marked_is_right), Option({}, 0.0, not marked_is_right)]

    weights = fit([(case(True), 9000.0), (case(False), 1000.0)])["all"]
    assert weights["marked"] == pytest.approx(-2.197, abs=0.02)


@pytest.mark.slow
def test_the_fit_is_repeatable_and_reads_only_what_may_ship(tmp_path, monkeypatch, write_data):
    write_data(DATA)
    monkeypatch.setattr(answers, "WEIGHTS_FILE", tmp_path / "weights.json")
    monkeypatch.setattr(answer_lessons, "QUERIES", 30)

    def rebuilt():
        answers.rebuild(tmp_path)
        return json.loads(answers.WEIGHTS_FILE.read_bytes())

    first = rebuilt()
    assert first.keys() == {"all", "ar", "ar beginner", "ar levantine", "ar maghrebi"} and rebuilt() == first

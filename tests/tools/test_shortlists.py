import json

import numpy as np
import pytest
from helpers.dictionaries import ENGLISH
from helpers.words import simulated_arabic

import byear
from byear.queries.scoring.stems import likely_stems
from byear.queries.stores.cluster import gates, query
from tools import shortlists

WORDS = [entry.headword for entry in simulated_arabic(300)]
DATA = {
    "ar/palestinian.tsv": "headword\tipa\tpos\tgloss\nدَوْلَة\tdawla, doːle\tnoun\tcountry\n",
    "ar/inflected-news.train.tsv": "والكتاب\tكتاب\n",
    "shippable/ar-egyptian-paradigms.tsv": "".join(f"{word}\t{word}\tN\n" for word in WORDS),
    "shippable/ar-wikipron.tsv": "خرج\tx a r a ɡ\n",
    "en/words.txt": "\n".join(ENGLISH),
    "en/toefl.train.tsv": "fone\tphone\nnife\tknife\n",
    "en/crowdspeech.train.tsv": "enuf\tenough\n",
}


@pytest.mark.slow
def test_the_fit_is_repeatable_and_reads_only_what_may_ship(tmp_path, monkeypatch, write_data):
    write_data(DATA)
    monkeypatch.setattr(shortlists, "WEIGHTS_FILE", tmp_path / "weights.json")
    monkeypatch.setattr(shortlists, "QUERIES", 30)
    monkeypatch.setattr(query.CandidateQuery, "shortlist", lambda *_: 3)

    def rebuilt():
        shortlists.rebuild(tmp_path)
        return json.loads(shortlists.WEIGHTS_FILE.read_bytes())

    first = rebuilt()
    assert first.keys() == json.loads(gates.WEIGHTS_FILE.read_bytes()).keys()
    assert all(weights["sound_pair"] > 0 for weights in first.values())
    # Nothing of the shipped weights may reach the new ones.
    for name in ("BY_EAR", "BY_EXPERT", "BY_SPELLING"):
        plan = getattr(query, name)
        monkeypatch.setattr(query, name, plan._replace(weights=gates.KeyWeights(*reversed(plan.weights))))
    assert rebuilt() == first


@pytest.mark.parametrize("typed", ["walkitab", "tad5eem", "والكتاب"])
def test_the_fit_gives_each_key_the_worth_that_a_search_does(typed, tmp_path):
    byear.build(simulated_arabic(5), tmp_path / "ar.byear", language="ar")
    dictionary = shortlists.Dictionary(tmp_path / "ar.byear")
    asked, writer = dictionary.analyzer.query(typed), dictionary.writer
    stems, plan = likely_stems(dictionary.pipeline.scoring, asked), writer.plan(asked)._replace(least=-np.inf)
    searched, fitted = gates.Gates(plan), shortlists.Offers(plan)
    writer.offer(searched, asked, stems)
    writer.offer(fitted, asked, stems)
    summed = gates.Gates(plan)
    for name, keys, amounts in fitted.made:
        summed.add(name, keys, amounts @ np.array(plan.weights))
    assert len(summed.worth) > 10 and summed.worth == pytest.approx(searched.worth, abs=1e-4)

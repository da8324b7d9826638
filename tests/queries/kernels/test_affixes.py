"""The kernels' affixes, held to writing every word out."""

import itertools
import random

import pytest
from helpers import lemmas
from helpers.words import simulated_arabic

import byear
from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.forms import Form
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.morphology.grammar import Grammar
from byear.index import edition_of
from byear.plugin_config import packing
from byear.queries.scoring.model import Channel, Model, Scorer
from byear.queries.scoring.scoring import Scoring
from byear.queries.ways.start import unfinished


def text(rng, least, most):
    return "".join(rng.choices("abcd", k=rng.randint(least, most)))


@pytest.mark.parametrize("seed", range(25))
def test_a_stem_costs_what_its_cheapest_word_would(seed, write):
    rng = random.Random(seed)
    before, after = ({text(rng, 1, 3): rng.randint(1, 4) / 10 for _ in range(4)} for _ in range(2))
    rows = [[[letters, letters, cost, "x"] for letters, cost in side.items()] for side in (before, after)]
    pack = 'code = "qaa"\nname = "Made-up"\n[morphology]\nclasses.word = { prefixes = ["a?"], suffixes = ["b?"] }\n'
    pack = load_pack(str(write(f"{pack}affixes.a = {rows[0]}\naffixes.b = {rows[1]}\n", "qaa.toml")))
    scorer = Scorer(Channel({}, *(rng.choice([1, 1.5, 2.5]) for _ in range(3)))).with_costs(inflected=0, affix_weight=1)
    model, analyzer = Model("test", "qaa", {"roman": scorer}), Analyzer(pack)
    inflecting, plain = Scoring(analyzer, model, False, Grammar(pack)), Scoring(analyzer, model, False)
    for _ in range(20):
        stem, words = text(rng, 2, 20), itertools.product((before | {"": 0}).items(), (after | {"": 0}).items())
        written = [Form(start + stem + end, "", first + last) for (start, first), (end, last) in words]
        stored, spelled_out = [packing.encode([Form(stem, "", word_class=1)], 0)], [packing.encode(written, 0)]
        word, noise = (
            Query("", "", "roman", ((typed, 0),)) for typed in (rng.choice(written).letters, text(rng, 1, 30))
        )
        # A badly misheard affix is not followed, so the stem may cost more than the word, but never less.
        assert inflecting.score(noise, stored, 1) >= plain.score(noise, spelled_out, 1)
        assert inflecting.score(word, stored, 1) == plain.score(word, spelled_out, 1)


@pytest.mark.parametrize("completing", [False, True])
def test_exhaustive_search_through_stems_equals_ranking_every_entry(tmp_path, completing):
    byear.build([*simulated_arabic(1200), *lemmas.ARABIC], tmp_path / "ar.byear")
    with byear.open(tmp_path / "ar.byear") as index:
        edition, rng = edition_of(index), random.Random(0)
        scoring = edition.pipeline().scoring
        scoring = scoring.derived(unfinished) if completing else scoring
        packed = [forms for _, forms in edition.store.documents()]
        for starts, letters, ends in [
            ("wal bi yi kan", "aibtdkms37", "hum at u sh"),
            ("وال ب ي", "بتحدرسعقلم", "هم ات"),
        ] * 12:
            typed = rng.choice(starts.split()) + "".join(rng.choices(letters, k=4)) + rng.choice(ends.split())
            query = edition.query(typed)
            found = scoring.search([query], edition.store.by_pieces(scoring, []), 10, exhaustive=True)[0]
            assert found == scoring.score(query, packed, 10)

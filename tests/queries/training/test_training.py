import gzip
import json
import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import byear
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.queries.kernels import layout
from byear.queries.kernels.learn import gradient
from byear.queries.rankers import auto
from byear.queries.rankers.catalogue import default_model
from byear.queries.scoring.arrays import compile_scorer
from byear.queries.scoring.model import Channel, Scorer
from byear.queries.scoring.model_file import load_model, save_model
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.training import counting
from byear.queries.training.corpus import Corpus
from byear.queries.training.descent import as_arrays

#: A simulated site whose users have habits that no pack knows.
HABITS = str.maketrans(
    {"ʃ": "x", "ħ": "1", "x": "j", "q": "c", "ʕ": "w", "ɣ": "r", "θ": "f", "ð": "v", "ʒ": ""} | dict.fromkeys("ʔˤː")
)


def simulated_pairs(crowded, count):
    analyzer = Analyzer(load_pack("ar"))
    return [(analyzer.entry(e).ipa.translate(HABITS), e.headword) for e in random.Random(0).sample(crowded[0], count)]


def write(name, pairs):
    Path(name).write_text("".join(f"{typed}\t{meant}\n" for typed, meant in pairs), "utf-8")


def test_200_pairs_teach_a_sites_habits(run, crowded):
    pairs, options = simulated_pairs(crowded, 500), ("--index", crowded[1], "--json")
    write("log.tsv", [*pairs[:200], ("abc", "غير"), ("!!", pairs[0][1])])
    write("later.tsv", pairs[200:])
    result = run("train", "log.tsv", "--out", "site.model", *options)
    report = json.loads(result.stdout)
    assert (report["used"], report["held_out"]) == (200, 40)
    assert report["unusable"] == {"no letters were typed": 1, "the intended word is not in the index": 1}
    assert report["after"]["mrr"] > report["before"]["mrr"]
    before, after = (
        json.loads(run("evaluate", "later.tsv", *options, *m).stdout) for m in ((), ("--model", "site.model"))
    )
    assert after["top1"] > before["top1"] + 15
    with byear.open(crowded[1]) as shipped, byear.open(crowded[1], model="site.model") as trained:
        assert trained.search("تكتيب") == shipped.search("تكتيب")


def test_counts_that_do_harm_are_left_out(crowded, monkeypatch):
    analyzer = Analyzer(load_pack("ar"))
    start, deaf = default_model("auto", analyzer.pack), Channel({}, 1, 1, 1)
    corpus = Corpus.of(EmbeddedStore(crowded[1]), analyzer, simulated_pairs(crowded, 30))
    harmed = replace(start, scorers={style: Scorer(deaf, deaf) for style in start.scorers})
    monkeypatch.setattr(counting, "recount", lambda *_: harmed)
    trained = auto.train(start, corpus)
    assert trained.scorers["roman"].letters.rules.keys() >= start.scorers["roman"].letters.rules.keys()


def test_refusals(run, crowded):
    write("log.tsv", simulated_pairs(crowded, 3))
    write("swapped.tsv", [("كتاب", "kitab")])
    train = ("train", "--index", crowded[1], "--out")
    assert "nothing to learn" in run(*train, "m", "log.tsv", "--ranker", "levenshtein", status=1).stderr
    assert "typed word first" in run(*train, "m", "swapped.tsv", status=1).stderr
    assert "not replaced" in run(*train, "log.tsv", "log.tsv", status=1).stderr
    assert "folder that exists" in run(*train, "no/m", "log.tsv", status=1).stderr
    assert "too few words" in run(*train, "m", "log.tsv").stdout
    with pytest.raises(byear.InputError, match="for 'ar', not 'en'"):
        byear.Reranker("en", model="m")
    with pytest.raises(byear.InputError, match="ranker 'auto', not 'confusion'"):
        byear.Reranker("ar", model="m", ranker="confusion")


def test_the_gradient_is_the_slope_of_the_loss(crowded):
    analyzer = Analyzer(load_pack("ar"))
    model = default_model("auto", analyzer.pack)
    corpus = Corpus.of(EmbeddedStore(crowded[1]), analyzer, simulated_pairs(crowded, 60))
    arrays = as_arrays(analyzer, model.scorers["roman"], list(zip(corpus.examples, corpus.rivals(model), strict=True)))
    scorer = compile_scorer(model.scorers["roman"], prior=True).array

    def loss(place=0, change=0, slopes=None):
        changed = scorer.copy()
        changed[place] += change
        changed.flags.writeable = False
        return gradient(changed, arrays, np.arange(60), np.zeros(len(scorer), np.float32) if slopes is None else slopes)

    slopes = np.zeros(len(scorer), np.float32)
    loss(slopes=slopes)
    for place in np.argsort(-abs(slopes))[:6]:
        assert (loss(place, 2) - loss(place, -2)) / 0.04 == pytest.approx(slopes[place], rel=0.2)


def test_a_scorer_without_phones_learns_nothing_of_them(crowded):
    analyzer = Analyzer(load_pack("ar"))
    model, rng = default_model("auto", analyzer.pack), random.Random(0)
    words = [analyzer.normaliser.letters(entry.headword) for entry in rng.sample(crowded[0], 60)]
    corpus = Corpus.of(EmbeddedStore(crowded[1]), analyzer, [(f"غ{word[1:-1]}ظ", word) for word in words])
    native = model.scorers["native"]
    arrays = as_arrays(analyzer, native, list(zip(corpus.examples, corpus.rivals(model), strict=True)))
    scorer = compile_scorer(native, prior=True).array
    slopes = np.zeros(len(scorer), np.float32)
    gradient(scorer, arrays, np.arange(len(corpus.examples)), slopes)
    assert native.phones is None and slopes[layout.EAR_WEIGHT] == 0 and slopes[layout.EAR_LETTERS] != 0


def test_model_files(tmp_path):
    model, path = default_model("auto", load_pack("en")), tmp_path / "m"
    save_model(model, load_pack("en"), path)
    assert load_model(path).scorers == model.scorers
    whole = path.read_bytes()
    document = json.loads(gzip.decompress(whole))
    path.write_bytes(gzip.compress(json.dumps(document | {"format_version": 3}).encode()))
    with pytest.raises(byear.InputError, match="format 3, newer"):
        load_model(path)
    document["scorers"]["roman"]["letters"]["rules"]["abcd"] = {"x": 1}
    for damaged in (whole[:-20], b"", b"{}", gzip.compress(b"[1]"), gzip.compress(json.dumps(document).encode())):
        path.write_bytes(damaged)
        with pytest.raises(byear.InputError, match="damaged"):
            load_model(path)

"""The vectorised kernels, held to a plain alignment."""

import math
import random

import pytest
import wordfreq
from rapidfuzz.distance import Levenshtein

import byear
from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.forms import Form
from byear.analyzers.languages.catalogue import load_pack
from byear.plugin_config import packing
from byear.queries.pipeline import Pipeline
from byear.queries.rankers.catalogue import default_model
from byear.queries.request import Request
from byear.queries.scoring.model import Channel, Costs, Model, Scorer
from byear.queries.scoring.scoring import Scoring
from byear.queries.scoring.tables import is_valid_rule
from byear.queries.stores.embedded import EmbeddedStore

ANALYZER = Analyzer(load_pack("und"))


def plain_cost(channel, word, typed):
    word, typed = f"^{word}$", f"^{typed}$"
    only_typed = set("".join(b for _, b in channel.rules)) - set("".join(a for a, _ in channel.rules)) - set("^$")

    def edit(a, b):
        if (a, b) in channel.rules:
            return channel.rules[a, b]
        if len(a) > 1 or len(b) > 1 or (a != b and set(a + b) & set("^$")):
            return math.inf
        if a == b and a not in only_typed:
            return 0
        return channel.substitute if a and b else channel.delete if a else channel.insert

    best = {(0, 0): 0}
    for i in range(len(word) + 1):
        for j in range(len(typed) + 1):
            spans = [(m, n) for m in range(min(i, 3) + 1) for n in range(min(j, 4) + 1) if m or n]
            # Nothing is inserted outside the word's ends.
            options = (
                best[i - m, j - n] + edit(word[i - m : i], typed[j - n : j]) for m, n in spans if m or 0 < i < len(word)
            )
            best.setdefault((i, j), min(options, default=math.inf))
    return best[len(word), len(typed)]


def random_text(rng, longest, letters="abcd"):
    return "".join(rng.choices(letters, k=rng.randint(0, longest)))


def random_channel(rng):
    rules = {}
    for _ in range(rng.randint(0, 60)):
        start, end = rng.choice(["", "", "^"]), rng.choice(["", "", "$"])
        rule = start + random_text(rng, 3) + end, start + random_text(rng, 4, "abcde") + end
        if any(rule) and is_valid_rule(*rule):
            rules[rule] = rng.randint(0, 300) / 100
    return Channel(rules, *(rng.choice([1, 2.5, 4, math.inf]) for _ in range(3)))


@pytest.mark.parametrize("seed", range(60))
def test_costs_and_traces_equal_the_plain_alignment(seed):
    rng = random.Random(seed)
    channel, longest = random_channel(rng), rng.choice([6, 14, 40])
    scoring = Scoring(ANALYZER, Model("test", "und", {"roman": Scorer(channel)}), prior=False)
    readings = tuple(
        ("a" + random_text(rng, longest, "abcde𐐷"), rng.choice([0, 0.5])) for _ in range(rng.randint(1, 3))
    )
    query, words = Query("", "", "roman", readings), [random_text(rng, longest, "abcdeж𐐷") for _ in range(8)]
    packed = [packing.encode([Form(word, "")], 0) for word in words]
    expected = [min(cost + plain_cost(channel, word, text) for text, cost in readings) for word in words]
    found = {number: cost for cost, number in scoring.score(query, packed, len(words))}
    assert found.keys() == {number for number, cost in enumerate(expected) if cost < math.inf}
    # The kernel takes the query's own least cost off every word's.
    assert len({round(expected[number] - cost, 2) for number, cost in found.items()}) <= 1
    assert all(cost >= 0 for cost in found.values())
    for number in found:
        steps = scoring.trace(query, packed[number]).steps
        assert "".join(step.intended for step in steps) == f"^{words[number]}$"
        typed = "".join(step.typed for step in steps).strip("^$")
        paid = min(cost for text, cost in readings if text == typed) + sum(step.cost for step in steps)
        assert paid == pytest.approx(expected[number])


def test_levenshtein_is_rapidfuzzs():
    rng, reranker = random.Random(0), byear.Reranker("und", ranker="levenshtein")
    for _ in range(100):
        query, *words = (
            "".join(f"{rng.choice('ab')}{rng.choice('xyz')}" for _ in range(rng.randint(1, 25))) for _ in range(6)
        )
        assert {hit.item: hit.cost for hit in reranker.rerank(query, words)} == {
            w: Levenshtein.distance(query, w) for w in words
        }


@pytest.mark.parametrize("ranker", ["auto", "levenshtein", "multiscript", "confusion", "noisy-channel"])
def test_exhaustive_search_equals_ranking_every_entry(crowded, ranker):
    store, rng = EmbeddedStore(crowded[1]), random.Random(2)
    analyzer = Analyzer(load_pack("ar"))
    pipeline = Pipeline(analyzer, default_model(ranker, analyzer.pack), grammar=store.grammar)
    records, packed = zip(*store.documents(), strict=True)
    for letters in ["aeioubtdhkms37", "بتحدرسعقلماوي"] * 8:
        query = analyzer.query(rng.choice(["", "al-"]) + "".join(rng.choices(letters, k=rng.randint(2, 15))))._replace(
            key=""
        )
        found = [(hit.cost, hit.id) for hit in pipeline.search(store, Request([query], 12, exhaustive=True))[0]]
        assert found == [(cost, records[number][0]) for cost, number in pipeline.scoring.score(query, packed, 12)]


def test_exhaustive_search_is_exact_when_letters_are_capped(tmp_path):
    rng = random.Random(4)
    words = {
        "".join(rng.choices(["ough", "kn", "a", "e", "i", "s", "c", "t", "ph", "w"], k=rng.randint(2, 6)))
        for _ in range(2000)
    }
    entries = [byear.Entry(word, word) for word in sorted(words)]
    byear.build(entries, tmp_path / "en.byear", language="en", frequencies="none")
    reranker = byear.Reranker("en")
    with byear.open(tmp_path / "en.byear") as index:
        for query in ("".join(rng.choices("fnaeisktu", k=rng.randint(3, 8))) for _ in range(25)):
            assert index.search(query, exhaustive=True) == reranker.rerank(query, entries, 10)


def found_as_exhaustively(path, queries, place=0, prior=None):
    with byear.open(path, prior=prior) as index:
        quick, exact = (index.search_many(queries, exhaustive=exhaustive) for exhaustive in (False, True))
    return sum(one[place] == other[place] for one, other in zip(quick, exact, strict=True))


def test_the_default_search_finds_what_the_exhaustive_one_does(crowded):
    entries, path = crowded
    rng, plain = random.Random(3), str.maketrans("ħxqθðʃɣʒ", "hhktzsgj", "ʕʔˤː")
    with byear.open(path) as index:
        queries = [index.search(entry.headword)[0].ipa.translate(plain) for entry in rng.sample(entries, 200)]
    assert found_as_exhaustively(path, queries) >= 198


@pytest.fixture(scope="module")
def common_english(tmp_path_factory):
    words, path = list(filter(str.isalpha, wordfreq.top_n_list("en", 20_000))), tmp_path_factory.mktemp("en") / "index"
    byear.build([byear.Entry(word, word) for word in words], path, language="en")
    return random.Random(5).sample([word for word in words if len(word) > 5], 150), path


def test_a_real_word_is_searched_past_itself(common_english):
    """Its own cost is so low that a margin from there would reach nothing that it could be a mishearing of."""
    words, path = common_english
    assert found_as_exhaustively(path, words, place=3) >= 130


def test_a_search_without_the_prior_goes_further(common_english):
    words, path = common_english
    assert found_as_exhaustively(path, [word[:2] + word[3:] for word in words], place=4, prior=False) >= 75


def test_more_first_letters_than_the_search_budget(tmp_path):
    entries = [byear.Entry(str(n), chr(0x4E00 + n) + "語学") for n in range(9000)]
    byear.build(entries, tmp_path / "zh.byear", frequencies="none")
    with byear.open(tmp_path / "zh.byear") as index:
        assert index.search(chr(0x4E00 + 8000) + "語")[0].id == "8000"


def costs_of(scorer, query, packed, k=None):
    found = Scoring(ANALYZER, Model("test", "und", {"roman": scorer})).score(query, packed, k or len(packed))
    return {number: cost for cost, number in found}


@pytest.mark.parametrize("seed", range(10))
def test_a_word_costs_the_lesser_of_being_spelled_and_being_heard(seed):
    rng, query = random.Random(seed), Query("", "", "roman", (("abcab", 0.0),))
    letters, sounds = Channel({}, 3, 2, 4), Channel({}, 1, 0.5, 1.5)
    rarities = [rng.randint(0, 60) / 10 for _ in range(30)]
    packed = [packing.encode([Form("a" + random_text(rng, 7), "a" + random_text(rng, 7))], r) for r in rarities]
    written, heard = (
        costs_of(Scorer(*pair, Costs(prior_weight=0)), query, packed) for pair in ((letters, None), (None, sounds))
    )
    scorer = Scorer(letters, sounds, Costs(1.5, spelled_prior=1, ear_cost=5, ear_weight=0.5, ear_letters=0.25))
    ways = [(written[n] + rarity, 5 + 0.5 * heard[n] + 0.25 * written[n]) for n, rarity in enumerate(rarities)]
    assert {spelled < by_ear for spelled, by_ear in ways} == {True, False}
    expected = {n: heard[n] + 0.5 * rarity + min(ways[n]) for n, rarity in enumerate(rarities)}
    assert costs_of(scorer, query, packed) == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize("seed", range(20))
def test_all_but_the_cheapest_homographs_pay_for_repeating_a_spelling(seed):
    rng, query = random.Random(seed), Query("", "", "roman", (("abab", 0.0),))
    words = ["a" + random_text(rng, 3, "ab") for _ in range(40)]
    packed = [packing.encode([Form(word, "")], rng.randint(0, 4)) for word in words]
    plain = costs_of(Scorer(Channel({}, 1, 1, 1)), query, packed)
    least = {word: min(plain[n] for n in plain if words[n] == word) for word in words}
    expected = {n: cost + 1.5 * (cost > least[words[n]]) for n, cost in plain.items()}
    scorer = Scorer(Channel({}, 1, 1, 1), costs=Costs(repeated=1.5))
    everything = costs_of(scorer, query, packed)
    assert everything == expected and list(everything.values()) == sorted(expected.values())
    assert list(costs_of(scorer, query, packed, 7).items()) == list(everything.items())[:7]

import doctest
import itertools
import json
import math
import random

import pytest
from helpers.command_line import run

from byear.analyzers.phonetics.accents import Accent, load_accent
from byear.analyzers.phonetics.accents.phones import parse_phones
from byear.support.errors import InputError
from tools import katakana


def pairs(*rows):
    return [(parse_phones(canonical), parse_phones(observed)) for canonical, observed in rows]


def forms(learned, text):
    return ["".join(form) for form, _ in learned.variants(parse_phones(text))]


def test_forms_under_a_fifth_of_the_commonest_are_dropped():
    learned = Accent.learn(pairs(*[("θɪn", "θɪn")] * 10, *[("θɪn", "sɪn")] * 2, ("θɪn", "fɪn")))
    assert learned.phones["θ"] == {"θ": 0.8333, "s": 0.1667}
    assert learned.variants(parse_phones("θɔt")) == [(("s", "ɔ", "t"), pytest.approx(math.log(5), abs=0.01))]


def test_insertions_deletions_and_diphthongs():
    examples = pairs(("bɛt", "bɛtɔ"), ("tɛn", "tɛn"), ("hɛn", "ɛn"), ("beɪ", "bɛ"))
    learned = Accent.learn(examples)
    assert forms(learned, "heɪt") == ["ɛtɔ"]
    assert forms(learned, "tɪn") == []
    assert forms(Accent.learn(examples, context=False), "tɪn") == ["tɔɪn"]


def test_variants_are_the_likeliest_of_all_paths():
    rng = random.Random(0)
    for _ in range(200):
        table = {p: {form: rng.random() for form in rng.sample(["p", "t", "k", "", "p t"], 3)} for p in "ptk"}
        word = tuple(rng.choices("ptk", k=rng.randint(1, 5)))
        best = {}
        for path in itertools.product(*(table[p].items() for p in word)):
            form = tuple(" ".join(form for form, _ in path).split())
            best[form] = max(best.get(form, 0), math.prod(share for _, share in path))
        costs = {form: math.log(max(best.values()) / p) for form, p in best.items() if form and form != word}
        variants = dict(Accent(table).variants(word))
        assert list(variants.values()) == pytest.approx(sorted(costs.values())[:5])
        assert variants == pytest.approx({form: costs[form] for form in variants})


def test_the_japanese_accent():
    japanese = load_accent("ja")
    assert "ɹɑbʊ" in forms(japanese, "lʌv")
    assert "laɪsʊ" in forms(japanese, "ɹaɪs")
    assert forms(japanese, "θɪn")[0] == "sɪn"


def test_translations_are_not_loans():
    rows = [("ミルク", "milk"), ("バラエティ", "variety"), ("ネコ", "cat"), ("ねこ", "neck"), ("ブリック", "blorck")]
    assert doctest.testmod(katakana) == (0, 1)
    assert {"".join(observed) for _, observed in katakana.loanword_pairs(rows)} == {
        "mɪɹʊkʊ", "mɪlʊkʊ", "bɑɹɑɛti", "bɑlɑɛti",
    }  # fmt: skip


def test_save_and_load(tmp_path):
    learned = Accent.learn(pairs(("vɛt", "bɛt"), ("vɛt", "vɛ")), name="mine")
    learned.save(tmp_path / "a.json")
    loaded = load_accent(tmp_path / "a.json")
    assert (loaded.name, loaded.phones) == ("mine", learned.phones)


def stored(**changes):
    return json.dumps({"format": "byear accent", "format_version": 1, "phones": {}} | changes)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "one of: ja"),
        (stored()[:20], "damaged"),
        ("[]", "not an accent"),
        (stored(format_version=2), "upgrade byear"),
        (stored(phones=[]), "damaged"),
        *[(stored(phones={"t": bad}), "damaged at 't'") for bad in ({}, {"d": 0}, {"d": "1"}, {"d": math.nan}, 3)],
    ],
)
def test_a_bad_accent_file_says_so(tmp_path, content, message):
    if content is not None:
        (tmp_path / "a.json").write_text(content)
    with pytest.raises(InputError, match=message):
        load_accent(tmp_path / "a.json")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"a\ta\nb\n", "line 2: found 1 field"),
        (b"T QQ\tT\n", "line 1: 'T' is not a phone"),
        (b"//\ta\n", "line 1: each side needs"),
        (b"# nothing\n", "no rows"),
    ],
)
def test_bad_pairs_get_one_line_and_keep_the_old_accent(tmp_path, content, message):
    (tmp_path / "p.tsv").write_bytes(content)
    load_accent("ja").save(tmp_path / "a.json")
    old = (tmp_path / "a.json").read_bytes()
    result = run("accent", "learn", tmp_path / "p.tsv", "--out", tmp_path / "a.json", status=1)
    assert message in result.stderr and result.stderr.count("\n") == 1
    assert (tmp_path / "a.json").read_bytes() == old


def test_the_input_is_never_overwritten(tmp_path):
    path = tmp_path / "p.tsv"
    path.write_text("t\td\n")
    run("accent", "learn", path, "--out", path, status=1)
    assert path.read_text() == "t\td\n"

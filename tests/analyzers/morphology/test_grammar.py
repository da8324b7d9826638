"""Morphology as data, in a made-up language."""

import json
import random

import pytest

import byear

PACK = """
code = "qaa"
name = "Made-up"

[morphology]
follow = ["object", "closing"]
stems = [
    { from = "verb", to = "verb stem", letters = ['ar$', ''], sounds = ['ar$', ''] },
    { from = "noun unknown", to = "noun stem" },
]

[morphology.classes]
"verb stem" = { prefixes = ["negative? person"], suffixes = ["object? closing?"] }
"noun stem" = { suffixes = ["number?"] }

[morphology.affixes]
negative = [["ku", "ku", 1, "not", "+negative"]]
closing = [["sip", "sip", 0.5, "not", "?negative"]]
person = [["ni", "ni", 0.5, "I"], ["wa", "wa", 0.5, "they"]]
object = [["mo", "mo", 1, "it"]]
number = [["lek", "lek", 1, "plural"]]
"""
ENTRIES = [byear.Entry("sing", "tolumar", pos="verb"), byear.Entry("stone", "petik", pos="noun")]


@pytest.fixture
def build(write, tmp_path):
    def build(pack=PACK, entries=ENTRIES):
        byear.build(entries, tmp_path / "qaa.byear", language=write(pack, "qaa.toml"), frequencies="none")
        return byear.open(tmp_path / "qaa.byear")

    return build


def test_a_language_needs_no_python(build):
    index = build()
    built = {query: index.search(query)[0].built for query in ("nitolum", "kuwatolummosip", "petiklek", "tolumar")}
    assert built == {
        "nitolum": "I + tolumar",
        "kuwatolummosip": "not + they + tolumar + it",
        "petiklek": "plural + petik",
        "tolumar": "",
    }


def test_affixes_are_misheard_like_stems(build):
    right, wrong = (build().search(query)[0] for query in ("petiklek", "petikleg"))
    assert wrong.built == right.built
    assert wrong.cost > right.cost
    assert {edit.typed for edit in wrong.edits if edit.differs} == {"g"}


def test_an_affix_needs_its_class_and_its_mark(build):
    index = build()
    assert not index.search("nipetik")[0].affixes
    assert index.search("nitolumsip")[0].cost > index.search("kunitolumsip")[0].cost + 1


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"negative? person"', '"negative? persons"', "classes.verb stem.*no affixes named 'persons'"),
        ('["mo", "mo", 1, "it"]', '["mo", 1]', r"affixes.object.*\[letters, IPA, cost, meaning\]"),
        ('"lek", 1,', '"lek", -1,', "affixes.number.*0 to 100"),
        ('"+negative"', '"negative"', r"a mark starts with \+"),
        ('from = "verb"', 'from = "verbs"', "rule 1.*'verbs' is no part of speech"),
        ("letters = ['ar$', '']", "letters = ['(ar$', '']", "rule 1"),
        ("letters = ['ar$', '']", "letters = ['ar$', '\\2']", "rule 1"),
        ("follow =", "folow =", "unknown key 'folow'"),
    ],
)
def test_a_fault_names_the_file_and_the_place(build, old, new, message):
    with pytest.raises(byear.InputError, match=f"qaa.toml.*{message}"):
        build(PACK.replace(old, new))


def test_training_learns_what_an_affix_costs(build, run, write, tmp_path):
    """The pack thinks both endings equally common, but this simulated site's users only ever say one."""
    pack = PACK.replace('["lek", "lek", 1, "plural"]', '["lek", "lek", 3, "plural"], ["ot", "ot", 3, "small"]')
    rng = random.Random(0)
    stems = sorted({"".join(rng.choice("ptkmnsbd") + rng.choice("aiu") for _ in range(3)) for _ in range(150)})
    entries = [byear.Entry(word, word, pos="noun") for stem in stems for word in (stem, stem + "lak", stem + "od")]
    pairs = [pair for stem in stems for pair in ((stem + "lek", stem), (stem + "ot", stem + "od"))]
    write("".join(f"{typed}\t{meant}\n" for typed, meant in pairs), "log.tsv")
    build(pack, entries).close()
    report = json.loads(run("train", "log.tsv", "--index", "qaa.byear", "--out", "site.model", "--json").stdout)
    assert report["after"]["top1"] > report["before"]["top1"]

    def gap(model):
        with byear.open(tmp_path / "qaa.byear", model=model) as index:
            small, plural = (
                next(hit.cost for hit in index.search(stems[0] + ending, 50) if hit.id == stems[0])
                for ending in ("ot", "lek")
            )
        return small - plural

    assert gap("site.model") > gap(None) + 1


def test_another_likely_reading_is_named_only_if_the_pack_asks(build):
    pack = PACK.replace('"they"]]', '"they"], ["wa", "wa", 1, "she"], ["wa", "wa", 4, "we"]]')
    assert build(pack).search("watolum")[0].built == "they + tolumar"
    naming = pack.replace("follow =", "also_within = 1\nfollow =")
    assert build(naming).search("watolum")[0].built == "they + tolumar (or she)"


def test_of_affixes_that_sound_alike_the_one_whose_marks_agree_is_shown(build):
    pack = PACK.replace('"?negative"]]', '"?negative"], ["sip", "sip", 2, "again"]]')
    index = build(pack.replace("follow =", "also_within = 0\nfollow ="))
    assert index.search("nitolumsip")[0].built == "I + tolumar + again"


def test_a_stray_affix_stands_for_one_that_sounds_like_it(build):
    pack = PACK.replace('["number?"]', '["number?", "vowel"]').replace('["lek", "lek", 1,', '["a", "a", 9,')
    pack = pack.replace("follow =", 'also_within = 0\nstray = ["vowel"]\nfollow =') + 'vowel = [["", "a", 0, ""]]\n'
    assert build(pack).search("/petika/")[0].built == "plural + petik"


def test_a_rule_can_compare_a_listed_form_with_its_headword(build):
    rule = """    { from = "listed-noun", to = "noun stem", paired = '^(.+) \\1a$' },\n]"""
    entries = [byear.Entry("stone", "petik", pos="noun", inflections=("petika", "patuko"))]
    index = build(PACK.replace("},\n]", "},\n" + rule), entries)
    assert index.search("petikalek")[0].cost + 2 < index.search("patukolek")[0].cost

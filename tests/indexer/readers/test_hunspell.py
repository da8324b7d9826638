import itertools
import random
import re

import pytest
from helpers.samples import counts, summary
from helpers.stores import OnACluster, OnAFile

import byear
from byear.indexer.readers import ReadOptions, Report, read_entries
from byear.indexer.readers.entries import Aside
from byear.support.errors import InputError

RULES = """SET ISO8859-2
PFX N Y 1
PFX N 0 nie .
SFX A Y 3
SFX A a ami a
SFX A ka ce ka
SFX A a 0 [^k]a
SFX B N 1
SFX B ć liśmy ć
"""
WORDS = "5\nżaba/A\nmatka/AN\nczytać/BN\nżabol\nkotam\n"


@pytest.fixture
def words_of(write):
    """Every word that some rules make of one line of a .dic."""

    def words_of(rules, line):
        write(rules, "a.aff")
        (entry,) = read_entries([write(f"1\n{line}\n", "a.dic")], ReadOptions(), Report(), aside := Aside())
        return {
            prefix + entry.headword[len(start) : len(entry.headword) - len(end)] + suffix
            for start, end, prefixes, suffixes in aside.paradigms[entry.id]()
            for prefix, suffix in itertools.product(prefixes, suffixes)
        }

    return words_of


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("3\nشمس/\nقمر/AB\nنجم\n", "words"),
        ("شمس/mp\t#sky\nقمر/mp\t#sky\nنجم/np\n", "words"),
        ("شمس/a\nقمر\nنجم\n", "a.DIC"),
    ],
)
def test_flags_are_no_part_of_a_word(read, report, content, name):
    assert summary(read(content, name)) == [("شمس",), ("قمر",), ("نجم",)]
    assert not report.warnings


def test_words_with_slashes_are_not_taken_for_flags(read):
    assert summary(read("he/she\nand/or\nkm/h\n")) == [("he/she",), ("and/or",), ("km/h",)]


def test_lines_of_a_dic(read_set, report):
    rules = "LANG nl_NL\nFLAG long\nFORBIDDENWORD Fw\nONLYINCOMPOUND Oc\nOCONV 1\nOCONV ĳ ij\nAM 1\nAM po:noun is:sg\n"
    words = "6 # words\n\ta comment\nĳs/Aa\t1\nkm\\/u\nDen Haag/Aa po:name\nmuis al:muizen\nfout/AaFw\nboeken-/Oc\n"
    entries = read_set({"x.aff": rules, "x.dic": words})
    assert [(e.headword, e.pos, *e.inflections) for e in entries] == [
        ("ijs", "noun"),
        ("km/u", ""),
        ("Den Haag", "name"),
        ("muis", "", "muizen"),
    ]
    assert entries[0].language == "nl"
    assert counts(report) == {
        "comment": 1,
        "entry that is a forbidden word": 1,
        "entry that is only part of compounds": 1,
    }


@pytest.mark.parametrize(
    ("rules", "line", "words"),
    [
        (RULES, "żaba/A", "żaba żabami żab"),
        (RULES, "ręka/AN", "ręka rękami ręce nieręka nierękami nieręce"),
        (RULES, "czytać/BN", "czytać czytaliśmy nieczytać"),
        ("FLAG num\nSFX 12 Y 1\nSFX 12 0 s\nSFX 1 Y 1\nSFX 1 0 x .", "a/12,7", "a as"),
        ("FLAG long\nAF 2\nAF Xx\nAF AaXx # 2\nSFX Aa Y 1\nSFX Aa 0 s .", "a/2", "a as"),
        ("SFX A Y 1\nSFX A 0 able/B .\nSFX B Y 1\nSFX B e y le", "read/A", "read readable readably"),
        ("NEEDAFFIX X\nSFX A Y 1\nSFX A 0 ic/BX .\nSFX B Y 1\nSFX B 0 al .", "bas/A", "bas basical"),
        ("CIRCUMFIX X\nPFX P Y 1\nPFX P 0 ge/X .\nSFX A Y 1\nSFX A en t/PX en", "sagen/A", "sagen gesagt"),
        (
            "PFX P Y 2\nPFX P t men/A t[aeiou]\nPFX P 0 me [lr]\nSFX A Y 1\nSFX A 0 i .",
            "tulis/P",
            "tulis menulis menulisi",
        ),
        ("SET UTF-8\nPFX П Y 1\nPFX П 0 не .\nSFX é Y 1\nSFX é 0 ы .".encode() + b"\n#\xe9", "раб/П", "раб нераб"),
    ],
    ids=range(10),
)
def test_rules_make_the_words_that_the_format_says(words_of, rules, line, words):
    assert words_of(rules, line) == set(words.split())


def test_conditions_agree_with_a_plain_reading(words_of):
    rng = random.Random(0)
    for _ in range(40):
        rules = [
            (
                rng.choice(["", "a", "ba"]),
                rng.choice(["x", "ay", "bz"]),
                rng.choices(["a", "b", ".", "[^a]"], k=n % 3 + 1),
            )
            for n in range(6)
        ]
        word = "c" + "".join(rng.choices("ab", k=3))
        text = "SFX A Y 6\n" + "".join(f"SFX A {strip or 0} {add} {''.join(tests)}\n" for strip, add, tests in rules)
        fitting = [rule for rule in rules if word.endswith(rule[0]) and re.search("".join(rule[2]) + "$", word)]
        assert words_of(text, f"{word}/A") == {word, *(word.removesuffix(strip) + add for strip, add, _ in fitting)}


@pytest.mark.parametrize("frequencies", [None, "none"])
def test_an_index_hears_the_affixes_without_the_aff(write, tmp_path, frequencies):
    rules = write(RULES.encode("iso8859-2"), "pl_PL.aff")
    summary = byear.build(write(WORDS.encode("iso8859-2"), "pl_PL.dic"), tmp_path / "i", frequencies=frequencies)
    assert (summary.language, summary.notes[-1]) == ("pl", "Took 4 affixes from the dictionary's own rules")
    rules.unlink()
    with byear.open(tmp_path / "i") as index:
        built = [index.search(query)[0].built for query in ("zhabami", "niematce", "czytalismy", "kotami", "żaba")]
        assert built == ["żaba + -mi", "nie- + matka + -ce", "czytać + -liśmy", "", ""]
        assert index.search("żab")[0].headword == "żaba"


@pytest.mark.parametrize(("language", "query"), [("ru", "книгою"), ("ru", "knigoyu"), ("qaa", "knigoyu")])
def test_affixes_of_another_script(write, tmp_path, language, query):
    write("SET UTF-8\nSFX A Y 1\nSFX A а ою а\n", "a.aff")
    byear.build(write("2\nкнига/A\nкнигар\n", "a.dic"), tmp_path / "i", language=language, frequencies="none")
    with byear.open(tmp_path / "i") as index:
        assert index.search(query)[0].built == "книга + -ою"


@pytest.fixture
def crowded(write):
    """A .dic with more paradigms than there are classes, and an ending for each of its words."""
    rng = random.Random(0)
    syllables = [consonant + vowel for consonant in "ptkmnsl" for vowel in "aiu"]
    endings = {flag: "".join(rng.choices(syllables, k=2)) for flag in range(1, 80)}
    words = {"".join(rng.choices(syllables, k=4)): rng.sample(list(endings), 2) for _ in range(150)}
    write("FLAG num\n" + "".join(f"SFX {flag} Y 1\nSFX {flag} 0 {end} .\n" for flag, end in endings.items()), "a.aff")
    listed = "".join(f"{word}/{first},{second}\n" for word, (first, second) in words.items())
    return write(f"150\n{listed}", "a.dic"), {word: endings[flag] for word, (flag, _) in words.items()}


class MoreParadigmsThanClasses:
    def test_each_word_is_found_with_its_ending(self, crowded, place):
        (path, endings), (target, layout) = crowded, place("crowded")
        byear.build(path, target, language="qaa", **layout)
        with byear.open(target) as index:
            for word, ending in list(endings.items())[::3]:
                assert index.search(word + ending)[0].built == f"{word} + -{ending}"


class TestInAFile(MoreParadigmsThanClasses, OnAFile):
    pass


class TestOnACluster(MoreParadigmsThanClasses, OnACluster):
    pass


def test_a_pack_with_a_morphology_keeps_its_own(write, tmp_path):
    write("SFX A Y 1\nSFX A 0 ish .\n", "en_GB.aff")
    summary = byear.build(write("1\nwalk/A\n", "en_GB.dic"), tmp_path / "i", frequencies="none")
    assert summary.notes == ["Affixes come from the rules for English, and not from the .aff"]
    with byear.open(tmp_path / "i") as index:
        assert index.search("walking")[0].built == "walk + -ing"


def test_an_extension_has_other_files(read_set, report):
    files = {"d/pl.dic": WORDS, "d/pl.aff": RULES, "d/hyph_pl.dic": "UTF-8\n.a1b\n"}
    assert len(read_set(files, "zip")) == len(read_set(files, only=["d/pl.aff"])) == 5
    assert counts(report) == {"other file in the folder or archive": 1}


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.aff": RULES}, r"a\.aff: has only Hunspell's rules"),
        ({"a.dic": WORDS, "a.aff": "SFX A\n"}, r"a\.aff, line 1"),
    ],
)
def test_bad_files(read_set, files, message):
    with pytest.raises(InputError, match=message):
        read_set(files, "files")

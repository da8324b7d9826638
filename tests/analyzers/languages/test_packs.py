import pytest
from helpers.words import ARABIC, ENGLISH

import byear
from byear import Entry


@pytest.mark.parametrize(
    ("entries", "language", "pack"),
    [
        (ARABIC, "ar", "Arabic"),
        (ENGLISH, "en", "English"),
        ([Entry("1", "فارسی", language="fa")], "fa", "Persian"),
        ([Entry("1", "كتاب", language="en")], "ar", "Arabic"),
        ([Entry("1", "gahwa", language="acm-Latn")], "acm-Latn", "Arabic"),
        ([Entry("1", "ʕarabi"), Entry("2", "čāy")], "ar", "Arabic"),
        ([Entry("1", "źdźbło"), Entry("2", "to")], "und", "Generic"),
        (
            [Entry(word, word) for word in ["gato", "perro", "casa", "agua", "libro", "hola", "mesa", "sol"]],
            "und",
            "Generic",
        ),
        ([Entry("1", "7abibi"), Entry("2", "ma3a")], "ar", "Arabic"),
        ([Entry("1", "अनृत", language="sa")], "sa", "Generic"),
        ([Entry("1", "źdźbło", language="../pack.toml")], "und", "Generic"),
    ],
)
def test_the_language_comes_from_tags_or_script(tmp_path, entries, language, pack):
    byear.build(entries, tmp_path / "i", frequencies="none")
    with byear.open(tmp_path / "i") as index:
        assert (index.language, index.info()["pack"]) == (language, pack)


def test_an_index_keeps_its_pack(tmp_path):
    pack = tmp_path / "pl.toml"
    pack.write_text('code = "pl"\nscript = "Latin"\n[sounds]\nsz = "ʂ"\ncz = "tʃ"\nw = "v"\n', "utf-8-sig")
    byear.build([Entry(word, word) for word in ("szewc", "sezam", "schab")], tmp_path / "i", language=pack)
    pack.unlink()
    with byear.open(tmp_path / "i") as index:
        hit = index.search("shevc")[0]
    assert (hit.headword, hit.ipa) == ("szewc", "ʂevc")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("code = ", "not valid TOML"),
        ('name = "x"', "no language code"),
        ('code = "x"\nsound = 1', "unknown key 'sound'"),
        ('code = "x"\npronounce = [["(", ""]]', "in 'pronounce'"),
        ("code = \"x\"\npronounce = [['a', '\\1']]", "in 'pronounce'"),
        ('code = "x"\n[typed]\na = { b = -1 }', "in 'typed'.*-1"),
        ('code = "x"\n[replace]\na = "^"', "in 'replace'"),
        ('code = "x"\npronouncer = "zz"', "zz"),
    ],
)
def test_a_bad_pack_is_named(tmp_path, text, message):
    (tmp_path / "x.toml").write_text(text)
    with pytest.raises(byear.InputError, match=message):
        byear.build([Entry("1", "a")], tmp_path / "i", language=tmp_path / "x.toml")


def test_a_packs_rules_cannot_write_the_kernels_markers(tmp_path):
    rules = """code = "x"\nvariants = [['a', '$^', 1]]\nreadings = [['b', '$ ^', 1]]\n[sounds]\na = "?"\n"""
    (tmp_path / "x.toml").write_text(rules)
    assert [hit.item for hit in byear.Reranker(tmp_path / "x.toml").rerank("abc", ["zzz", "abd"])] == ["abd", "zzz"]

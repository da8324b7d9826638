"""Where an index's pronunciations come from. The made-up language here is simulated."""

import itertools

import pytest
from helpers.dictionaries import best, build

import byear
from byear import Entry
from byear.indexer.expansion import speakers
from byear.indexer.expansion.expander import Expander
from byear.queries.stores.embedded import EmbeddedStore

HUNGARIAN = {"shaiit": "sajt", "sahy": "száj", "chahlahd": "család", "dyehrehk": "gyerek", "shoh": "só"}
RIVALS = ["saját", "sáv", "csalán", "derék", "szó", "sár", "halad", "soha"]


def found(path):
    return sum(best(path, query) == word for query, word in HUNGARIAN.items())


def test_a_language_with_no_pack_gains_from_the_extra_and_searches_without_it(tmp_path, monkeypatch):
    pytest.importorskip("epitran")
    entries = [Entry(word, word) for word in [*RIVALS, *HUNGARIAN.values()]]
    with_extra = byear.build(entries, tmp_path / "with", language="hu", frequencies="none")
    monkeypatch.setattr(speakers, "has_epitran", lambda rules: False)
    without = byear.build(entries, tmp_path / "without", language="hu", frequencies="none")
    assert (with_extra.pronunciations, with_extra.notes) == ("epitran", [])
    assert without.pronunciations == "generic" and "byear[languages]" in without.notes[0]
    assert found(tmp_path / "without") < found(tmp_path / "with") == len(HUNGARIAN)
    with pytest.raises(byear.InputError, match=r"not installed.*byear\[languages\]"):
        Expander(EmbeddedStore(tmp_path / "with").description)


def test_epitran_has_all_the_rules_that_are_named():
    pytest.importorskip("epitran")
    scripts = {code: script for script, code in speakers._SCRIPT_CODES.items()}
    named = [(name[:3], scripts[code]) for code, names in speakers._EPITRAN.items() for name in names.split()]
    assert [pair for pair in named if not speakers.has_epitran(speakers.epitran_rules(*pair))] == []


#: Armenian letters with sounds that are not Armenian, so that only learning can give them.
SOUNDS = dict(zip("բգդզլմաեո", ["ʃ", "m", "kʼ", "t", "n", "s", "u", "a", "i"], strict=True))
WORDS = ["".join(letters) for letters in itertools.product("բգդզլմ", "աեո", "բգդզլմ", "աե")]


def said(word):
    return "".join(map(SOUNDS.get, word))


def test_ipa_for_some_entries_teaches_the_rest(tmp_path):
    entries = [Entry(word, word, pronunciations=[said(word)] * (n % 5 == 0)) for n, word in enumerate(WORDS)]
    path = build(tmp_path, entries, language="xx")
    with byear.open(path) as index:
        assert index.info()["pronunciations"] == "dictionary then learned then generic"
        assert [index.search(word)[0].ipa for word in WORDS] == list(map(said, WORDS))
        assert index.search("shoomah")[0].headword == "բագե"


def test_entries_added_later_are_said_as_the_build_learned(cluster_target):
    entries = [Entry(word, word, pronunciations=[said(word)] * (n % 5 == 0)) for n, word in enumerate(WORDS)]
    byear.build(entries, cluster_target, language="xx")
    with byear.open(cluster_target) as index:
        index.add([Entry(word, word) for word in ("մոմոմո", "նա")])
        assert [index.search(word)[0].ipa for word in ("մոմոմո", "նա")] == ["sisisi", "na"]


def test_pronunciations_that_teach_nothing_are_not_learned_from(tmp_path):
    entries = [Entry(word, word, pronunciations=[word] * (n % 2)) for n, word in enumerate(map(said, WORDS))]
    summary = byear.build(entries, tmp_path / "i", language="xx")
    assert summary.pronunciations == "dictionary then generic"


def test_the_summary_and_info_name_the_source(run, write):
    assert "Pronunciations: pack" in run("build", write("gato\n", "words.txt"), "--language", "es").stderr
    assert '"pronunciations": "pack"' in run("info", "--json").stdout


@pytest.mark.parametrize("code", ["ja", "zh"])
def test_missing_readings_are_noted(tmp_path, code):
    entries = [Entry("1", "山"), Entry("2", "川", pronunciations=["kawa"]), Entry("3", "田")]
    (note,) = byear.build(entries, tmp_path / "i", language=code, frequencies="none").notes
    assert note.startswith("2 entries have no reading (first: 山)")


def test_words_that_share_a_key_have_their_own_counts(tmp_path):
    byear.build([Entry(word, word) for word in ("pará", "para")], tmp_path / "i", language="es")
    assert best(tmp_path / "i", "pahrah") == "para"

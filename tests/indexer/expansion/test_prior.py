import pytest

import byear
from byear import Entry


def first(tmp_path, entries, query, prior=None, **options):
    summary = byear.build(entries, tmp_path / "i", language="en", **options)
    with byear.open(tmp_path / "i", prior=prior) as index:
        return index.search(query)[0].headword, summary.frequencies


WORDS = [Entry("1", "whish"), Entry("2", "which")]


def test_wordfreq_is_the_default(tmp_path):
    assert first(tmp_path, WORDS, "whissh") == ("which", "wordfreq")
    assert first(tmp_path, WORDS, "whissh", frequencies="none") == ("whish", "none")
    assert first(tmp_path, WORDS, "whissh", prior=False)[0] == "whish"


@pytest.mark.parametrize("common", ["bat", "pat"])
def test_counts_from_a_file_or_the_dictionary(tmp_path, common):
    (tmp_path / "counts.tsv").write_text(f"{common.upper()}\t90000\nzebra\t3\n")
    words = [Entry(word, word) for word in ("bat", "pat")]
    assert first(tmp_path, words, "xat", frequencies=tmp_path / "counts.tsv") == (common, "file")
    counted = [Entry(word, word, frequency=90000 if word == common else 2) for word in ("bat", "pat")]
    assert first(tmp_path, counted, "xat") == (common, "dictionary")


def test_an_accent_brings_its_speakers_spellings_nearer(tmp_path):
    costs = []
    for accent in (None, "ja"):
        byear.build([Entry("1", "milk")], tmp_path / "i", language="en", accent=accent)
        with byear.open(tmp_path / "i") as index:
            costs.append(index.search("miruku")[0].cost)
    assert costs[1] < costs[0]

"""The table of lemma counts, from a made-up source."""

import pytest

from byear.indexer.expansion.lemma_counts import LemmaCounts
from tools import lemma_counts

SOURCE = """lemma\tpos\tegyptian\tgulf\tstandard
بَيْت\tnoun\t0\t0\t200
بَيت\tnoun\t0\t2000\t0
بَيْت\tverb\t1\t0\t0
"""


def test_spellings_of_one_lemma_are_added_up_and_the_rarest_left_out(tmp_path):
    (tmp_path / "shippable").mkdir()
    (tmp_path / "shippable/ar-lemma-counts.tsv").write_text(SOURCE, "utf-8")
    lemma_counts.rebuild(tmp_path, tmp_path / "table.gz")
    table = LemmaCounts(tmp_path / "table.gz")
    assert table.share("بَيْت", "noun") == pytest.approx(1000e-6)
    assert table.share("بَيْت", "verb") == 0

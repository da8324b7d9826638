import pytest
from helpers.samples import tei

from byear.indexer.readers import ReadOptions, read_entries
from byear.support.errors import InputError


def test_repeated_ids_lose_no_entry_within_or_across_files(write, report):
    entries = "".join(f'<entry xml:id="{id}"><form><orth>w</orth></form></entry>' for id in ("a", "a~2", "a"))
    paths = [write(tei(entries), "one"), write("id,word\na,x\n,y\n,y", "two")]
    assert [entry.id for entry in read_entries(paths, ReadOptions(), report)] == ["a", "a~2", "a~3", "a~4", "y", "y~2"]
    assert "Kept 2 with a repeated id" in report.lines()[0]


def test_ids_survive_an_inserted_entry(read):
    assert read("b\nc") == read("a\nb\nc")[1:]


def test_long_ids_stay_short_and_distinct(read):
    ids = {entry.id for entry in read("\n".join("𠀀" * 199 + last for last in "aab"))}
    assert len(ids) == 3
    assert max(len(id.encode()) for id in ids) < 512


def test_one_empty_file_among_several_is_an_error(write, report):
    paths = [write("cat", "one"), write(tei("<entry/>"), "two")]
    with pytest.raises(InputError, match=r"two: holds no entries \(skipped: entry without a headword\)"):
        list(read_entries(paths, ReadOptions(), report))

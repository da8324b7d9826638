import random

import pytest

import byear


def table(numbers, words=None):
    words = words or [f"w{'a' * at}" for at in range(len(numbers))]
    return "word,frequency\n" + "".join(f"{word},{number}\n" for word, number in zip(words, numbers, strict=True))


@pytest.mark.parametrize("ranks", [[1, 2, 3], [4, 9, 1, 7, 10, 2, 6, 3, 8, 5]])
def test_numbers_that_count_off_the_words_are_ranks(read, report, ranks):
    assert [entry.frequency for entry in read(table(ranks))] == [1 / rank for rank in ranks]
    assert "took the frequencies as ranks" in report.lines()[0]


@pytest.mark.parametrize("counts", [[3, 2, 1], [1, 2], [1, 20, 300], [1, 1, 2, 3]])
def test_counts_stay_counts(read, report, counts):
    assert [entry.frequency for entry in read(table(counts))] == counts
    assert not report.lines()


def test_ranks_from_a_longer_list_are_told_by_the_length_of_words(read):
    rng = random.Random(0)
    ranks = rng.sample(range(1, 20_000), 400)
    words = ["w" * (1 + rank // 5000 + rng.randrange(4)) for rank in ranks]
    assert [entry.frequency for entry in read(table(ranks, words))] == [1 / rank for rank in ranks]
    counts = [10**8 // rank for rank in ranks]
    assert [entry.frequency for entry in read(table(counts, words))] == counts


def test_the_first_in_rank_is_the_first_hit(write, tmp_path):
    byear.build(write("word,pinyin,frequency\n是,shì,1\n事,shì,2\n市,shì,3\n"), tmp_path / "index")
    with byear.open(tmp_path / "index") as index:
        assert [hit.headword for hit in index.search("shi")] == ["是", "事", "市"]


def test_a_mapping_says_that_they_are_counts(read):
    assert [entry.frequency for entry in read(table([1, 2, 3]), mapping="headword=1,frequency=2")] == [1, 2, 3]

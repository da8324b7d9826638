import pytest
from helpers.dictionaries import ARABIC, best, build, costs

import byear
from byear.queries.rankers.confusion import confusion_costs
from byear.support.errors import InputError


@pytest.fixture(scope="module")
def arabic(tmp_path_factory):
    return build(tmp_path_factory.mktemp("ar"), ARABIC)


def test_a_rated_reverse_is_kept_and_transitivity_has_one_level():
    matrix = confusion_costs({("a", "b"): 5, ("b", "a"): 1, ("b", "c"): 5, ("c", "d"): 5, ("c", ""): 3, ("a", "c"): 1})
    assert (matrix["a", "b"], matrix["b", "a"]) == (1, 3)
    assert (matrix["c", ""], matrix["", "c"], matrix["b", ""]) == (2, 3.25, 3)
    assert matrix["a", "c"] == 2
    assert matrix["a", "d"] == 3 + 1  # through the rated a-c, and not through a-b-c


@pytest.mark.parametrize(
    ("query", "word", "expected"),
    [
        ("صباه", "صَبَاح", 1 + 3),
        ("سباه", "صَبَاح", 1 + 3 + 2 + 3),  # the mean of two ratings
        ("صلام", "سَلَام", 2 + 1.25 + 3),
        ("صباخ", "صَبَاح", 1 + 2.5 + 3),  # through ه
        ("ين", "عَيْن", 1.5 + 3),
        ("مدرسا", "مَدْرَسَة", 1 + 3),
        ("صباج", "صَبَاح", 12),
        ("shams", "شَمْس", 0.5),
        ("/sˤabaːh/", "صَبَاح", 1 + 3),
    ],
)
def test_a_teachers_table(arabic, tmp_path, query, word, expected):
    table = tmp_path / "table.csv"
    table.write_text("meant,typed,teacher,student\nح,ه,5\nص,س,4,2\nه,خ,2\nع,,4\n", "utf-8")
    assert costs(arabic, query, model=table)[word] == expected


def test_the_shipped_table_prefers_a_likely_confusion(tmp_path):
    path = build(tmp_path, ["بَلِيد", "حَلِيد"])
    assert best(path, "هليد", ranker="confusion") == "حَلِيد"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("ح,ه,5\nق,ك,6\n", "line 2: expected a rating, but found '6'"),
        ("ح,ه,5\nق,ك\n", "line 2: expected a rating"),
        ("ح,ه,often\nق,ك,5\n", "line 1: expected a rating"),
        ("ح,ه,nan\n", "line 1: expected a rating"),
        ("ح,ه,5\n-,,3\n", "line 2: there are no letters"),
        ("ح,ه,5\nال,,3\n", "line 2: a side may have"),
        ("intended,typed,rating\n", "found 0 confusions"),
    ],
)
def test_a_bad_table_names_its_line(arabic, tmp_path, content, message):
    (tmp_path / "table.csv").write_text(content, "utf-8")
    with pytest.raises(InputError, match=message):
        byear.open(arabic, model=tmp_path / "table.csv")


@pytest.mark.parametrize(
    ("entry", "queries"),
    [
        (byear.Entry("x", "čāy"), ["چاي", "جاي", "chai"]),
        (byear.Entry("x", "gāl"), ["گال", "قال", "كال"]),
        (byear.Entry("x", "پَرْدَة"), ["بردة"]),
        (byear.Entry("x", "اِشْتَغَل"), ["شتغل"]),
        (byear.Entry("x", "ثَلْج", pronunciations=("taldʒ",)), ["تلج"]),
    ],
)
def test_dialect_spellings_cost_under_two(tmp_path, entry, queries):
    path = build(tmp_path, [*ARABIC, "شَاي", entry], language="ar")
    for query in queries:
        assert costs(path, query, ranker="confusion")[entry.headword] < 2

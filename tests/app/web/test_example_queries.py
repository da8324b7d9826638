"""The queries that the page offers."""

import pytest

import byear
from byear.index import edition_of
from byear.web.everyday import everyday_words
from byear.web.suggestions import choose_examples


def examples_of(client):
    return client.get("static/dictionary.json").json()["examples"]


@pytest.mark.parametrize("name", ["site", "english_site"])
def test_each_finds_its_word_without_being_its_spelling(request, name):
    client = request.getfixturevalue(name)
    examples = [example for example in examples_of(client) if example["kind"] == "word"]
    assert len({example["gloss"] for example in examples}) == len(examples) >= 3
    for example in examples:
        hit = client.get("search", params={"q": example["query"], "explain": True}).json()["hits"][0]
        assert hit["glosses"][0] == example["gloss"]
        assert not hit["explanation"].startswith("exact")


def test_arabic_has_one_of_each_style_and_kind(site):
    letters, digits, script, ipa, inflected, phrase, meaning = (example["query"] for example in examples_of(site))
    assert letters.isascii() and letters.isalpha()
    assert digits.isascii() and not digits.isalpha()
    assert all("ء" <= letter <= "ي" for letter in script)
    assert ipa.startswith("/")
    found = {
        query: site.get("static/search", params={"q": query, "k": 1}).json() for query in (inflected, phrase, meaning)
    }
    assert " + " in found[inflected]["hits"][0]["built"]
    assert len(found[phrase]["words"]) == 2
    assert found[meaning]["hits"][0]["glosses"] == [meaning]


def chosen(tmp_path, language, entries):
    byear.build(
        entries, tmp_path / "words.byear", language=language, frequencies=None if entries[0].frequency else "none"
    )
    with byear.open(tmp_path / "words.byear") as index:
        words, _ = everyday_words(edition_of(index).store.documents(), language)
        queries = [example.query for example in choose_examples(index, edition_of(index))]
    assert bool(queries) == bool(words) and len(set(queries)) == len(queries)
    return [word.headword for word in words]


@pytest.mark.parametrize(
    ("language", "words", "expected"),
    [
        ("sw", {"serikali": "regime", "vita": "war", "kitabu": "a book (printed)", "moto": "book burning"}, ["kitabu"]),
        ("sw", {"vita": "guerre", "mkate": "pain", "maziwa": "lait"}, ["mkate", "maziwa"]),
        ("sw", {"maumivu": "pain", "maji": "water"}, ["maji"]),
        ("ru", {"война": "", "молоко": ""}, ["молоко"]),
        ("zh", {"水": ""}, ["水"]),
        ("ar", {"؟": "book", "قَاعِدَة": "Qaida"}, []),
        ("ar", {"ﷺ" * 20: "book"}, ["ﷺ" * 20]),
    ],
)
def test_only_everyday_words_are_offered(tmp_path, language, words, expected):
    entries = [byear.Entry(word, word, [gloss] if gloss else []) for word, gloss in words.items()]
    assert chosen(tmp_path, language, entries) == expected


def test_with_no_known_word_only_the_very_commonest_are_offered(tmp_path):
    counts = [("Juma", 9000, "name"), ("lakini", 8000, ""), ("serikali", 50, "")]
    entries = [byear.Entry(word, word, frequency=count, pos=pos) for word, count, pos in counts]
    assert chosen(tmp_path, "sw", entries) == ["lakini"]

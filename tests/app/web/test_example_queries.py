"""The queries that the page offers."""

import pytest
from helpers.serving import serving

import byear
from byear.web import create_app


def examples_of(client):
    return client.get("static/dictionary.json").json()["examples"]


@pytest.mark.parametrize("name", ["site", "english_site"])
def test_each_finds_its_word_without_being_its_spelling(request, name):
    client = request.getfixturevalue(name)
    examples = examples_of(client)
    assert len({example["gloss"] for example in examples}) == len(examples) >= 4
    for example in examples:
        hit = client.get("search", params={"q": example["query"], "explain": True}).json()["hits"][0]
        assert hit["glosses"][0] == example["gloss"]
        assert not hit["explanation"].startswith("exact")


def test_arabic_has_one_of_each_style(site):
    letters, digits, script, _, ipa = (example["query"] for example in examples_of(site))
    assert letters.isascii() and letters.isalpha()
    assert digits.isascii() and not digits.isalpha()
    assert all("ء" <= letter <= "ي" for letter in script)
    assert ipa.startswith("/")


@pytest.mark.parametrize(("language", "headword"), [("ru", "молоко"), ("zh", "水"), ("ar", "؟"), ("ar", "ﷺ" * 20)])
def test_any_dictionary_can_be_served(tmp_path, language, headword):
    byear.build([byear.Entry("1", headword)], tmp_path / "one.byear", language=language, frequencies="none")
    with serving(create_app(tmp_path / "one.byear")) as client:
        for example in examples_of(client):
            assert client.get("search", params={"q": example["query"]}).json()["hits"][0]["id"] == "1"
        assert client.get("health").json()["entries"] == 1

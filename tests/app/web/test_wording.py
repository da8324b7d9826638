"""An owner's file of texts."""

import re

import pytest

import byear
from byear.web.wording import load_wording


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("title = Words", "not TOML"),
        ('titel = "Words"', "did you mean 'title'"),
        ("title = 3", "text in quotes"),
        ('sure = "{wrod}?"', "no {wrod} to fill in"),
        ('direction = "up"', "give auto, ltr or rtl"),
        ('language = "in French"', "not a tag"),
        ('phrases = "noun"', "must be a table"),
        ('[phrases]\nnoun = "{a}"', "no {a} to fill in"),
    ],
)
def test_a_mistake_gets_one_line(tmp_path, content, words):
    (tmp_path / "texts.toml").write_text(content)
    with pytest.raises(byear.InputError, match=f"^[^\n]*texts.toml: .*{re.escape(words)}[^\n]*$"):
        load_wording(tmp_path / "texts.toml", None)


@pytest.mark.parametrize(
    ("content", "direction"),
    [('sure = "{word} מה"', "rtl"), ('title = "Слова"', "ltr"), ('title = "قاموس"\ndirection = "ltr"', "ltr")],
)
def test_the_direction_follows_the_script(tmp_path, content, direction):
    (tmp_path / "texts.toml").write_text(content, "utf-8-sig")
    assert load_wording(tmp_path / "texts.toml", None).texts["direction"] == direction


def test_the_served_model_is_a_wording(site, tmp_path):
    (tmp_path / "texts.toml").write_bytes(site.get("static/wording.toml").content)
    wording = load_wording(tmp_path / "texts.toml", None)
    assert wording == load_wording(None, None)


def test_every_reason_can_be_reworded(whole_site):
    patterns = [re.sub(r"\{\w+\}", ".+", phrase) for phrase in load_wording(None, None).phrases]
    for query in ("sadik", "كتاب", "يكتب", "kitaaaaab", "/xubz/", "مدرصه"):
        for hit in whole_site.get("search", params={"q": query, "explain": True}).json()["hits"]:
            reason = hit["explanation"].removeprefix(hit.get("built", "")).strip(", ")
            assert all(any(re.fullmatch(p, part) for p in patterns) for part in re.split(", (?=.* )", reason) if part)

"""Indexes and models from before a language had a pack of its own."""

import dataclasses

import pytest

from byear.analyzers.languages.catalogue import generic_pack, load_pack
from byear.analyzers.languages.pack import Pack
from byear.queries.rankers.catalogue import adapted, default_model, serves


@pytest.mark.parametrize(
    "pack",
    [generic_pack("hi"), Pack({"code": "hi", "name": "Hindi", "script": "Devanagari", "sounds": {"क": "k"}})],
    ids=["the generic pack", "a user's pack"],
)
def test_a_shipped_model_serves_only_its_own_pack(pack):
    assert default_model("auto", load_pack("hi")).pack_name == "Hindi"
    assert default_model("auto", pack).pack_name == ""


def test_a_first_format_model_of_persian_was_trained_as_arabic():
    arabic, persian = default_model("auto", load_pack("ar")), load_pack("fa")
    old = dataclasses.replace(arabic, pack_name="", habits={})
    assert serves(old, persian) and not serves(arabic, persian) and not serves(old, load_pack("hi"))
    before, after = (model.scorers["roman"].letters.rules for model in (old, adapted(old, persian)))
    assert after["ک", "k"] == before["ك", "k"]

"""Which pack is chosen, and what an edit to one does."""

import pytest
from helpers.install import Install
from helpers.manual import ROOT

import byear
from byear.analyzers.languages.catalogue import shipped_pack
from byear.queries.rankers.catalogue import shipped_path
from byear.queries.scoring.model_file import load_model

ARABIC_PACK = (ROOT / "analyzers/languages/data/ar.toml").read_text("utf-8")


def test_an_exact_code_wins_a_script_has_its_default_and_other_packs_are_not_parsed(tmp_path):
    install = Install(tmp_path)
    folder = install.package / "analyzers/languages/data"
    for code in ("apc", "ary"):
        (folder / f"{code}.toml").write_text(ARABIC_PACK.replace('code = "ar"', f'code = "{code}"'), "utf-8")
    (folder / "aa.toml").write_text("not TOML at all")
    script = """
from byear import Entry
from byear.indexer.expansion.language import choose_language
tags = "", "ar", "ary-MA", "apc", "arz", "fa", "ps"
print(*(choose_language([Entry("1", "كتاب", language=tag)])[1].code for tag in tags))
"""
    assert install.run(script) == "ar ar ary apc ar fa ar"


@pytest.mark.parametrize("trained", [False, True], ids=["shipped model", "a model file"])
def test_an_edited_copy_takes_effect_under_its_old_name_and_keeps_what_was_learned(tmp_path, trained):
    (tmp_path / "ar.toml").write_text(ARABIC_PACK.replace('"m" = "m"', '"m" = { m = 1, "1" = 1 }'), "utf-8")
    options = {"model": shipped_path("auto", "ar")} if trained else {}
    shipped, edited = byear.Reranker("ar"), byear.Reranker(tmp_path / "ar.toml", **options)
    words = ["قَلَق", "قَلَم", "قَلّ"]
    assert (shipped.rerank("qala1", words)[0].item, edited.rerank("qala1", words)[0].item) == ("قَلَق", "قَلَم")
    assert edited.rerank("kitab", ["كِتاب"]) == shipped.rerank("kitab", ["كِتاب"])


@pytest.mark.parametrize("path", sorted(shipped_path("", "").parent.glob("*.json.gz")), ids=lambda path: path.name)
def test_each_shipped_model_was_made_with_todays_pack(path):
    model = load_model(path)
    assert model.habits == shipped_pack(model.language).habit_data(), "run `make models`"

"""The word prior by lemma."""

import byear
from byear import Entry


def test_a_lemma_is_as_common_as_all_its_words(tmp_path):
    entries = [Entry("heart", "قلب", pos="noun"), Entry("dog", "كلب", pos="noun")]
    for common, word in (("heart", "قلب"), ("dog", "كلب")):
        counts = {"قلب": 10, "كلب": 10, "ال" + word: 50_000, word + "ها": 50_000}
        byear.build(entries, tmp_path / "ar.byear", frequencies=counts)
        with byear.open(tmp_path / "ar.byear") as index:
            assert index.search("cilb")[0].id == common


def test_forms_are_not_indexed_one_by_one(tmp_path):
    """A verb has thousands of forms with its clitics, and only its few stems are kept."""
    from byear.plugin_config import packing
    from byear.queries.stores.embedded import EmbeddedStore

    byear.build([Entry("say", "قال", pos="verb", inflections=("يَقُول",))], tmp_path / "ar.byear")
    ((_, packed),) = EmbeddedStore(tmp_path / "ar.byear").documents()
    assert {form.letters for form in packing.forms_of(packed)} <= {"قال", "قل", "قول", "قيل"}

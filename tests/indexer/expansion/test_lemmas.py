"""The word prior by lemma, and what an index keeps of a lemma."""

import byear
from byear import Entry
from byear.plugin_config import packing
from byear.queries.stores.embedded import EmbeddedStore


def packed(tmp_path, entries, **options):
    byear.build(entries, tmp_path / "ar.byear", **options)
    return [forms for _, forms in EmbeddedStore(tmp_path / "ar.byear").documents()]


def test_a_lemma_is_as_common_as_all_its_words(tmp_path):
    entries = [Entry("heart", "قلب", pos="noun"), Entry("dog", "كلب", pos="noun")]
    counts = {"قلب": 10, "كلب": 100, "القلب": 50_000, "قلبها": 50_000}
    heart, dog = map(packing.rarity_of, packed(tmp_path, entries, frequencies=counts))
    assert dog - heart > 2


def test_a_verb_keeps_a_few_stems_for_its_thousands_of_forms(tmp_path):
    (forms,) = packed(tmp_path, [Entry("say", "قال", pos="verb", inflections=("يَقُول",))])
    assert {"قال", "قل", "قول"} <= {form.letters for form in packing.forms_of(forms)} <= {"قال", "قل", "قول", "قيل"}

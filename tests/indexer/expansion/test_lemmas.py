"""The word prior by lemma, and what an index keeps of a lemma."""

import byear
from byear import Entry, Gloss
from byear.indexer.expansion.lemma_counts import lemma_counts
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


def rarities(tmp_path, entries, **options):
    return dict(zip((e.id for e in entries), map(packing.rarity_of, packed(tmp_path, entries, **options)), strict=True))


def test_a_name_that_is_labelled_as_a_noun_comes_after_the_common_word(tmp_path):
    words = {"Shams": "شَمْس", "sun": "شَمْس", "moon": "قَمَر", "star": "نَجْم"}
    found = rarities(tmp_path, [Entry(gloss, word, (gloss,), pos="noun") for gloss, word in words.items()])
    assert found["sun"] + 0.5 < found["Shams"]


def test_capitals_make_no_name_where_most_glosses_have_them(tmp_path):
    entries = [
        Entry("sun", "شَمْس", (Gloss("Sonne", "de"),), pos="noun"),
        Entry("sunny", "شَمِس", (Gloss("sonnig sein", "de"),), pos="verb"),
    ]
    found = rarities(tmp_path, entries)
    assert found["sun"] + 1 < found["sunny"]


def test_the_homograph_with_the_commoner_meaning_is_likelier(tmp_path):
    found = rarities(tmp_path, [Entry(gloss, "قَلْب", (gloss,), pos="noun") for gloss in ("inversion", "heart")])
    assert found["heart"] < found["inversion"]


def test_analysed_text_tells_homographs_apart_without_glosses(tmp_path):
    found = rarities(tmp_path, [Entry("dove", "حَمام", pos="noun"), Entry("bath", "حَمّام", pos="noun")])
    assert found["bath"] < found["dove"]


def test_counts_that_the_user_gives_are_not_second_guessed(tmp_path):
    entries = [Entry(gloss, "قَلْب", (gloss,), pos="noun") for gloss in ("inversion", "heart")]
    assert len(set(rarities(tmp_path, entries, frequencies={"قلب": 10, "من": 100}).values())) == 1


def test_a_headword_that_is_mostly_another_word_inflected_is_in_its_shadow(tmp_path):
    house, domestic = packed(tmp_path, [Entry("house", "بَيْت", pos="noun"), Entry("domestic", "بَيْتِيّ", pos="adjective")])
    assert packing.shadow_of(house) == 0 and packing.shadow_of(domestic) > 1


def test_the_table_of_lemmas_forgives_uneven_spelling():
    share = lemma_counts("ar").share
    assert share("كِتَابٌ", "noun") == share("كِتاب", "noun") > 10 * share("كُتّاب", "noun")
    assert share("كتاب", "unknown") >= share("كِتاب", "noun") > share("كِتاب", "verb") == 0
    assert lemma_counts("en") is None

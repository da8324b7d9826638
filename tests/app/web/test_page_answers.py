"""How the page draws an answer, in headless Chromium. Some answers are made up, so that no ranking decides them."""

import pytest
from helpers.chromium import PHONE, serious_faults
from helpers.serving import serving
from playwright.sync_api import expect

from byear.web import create_app

HIGHLIGHTED = "word => [...CSS.highlights.get('byear')].filter(r => word.contains(r.startContainer)).map(String)"
LAYOUT = "typed with the keyboard on another layout"
HIT = {
    "id": "1", "headword": "حال", "ipa": "ħaːl", "glosses": ["state"], "pos": "", "by": "sound", "confidence": 0.3,
    "explanation": "sounds as typed", "edits": [], "respelling": "", "exact": False, "homographs": [],
}  # fmt: skip


def draw(page, query, reading, sure=False, **hit):
    answer = {"language": "ar", "sure": sure, "reading": reading, "hits": [HIT | hit], "words": []}
    page.route("**/static/search?*", lambda route: route.fulfill(json=answer), times=1)
    page.get_by_role("searchbox").fill(query)
    expect(page.locator("[aria-busy=false] .hit")).to_have_count(1)


def letters(text):
    return [{"field": "letters", "intended": piece.lstrip("*"), "differs": "*" in piece} for piece in text.split()]


def test_the_message_comes_from_the_answer_alone(visit, site):
    page = visit(site.url)
    for query, reading, more, message in [
        ("a", "word", {"sure": True, "confidence": 0.01}, "Did you mean حال?"),
        ("b", "word", {"confidence": 0.99}, "It could be one of these."),
        ("c", "start", {"completes": True}, "It could be the start of one of these."),
        ("d", "meaning", {"by": "meaning", "sure": True}, "Words for d:"),
        ("e", "meaning", {"by": "meaning", "completes": True}, "Words for e…:"),
        ("f", "nothing", {}, "Nothing sounds close to f. The nearest:"),
        ("g", "word", {"exact": True, "sure": True}, "g is in the dictionary."),
        ("h", "word", {"exact": True, "sure": True, "explanation": LAYOUT}, "Did you mean حال?"),
    ]:
        draw(page, query, reading, **more)
        expect(page.get_by_role("status")).to_have_text(message)


def test_the_form_that_matched_has_the_marks(visit, site):
    page = visit(site.url)
    suffix = {"side": "suffix", "text": "ك", "ipa": "ak", "meaning": "your"}
    for query, form, edits, affixes, marked in [
        ("ahwal", "أَحْوال", "أ *ح و ا ل", [], ["حْ"]),
        ("ahwalak", "أَحْوال", "أ *ح و ا ل ك", [suffix], ["حْ"]),
        ("halaq", "حالك", "ح ا ل *ك", [suffix], ["ك"]),
    ]:
        draw(page, query, "word", form=form, edits=letters(edits), affixes=affixes)
        expect(page.locator(".form")).to_have_text(f"in the form {form}")
        assert [page.locator(part).evaluate(HIGHLIGHTED) for part in (".form", ".headword")] == [marked, []]


def test_a_real_form_and_a_real_guess_at_the_layout(visit, whole_site):
    page = visit(whole_site.url + "?q=mustashfayat")
    expect(page.locator(".hit").first.locator(".form")).to_contain_text("مُسْتَشْفَيَات /mustaʃfa")
    page.get_by_role("searchbox").fill(";jhf")
    expect(page.locator(".hit").first).to_contain_text(LAYOUT)
    expect(page.get_by_role("status")).not_to_contain_text("is in the dictionary")


def test_the_new_texts_can_be_reworded(visit, arabic_file, tmp_path):
    wording = (
        f'form = "forme {{form}}"\nor = "ou {{other}}"\n[phrases]\nI = "je"\nshe = "elle"\n"{LAYOUT}" = "clavier"\n'
    )
    (tmp_path / "fr.toml").write_text(wording + '"spelled as it sounds" = "à l’oreille"', "utf-8")
    built = "I + حال (or you all, or she)"
    with serving(create_app(arabic_file, wording=tmp_path / "fr.toml")) as client:
        page, explanation = visit(client.url), f"{built}, {LAYOUT}, spelled as it sounds"
        draw(page, "a", "word", form="<b>", built=built, affixes=[], explanation=explanation)
        expect(page.locator(".form")).to_have_text("forme <b>")
        expect(page.locator(".built")).to_have_text("je + حال (ou you all, ou elle)")
        expect(page.locator(".why")).to_have_text("clavier, à l’oreille")


@pytest.mark.parametrize("query", ["khobz sadik halib", "khobz sadik halib madrasa shams"])
def test_a_phone_has_each_words_best_hit_in_view_and_no_unexplained_mark(visit, site, query):
    page = visit(f"{site.url}?q={query}", bypass_csp=True, **PHONE | {"viewport": {"width": 390, "height": 720}})
    best = page.locator(".part .hit:first-child")
    expect(best).to_have_count(len(query.split()))
    for card in best.all():
        expect(card).to_be_in_viewport(ratio=1)
    expect(page.locator(".legend")).to_be_in_viewport()
    page.locator(".part", has_text="sadik").get_by_role("button", name="more").tap()
    marked = page.locator(".part .hit:visible", has=page.locator("mark"))
    assert marked.count() > 2
    for card in marked.all():
        expect(card.locator(".why")).to_be_visible()
    assert serious_faults(page) == []

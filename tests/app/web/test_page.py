"""The page, in headless Chromium."""

import re
from urllib.parse import quote

import pytest
from fastapi import FastAPI
from helpers.chromium import PHONE
from helpers.manual import FORMAT_1
from helpers.serving import logged, serving
from helpers.site_words import HOSTILE, MARKUP
from playwright.sync_api import expect

import byear
from byear.web import create_app

HIGHLIGHTED = "word => [...CSS.highlights.get('byear')].filter(r => word.contains(r.startContainer)).map(String)"


def first_hit(page, headword):
    """The first hit, once it is this word and answers what is in the box."""
    expect(page.locator("[aria-busy=false] .headword").first).to_have_text(headword)
    return page.locator(".hit").first


def test_typing_in_each_script_finds_the_word(visit, site):
    page = visit(site.url)
    for query, direction in [("tadkheem", "ltr"), ("tad5eem", "ltr"), ("تدخيم", "rtl"), ("/tadˤxiːm/", "ltr")]:
        page.keyboard.type(query)
        hit = first_hit(page, "تَضْخِيم")
        expect(hit.locator(".ipa")).to_have_text("/tadˤxiːm/")
        expect(hit.locator(".glosses")).to_have_text("amplification; exaggeration")
        expect(hit.locator(".headword")).to_have_css("direction", "rtl")
        expect(hit.locator(".headword")).to_have_attribute("lang", "ar")
        expect(page.get_by_role("searchbox")).to_have_css("direction", direction)
        page.keyboard.press("Escape")
        expect(page.locator(".hit")).to_have_count(0)


def test_dictionary_text_and_queries_stay_text(visit, site):
    page = visit(site.url + "?q=nafidha", bypass_csp=True)  # so that it is not the policy that saves it
    expect(first_hit(page, "نَافِذَة").locator(".glosses bdi").first).to_have_text(MARKUP)
    assert page.locator(".results :is(img, script, b, i)").count() == 0
    page.get_by_role("searchbox").fill("zaytoon")
    hit = first_hit(page, HOSTILE[1].headword)
    expect(hit).to_contain_text("zajtuːn<i>")
    expect(hit).to_contain_text("&lt;olive&gt;")
    assert page.locator(".results :is(img, script, b, i)").count() == 0
    page.goto(site.url + "?q=" + quote(MARKUP))
    expect(page.get_by_role("status")).to_contain_text(MARKUP)
    assert page.locator(".results img").count() == 0


def test_the_sounds_that_differed_are_marked_and_the_word_stays_joined(visit, site):
    page = visit(site.url + "?q=sadik")
    hit = first_hit(page, "صَدِيق")
    expect(hit.locator(".ipa mark")).to_have_text(["sˤ", "q"])
    assert hit.locator(".headword").evaluate(HIGHLIGHTED) == ["صَ", "ق"]
    assert hit.locator(".headword").evaluate("word => word.childNodes.length") == 1
    page.keyboard.press("Escape")
    expect(page.locator(".hit")).to_have_count(0)
    assert page.evaluate("CSS.highlights.get('byear').size") == 0


@pytest.mark.parametrize(
    ("text", "field", "intended", "marked"),
    [
        ("صَبَاح الْخَيْر", "letters", "*خ ي *ر", ["خَ", "ر"]),
        ("حُبّ الْحَرْب", "letters", "*ح ر ب", ["حَ"]),
        ("Café Noir", "letters", "*c a f *e", ["C", "é"]),
        ("ˈt͡ʃaː.ga", "phones", "*tʃ *aː *ɡ a", ["t͡ʃaː", "g"]),
        ("ktaːb", "phones", "k *ᵊ t aː *b", ["b"]),
        ("go", "letters", "w *e n *t", []),
    ],
)
def test_edits_are_lined_up_with_the_text_on_show(visit, site, text, field, intended, marked):
    edits = [{"field": field, "intended": piece.lstrip("*"), "differs": "*" in piece} for piece in intended.split()]
    script = "async (given) => (await import('/static/marks.js')).differingSpans(...given)"
    spans = visit(site.url).evaluate(script, [text, edits, field])
    assert [text[start:end] for start, end in spans] == marked


@pytest.mark.parametrize(
    ("query", "headword", "built", "marked"),
    [
        ("sadiki", "صَدِيق", "my ي + صَدِيق", ["صَ", "ق"]),
        ("wasadiki", "صَدِيق", "and و + my ي + صَدِيق", ["صَ", "ق"]),
        ("walkalb", "كَلْب", "and و + the ال + كَلْب", []),
        ("bilhaleeb", "حَلِيب", "with + the + حَلِيب", ["حَ"]),
    ],
)
def test_an_inflected_word_shows_its_parts_and_marks_only_its_stem(visit, site, query, headword, built, marked):
    hit = first_hit(visit(f"{site.url}?q={query}"), headword)
    expect(hit.locator(".built")).to_contain_text(built)
    assert hit.locator(".headword").evaluate(HIGHLIGHTED) == marked
    assert hit.locator(".ipa mark").count() == len(marked)


def test_a_phrase_has_its_parts_side_by_side_and_each_is_logged_as_typed(visit, whole_site):
    page = visit(whole_site.url + "?q=kitabjadeed", **PHONE)
    expect(page.locator(".part h3")).to_have_text(["kitab", "jadeed"])
    expect(page.locator(".part .hit:first-child .headword")).to_have_text(["كِتَاب", "جَدِيد"])
    first, second = (part.bounding_box() for part in page.locator(".part").all())
    assert first["y"] == second["y"] and first["x"] < second["x"]
    page.locator(".part .headword", has_text="جَدِيد").last.tap()
    assert logged(whole_site.log, page) == [("jadeed", "جَدِيد")]


def test_meanings_share_the_list_with_sounds_and_stay_out_of_the_log(visit, whole_site):
    page = visit(whole_site.url + "?q=book")
    expect(page.get_by_role("status")).to_have_text("Words for book:")
    meant, heard = page.locator(".headword").first, page.locator(".headword", has_text="بُوق")
    expect(page.locator(".hit", has=heard).locator(".way")).to_have_text("By sound")
    for word in (meant, heard):
        headword = word.text_content()
        word.click()
        expect(page.locator("#entry h2")).to_have_text(headword)
        page.go_back()
    expect(meant).to_have_text("كِتَاب")
    assert logged(whole_site.log, page) == [("book", "بُوق")]


def test_an_index_of_the_last_release_is_searched_by_sound(visit):
    with serving(create_app(FORMAT_1 / "arabic.bin")) as client:
        assert "rebuild" in client.get("search?q=book&by=any").json()["error"]
        page = visit(client.url + "?q=kitab")
        page.locator(".headword").first.click()
        expect(page.locator("#entry .ipa")).to_have_text("/kitaːb/")


def test_arabic_letters_keep_their_places_in_an_english_reason(visit, site):
    page = visit(site.url + "?q=" + quote("سديك"))
    letters = first_hit(page, "صَدِيق").locator(".why bdi")
    expect(letters).to_have_text(["س", "ص", "ك", "ق"])
    lefts = [letter.bounding_box()["x"] for letter in letters.all()]
    assert lefts == sorted(lefts)


def test_the_page_says_how_sure_it_is(visit, site):
    page = visit(site.url)
    for query, verdict in [
        ("tad5eem", "Did you mean تَضْخِيم?"),
        ("كتاب", "كتاب is in the dictionary."),
        ("xqzzv", "Nothing sounds close to xqzzv."),
        ("?!", "Nothing sounds close to ?!."),
    ]:
        page.get_by_role("searchbox").fill(query)
        expect(page.get_by_role("status")).to_contain_text(verdict)


def test_a_slow_answer_never_replaces_a_newer_one(visit, site):
    page = visit(site.url + "?q=shams")
    first_hit(page, "شَمْس")
    # An answer that is already on its way, which aborting does not stop.
    page.evaluate("""() => {
        const real = fetch;
        window.fetch = async (url, options) => {
            if (!String(url).includes("kitab")) return real(url, options);
            const body = await (await real(url)).json();
            await new Promise((release) => (window.release = release));
            return {ok: true, json: async () => body};
        };
    }""")
    page.get_by_role("searchbox").fill("kitab")
    expect(page.get_by_role("status")).to_have_text("Searching…")
    assert page.locator(".hit").count() == 0
    page.get_by_role("searchbox").fill("madrasa")
    first_hit(page, "مَدْرَسَة")
    page.evaluate("async () => { release(); await new Promise((later) => setTimeout(later, 50)); }")
    assert page.locator(".headword").first.text_content() == "مَدْرَسَة"


def test_a_failed_search_shows_no_old_hits_and_can_be_tried_again(visit, site):
    page = visit(site.url + "?q=shams")
    first_hit(page, "شَمْس")
    page.route("**/static/search?*", lambda route: route.fulfill(status=503, json={"error": "down"}), times=1)
    page.get_by_role("searchbox").fill("kitab")
    expect(page.get_by_role("status")).to_contain_text("can’t be reached")
    assert page.locator(".hit").count() == 0
    page.keyboard.press("Enter")
    first_hit(page, "كِتَاب")


def test_the_address_can_be_shared_and_back_works(visit, site):
    page = visit(site.url)
    example = page.locator("#examples a").first
    query, gloss = example.locator(".query").text_content(), example.locator(".gloss").text_content()
    example.click()
    expect(page.locator(".glosses").first).to_contain_text(gloss)
    expect(page).to_have_url(f"{site.url}?q={query}")
    page.get_by_role("searchbox").fill("تدخيم &#")
    first_hit(page, "تَضْخِيم")
    shared = visit(page.url)
    expect(shared.get_by_role("searchbox")).to_have_value("تدخيم &#")
    first_hit(shared, "تَضْخِيم")
    page.go_back()
    expect(page.get_by_role("searchbox")).to_have_value("")
    expect(example).to_be_visible()


def test_the_keyboard_alone_is_enough(visit, site):
    page = visit(site.url)
    box, words, press = page.get_by_role("searchbox"), page.locator(".headword"), page.keyboard.press
    page.keyboard.type("tad5ee")
    expect(page.locator("[aria-busy=false] .hit").first).to_be_visible()
    press("ArrowDown")
    press("m")
    expect(box).to_have_value("tad5eem")
    first_hit(page, "تَضْخِيم")
    for key, focused in [("ArrowDown", words.nth(0)), ("Tab", words.nth(1)), ("ArrowUp", words.nth(0)), ("/", box)]:
        press(key)
        expect(focused).to_be_focused()
    press("ArrowDown")
    press("Enter")
    expect(page.get_by_role("heading", name="تَضْخِيم")).to_be_focused()
    press("Escape")
    expect(words.first).to_be_focused()
    press("Escape")
    press("Escape")
    expect(box).to_have_value("")


def test_the_guide_is_for_arabic_only(visit, site, english_site):
    expect(visit(site.url).get_by_text("a strong, breathy h")).to_be_visible()
    page = visit(english_site.url)
    expect(page.locator("#examples a").first).to_be_visible()
    expect(page.locator("#guide")).to_be_hidden()
    page.keyboard.type("fonetik")
    first_hit(page, "phonetic")


def test_every_digit_in_the_guide_is_understood(site):
    pairs = re.findall(r'<dt><kbd>(.+?)</kbd> <bdi lang="ar">(.)', site.get("").text)
    assert len(pairs) == 9
    for digit, letter in pairs:
        body = {"query": f"ba{digit}ar", "candidates": [f"بَ{letter}َر"], "explain": True}
        assert site.post("rerank", json=body).json()["hits"][0]["explanation"] == "sounds as typed", digit


def test_homographs_share_a_card_and_long_text_fits_a_phone(visit, tmp_path):
    long = " ".join(["مُسْتَشْفَى", "الْجَامِعَة"] * 4)
    entries = [
        byear.Entry(str(number), long, (byear.Gloss(gloss),))
        for number, gloss in enumerate(["hospital", "مكان للعلاج (عام)!", "x" * 300, "hospital"])
    ]
    byear.build(entries, tmp_path / "long.byear", language="ar", frequencies="none")
    with serving(create_app(tmp_path / "long.byear")) as client:
        page = visit(client.url, **PHONE)
        page.get_by_text("Arabic sounds as digits").tap()
        assert page.evaluate("document.documentElement.scrollWidth") == 320
        page.get_by_role("searchbox").fill("mustashfa")
        others = first_hit(page, long).locator(".homographs a")
        assert (page.locator(".hit").count(), others.count()) == (1, 3)
        assert page.evaluate("document.documentElement.scrollWidth") == 320
        others.filter(has_text="xxx").tap()
        expect(page.locator("#entry .glosses")).to_have_text("x" * 300)
        expect(page.locator("#entry .homographs a")).to_have_count(3)
        assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_the_page_works_under_a_prefix(visit, arabic_app):
    host = FastAPI()
    host.mount("/tools/words", arabic_app)
    with serving(host) as client:
        page = visit(client.url + "tools/words?q=kitab")
        first_hit(page, "كِتَاب").get_by_role("link").click()
        expect(page).to_have_url(f"{client.url}tools/words/?entry=8")
        expect(page.locator("#entry .glosses")).to_have_text("book")

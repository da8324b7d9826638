"""An entry on the page, in headless Chromium."""

import re
from urllib.parse import urlencode

import pytest
from helpers.chromium import PHONE, serious_faults
from helpers.serving import logged, serving
from helpers.site_words import MARKUP, SCRIPT, WHOLE, WORDING
from playwright.sync_api import expect

import byear
from byear.web import create_app

HOSPITAL = WHOLE[0]
#: Headless Chromium has no voices. These come late, as real ones do.
VOICES = """
    window.SpeechSynthesisUtterance = class { constructor(text) { this.text = text; } };
    speechSynthesis.getVoices = () => window.voices ?? [{lang: "en-GB", localService: true}];
    speechSynthesis.speak = ({text, voice}) => (window.spoken = [text, voice.lang]);
    window.loadVoices = () => {
        window.voices = [{lang: "ar-SA", localService: false}, {lang: "ar_EG", localService: true}];
        speechSynthesis.dispatchEvent(new Event("voiceschanged"));
    };
"""


def address(client, id):
    return f"{client.url}?{urlencode({'entry': id})}"


def plays(button):
    button.click()
    expect(button.locator("+ audio")).to_have_js_property("ended", True)


@pytest.mark.parametrize("device", [{}, PHONE], ids=["desktop", "phone"])
def test_from_a_misheard_start_to_hearing_the_entry(visit, whole_site, device):
    page = visit(whole_site.url, **device)
    page.get_by_role("searchbox").press_sequentially("mostash")
    hit = page.locator("[aria-busy=false] .hit", has_text="begins like this").first
    expect(page).to_have_url(whole_site.url + "?q=mostash")
    expect(hit.locator(".glosses")).to_have_text(["English hospital; infirmary; clinic", "French hôpital; clinique"])
    expect(hit.locator(".pos")).to_have_text("noun")
    hit.click()

    entry = page.get_by_role("article")
    expect(entry.get_by_role("heading")).to_have_text(HOSPITAL.headword)
    expect(entry.locator(".said")).to_have_text("/mustaʃfaː/ say mus-tash-faa")
    expect(entry.locator(".senses > li")).to_contain_text(["I went to the hospital.", "French clinique"])
    expect(entry.locator("dd")).to_have_text(["مُسْتَشْفَيَات", "ش ف ي", "A place where one seeks a cure."])
    expect(entry.get_by_role("img")).to_have_js_property("naturalWidth", 160)
    plays(entry.get_by_role("button", name="Listen", exact=True))
    plays(entry.get_by_role("button", name="Listen to the example"))
    assert logged(whole_site.log, page) == [("mostash", HOSPITAL.headword)]
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    assert page.url == address(whole_site, HOSPITAL.id)
    page.reload()
    expect(entry.get_by_role("heading")).to_have_text(HOSPITAL.headword)
    page.go_back()
    expect(hit).to_be_visible()
    expect(page.locator("#logging")).to_be_visible()


@pytest.mark.parametrize("device", [{}, PHONE | {"color_scheme": "dark"}], ids=["desktop", "dark phone"])
def test_axe_finds_no_serious_fault(visit, whole_site, device):
    page = visit(whole_site.url, bypass_csp=True, **device)
    expect(page.locator("#examples")).to_be_visible()
    assert serious_faults(page) == []
    for query, shown in [("book", ".way"), ("sadiki kutub", ".part"), ("kalb qalb shams haleeb khubz", ".rows")]:
        page.get_by_role("searchbox").fill(query)
        expect(page.locator(f"[aria-busy=false] {shown}").first).to_be_visible()
        assert serious_faults(page) == []
    page.goto(address(whole_site, HOSPITAL.id))
    expect(page.locator(".sheet")).to_be_visible()
    assert serious_faults(page) == []


def test_every_field_stays_inert(visit, whole_site):
    page = visit(whole_site.url + "?q=khatar", bypass_csp=True)  # so that it is not the policy that saves it
    expect(page.locator(".hit .pos").first).to_have_text(MARKUP)
    assert page.locator("main img").count() == 0
    page.locator(".headword").first.click()
    entry = page.get_by_role("article")
    expect(entry.locator("dd")).to_have_text([MARKUP] * 6)
    assert entry.locator(".senses").text_content().count(MARKUP) == 5
    assert entry.locator("img, audio, script, [src], [onerror]").count() == 0
    assert page.url == address(whole_site, SCRIPT)
    assert page.evaluate("[...document.links].every(link => link.origin === location.origin)")


def test_the_browsers_voice_is_offered_only_for_its_language(visit, whole_site):
    page = visit(whole_site.url)
    page.add_init_script(VOICES)
    page.goto(address(whole_site, "write"))  # whose recording is not in the folder
    expect(page.locator(".sheet")).to_be_visible()
    expect(page.get_by_role("button", name="Listen")).to_have_count(0)
    page.evaluate("loadVoices()")
    page.get_by_role("button", name="Listen (synthetic voice)").click()
    assert page.evaluate("spoken") == ["كَتَبَ", "ar_EG"]


def test_recordings_on_another_site_and_no_log(visit, whole_site, tmp_path):
    audio = [whole_site.url + f"media/{name}.wav" for name in ("hospital", "gone")]
    byear.build([byear.Entry("..", "صَوْت", audio=audio)], tmp_path / "one.byear", language="ar", frequencies="none")
    with serving(create_app(tmp_path / "one.byear")) as client:
        page, methods = visit(client.url + "?q=sawt", also=[whole_site.url]), set()
        page.on("request", lambda request: methods.add(request.method))
        page.evaluate(VOICES + "loadVoices()")
        page.locator(".headword").click()
        plays(page.get_by_role("button", name="Listen 1"))
        expect(page.get_by_role("button", name="synthetic")).to_have_count(0)
        page.get_by_role("button", name="Listen 2").click()
        expect(page.get_by_role("status")).to_have_text("The recording can’t be played.")
        expect(page.get_by_role("button", name="synthetic")).to_be_visible()
        assert methods == {"GET"}
        expect(page.locator("#logging")).to_be_hidden()


def test_a_link_can_be_copied_and_a_dead_one_says_so(visit, whole_site):
    page = visit(address(whole_site, HOSPITAL.id), permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy link").click()
    expect(page.get_by_role("status")).to_have_text("The link is copied.")
    assert page.evaluate("navigator.clipboard.readText()") == page.url
    page.goto(address(whole_site, "none"))
    expect(page.get_by_role("article")).to_contain_text("no such entry")
    page.get_by_role("searchbox").fill("kitab")
    expect(page.get_by_role("status")).to_have_text("Did you mean كِتَاب?")


def test_a_wording_that_runs_right_to_left(visit, whole_file, tmp_path):
    (tmp_path / "ar.toml").write_text(WORDING, "utf-8")
    with serving(create_app(whole_file, wording=tmp_path / "ar.toml", title=MARKUP)) as client:
        page = visit(client.url + "?q=sadiki", bypass_csp=True)
        expect(page.get_by_role("status")).to_have_text("هل تقصد صَدِيق؟")
        expect(page.locator(".why").first).to_have_text("سُمع s بدل ص، سُمع k بدل ق")
        expect(page.locator(".built").first).to_contain_text("ياء المتكلم")
        expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)
        assert page.evaluate("[document.dir, document.documentElement.lang]") == ["rtl", "ar"]
        page.goto(address(client, HOSPITAL.id))
        expect(page.locator(".senses > li").first).to_contain_text(re.compile(r"اسم.*الإنجليزية\s+hospital"))
        lefts = [gloss.bounding_box()["x"] for gloss in page.locator("#entry .glosses").first.locator("bdi").all()]
        assert lefts[0] < lefts[1]

"""The search box in another site's page."""

import contextlib
import re
from urllib.parse import quote

import pytest
from fastapi import FastAPI
from fastapi.responses import HTMLResponse
from helpers.chromium import PHONE, Held, serious_faults
from helpers.manual import ROOT
from helpers.serving import logged, serving
from helpers.site_words import HOSTILE, MARKUP
from playwright.sync_api import expect

from byear.web import create_app

MANUAL = ROOT / "docs" / "serving.md"
HEAD = '<!doctype html><html lang="en"><title>School</title><meta name="viewport" content="width=device-width">'


@pytest.fixture(scope="module")
def school(arabic_file, whole_file):
    """A site whose page is its `html`, and a dictionary under a prefix on another origin that lets it in."""
    site, host = FastAPI(), FastAPI()
    with contextlib.ExitStack() as stack:
        client = stack.enter_context(serving(site))
        host.mount("/words", create_app(arabic_file, cors=[client.url]))
        client.log = whole_file.with_name("widget.tsv")
        host.mount("/whole", create_app(whole_file, cors=[client.url], log=client.log))
        client.dictionary = stack.enter_context(serving(host)).url + "words/"
        client.whole = client.dictionary.replace("/words/", "/whole/")

        @site.get("/{path:path}")
        def page():
            ours = f"{client.dictionary} {client.whole}"
            policy = {"Content-Security-Policy": f"default-src 'self' {ours}; style-src-attr 'unsafe-inline'"}
            return HTMLResponse(HEAD + client.html, headers=policy)

        yield client


def test_one_script_tag_makes_a_box_where_it_stands(visit, school):
    tag = f'<script src="{school.dictionary}widget.js" data-k="2" async></script>'
    school.html = f'<body dir="rtl" style="color: red"><p id="before">a</p>{tag}<p class="hit" id="after">b</p>'
    page = visit(school.url, also=[school.dictionary])
    page.get_by_role("combobox").fill("nafidha")
    expect(page.get_by_role("option")).to_have_count(2)
    expect(page.locator(".glosses bdi").first).to_contain_text(MARKUP)
    expect(page.locator(".glosses").first).not_to_have_css("color", "rgb(255, 0, 0)")
    expect(page.locator("#after")).to_have_css("display", "block")
    tops = [page.locator(part).bounding_box()["y"] for part in ("#before", "input", "#after")]
    assert tops == sorted(tops)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_role("combobox")).to_have_value("نَافِذَة")
    assert page.url == school.url


def in_a_header(visit, school, **options):
    tag = f'<script src="{school.whole}widget.js"></script>'
    school.html = (
        f'<header style="overflow: hidden; width: 12em; float: right">{tag}</header><main><h1>Words</h1></main>'
    )
    page = visit(school.url, also=[school.whole], **options)
    box = page.get_by_role("combobox")
    box.wait_for()  # The widget's modules load late, and holding back "static/search" would hold searcher.js too.
    return page, box, page.get_by_role("option")


@pytest.mark.parametrize("device", [{}, PHONE], ids=["desktop", "phone"])
def test_the_list_floats_and_closes_on_a_click_elsewhere(visit, school, device):
    page, box, options = in_a_header(visit, school, bypass_csp=True, **device)
    before = page.locator("header").bounding_box()
    box.fill("book")
    expect(options.filter(has_text="trumpet")).to_contain_text("By sound")
    assert page.locator("header").bounding_box() == before
    place = page.get_by_role("listbox").bounding_box()
    assert 0 < place["x"] < place["x"] + place["width"] < page.viewport_size["width"]
    options.last.click(trial=True)  # which a clipped list would not allow
    page.keyboard.press("ArrowDown")
    assert serious_faults(page) == []
    page.mouse.click(2, 600)
    expect(box).to_have_attribute("aria-expanded", "false")
    expect(options.first).to_be_hidden()
    box.click()
    expect(options.first).to_be_visible()


def test_the_keys_of_a_combobox(visit, school):
    page, box, options = in_a_header(visit, school)
    box.fill("kutub")
    expect(options).to_have_count(5)
    expect(options.first).to_contain_text("كُتُب")
    for key, place in [("ArrowUp", 4), ("ArrowDown", None), ("ArrowDown", 0), ("ArrowDown", 1)]:
        page.keyboard.press(key)
        active = [] if place is None else [options.nth(place).get_attribute("id")]
        assert [box.get_attribute("aria-activedescendant")] == (active or [None])
        assert [option.get_attribute("id") for option in page.get_by_role("option", selected=True).all()] == active
    expect(box).to_be_focused()
    page.keyboard.press("Escape")
    expect(options).to_have_count(0)
    expect(box).to_have_value("kutub")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    assert logged(school.log, page) == [("kutub", "كُتُب")]
    page.keyboard.press("Tab")
    expect(box).to_have_attribute("aria-expanded", "false")


def test_keys_wait_for_the_hits_and_nothing_is_marked_without_a_reason(visit, school):
    page, box, options = in_a_header(visit, school)
    box.fill("sadik")
    expect(options.first).to_contain_text("friend")
    assert options.locator("mark").count() == 0
    held = Held(page, "static/search")
    box.fill("madrasa")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    held.release()
    expect(box).to_have_value("مَدْرَسَة")


def test_a_silent_server_gets_a_button_that_the_keyboard_reaches(visit, school):
    page, box, options = in_a_header(visit, school)
    held = Held(page, "static/search")
    box.fill("madrasa")
    held.wait_in_vain()
    expect(page.get_by_role("status")).to_have_text("The dictionary can’t be reached.")
    held.stop()
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Try again")).to_be_focused()
    page.keyboard.press("Enter")
    expect(options.first).to_contain_text("school")
    expect(box).to_be_focused()


def test_the_tag_in_the_manual_links_to_the_sites_own_entries(visit, school):
    (tag,) = re.findall(r"```html\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
    school.html = "<body>" + tag.replace("https://words.example.org/", school.dictionary)
    page = visit(school.url, also=[school.dictionary])
    page.get_by_role("combobox").fill("nafidha")
    page.get_by_role("option", name="نَافِذَة").click()
    expect(page).to_have_url(f"{school.url}entry/{quote(HOSTILE[0].id, safe='')}")


def test_a_site_can_take_the_chosen_hit_and_the_tag_may_be_in_the_head(visit, school):
    school.html = f'<script src="{school.dictionary}widget.js"></script><body>'
    page = visit(school.url, also=[school.dictionary])
    page.evaluate("addEventListener('byear:select', e => { e.preventDefault(); document.title = e.detail.glosses; })")
    page.get_by_role("combobox").fill("kitab")
    page.get_by_role("option", name="كِتَاب").click()
    expect(page).to_have_title("book")
    expect(page.get_by_role("combobox")).to_have_value("kitab")


def test_without_cors_the_console_names_the_remedy(visit, site):
    other = FastAPI()
    other.get("/")(lambda: HTMLResponse(f'<body><script src="{site.url}widget.js"></script>'))
    with serving(other) as client:
        page = visit(client.url, also=[site.url])
        with page.expect_console_message(lambda message: f"--cors {client.url[:-1]}" in message.text):
            page.reload()
        expect(page.locator(".byear-search")).to_have_text("The dictionary can’t be reached.")

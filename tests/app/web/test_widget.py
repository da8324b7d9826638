"""The search box in another site's page."""

import contextlib
import re
from urllib.parse import quote

import pytest
from fastapi import FastAPI
from fastapi.responses import HTMLResponse
from helpers.manual import ROOT
from helpers.serving import serving
from helpers.site_words import HOSTILE, MARKUP
from playwright.sync_api import expect

from byear.web import create_app

MANUAL = ROOT / "docs" / "serving.md"


@pytest.fixture(scope="module")
def school(arabic_file):
    """A site whose page is its `html`, and a dictionary under a prefix on another origin that lets it in."""
    site, host = FastAPI(), FastAPI()
    with contextlib.ExitStack() as stack:
        client = stack.enter_context(serving(site))
        host.mount("/words", create_app(arabic_file, cors=[client.url]))
        client.dictionary = stack.enter_context(serving(host)).url + "words/"

        @site.get("/{path:path}")
        def page():
            policy = {
                "Content-Security-Policy": f"default-src 'self' {client.dictionary}; style-src-attr 'unsafe-inline'"
            }
            return HTMLResponse(f'<!doctype html><meta charset="utf-8">{client.html}', headers=policy)

        yield client


def test_one_script_tag_makes_a_box_where_it_stands(visit, school):
    tag = f'<script src="{school.dictionary}widget.js" data-k="2" async></script>'
    school.html = f'<body dir="rtl" style="color: red"><p id="before">a</p>{tag}<p class="hit" id="after">b</p>'
    page = visit(school.url, also=[school.dictionary])
    page.get_by_role("searchbox").fill("nafidha")
    expect(page.locator("li.hit")).to_have_count(2)
    expect(page.locator(".glosses bdi").first).to_have_text(MARKUP)
    expect(page.locator(".glosses").first).not_to_have_css("color", "rgb(255, 0, 0)")
    expect(page.locator("#after")).to_have_css("display", "block")
    tops = [page.locator(part).bounding_box()["y"] for part in ("#before", "input", "#after")]
    assert tops == sorted(tops)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_role("searchbox")).to_have_value("نَافِذَة")
    assert page.url == school.url


def test_the_tag_in_the_manual_links_to_the_sites_own_entries(visit, school):
    (tag,) = re.findall(r"```html\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
    school.html = "<body>" + tag.replace("https://words.example.org/", school.dictionary)
    page = visit(school.url, also=[school.dictionary])
    page.get_by_role("searchbox").fill("nafidha")
    page.get_by_role("link", name="نَافِذَة").click()
    expect(page).to_have_url(f"{school.url}entry/{quote(HOSTILE[0].id, safe='')}")


def test_a_site_can_take_the_chosen_hit_and_the_tag_may_be_in_the_head(visit, school):
    school.html = f'<script src="{school.dictionary}widget.js"></script><body>'
    page = visit(school.url, also=[school.dictionary])
    page.evaluate("addEventListener('byear:select', e => { e.preventDefault(); document.title = e.detail.glosses; })")
    page.get_by_role("searchbox").fill("kitab")
    page.get_by_role("link", name="كِتَاب").click()
    expect(page).to_have_title("book")
    expect(page.get_by_role("searchbox")).to_have_value("kitab")


def test_without_cors_the_console_names_the_remedy(visit, site):
    other = FastAPI()
    other.get("/")(lambda: HTMLResponse(f'<body><script src="{site.url}widget.js"></script>'))
    with serving(other) as client:
        page = visit(client.url, also=[site.url])
        with page.expect_console_message(lambda message: f"--cors {client.url[:-1]}" in message.text):
            page.reload()
        expect(page.locator(".byear-search")).to_have_text("The dictionary can’t be reached.")

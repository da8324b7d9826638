"""The page when the server hangs, the index is replaced or the visitor is quicker than both, in headless Chromium."""

import pytest
from helpers.chromium import Held
from helpers.serving import eventually, logged, serving
from playwright.sync_api import expect

import byear
from byear.web import create_app

UNREACHABLE = "The dictionary can’t be reached."


def hits(page):
    return page.locator("[aria-busy=false] .headword")


@pytest.mark.parametrize("by_button", [True, False], ids=["the button", "a late answer"])
def test_a_search_that_gets_no_answer_says_so_and_recovers(visit, site, by_button):
    page = visit(site.url)
    held = Held(page, "static/search")
    page.get_by_role("searchbox").fill("madrasa")
    held.wait_in_vain()
    expect(page.get_by_role("status")).to_have_text(UNREACHABLE)
    if by_button:
        held.stop()
        page.get_by_role("button", name="Try again").click()
    else:
        held.release()
    expect(hits(page).first).to_have_text("مَدْرَسَة")
    expect(page.get_by_role("button", name="Try again")).to_have_count(0)


def test_an_entry_that_does_not_come_is_loading_then_an_error_and_back_gives_the_hits(visit, site):
    page = visit(site.url + "?q=madrasa")
    expect(hits(page).first).to_be_visible()
    held, entry = Held(page, "static/{entry,search}"), page.get_by_role("article")
    hits(page).first.click()
    expect(entry).to_contain_text("Loading…")
    expect(hits(page).nth(1)).to_be_hidden()
    held.wait_in_vain()
    expect(entry).to_contain_text(UNREACHABLE)
    page.go_back()
    expect(hits(page).first).to_be_focused()
    page.go_forward()
    page.clock.run_for(10_000)
    held.stop()
    entry.get_by_role("button", name="Try again").click()
    expect(entry.locator(".glosses")).to_have_text("school")


@pytest.mark.parametrize("new_ids", ["cd", "ba"], ids=["gone", "given to another word"])
def test_after_the_ids_change_back_searches_again(visit, tmp_path, new_ids):
    def build(ids):
        entries = [byear.Entry(ids[0], "شَمْس", ["sun"]), byear.Entry(ids[1], "كِتَاب", ["book"])]
        byear.build(entries, tmp_path / "i", language="ar", frequencies="none")

    build("ab")
    with serving(create_app(tmp_path / "i", log=tmp_path / "log.tsv")) as client:
        page = visit(client.url + "?q=shams")
        expect(hits(page).first).to_be_visible()
        build(new_ids)
        eventually(lambda: client.get("search?q=shams").json()["hits"][0]["id"] == new_ids[0])
        hits(page).first.click()
        expect(page.get_by_role("article")).to_contain_text("no such entry")
        page.go_back()
        expect(hits(page).first).to_have_attribute("href", f"{client.url}?entry={new_ids[0]}")
        hits(page).first.click()
        expect(page.locator("#entry .glosses")).to_have_text("sun")
        assert logged(tmp_path / "log.tsv", page) == [("shams", "شَمْس")]


def test_escape_gives_the_hits_after_a_reload(visit, site):
    page = visit(site.url + "?q=madrasa")
    hits(page).first.dblclick()
    expect(page.locator("#entry .glosses")).to_have_text("school")
    page.reload()
    expect(page.locator("#entry .glosses")).to_have_text("school")
    page.keyboard.press("Escape")
    expect(page.get_by_role("searchbox")).to_have_value("madrasa")
    expect(hits(page).first).to_have_text("مَدْرَسَة")


def test_the_examples_and_the_guide_come_after_a_failure(visit, site):
    page = visit(site.url)
    expect(page.locator("#guide")).to_be_visible()  # or this first load could take the one failure
    page.clock.install()
    page.route("**/dictionary.json", lambda route: route.fulfill(status=503, json={}), times=1)
    with page.expect_response(lambda response: response.status == 503):
        page.reload()
    page.clock.run_for(3000)
    expect(page.locator("#examples a").first).to_be_visible()
    expect(page.locator("#guide")).to_be_visible()


def test_no_key_is_lost(visit, site):
    page = visit(site.url)
    box, keyboard = page.get_by_role("searchbox"), page.keyboard
    for typed, keys, result in [
        ("sabah", "Space e l", "sabah el"),
        ("/sabah", "/", "/sabah/"),
        ("sabh", "ArrowLeft a", "sabah"),
    ]:
        box.fill(typed)
        keyboard.press("ArrowDown")
        expect(hits(page).first).to_be_focused()
        for key in keys.split():
            keyboard.press(key)
        expect(box).to_have_value(result)
    # A fake clock could not cancel a real timer, so the last search must be over first.
    expect(page.locator(".results")).to_have_attribute("aria-busy", "false")
    held = Held(page, "static/search")
    box.fill("madrasa")
    for key in ("ArrowDown", "ArrowDown", "ArrowUp", "Enter"):
        keyboard.press(key)
    held.release()
    expect(page.locator("#entry .glosses")).to_have_text("school")


def test_only_the_last_hit_that_is_opened_stays_in_the_log(visit, whole_site):
    page = visit(whole_site.url + "?q=kalb")
    for place in (2, 1, 0):
        headword = hits(page).nth(place).text_content()
        with page.expect_response("**/feedback"):
            hits(page).nth(place).click()
        page.reload()
        page.go_back()
    assert logged(whole_site.log, page) == [("kalb", headword)]
    page.get_by_role("searchbox").fill("mostash")
    with page.expect_response("**/feedback"):
        page.locator("[aria-busy=false] .hit", has_text="hospital").click()
    assert whole_site.log.read_text("utf-8").endswith("mostash\tمُسْتَشْفَى\tstart\n")

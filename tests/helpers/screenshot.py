"""Retake docs/images/page.png after `make demo`: `PYTHONPATH=tests python -m helpers.screenshot [INDEX]`."""

import sys

import byear
from helpers import chromium
from helpers.manual import ROOT
from helpers.serving import serving

QUERY, WIDTH = "sadikna yashrab alqahwa", 780

if __name__ == "__main__":
    with serving(byear.create_app(*sys.argv[1:])) as client, chromium.launched() as browser:
        page = chromium.fenced_page(browser, [client.url], [], device_scale_factor=1.5)
        page.set_viewport_size({"width": WIDTH, "height": 1100})
        page.goto(f"{client.url}?q={QUERY}")
        page.wait_for_selector(".part")
        parts = page.locator(".parts").bounding_box()
        clip = {"x": 0, "y": 12, "width": WIDTH, "height": parts["y"] + parts["height"]}
        page.screenshot(path=ROOT / "docs" / "images" / "page.png", clip=clip)

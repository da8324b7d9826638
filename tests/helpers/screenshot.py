"""Retake docs/images/page.png: `PYTHONPATH=tests python -m helpers.screenshot`."""

import tempfile
from pathlib import Path

import byear
from helpers import chromium
from helpers.serving import serving
from helpers.site_words import ARABIC

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        byear.build(ARABIC, f"{folder}/words.byear", language="ar", frequencies="none")
        with serving(byear.create_app(f"{folder}/words.byear")) as client, chromium.launched() as browser:
            page = chromium.fenced_page(browser, [client.url], [], device_scale_factor=1.5)
            page.set_viewport_size({"width": 780, "height": 700})
            page.goto(client.url + "?q=tadheem")
            last = page.locator(".hit").nth(2).bounding_box()
            clip = {"x": 0, "y": 12, "width": 780, "height": last["y"] + last["height"] - 5}
            page.screenshot(path=Path(__file__).parents[2] / "docs" / "images" / "page.png", clip=clip)

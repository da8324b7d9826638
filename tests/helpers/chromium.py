"""Headless Chromium, which can reach only the servers that a test names."""

import contextlib
import time

from playwright.sync_api import sync_playwright

from helpers.programs import need

PHONE = {"viewport": {"width": 320, "height": 640}, "is_mobile": True, "has_touch": True}
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--mute-audio",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@contextlib.contextmanager
def launched():
    executable = need("chromium", "chromium-browser")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=_QUIET)
        yield browser
        browser.close()


def fenced_page(browser, servers, problems, **options):
    """A page that adds to `problems` any request to another server, uncaught error or breach of the page's policy."""

    def fence(route):
        if route.request.url.startswith(tuple(servers)):
            route.continue_()
        else:
            problems.append(f"request to {route.request.url}")
            route.abort()

    context = browser.new_context(**options)
    context.route("**/*", fence)
    page = context.new_page()
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("console", lambda message: "Content Security Policy" in message.text and problems.append(message.text))
    return page


class Held:
    """Holds back a page's requests for a path, as a server that hangs would, and fakes the page's clock."""

    def __init__(self, page, path):
        self._page, self._routes, self._holding = page, [], True
        page.clock.install()
        page.route(f"**/{path}*", lambda route: self._routes.append(route) if self._holding else route.fallback())

    def _wait_for_one(self):
        deadline = time.monotonic() + 20
        while not self._routes:
            assert time.monotonic() < deadline, "no request came"
            self._page.wait_for_timeout(20)

    def wait_in_vain(self):
        """Let ten seconds pass after a request."""
        self._wait_for_one()
        self._page.clock.run_for(10_000)

    def stop(self):
        """Let later requests through."""
        self._holding = False

    def release(self):
        """Let all requests through."""
        self._wait_for_one()
        self.stop()
        for route in self._routes:
            route.fallback()


def serious_faults(page):
    """What axe-core finds. The page must have been opened with `bypass_csp`."""
    from axe_playwright_python.sync_playwright import Axe

    found = Axe().run(page).response["violations"]
    serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
    return [(fault["id"], [node["html"] for node in fault["nodes"]]) for fault in serious]

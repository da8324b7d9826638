"""Headless Chromium, which can reach only the servers that a test names."""

import contextlib
import shutil

from playwright.sync_api import sync_playwright

_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def executable():
    return shutil.which("chromium") or shutil.which("chromium-browser")


@contextlib.contextmanager
def launched():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable(), args=_QUIET)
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

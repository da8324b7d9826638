from urllib.parse import urljoin

import pytest
from helpers import chromium
from helpers.serving import serving
from helpers.site_words import ARABIC, ENGLISH, HOSTILE, WHOLE, write_media
from playwright.sync_api import expect

import byear
from byear.web import create_app


def _built(factory, entries, language):
    path = factory.mktemp("web") / f"{language}.byear"
    byear.build(entries, path, language=language, frequencies="none")
    return path


@pytest.fixture(scope="session")
def arabic_file(tmp_path_factory):
    return _built(tmp_path_factory, ARABIC + HOSTILE, "ar")


@pytest.fixture(scope="session")
def arabic_app(arabic_file):
    return create_app(arabic_file)


@pytest.fixture(scope="module")
def site(arabic_app):
    with serving(arabic_app) as client:
        yield client


@pytest.fixture(scope="module")
def english_site(tmp_path_factory):
    with serving(create_app(_built(tmp_path_factory, ENGLISH, "en"))) as client:
        yield client


@pytest.fixture(scope="session")
def whole_file(tmp_path_factory):
    return _built(tmp_path_factory, ARABIC + WHOLE, "ar")


@pytest.fixture(scope="session")
def whole_app(whole_file):
    return create_app(whole_file, media=write_media(whole_file.parent), log=whole_file.with_name("log.tsv"))


@pytest.fixture
def whole_site(whole_server, whole_file):
    """A site with whole entries, their media, and a new `log`."""
    whole_server.log = whole_file.with_name("log.tsv")
    whole_server.log.unlink(missing_ok=True)
    return whole_server


@pytest.fixture(scope="module")
def whole_server(whole_app):
    with serving(whole_app) as client:
        yield client


# Not for the session: Playwright keeps an event loop on this thread, which would break other tests' asyncio.run.
@pytest.fixture(scope="module")
def chromium_browser():
    expect.set_options(timeout=15_000)
    with chromium.launched() as browser:
        yield browser


@pytest.fixture
def visit(chromium_browser):
    """Open a URL in a new browser context. It may reach that URL's server, and any in `also`."""
    problems, pages = [], []

    def visit(url, also=(), **options):
        pages.append(chromium.fenced_page(chromium_browser, [urljoin(url, "/"), *also], problems, **options))
        pages[-1].goto(url)
        return pages[-1]

    yield visit
    for page in pages:
        page.context.close()
    assert problems == []

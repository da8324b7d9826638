"""The views in examples/, each in its real framework."""

import importlib

import django
import pytest
from django.conf import settings
from django.core.asgi import get_asgi_application
from helpers.manual import ROOT
from helpers.serving import serving

EXAMPLES = ROOT / "examples"


@pytest.fixture(params=["fastapi", "flask", "django"])
def lookup(request, monkeypatch):
    """A function from a query to the view's status and JSON."""
    monkeypatch.syspath_prepend(EXAMPLES)
    if request.param == "django":
        settings.configure(ROOT_URLCONF="django_view", ALLOWED_HOSTS=["127.0.0.1"], LOGGING_CONFIG=None)
        django.setup()
        app = get_asgi_application()
    else:
        app = importlib.import_module(f"{request.param}_view").app
    if request.param == "flask":
        yield lambda query: ((got := app.test_client().get("/lookup", query_string={"q": query})).status_code, got.json)
        return
    with serving(app) as client:
        yield lambda query: ((got := client.get("lookup", params={"q": query})).status_code, got.json())


def test_the_view(lookup):
    status, body = lookup("تدخيم")
    assert (status, len(body["words"])) == (200, 2)
    assert body["words"][0] == {"title": "تَضْخِيم", "meaning": "amplification", "why": "د heard for ض"}
    assert lookup("kitab")[1]["words"][0]["meaning"] == "book"
    assert lookup("") == (200, {"words": []})
    status, body = lookup("a" * 201)
    assert (status, "shorten it" in body["detail"]) == (400, True)

"""The owner's recordings and pictures."""

import random
from urllib.parse import quote

import pytest
from helpers.serving import serving
from helpers.site_words import SCRIPT, WHOLE

from byear.web import create_app
from byear.web.media import MediaFolder, address_of


def test_named_files_are_served_at_the_addresses_that_the_page_gets(whole_site):
    addresses = dict(whole_site.get("static/entry", params={"id": WHOLE[0].id}).json()["addresses"])
    types = {name: whole_site.get(address).headers["content-type"] for name, address in addresses.items()}
    assert types == {"hospital.wav": "audio/wav", "sentences/went #1.wav": "audio/wav", "hospital.svg": "image/svg+xml"}
    assert whole_site.get("static/entry", params={"id": SCRIPT}).json()["addresses"] == []
    assert whole_site.get("media/hospital.svg").headers["content-security-policy"].startswith("sandbox")


@pytest.mark.parametrize(
    "name",
    [
        "unnamed.wav",
        "lost.wav",
        "notes.txt",
        "link.wav",
        "../secret.wav",
        "..\\secret.wav",
        "%2E%2E/secret.wav",
        "sentences",
        "",
        "a\0.wav",
        "a" * 300,
    ],
    ids=lambda name: ascii(name)[:20],
)
def test_nothing_else_is(whole_site, name):
    answer = whole_site.get("media/" + quote(name, safe=""))
    assert (answer.status_code, list(answer.json())) == (404, ["error"])


@pytest.mark.parametrize(
    ("asked", "status", "part"),
    [
        ("bytes=0-1", 206, slice(2)),
        ("bytes=1600-", 206, slice(1600, None)),
        ("bytes=-10", 206, slice(-10, None)),
        ("bytes=100-99999", 206, slice(100, None)),
        ("bytes=0-1,5-6", 200, slice(None)),
        ("bytes=-", 200, slice(None)),
    ],
)
def test_ranges(whole_site, whole_file, asked, status, part):
    content = (whole_file.parent / "media" / "hospital.wav").read_bytes()
    answer, places = whole_site.get("media/hospital.wav", headers={"Range": asked}), range(len(content))[part]
    assert (answer.status_code, answer.content) == (status, content[part])
    assert answer.headers.get("content-range") == {206: f"bytes {places[0]}-{places[-1]}/{len(content)}"}.get(status)


def test_a_long_recording_comes_whole_and_in_part(whole_file, write):
    path = write(content := random.Random(0).randbytes(3_000_001), "media/hospital.wav")
    with serving(create_app(whole_file, media=path.parent)) as client:
        assert client.get("media/hospital.wav").content == content
        assert client.get("media/hospital.wav", headers={"Range": "bytes=100-2500000"}).content == content[100:2500001]


def test_conditions_and_a_range_past_the_end(whole_site):
    head = whole_site.head("media/hospital.wav")
    assert (head.headers["content-length"], head.content) == ("1644", b"")
    for headers, status in [
        ({"If-None-Match": head.headers["etag"]}, 304),
        ({"Range": "bytes=0-1", "If-Range": '"older"'}, 200),
        ({"Range": "bytes=1644-"}, 416),
    ]:
        assert whole_site.get("media/hospital.wav", headers=headers).status_code == status


@pytest.mark.parametrize(
    ("reference", "address"),
    [
        ("https://words.example/a.mp3", "https://words.example/a.mp3"),
        (".\\audio\\a b.mp3", "media/audio/a%20b.mp3"),
        ("a%20b.mp3", "media/a%2520b.mp3"),
        ("JavaScript://a/%0Aalert(1)", ""),
        ("file:///audio/a b.mp3", ""),
        ("/audio/a b.mp3", ""),
        ("loop.mp3", ""),
    ],
)
def test_what_a_reference_is_taken_for(tmp_path, reference, address):
    (tmp_path / "audio").mkdir()
    (tmp_path / "audio" / "a b.mp3").touch()
    (tmp_path / "loop.mp3").symlink_to("loop.mp3")
    assert address_of(reference, MediaFolder(tmp_path)) == address

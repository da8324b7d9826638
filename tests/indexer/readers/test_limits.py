import gzip
import socket

import pytest
from helpers.samples import counts, summary, tei, tei_entry

from byear.support.errors import InputError, LimitError
from byear.support.files import limits

HUGE = limits.MAX_ENTRY_SIZE + 100_000


def include(href, extra=""):
    return f'<include xmlns="http://www.w3.org/2001/XInclude" href="{href}" {extra}/>'


def doctype(declarations):
    return f"<!DOCTYPE TEI [{declarations}]>"


def test_entities_expand(read):
    text = tei(tei_entry("&b;&eacute;"), '<!DOCTYPE TEI SYSTEM "absent.dtd" [<!ENTITY a "ca"><!ENTITY b "&a;f">]>')
    assert read(text)[0].headword == "café"


def test_nothing_is_fetched_or_loaded(read, write, report):
    private = write("private", "private.txt")
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/a"
        entities = f'<!ENTITY f SYSTEM "{private.as_uri()}"><!ENTITY u SYSTEM "{url}"><!ENTITY % p SYSTEM "{url}">%p;'
        text = tei(tei_entry("a&f;&u;"), f'<!DOCTYPE TEI SYSTEM "{url}" [{entities}]>')
        assert read(text)[0].headword == "a"
        assert counts(report) == {"external entity, which is never loaded": 2}
        with pytest.raises(InputError, match="not under the dictionary's folder"):
            read(tei(include(url)))
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_includes_under_the_folder_are_followed(read, write, report):
    write(f"<div>{tei_entry('a')}<entry/>{include('b b.xml'.replace(' ', '%20'))}</div>", "parts/a.xml")
    write(tei_entry("b", include("../gloss.txt", 'parse="text"')).encode("utf-16"), "parts/b b.xml")
    write("bee", "gloss.txt")
    write("<form><orth>c</orth></form>", "form.xml")
    text = tei(f"{include('parts/a.xml')}<entry>{include('form.xml')}</entry>")
    assert summary(read(text)) == [("a", "x"), ("b", "bee"), ("c",)]
    assert report.skipped["entry without a headword"][1].endswith("a.xml, line 1")


@pytest.mark.parametrize("href", ["../outside.xml", "%2E%2E/outside.xml", "link.xml", "{absolute}", "../in2/a.xml"])
@pytest.mark.parametrize("around", ["{}", "<entry>{}</entry>"])
def test_includes_outside_the_folder_are_refused(read, write, href, around):
    outside = write(tei_entry("a"), "outside.xml")
    write(tei_entry("a"), "in2/a.xml")
    write("", "in/main").with_name("link.xml").symlink_to(outside)
    with pytest.raises(InputError, match="not under the dictionary's folder"):
        read(tei(around.format(include(href.format(absolute=outside)))), "in/main")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (include("dictionary"), "a second time"),
        (include("a.xml") * 2, "a second time"),
        (include("absent.xml"), "is missing"),
        (f"<entry>{include('loop.xml')}</entry>", "nest over 8 deep"),
    ],
)
def test_bad_includes(read, write, body, message):
    write(tei_entry("a"), "a.xml")
    write(f"<sense>{include('loop.xml')}</sense>", "loop.xml")
    with pytest.raises(InputError, match=message):
        read(tei(body))


def chain(length, copies):
    return '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * copies}">' for n in range(length))


OVER_A_LIMIT = {
    "nested entities": lambda: tei(tei_entry("&e9;"), doctype(chain(9, 10))),
    "entity loop": lambda: tei(tei_entry("&a;"), doctype('<!ENTITY a "&b;"><!ENTITY b "&a;">')),
    "entities in a default": lambda: tei("", doctype(chain(9, 10) + '<!ATTLIST entry n CDATA "&e9;">')),
    "entity chain": lambda: tei("", doctype(chain(50_000, 1) + '<!ATTLIST entry n CDATA "&e50000;">')),
    "repeated entity": lambda: tei(tei_entry("a", "&a;" * 50_000), doctype(f'<!ENTITY a "{"a" * 9000}">')),
    "deep entry": lambda: tei(tei_entry("a", "<i>" * 200 + "</i>" * 200)),
    "deep document": lambda: tei("<div>" * 200 + "</div>" * 200),
    "long entry": lambda: tei(tei_entry("a", "a" * HUGE)),
    "many tags": lambda: tei(tei_entry("a", "<i/>" * 600_000)),
    "long comment": lambda: tei(f"<!--{'a' * 3 * HUGE}-->"),
    "long line": lambda: "a" * HUGE,
    "many cells": lambda: "a," * 30_000,
    "long Toolbox record": lambda: "\\lx a\n" + f"\\de {'a' * 100_000}\n" * (HUGE // 100_000),
    "long JSON": lambda: f'[{{"word": "{"a" * HUGE}"}}]',
    "deep JSON": lambda: '[{"word": "a", "gloss": ' + "[" * 150 + "]" * 150 + "}]",
    "very deep JSON Lines": lambda: '{"word": "a"}\n{"gloss": ' + "[" * 100_000,
    "gzip bomb": lambda: gzip.compress(b"a\n" * 20_000_000),
    "gzip bomb that starts well": lambda: gzip.compress(("كتاب\n" * 10_000_000).encode()),
}


@pytest.mark.parametrize("case", OVER_A_LIMIT)
def test_over_a_limit(read, case):
    with pytest.raises(LimitError, match="dictionary"):
        read(OVER_A_LIMIT[case]())


def test_large_but_plausible_entry_is_read(read):
    senses = "".join(f"<sense><def>meaning {number} {'x' * 200}</def></sense>" for number in range(10_000))
    assert len(read(tei(f"<entry><form><orth>set</orth></form>{senses}</entry>"))[0].glosses) == 10_000


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n\n" + tei('<entry x:y="1"/>'), "line 4, column 1: malformed XML, unbound prefix; declare"),
        (tei(tei_entry("a & b")), "line 2.*write & as &amp;"),
        (tei(tei_entry("a"))[:-10], "cut short"),
        ('[\n{"word": "a"},\n{"word" "b"}\n]', "line 3: malformed JSON"),
        ('[\n{"word": "a"}', "cut short"),
    ],
)
def test_malformed_file_names_the_place(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_many_small_files_share_the_limit_on_unpacking(read_set, monkeypatch):
    monkeypatch.setattr("byear.support.files.decompress.FREE_UNPACK_SIZE", 1_000_000)
    banks = {f"term_bank_{number}.json": '[["a","","","",0,["b"]]]' + " " * 900_000 for number in (1, 2)}
    assert len(read_set({"index.json": "{}", "term_bank_1.json": banks["term_bank_1.json"]}, "zip")) == 1
    with pytest.raises(LimitError, match="unpacks to over"):
        read_set(banks, "zip")

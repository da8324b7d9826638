import bz2
import gzip
import lzma
import os
import threading

import pytest
from helpers.samples import ARABIC, FRENCH, in_every_format, in_several_files, summary, tei, tei_entry, zip_of

from byear.support.errors import InputError
from byear.support.files import open_text, read_pairs, read_rows


def zipped(**members):
    return zip_of({name.replace("_", "."): content for name, content in members.items()})


SAVED = {
    "utf-8": str.encode,
    **{name: lambda text, name=name: text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "windows": lambda text: text.encode("cp1252" if "é" in text else "cp1256"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "empty lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "zip": lambda text: zipped(words=text),
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("words", [ARABIC, FRENCH])
def test_every_format_reads_the_same_however_it_was_saved(read, words, saved):
    for format, text in in_every_format(words).items():
        assert summary(read(SAVED[saved](text))) == words, format


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize(("given", "case"), [("folder", str.upper), ("zip", str.title), ("files", str.lower)])
@pytest.mark.parametrize("words", [ARABIC, FRENCH])
def test_so_does_every_format_of_several_files(read_set, report, words, saved, given, case):
    for format, files in in_several_files(words, case).items():
        entries = read_set({case(name): SAVED[saved](text) for name, text in files.items()}, given)
        assert summary(entries) == [word[: 1 if format == "hunspell" else 2] for word in words], format
    assert not (report.skipped or report.warnings)


def test_format_can_be_named(read):
    for format, text in in_every_format(FRENCH).items():
        assert summary(read(text, format=format)) == FRENCH
    with pytest.raises(InputError, match=r"unknown format 'doc'.*tei, lift"):
        read("a", format="doc")


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("café", "cp1252"),
        ("niño", "cp1252"),
        ("schön", "cp1252"),
        ("it’s “so”", "cp1252"),
        ("قلم", "cp1256"),
        ("كِتَاب\tlivre d'école", "cp1256"),
        ("ط\tت\nص\tس\nض\tد\nح\tه", "cp1256"),
        ("پدر گرگ چاي", "cp1256"),
        ("книга школа солнце", "cp1251"),
        ("książka źródło słońce", "cp1250"),
        ("ışık ağaç kapı yağmur sıcak", "cp1254"),
        ("がっこう 学校 たいよう", "cp932"),
    ],
)
def test_code_page_is_told_from_the_words(write, text, page):
    with open_text(write(text.encode(page))) as opened:
        assert opened.read() == text


def test_code_page_is_noted_even_when_its_first_byte_comes_late(read, report):
    entries = read(("".join(f"word{n}\n" for n in range(20_000)) + "naïve\n").encode("cp1252"))
    assert entries[-1].headword == "naïve"
    assert "read as windows-1252" in report.lines()[0]


def test_true_ambiguity_names_both_readings_and_the_option(read):
    with pytest.raises(InputError, match=r"could be windows-125\d \('.'\) or windows-125\d \('.'\).*--encoding"):
        read(b"\xe4\n")
    assert summary(read(b"\xe4\n", encoding="windows-1256")) == [("ن",)]


@pytest.mark.parametrize("filler", [3, 30_000])
def test_stray_byte_in_utf8_names_its_line(read, filler):
    with pytest.raises(InputError, match=f"line {filler + 1}: byte 0xE9 is not valid utf-8"):
        read("كتاب\n".encode() * filler + b"caf\xe9\n")


@pytest.mark.parametrize(("declared", "actual"), [("iso-8859-6",) * 2, ("UTF-8", "cp1256"), ("UTF-16", "utf-8")])
def test_xml_declaration_counts_unless_the_bytes_belie_it(read, declared, actual):
    text = tei(tei_entry("مدرسة"), f'<?xml version="1.0" encoding="{declared}"?>')
    assert read(text.encode(actual))[0].headword == "مدرسة"


def test_byte_order_mark_outranks_the_option(read):
    assert summary(read("كتاب".encode("utf-16"), encoding="cp1252")) == [("كتاب",)]


def test_lift_is_found_in_a_zipped_project(read):
    assert summary(read(zipped(a_lift=in_every_format(FRENCH)["lift"], a_wav="RIFF"))) == FRENCH


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_text, args=("fone\tphone\n",), daemon=True).start()
    assert read_pairs(pipe) == [("fone", "phone")]


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        (b"", "a", "holds no entries"),
        (gzip.compress(os.urandom(500).hex().encode())[:-30], "a", "damaged or cut short"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "a", "save it as XLSX or CSV"),
        (b"%PDF-1.7\n", "a", "is a PDF"),
        (bytes(range(256)) * 4, "a", "not a text file"),
        (zipped(a="a", b="b"), "a", "holds 2 files"),
        ('#NAME "Small"\nword\n\t[m1]gloss', "a", "pyglossary"),
        ("<!DOCTYPE html>\n<html><body>Sign in<br></body></html>", "a.tei", "web page"),
        ("404: Not Found", "a.xml", "is not XML"),
        ("```xml\n<TEI>\n</TEI>\n```", "a", "code fence"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_dictionary_says_why(read, content, name, message):
    with pytest.raises(InputError, match=message):
        read(content, name)


def test_bad_path_or_encoding(tmp_path, read):
    for path, message in ((tmp_path / "none", "cannot be read"), (tmp_path, "is a folder")):
        with pytest.raises(InputError, match=message):
            list(read_rows(path))
    for encoding in ("klingon", "rot13"):
        with pytest.raises(InputError, match="unknown encoding"):
            read("a", encoding=encoding)

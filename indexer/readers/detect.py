"""Telling formats apart by their content."""

import re
from typing import TextIO

from byear.indexer.readers.common.markup import MARKUP
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.hunspell import dic_file
from byear.indexer.readers.json import yomitan
from byear.indexer.readers.tables import anki, cldf_tables
from byear.indexer.readers.xml.other_xml import outline
from byear.support.errors import InputError
from byear.support.files.delimited import FENCE
from byear.support.files.folders import bare_name

_ROOTS = {
    **dict.fromkeys(("tei", "tei.2", "teicorpus"), "tei"),
    **dict.fromkeys(("lexicalresource", "lexicalentry"), "lmf"),
    **dict.fromkeys(("jmdict", "jmnedict"), "jmdict"),
    "lift": "lift",
    "xdxf": "xdxf",
}
#: A parent and child that give a format away under any root, as in a file that is meant to be included.
_SIGNS = {
    ("form", "orth"): "tei",
    ("entryFree", "orth"): "tei",
    ("entry", "lexical-unit"): "lift",
    ("ar", "k"): "xdxf",
    ("LexicalEntry", "Lemma"): "lmf",
    ("entry", "ent_seq"): "jmdict",
}
_REMARKS = re.compile(r"(?:(?:#|//).*\n\s*)*")
_XML = re.compile(r"<(?:\?xml|!--|!DOCTYPE|([^\W\d][\w.:-]*)(?:\s+[\w.:-]+\s*=|\s*/?>\s*(?:<|$)))", re.IGNORECASE)
#: A row of a table whose first cell is in HTML.
_HTML_ROW = re.compile(r"<(?:div|span|font|b|i|u|p|ruby|strong|img)[ >][^\t\n]*\S\t+\S", re.IGNORECASE)
_JSON = re.compile(r'\{\s*(?:"(?:[^"\\]|\\.)*"\s*:|\}\s*$|\'\w+\':)|\[\s*(?:[{"]|\[\s*["\d\[{]|\]\s*$)')
_TOOLBOX = re.compile(r"^\\(?:lx|_sh)(?:_[\w-]+)?\s", re.MULTILINE | re.IGNORECASE)
_MARKER = re.compile(r"^\\\w+ ", re.MULTILINE)
_CONVERTIBLE = re.compile(r'#NAME\s+"|StarDict\'s dict ifo|00-?database')


def detect(text: TextIO, source: Source) -> str:
    """The name of a text file's format, or "table" for any delimited text or word list."""
    name, head = source.name, text.read(20_000).lstrip("\ufeff \t\n")
    text.seek(0)
    fence = FENCE.match(head)
    head = head[fence.end() :] if fence else head
    if _CONVERTIBLE.match(head) or _is_body(head, source):
        raise InputError(f"{name}: StarDict, DSL and dictd files are not read; convert it to CSV with pyglossary")
    if anki.is_anki(head) and not _JSON.match(head):
        return "anki"
    if _HTML_ROW.match(head):
        return "table"
    # A list of tokens may open with <s> or <unk>, but it has no attributes and does not close them so.
    if (tag := _XML.match(head)) and not (tag[1] in ("s", "unk", "pad", "eps") and tag[0].endswith("<")):
        if fence:
            raise InputError(f"{name}: starts with a Markdown code fence; remove the lines of backticks")
        return _xml_format(text, name)
    if _JSON.match(_REMARKS.sub("", head, count=1)):
        return "cldf" if cldf_tables.is_metadata(head) else "yomitan" if yomitan.is_yomitan(head, name) else "json"
    if _TOOLBOX.search(head) or len(_MARKER.findall(head)) > max(1, head.count("\n") / 3):
        return "toolbox"
    if re.search(r"^\s*<\?xml ", head, re.MULTILINE):
        raise InputError(f"{name}: has text before its XML declaration; remove that text")
    if cldf_tables.kind_by_header(head) in cldf_tables.MAIN:
        return "cldf"
    return "hunspell" if dic_file.is_hunspell(head, source) else "table"


def _is_body(head: str, source: Source) -> bool:
    """Whether a file is the definitions of a StarDict or dictd dictionary, whose headwords are in another file."""
    stem, _, ending = bare_name(source.name).rpartition(".")
    indexes = (source.files.beside(source.name, f"{stem}.{other}") for other in ("ifo", "idx", "index"))
    return ending == "dict" and (bool(MARKUP.search(head) or "\0" in head) or any(indexes))


def _xml_format(text: TextIO, name: str) -> str:
    if re.search(r"<(!doctype )?html[\s>]", text.read(300), re.IGNORECASE):
        raise InputError(f"{name}: is a web page; download the raw file, or convert the page to CSV")
    text.seek(0)
    root = outline(text, name, 1)
    if root and root[0][0].lower() in _ROOTS:
        return _ROOTS[root[0][0].lower()]
    signs = (_SIGNS.get((path[-2], path[-1])) for path in outline(text, name, 2000) if len(path) > 1)
    return next(filter(None, signs), "xml")

"""Markup inside TEI's text that offers two texts, or stands for the headword."""

import re
from xml.etree.ElementTree import Element, SubElement

from byear.indexer.readers.common.notations import is_phonetic
from byear.indexer.readers.xml.elements import text_of
from byear.support.files.xml import LANG

#: Internal tags: the shown and the other text of a `choice`, a ruby's base and reading, and a corrected mistake.
CHOSEN, RIVAL, BASE, READING, MISTAKE = "chosen text", "rival text", "ruby base", "rt", "corrected mistake"
#: What is left out of any text as it is shown.
UNSHOWN = frozenset((RIVAL, READING, MISTAKE, "rp", "del"))
ENTRIES = frozenset(("entry", "entryFree", "superEntry", "re"))
_PREFERRED = ("reg", "corr", "expan", "lem")
#: Notes that are words of the definition in which they stand.
_INLINE_NOTES = ("hint", "def", "gloss", "sense", "obj", "subj", "num", "lbl")
_STAND_IN = re.compile(r"\s*[~⁓˜_–—-]?\s*")
#: Inside a word, a tilde joins the parts of a reduplication.
_TILDE = re.compile(r"(?<!\w)[~⁓]|[~⁓](?!\w)")


def settle_text(entry: Element) -> None:
    """Mark an entry's elements so that leaving out `UNSHOWN` gives each text as a reader should see it."""
    refers = False
    for element in list(entry.iter()):
        tag = element.tag
        if tag in ("choice", "app") and len(element):
            _choose(element)
        elif tag == "ruby":
            _wrap_bases(element)
        elif tag in ("def", "quote", "tr", "gloss"):
            for note in element:
                if note.tag == "note" and (note.get("type") in _INLINE_NOTES or note.get("place") == "inline"):
                    note.tag = "seg"
        elif tag == "orth":
            refers = refers or "~" in (element.text or "") or "⁓" in (element.text or "")
        elif tag in ("oRef", "ref"):
            refers = refers or _is_reference(element)
    if refers:
        _spell_out(entry, "")


def _choose(choice: Element) -> None:
    best = next((child for child in choice if child.tag in _PREFERRED), choice[0])
    rival = next((child for child in choice if child is not best and child.tag != "sic"), None)
    choice.text = ""
    for child in choice:
        child.tail = ""
        child.tag = RIVAL if child is rival else MISTAKE if child is not best else "seg" if rival is None else CHOSEN


def _wrap_bases(ruby: Element) -> None:
    """A base need not be in an `rb`."""
    children, loose = list(ruby), ruby.text
    ruby.text, ruby[:] = "", []
    for child in [*children, None]:
        if loose and loose.strip():
            SubElement(ruby, BASE).text = loose.strip()
        if child is not None:
            loose, child.tail = child.tail, ""
            child.tag = child.tag if child.tag in (READING, "rp") else BASE
            ruby.append(child)


def _is_reference(element: Element) -> bool:
    return element.tag == "oRef" or (element.tag == "ref" and element.get("type") == "oRef")


def _is_transcription(orth: Element) -> bool:
    return is_phonetic(orth.get("notation") or orth.get(LANG, ""))


def _spell_out(parent: Element, headword: str) -> str:
    """Replace each `~` or `oRef` by the headword, which is the first `orth` of this entry or of one around it."""
    for child in parent:
        if child.tag in ENTRIES:
            _spell_out(child, _own_headword(child) or headword)
        elif _is_reference(child) and not len(child) and _STAND_IN.fullmatch(child.text or ""):
            child.text = headword or child.text
        elif child.tag == "orth" and not headword:
            headword = text_of(child, UNSHOWN).strip()
        else:
            if child.tag == "orth" and child.text and _TILDE.search(child.text) and not _is_transcription(child):
                child.text = headword.join(_TILDE.split(child.text))
                child.attrib.pop("extent", None)
            headword = _spell_out(child, headword)
    return headword


def _own_headword(entry: Element) -> str:
    """A nested entry's headword, unless that itself refers to the outer one."""
    orth = entry.find("form/orth")
    if orth is None or any(map(_is_reference, orth)) or _TILDE.search(text := text_of(orth, UNSHOWN)):
        return ""
    return text.strip()

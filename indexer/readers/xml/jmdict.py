"""JMdict and JMnedict."""

import re
from collections.abc import Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.xml.elements import find_elements, text_of
from byear.support.files.xml import LANG

_EXTRAS = {
    "misc": "usage",
    "field": "field",
    "dial": "dialect",
    "s_inf": "note",
    "xref": "see also",
    "ant": "antonym",
    "lsource": "etymology",
    "stagk": "a sense is only of",
    "stagr": "a sense is only of",
}
_FORM_PARTS = ("keb", "reb", "re_restr", "re_nokanji")
#: What marks a form as unfit to show, as an entity's text or its name.
_UNUSUAL = re.compile(r"rarely|search-only|out-?dated|obsolete|irregular kan|\b[rsoi][Kk]\b")
_SEARCH_ONLY = re.compile(r"search-only|\bs[Kk]\b")


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each entry. The headword is the first usual spelling, or else the first reading."""
    for entry, place, _ in find_elements(text, source, {"entry"}):
        draft = Draft(place, entry.findtext("ent_seq", ""), "ja")
        _add_forms(draft, entry)
        for child in entry:
            if child.tag in ("sense", "trans"):
                _add_sense(draft, child)
            elif child.tag in ("k_ele", "r_ele"):
                draft.left_out += [part.tag for part in child if part.tag not in _FORM_PARTS]
            elif child.tag != "ent_seq":
                draft.left_out.append(child.tag)
        yield draft


def _is_marked(form: Element, marks: re.Pattern[str]) -> bool:
    return any(marks.search(part.text or "") for part in form if part.tag in ("ke_inf", "re_inf"))


def _add_forms(draft: Draft, entry: Element) -> None:
    written = sorted(entry.findall("k_ele"), key=lambda form: _is_marked(form, _UNUSUAL))
    usual = [form.findtext("keb", "") for form in written if not _is_marked(form, _UNUSUAL)]

    def misfit(reading: Element) -> tuple[bool, bool]:
        only = [text_of(spelling) for spelling in reading.findall("re_restr")]
        other = reading.find("re_nokanji") is not None or bool(only and usual and usual[0] not in only)
        return bool(usual) and other, _is_marked(reading, _UNUSUAL)

    for reading in sorted(entry.findall("r_ele"), key=misfit):
        hidden = draft.pronunciations and _is_marked(reading, _SEARCH_ONLY)
        draft.add("variant" if hidden else "pronunciation", reading.findtext("reb", ""))
    spellings = [*(usual or draft.pronunciations), *(form.findtext("keb", "") for form in written)]
    draft.forms = [(form, "") for form in spellings]


def _add_sense(draft: Draft, sense: Element) -> None:
    # A part of speech holds until a later sense gives another.
    draft.open_sense(draft.senses[-1].pos if sense.find("pos") is None and sense.tag == "sense" else "")
    for child in sense:
        if child.tag in ("gloss", "trans_det"):
            draft.add("gloss", text_of(child), child.get(LANG, "en"))
        elif child.tag in ("pos", "name_type"):
            draft.add("pos", text_of(child))
        elif child.tag == "example":
            texts = [(text_of(sentence), sentence.get(LANG, "")) for sentence in child.findall("ex_sent")]
            draft.add_example(sorted(texts, key=lambda text: text[1] not in ("jpn", "ja")))
        elif child.tag in _EXTRAS:
            draft.add("extra", text_of(child), _EXTRAS[child.tag])
        else:
            draft.left_out.append(child.tag)

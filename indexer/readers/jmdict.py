"""JMdict and JMnedict."""

from collections.abc import Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.draft import Draft
from byear.indexer.readers.elements import find_elements, text_of
from byear.indexer.readers.senses import ExampleDraft
from byear.indexer.readers.source import Source
from byear.support.files.xml import LANG

_EXTRAS = {
    "misc": "usage",
    "field": "field",
    "dial": "dialect",
    "s_inf": "note",
    "xref": "see also",
    "ant": "antonym",
    "lsource": "etymology",
}
_FORM_PARTS = ("keb", "reb", "re_restr", "re_nokanji")


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each entry. The headword is the first spelling, or the first reading when there is none."""
    for entry, place, _ in find_elements(text, source, {"entry"}):
        draft = Draft(place, entry.findtext("ent_seq", ""), "ja")
        spellings = [text_of(spelling) for spelling in entry.iter("keb")]
        own: list[str] = []
        others: list[str] = []
        for reading in entry.findall("r_ele"):
            only = [text_of(spelling) for spelling in reading.findall("re_restr")]
            fits = reading.find("re_nokanji") is None and (not only or not spellings or spellings[0] in only)
            (own if fits else others).append(reading.findtext("reb", ""))
        draft.pronunciations = own + others
        draft.forms = [(form, "") for form in spellings or draft.pronunciations]
        for child in entry:
            if child.tag in ("sense", "trans"):
                _add_sense(draft, child)
            elif child.tag in ("k_ele", "r_ele"):
                draft.left_out += [part.tag for part in child if part.tag not in _FORM_PARTS]
            elif child.tag != "ent_seq":
                draft.left_out.append(child.tag)
        yield draft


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
            texts.sort(key=lambda text: text[1] not in ("jpn", "ja"))
            draft.senses[-1].examples.append(ExampleDraft(texts[0][0] if texts else "", texts[1:]))
        elif child.tag in _EXTRAS:
            draft.add("extra", text_of(child), _EXTRAS[child.tag])
        else:
            draft.left_out.append(child.tag)

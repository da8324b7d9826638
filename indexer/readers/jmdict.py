"""JMdict and JMnedict."""

from collections.abc import Iterator
from typing import TextIO

from byear.indexer.readers.draft import Draft
from byear.indexer.readers.elements import find_elements, text_of
from byear.indexer.readers.source import Source
from byear.support.files.xml import LANG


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
        draft.pos = entry.findtext("sense/pos") or entry.findtext("trans/name_type") or ""
        glosses = (*entry.iter("gloss"), *entry.iter("trans_det"))
        draft.glosses = [(text_of(gloss), gloss.get(LANG, "en")) for gloss in glosses]
        yield draft

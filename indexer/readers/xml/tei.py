"""TEI dictionaries: P5 as FreeDict, Lex-0 and VICAV use it, and P4."""

import contextlib
import functools
from collections.abc import Iterator
from typing import TextIO
from xml.etree.ElementTree import Element

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.filed import Filed
from byear.indexer.readers.common.notations import as_ipa, is_phonetic
from byear.indexer.readers.common.source import Source
from byear.indexer.readers.xml.elements import find_elements, inherited_language, text_of
from byear.indexer.readers.xml.tei_details import MEDIA, add_detail, is_example, is_translation, links_examples
from byear.indexer.readers.xml.tei_text import BASE, CHOSEN, ENTRIES, READING, RIVAL, UNSHOWN, settle_text
from byear.support.files.xml import ID, LANG

_SENSES = ("sense", "hom")
_GROUPS = frozenset(("sense", "hom", "dictScrap", "trans", "gramGrp", "div", "p"))
_NOT_FORM = UNSHOWN | {"lbl", "note", "usg", "gramGrp", "gram", "num", "metamark", "bibl", *MEDIA}
_NOT_GLOSS = UNSHOWN | {"note", "gramGrp", "gram", "gen", "pos", "bibl", "cit", "eg", "pron", *MEDIA}
_NOT_LOOSE_TEXT = _NOT_GLOSS | _NOT_FORM | ENTRIES | {"form", "orth", "sense", "etym", "xr", "pc", "fs", "hom"}
#: Markup that may hold all the text of a `form`.
_IN_TEXT = ("choice", "ruby", "hi", "seg", "w")
_UNLINKED = "example outside the entries that none of them links to"
_MEANING_NOTES = ("def", "gloss", "meaning")
_PARTIAL = ("pref", "suff", "part", "inf")
#: How a form's type starts, and what that makes it. A root or stem is the headword only when nothing else is.
_KINDS = {
    "lemma": ("lemma", "head", "main", "simple", "hw", "orig", "phon", "pron", "read", "translit", "transcri", "roman"),
    "inflection": ("infl", "paradigm", "plur", "conjug", "declen", "fem", "masc", "past", "part", "construct"),
    "root": ("root", "base", "stem"),
    "ignored": ("scheme", "pattern", "colloc", "example", "etym", "hyph", "syll", "transl", "syn", "ant", "sort"),
}


def read(text: TextIO, source: Source) -> Iterator[Draft]:
    """A draft for each entry, nested ones too. Once one links to an example, the rest are held until the file ends."""
    waiting = False
    with contextlib.closing(Filed()) as held, contextlib.closing(Filed()) as examples:
        for element, place, ancestors in find_elements(text, source, ENTRIES | {"cit"}):
            settle_text(element)
            if element.tag == "cit":
                free = is_example(element) and not any(tag in ("teiHeader", "front") for tag, _ in ancestors)
                if free and element.get(ID) and element.attrib[ID] not in examples:
                    examples.add(element.attrib[ID], element, place)
                elif free:
                    source.report.skip(_UNLINKED, place)
                continue
            if any(tag == "del" for tag, _ in ancestors):
                source.report.skip("deleted entry", place)
                continue
            for cit in element.iter("cit"):
                if cit.get(ID) and is_example(cit):
                    examples.add(cit.attrib[ID], cit)
            # The language of the whole document is that of its prose, not of the headwords.
            around = tuple(ancestor for ancestor in ancestors if ancestor[0] not in ("TEI", "teiCorpus", "text"))
            if waiting := waiting or links_examples(element):
                held.add("entries", (element, place, inherited_language(around)))
            else:
                yield from _drafts(element, place, inherited_language(around), None, source, examples)
        for element, place, language in held.find("entries"):
            yield from _drafts(element, place, language, None, source, examples)
        for place in examples.unused():
            source.report.skip(_UNLINKED, place)


def _drafts(
    element: Element, place: str, language: str, parent: Draft | None, source: Source, examples: Filed
) -> list[Draft]:
    if element.attrib and {element.get("status"), element.get("type")} & {"deleted", "removed"}:
        source.report.skip("deleted entry", place)
        return []
    language = element.get(LANG) or element.get("lang") or language
    entry = _EntryWalker(Draft(place, element.get(ID) or element.get("id") or "", language), examples)
    entry.walk(element, language, in_sense=False)
    formless = not (entry.draft.forms or entry.others or entry.roots)
    draft = entry.settle(element, parent)
    if not entry.nested and element.tag != "superEntry":
        return [draft]
    nested = [found for child in entry.nested for found in _drafts(child, place, language, draft, source, examples)]
    only_groups = element.tag == "superEntry" or not draft.forms or (formless and not draft.glosses)
    if not draft.glosses:
        homonyms = [other for other in nested if other.forms == draft.forms]
        draft.glosses = [gloss for other in homonyms for gloss in other.glosses]
    if only_groups and nested:
        # What is said of the group stays with its first entry.
        nested[0].senses[0].examples += [example for sense in draft.senses for example in sense.examples]
        nested[0].details += draft.details
        nested[0].left_out += draft.left_out
    if only_groups and element.tag != "superEntry":
        source.report.skip("entry that only groups other entries", place)
    return nested if only_groups else [draft, *nested]


@functools.lru_cache(maxsize=256)
def _kind(type: str) -> str:
    type = type.lower()
    if "vari" in type:
        return "variant"
    return next((kind for kind, starts in _KINDS.items() if type.startswith(starts)), "variant")


def _is_pos(element: Element) -> bool:
    return element.tag == "pos" or (element.tag == "gram" and element.get("type", "").lower() == "pos")


def _form_text(element: Element) -> str:
    if not len(element):
        return element.text or ""
    # Between the morphemes of one word, white space is only indentation.
    if element.get("type") == "segmented" or any(part.tag == "pc" or part.get("type") == "m" for part in element):
        for part in element:
            if part.tail and part.tail.isspace() and "\n" in part.tail:
                part.tail = ""
    return text_of(element, _NOT_FORM)


class _EntryWalker:
    """Gathers one entry element, leaving the entries inside it for later."""

    __slots__ = ("draft", "examples", "later_pronunciations", "nested", "others", "pos", "pos_group", "roots")

    def __init__(self, draft: Draft, examples: Filed) -> None:
        self.draft, self.examples = draft, examples
        #: The part of speech of the sense or homograph being walked, which those inside it inherit.
        self.pos = ""
        self.pos_group: Element | None = None
        self.nested: list[Element] = []
        self.others: list[tuple[str, str]] = []
        self.roots: list[tuple[str, str]] = []
        self.later_pronunciations: list[str] = []

    def walk(self, parent: Element, language: str, *, in_sense: bool) -> None:
        draft, after_sense = self.draft, False
        for child in parent:
            tag = child.tag
            if after_sense and tag not in _SENSES:
                draft.open_sense(self.pos)
                after_sense = False
            if tag == "cit":
                self._citation(child, language, in_sense)
            elif tag == "form":
                if not in_sense:
                    self._form(child, "lemma", language)
                elif child.get("type", "").startswith(("vari", "infl")):
                    self._form(child, "variant", language)
                else:
                    self._other_form(child)
            elif tag in _GROUPS:
                before, outer = len(draft.glosses), self.pos
                if tag in _SENSES:
                    draft.open_sense(outer)
                self.walk(child, child.get(LANG, language), in_sense=in_sense or tag == "sense")
                if tag in ("sense", "trans") and len(draft.glosses) == before:
                    self._loose_text(child, language)
                if tag in _SENSES:
                    self.pos, after_sense = outer, True
            elif tag in ("def", "tr", "gloss") or (tag == "note" and child.get("type", "").startswith(_MEANING_NOTES)):
                self._gloss(child, language)
            elif tag in ENTRIES:
                self.nested.append(child)
            elif tag in ("orth", "pron"):
                self._part(child, "variant" if in_sense else "lemma", language)
            elif _is_pos(child):
                self._part_of_speech(child, parent)
            else:
                add_detail(draft, child, self.examples)

    def _part_of_speech(self, element: Element, group: Element) -> None:
        """The first in a group replaces the one that its sense inherited."""
        pos = text_of(element).strip() or element.get("norm") or element.get("value") or ""
        sense = self.draft.senses[-1]
        if pos and group is not self.pos_group:
            sense.pos, self.pos_group = "", group
        self.draft.add("pos", pos)
        self.pos = sense.pos

    def _other_form(self, form: Element) -> None:
        """Keep a form that does not lead to the entry, such as a collocation, under the name of its type."""
        for part in form.findall("orth") or [form]:
            self.draft.add("extra", _form_text(part), form.get("type") or "form")

    def _form(self, form: Element, kind: str, language: str) -> None:
        if type := form.get("type"):
            own = _kind(type)
            kind = kind if own == "lemma" or (kind, own) == ("inflection", "variant") else own
        if kind == "ignored":
            self._other_form(form)
            return
        language = form.get(LANG, language)
        if form.find("orth") is None and ((form.text or "").strip() or any(c.tag in _IN_TEXT for c in form)):
            self._add(text_of(form, _NOT_FORM | {"form", "pron", "hyph"}), kind, language)
            self._other_texts(form, kind, language)
        for child in form:
            if child.tag in ("orth", "pron"):
                self._part(child, kind, language)
            elif child.tag == "form":
                self._form(child, kind, language)
            elif child.tag in _IN_TEXT:
                continue
            elif child.tag == "gramGrp" and kind == "lemma":
                self.walk(child, language, in_sense=True)
            elif _is_pos(child) and kind == "lemma":
                self._part_of_speech(child, form)
            elif kind == "lemma" or child.tag in MEDIA or is_example(child):
                add_detail(self.draft, child, self.examples)
            else:
                self.draft.left_out.append(f"{child.tag} of another form")

    def _part(self, part: Element, kind: str, language: str) -> None:
        text = _form_text(part)
        if len(part):
            self._details_in(part, _NOT_FORM - {RIVAL, READING, "rp"})
        if part.attrib:
            language = part.get(LANG, language)
            if part.get("expand"):
                text = part.attrib["expand"]
            elif part.get("extent", "").startswith(_PARTIAL) and (kind != "lemma" or self.draft.forms):
                self.draft.left_out.append(f"{part.tag} that is part of a word")
                return
            text = text or part.get("value", "")
            if kind == "lemma" and part.get("type", "").startswith(("vari", "alt", "infl", "plur")):
                kind = _kind(part.attrib["type"])
        notation = part.get("notation") or language
        if part.tag == "orth" and not (notation and is_phonetic(notation)):
            self._add(text, kind, language)
            if len(part):
                self._other_texts(part, kind, language)
            if part.get("norm"):
                self._add(part.attrib["norm"], kind, language)
        elif kind == "lemma":
            self.draft.add("pronunciation", text, notation)
        elif kind == "variant":
            self.later_pronunciations.append(as_ipa(text, notation))
        else:
            self.draft.left_out.append("pron of another form")

    def _other_texts(self, part: Element, kind: str, language: str) -> None:
        """Add a form as it is with the other side of each choice, and as its ruby reads it."""
        tags, hidden = {inner.tag for inner in part.iter()}, _NOT_FORM | {"form", "pron", "hyph"}
        if RIVAL in tags:
            self._add(text_of(part, hidden - {RIVAL} | {CHOSEN}), kind, language)
        if READING in tags:
            reading = text_of(part, hidden - {READING} | {BASE})
            (self.draft.pronunciations if kind == "lemma" else self.draft.variants).append(reading)

    def _add(self, text: str, kind: str, language: str) -> None:
        if not text.strip():
            return
        if kind == "lemma":
            self.draft.forms.append((text, language))
        elif kind == "inflection":
            self.draft.inflections.append(text)
        else:
            (self.roots if kind == "root" else self.others).append((text, language))

    def _citation(self, cit: Element, language: str, in_sense: bool) -> None:
        type = cit.get("type")
        # Without a type, only a change of language marks a translation.
        if not (in_sense and cit.get(LANG, language) != language if type is None else is_translation(type)):
            add_detail(self.draft, cit, self.examples)
            return
        language = cit.get(LANG, language)
        before = len(self.draft.glosses)
        for child in cit:
            if child.tag in ("quote", "q", "def", "orth", "gloss"):
                self._gloss(child, language)
            elif child.tag == "form":
                for orth in child.findall("orth") or [child]:
                    self._gloss(orth, child.get(LANG, language))
            elif child.tag == "cit" and child.get("type") == type:
                self._citation(child, language, in_sense)
            elif child.tag in ("gramGrp", "gram", "gen", "pos", "pron"):
                self.draft.left_out.append(f"{child.tag} of a translation")
            else:
                add_detail(self.draft, child, self.examples)
        if len(self.draft.glosses) == before:
            self._loose_text(cit, language)

    def _gloss(self, element: Element, language: str) -> None:
        # A language that is only inherited from the entry is the headword's, and says nothing of the gloss.
        inherited = "" if language == self.draft.language else language
        self.draft.glosses.append((text_of(element, _NOT_GLOSS), element.get(LANG, inherited)))
        if len(element):
            self._details_in(element, _NOT_GLOSS)

    def _details_in(self, element: Element, tags: frozenset[str]) -> None:
        """Keep the elements that were left out of a text."""
        for child in element:
            if child.tag in tags:
                add_detail(self.draft, child, self.examples)
            else:
                self._details_in(child, tags)

    def _loose_text(self, element: Element, language: str) -> None:
        text = text_of(element, _NOT_LOOSE_TEXT).strip(" \n\t,;:")
        if any(map(str.isalpha, text)):
            self.draft.glosses.append((text, element.get(LANG, "" if language == self.draft.language else language)))
            read, left_out = {child.tag for child in element} - _NOT_LOOSE_TEXT, self.draft.left_out
            last = max(len(left_out) - len(element), 0)
            left_out[last:] = [tag for tag in left_out[last:] if tag not in read]

    def settle(self, element: Element, parent: Draft | None) -> Draft:
        """Find a headword for an entry that names no lemma."""
        draft = self.draft
        draft.pronunciations += self.later_pronunciations
        if not draft.glosses and element.tag == "entryFree":
            self._loose_text(element, draft.language)
        if not draft.forms:
            if self.others:
                # The same form in another script is part of the headword. Other forms stay variants.
                firsts = {language: (text, language) for text, language in reversed(self.others)}
                draft.forms = [form for form in self.others if firsts[form[1]] == form]
            elif self.roots:
                draft.forms = self.roots
            elif parent and parent.forms:
                draft.forms = list(parent.forms)
                draft.pronunciations = draft.pronunciations or list(parent.pronunciations)
                draft.details += [detail for detail in parent.details if detail[0] in ("audio", "root")]
            else:
                draft.forms = [(text, "") for text in (draft.inflections or draft.pronunciations)[:1]]
        if self.roots and draft.forms is not self.roots:
            draft.details += [("root", text, "") for text, _ in self.roots]
        if self.others:
            draft.variants = [text for text, _ in self.others]
        if draft.language and draft.forms and draft.forms[0][1] != draft.language:
            own = draft.forms[0][1].partition("-")[0]
            if own and own != draft.language.partition("-")[0]:
                draft.glosses = [(text, language or draft.language) for text, language in draft.glosses]
        return draft

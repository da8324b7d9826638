"""Exact matches, and the order of entries that the costs cannot tell apart."""

import unicodedata

from rapidfuzz.distance import LCSseq

from byear.analyzers.analyzer import Query, looks_like_ipa, written_forms
from byear.analyzers.forms import KINDS
from byear.analyzers.text.normalise import Normaliser, strip_accents
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD, Record, to_entry
from byear.queries import tuning
from byear.queries.stores.store import Handle, Match, Store

_LAST_ACCENT = "\u036f"


def matching_forms(normaliser: Normaliser, query: Query, record: Record) -> list[tuple[str, str]]:
    """The written forms of a record that match a query exactly, each with its kind. IPA is no plain spelling."""
    written = written_forms(to_entry(record), normaliser.pack)
    forms = [(text, kind) for text, kind in written if normaliser.key(text) in query.keys]
    return [(text, kind) for text, kind in forms if query.style != "ipa" or looks_like_ipa(normaliser.tidy(text))]


def nearest_form(normaliser: Normaliser, query: Query, record: Record) -> tuple[int, int]:
    """How many of the typed marks an exact match's nearest written form lacks, and that form's place in `KINDS`."""
    typed = _decomposed(normaliser, query.text)
    forms = matching_forms(normaliser, query, record)
    return min(
        ((_missing(typed, _decomposed(normaliser, text)), KINDS.index(kind)) for text, kind in forms), default=(0, 0)
    )


def matches(normaliser: Normaliser, query: Query, keyed: list[Handle], store: Store) -> list[Handle]:
    """Those of some entries that match exactly, best first.

    The headword just as typed leads. Then come forms with the most of the typed marks, headwords, and common words.
    """
    keyed = sorted(set(keyed))
    records = {
        handle: record
        for handle, record in zip(keyed, store.records(keyed), strict=True)
        if (query.style != "ipa" and normaliser.key(record[HEADWORD]) in query.keys)
        or matching_forms(normaliser, query, record)
    }
    if len(records) < 2:
        return list(records)

    # Typing no marks says nothing about them, but typing just those of a form, or its punctuation, picks it out.
    plain_differs = query.text.casefold() != normaliser.letters(query.text)
    marked = normaliser.marked(query.text)
    if normaliser.pack.contrasts:  # and a reading without a tone is one with the neutral tone
        plain_differs = plain_differs or marked != query.key or normaliser.pack.has_readings

    def closeness(handle: Handle) -> tuple[object, ...]:
        record = records[handle]
        forms = matching_forms(normaliser, query, record)
        if normaliser.pack.contrasts:  # the same marks may be typed in other ways, as mai4 is mài
            as_typed = any(normaliser.marked(text) == marked for text, _ in forms)
        else:
            as_typed = any(normaliser.tidy(text).casefold() == query.text.casefold() for text, _ in forms)
        return (
            normaliser.tidy(record[HEADWORD]) != query.text,
            not (as_typed and plain_differs),
            nearest_form(normaliser, query, record),
            packing.rarity_of(store.packed(handle)),
        )

    return sorted(records, key=closeness)


def by_marks(normaliser: Normaliser, query: Query, ranked: list[Match], store: Store) -> list[Match]:
    """Among equal costs, put first the headwords that have the query's accents or vowel marks.

    Costs ignore those marks, and the intended word has them all, so typing them can only move it up. Where a pack
    keeps contrasts, an accent may be a tone, and a headword pays a little for each that it lacks.
    """
    typed = _marks(normaliser, query.text)
    if not typed:
        return ranked
    spelled = normaliser.pack.contrasts and query.style != "ipa"  # the marks of IPA have been paid for as sounds
    each = tuning.Confidence.missing_accent if spelled and max(typed) <= _LAST_ACCENT else 0.0
    handles = [handle for _, handle in ranked]
    marks = (_marks(normaliser, record[HEADWORD]) for record in store.records(handles))
    missing = {handle: _missing(typed, own) for handle, own in zip(handles, marks, strict=True)}
    weighed = [(round(cost + each * missing[handle], 2), handle) for cost, handle in ranked]
    return sorted(weighed, key=lambda row: (row[0], missing[row[1]]))


def _decomposed(normaliser: Normaliser, text: str) -> str:
    """Each letter and then its marks. One that Unicode does not take apart, such as đ, is its own mark."""
    chars = unicodedata.normalize("NFD", normaliser.marked(text))
    if normaliser.pack.contrasts:  # an apostrophe is the usual way to type a glottal stop
        chars = chars.replace("ʔ", "'")
    return "".join(char if (base := strip_accents(char)) == char else base + char for char in chars)


def _marks(normaliser: Normaliser, text: str) -> str:
    return "".join(filter(unicodedata.combining, _decomposed(normaliser, text)))


def _missing(typed: str, written: str) -> int:
    return len(typed) - LCSseq.similarity(typed, written)

"""Wiktionary as Wiktextract writes it, one word a line, and as kaikki.org gives it out."""

from typing import Any

from byear.indexer.readers.draft import Draft

#: Rows of an inflection table that are not forms of the word, such as a verb's auxiliary.
_NOT_FORMS = frozenset(
    ("table-tags", "inflection-template", "class", "auxiliary", "classifier", "counter", "root", "error-unknown-tag")
)
_READINGS = frozenset(("romanization", "transliteration", "hiragana", "pinyin"))
_SPELLINGS = frozenset(("canonical", "Simplified-Chinese", "Traditional-Chinese", "kanji", "hanja"))
_VARIANTS = frozenset(("alternative", "variant", "abbreviation"))


def is_kaikki(record: Any) -> bool:
    """Whether a JSON value is a Wiktextract word or redirect."""
    if not isinstance(record, dict):
        return False
    senses = _objects(record, "senses")
    marked = "lang_code" in record or any(isinstance(sense.get("glosses"), list) for sense in senses)
    return ("word" in record and bool(senses) and marked) or {"redirect", "title"} <= record.keys()


def to_draft(record: dict[str, Any], place: str) -> Draft:
    """The word as its page is titled. The vowelled form is a spelling, and the romanisation a pronunciation."""
    draft = Draft(place, language=_text(record, "lang_code"))
    draft.forms = [(_text(record, "word"), "")]
    draft.pos = _text(record, "pos")
    for sound in _objects(record, "sounds"):
        draft.pronunciations += [_text(sound, "ipa"), *_texts(sound, "ipas")]
    for form in _objects(record, "forms"):
        text, tags = _text(form, "form"), set(_texts(form, "tags"))
        if tags & _NOT_FORMS:
            continue
        if tags & _READINGS:
            # Inflection tables romanise every cell.
            (draft.inflections if "source" in form else draft.pronunciations).append(text)
        elif tags & _SPELLINGS:
            draft.forms.append((text, ""))
        else:
            (draft.variants if tags & _VARIANTS else draft.inflections).append(text)
    draft.glosses = [(gloss, "") for sense in _objects(record, "senses") for gloss in _texts(sense, "glosses")]
    return draft


def _text(holder: dict[str, Any], key: str) -> str:
    value = holder.get(key)
    return value if isinstance(value, str) else ""


def _texts(holder: dict[str, Any], key: str) -> list[str]:
    values = holder.get(key)
    return [value for value in (values if isinstance(values, list) else [values]) if isinstance(value, str)]


def _objects(holder: dict[str, Any], key: str) -> list[dict[str, Any]]:
    values = holder.get(key)
    return [value for value in values if isinstance(value, dict)] if isinstance(values, list) else []

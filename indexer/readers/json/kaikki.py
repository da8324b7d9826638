"""Wiktionary as Wiktextract writes it, one word a line, and as kaikki.org gives it out."""

from typing import Any

from byear.indexer.readers.common.draft import Draft
from byear.indexer.readers.common.senses import ExampleDraft

#: Rows of an inflection table that are not forms of the word, such as a verb's auxiliary.
_NOT_FORMS = frozenset(
    ("table-tags", "inflection-template", "class", "auxiliary", "classifier", "counter", "root", "error-unknown-tag")
)
#: The tags of the one reading of Chinese that is taken, among the dozens that a page gives.
_PINYIN = {"Mandarin", "Pinyin"}
_READINGS = frozenset(("romanization", "transliteration", "hiragana", "pinyin"))
_SPELLINGS = frozenset(("canonical", "Simplified-Chinese", "Traditional-Chinese", "kanji", "hanja"))
_VARIANTS = frozenset(("alternative", "variant", "abbreviation"))
#: The addresses of one recording, from the one that most browsers play to its bare name on Wikimedia Commons.
_AUDIO = ("mp3_url", "ogg_url", "oga_url", "wav_url", "opus_url", "flac_url", "audio")
#: Keys that become extra fields, and the names of those.
_EXTRAS = {
    "etymology_text": "etymology",
    "etymology_texts": "etymology",
    "tags": "usage",
    "topics": "field",
    **{name: name for name in ("synonyms", "antonyms", "derived", "related", "notes")},
}
_READ = {"word", "lang", "lang_code", "pos", "sounds", "forms", "senses", "glosses", "raw_glosses", "examples"}
_READ_OF_EXAMPLE = {"text", "translation", "english", "roman", "type", *_AUDIO}


def is_kaikki(record: Any) -> bool:
    """Whether a JSON value is a Wiktextract word or redirect."""
    if not isinstance(record, dict):
        return False
    senses = _objects(record, "senses")
    marked = "lang_code" in record or any(isinstance(sense.get("glosses"), list) for sense in senses)
    return ("word" in record and bool(senses) and marked) or {"redirect", "title"} <= record.keys()


def reason_to_skip(record: Any) -> str:
    """Why a line is no word of the language, if it is none."""
    if not isinstance(record, dict) or "word" not in record or _text(record, "pos").endswith("-redirect"):
        return "redirect or other line without a word"
    senses = _objects(record, "senses")
    return "entry that is only a misspelling" if senses and all(map(_is_misspelling, senses)) else ""


def _is_misspelling(sense: dict[str, Any]) -> bool:
    said = any(gloss.lower().startswith("misspelling of ") for gloss in _texts(sense, "glosses"))
    return said or "misspelling" in _texts(sense, "tags")


def to_draft(record: dict[str, Any], place: str) -> Draft:
    """The word as its page is titled. The vowelled form is a spelling, and the romanisation a pronunciation."""
    draft = Draft(place, language=_text(record, "lang_code"))
    draft.forms = [(_text(record, "word"), "")]
    draft.pos = _text(record, "pos")
    for sound in _objects(record, "sounds"):
        labels = _texts(sound, "tags")
        said = [*_texts(sound, "ipa"), *_texts(sound, "ipas")]
        if _PINYIN.issubset(labels) and len(set(labels) - {"Standard-Chinese", "standard"}) == len(_PINYIN):
            said += [*_texts(sound, "zh_pron"), *_texts(sound, "zh-pron")]
        for text in said:
            draft.add("pronunciation", text, " ".join(labels))
        draft.details += [("audio", name, "") for name in _recording(sound)]
        if not (said or sound.keys() & _AUDIO):
            draft.left_out.append("sounds without IPA or audio")
    for form in _objects(record, "forms"):
        text, tags = _text(form, "form"), set(_texts(form, "tags"))
        if "root" in tags:
            draft.add("root", text)
        if tags & _NOT_FORMS:
            continue
        if "misspelling" in tags:
            draft.left_out.append("form that is a misspelling")
            continue
        if "canonical" in tags and (reading := _ruby_reading(text, form.get("ruby"))):
            draft.pronunciations.insert(0, reading)
        if tags & _READINGS:
            # Inflection tables romanise every cell.
            (draft.inflections if "source" in form else draft.pronunciations).append(text)
        elif tags & _SPELLINGS:
            draft.forms.append((text, ""))
        else:
            (draft.variants if tags & _VARIANTS else draft.inflections).append(text)
    for template in _objects(record, "etymology_templates"):
        # Such as {{ar-root|ك ت ب}}. The plain {{root}} names a root in an older language.
        if _text(template, "name").endswith(("-root", "-rootbox")) and isinstance(template.get("args"), dict):
            draft.add("root", " ".join(_text(template["args"], key) for key in template["args"] if key.isdecimal()))
    _add_extras(draft, record)
    for sense in _objects(record, "senses"):
        draft.open_sense()
        draft.glosses += [(gloss, "") for gloss in _texts(sense, "glosses") or _texts(sense, "raw_glosses")]
        draft.senses[-1].examples += [_example(draft, example) for example in _objects(sense, "examples")]
        draft.senses[-1].examples += map(ExampleDraft, _texts(sense, "examples"))
        _add_extras(draft, sense)
    return draft


def _ruby_reading(text: str, ruby: Any) -> str:
    """A Japanese form with each of its kanji replaced by the kana that stand over it."""
    read = ""
    for pair in ruby if isinstance(ruby, list) else ():
        if isinstance(pair, list) and len(pair) == 2 and all(isinstance(part, str) and part for part in pair):
            before, found, after = text.partition(pair[0])
            read, text = (read + before + pair[1], after) if found else (read, text)
    return read and read + text


def _recording(holder: dict[str, Any]) -> list[str]:
    return [name for key in _AUDIO if (name := _text(holder, key))][:1]


def _example(draft: Draft, example: dict[str, Any]) -> ExampleDraft:
    english = _text(example, "english")
    translations = [(english, "en"), (_text(example, "roman"), f"{draft.language or 'und'}-Latn")]
    if (translation := _text(example, "translation")) != english:
        translations.insert(0, (translation, ""))
    draft.left_out += [f"{key} of an example" for key in example if key not in _READ_OF_EXAMPLE]
    return ExampleDraft(_text(example, "text"), translations, _recording(example))


def _add_extras(draft: Draft, holder: dict[str, Any]) -> None:
    for key in holder:
        if key in _EXTRAS:
            texts = [*_texts(holder, key), *(_text(link, "word") for link in _objects(holder, key))]
            draft.details += [("extra", text, _EXTRAS[key]) for text in texts]
        elif key not in _READ:
            draft.left_out.append(key)


def _text(holder: dict[str, Any], key: str) -> str:
    value = holder.get(key)
    return value if isinstance(value, str) else ""


def _texts(holder: dict[str, Any], key: str) -> list[str]:
    values = holder.get(key)
    return [value for value in (values if isinstance(values, list) else [values]) if isinstance(value, str)]


def _objects(holder: dict[str, Any], key: str) -> list[dict[str, Any]]:
    values = holder.get(key)
    return [value for value in values if isinstance(value, dict)] if isinstance(values, list) else []

"""What a column, key or element is, going by its name. The lists of names are model-written."""

import functools
import re
from typing import NamedTuple

from byear.indexer.readers.common.language_names import named_language
from byear.support.files.frequencies import COUNT_NAMES
from byear.support.files.rows import column_key

#: Names of the headword, the most certain first. Those from "entry" on count only when there is no better one.
_HEADWORDS = (
    "headword, head word, hw, citation form, lemma, lexeme, lx, word, term, orth, orthography, written form, mot, "
    "vedette, wort, stichwort, palabra, lema, palavra, parola, woord, ord, kelime, слово, كلمة, الكلمة, مدخل, المدخل, "
    "مفردة, المفردة, لفظ, اللفظ, واژه, کلمه, kanji, hanzi, simplified, expression, vocabulary, vocab, "
    "entry, head, form, spelling, phrase, token, source, src, front, vernacular, title, name, text, key"
)
_OTHERS = {
    "id": "id, entry id, word id, lemma id, uid, uuid, guid, identifier",
    "pronunciation": "ipa, pronunciation, pron, phonetic, phonemic, phon, phoneme, phonetic form, transcription, "
    "transliteration, translit, romanization, romanisation, romanized, romanised, roman, reading, kana, romaji, "
    "pinyin, segments, arabizi, respelling, prononciation, aussprache, pronunciacion, نطق, النطق, تلفظ",
    "gloss": "gloss, glosses, definition, def, meaning, sense, translation, trans, equivalent, description, target, "
    "back, explanation, sens, traduction, bedeutung, übersetzung, significado, definicion, traduccion, anlam, "
    "перевод, значение, معنى, المعنى, ترجمة, الترجمة, تعريف, التعريف, شرح, الشرح, معنی",
    "spelling": "spellings, traditional, vocalized, vocalised, vowelled, diacritized, other spellings",
    "variant": "variant, variant form, alternate, alternative, alt, alias, aliases, alternate form, alternative form, "
    "alternative spelling, alternate spelling, variante",
    "inflection": "inflection, inflected, inflected form, forms, word form, wordform, plural, feminine, conjugation, "
    "pluriel, جمع, الجمع",
    "pos": "pos, part of speech, parts of speech, partofspeech, word class, class, word type, ps, upos, "
    "grammatical category, lexical category, wortart, نوع الكلمة, قسم الكلام",
    "frequency": ", ".join(sorted(COUNT_NAMES)) + ", word count, frequence, häufigkeit, frecuencia",
    "language": "language, lang, lang code, language code",
    "deleted": "deleted, is deleted, date deleted, deleted at",
}
_RANKS = {column_key(name): rank for rank, name in enumerate(_HEADWORDS.split(", "))}
_FIELDS = dict.fromkeys(_RANKS, "headword") | {
    column_key(name): field for field, names in _OTHERS.items() for name in names.split(", ")
}
WEAK = _RANKS["entry"]
#: A column named after a language is a likelier headword than one with a weak name, such as "entry" or "text".
_LANGUAGE_RANK = WEAK - 0.5
#: Names of columns that are known to hold no headwords or glosses.
_ASIDES = re.compile(
    r"\b(root|categor|topic|theme|domain|lesson|chapter|unit|level|page|note|remark|comment|example|sentence|date|"
    r"status|tag|audio|sound|image|picture|url|link|ref|etym|origin|gender|synonym|antonym|author|no\b|num|rank|"
    r"proto|cognat|loan|borrow|reconstr|id\b|slug|index|code|type|group|dialect|جذر|الجذر|مثال|ملاحظ|رقم|الرقم)"
)
_FILLERS = frozenset(("in", "text", "script", "short", "main", "primary", "list"))


class Role(NamedTuple):
    """A field of a mapping, with the language that the name gives. A lower rank is more surely the headword."""

    field: str
    language: str = ""
    rank: float = 0

    @property
    def is_sure_headword(self) -> bool:
        """Whether the name certainly means a headword, as `lemma` does and `name` or `English` do not."""
        return self.field == "headword" and self.rank < WEAK and not self.language


@functools.lru_cache(maxsize=1024)
def role_of(name: str) -> Role | None:
    """The role that a name stands for. A bare language name is the headword unless a more certain name is there too.

    >>> role_of("Definition (French)")[:2], role_of("IPA 2")[0], role_of("Example translation")
    (('gloss', 'fr'), 'pronunciation', None)
    """
    words = [word for word in column_key(name).split() if not word.isdecimal()]
    if role := _plain_role(words):
        return role
    words = [word for word in words if word not in _FILLERS]
    for at, word in enumerate(words):
        rest = words[:at] + words[at + 1 :]
        if (language := named_language(word)) and word not in ("id", "no", "is", "cat"):
            if not rest:
                return Role("headword", language, _LANGUAGE_RANK)
            if role := _plain_role(rest):
                return Role(role.field, language, _LANGUAGE_RANK if role.field == "headword" else 0)
    roles = [_plain_role([word]) for word in words]
    if roles and roles[0] and all(role and role.field == roles[0].field for role in roles):
        return roles[0]
    if {"ipa", "sampa", "xsampa", "arpabet"} & set(words) and not {"example", "audio", "source"} & set(words):
        return Role("pronunciation", "" if "ipa" in words else "arpabet" if "arpabet" in words else "x-sampa")
    if words in (["source", "word"], ["source", "term"], ["target", "word"], ["target", "term"]):
        return roles[0]
    return None


def _plain_role(words: list[str]) -> Role | None:
    key = " ".join(words)
    key = key if key in _FIELDS else key.removesuffix(" s").removesuffix("s")
    return Role(_FIELDS[key], "", _RANKS.get(key, 0)) if key in _FIELDS else None


def assign_roles(names: tuple[str, ...]) -> dict[int, Role]:
    """The role of each name that has one, the headword first. Only one name is the headword."""
    roles = {at: role for at, name in enumerate(names) if (role := role_of(name))}
    heads = [at for at, role in roles.items() if role.field == "headword"]
    if not heads:
        return roles
    first = min(heads, key=lambda at: roles[at].rank)
    assigned = {first: roles[first]}
    for at, role in roles.items():
        if at == first:
            continue
        if role.field != "headword":
            assigned[at] = role
        elif role.language:
            same = role.language == roles[first].language
            assigned[at] = Role("spelling" if same else "gloss", role.language)
        elif role.rank < WEAK or column_key(names[at]) in ("form", "spelling"):
            assigned[at] = Role("inflection" if "lemma" in column_key(names[first]) else "spelling")
    return assigned


def is_aside(name: str) -> bool:
    """Whether a name stands for something other than a form or gloss, such as notes or examples."""
    return bool(_ASIDES.search(column_key(name)))

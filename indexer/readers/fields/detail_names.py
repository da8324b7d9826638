"""What the columns and keys beyond forms and glosses are, going by their names. The names are model-written."""

import functools
from collections.abc import Collection, Mapping
from typing import TypeVar

from byear.indexer.readers.common.language_names import named_language
from byear.indexer.readers.fields.role_names import Role, role_of
from byear.support.files.rows import column_key

_NAMES = {
    "example": "example sentence ex eg exemple beispiel beispielsatz ejemplo exemplo пример مثال المثال أمثلة جملة",
    "audio": "audio sound recording mp3 wav ogg soundfile audiofile صوت الصوت",
    "image": "image picture photo img illustration bild imagen صورة الصورة",
    "root": "root racine wurzel raiz корень جذر الجذر ریشه",
    "rank": "rank ranking rang",
    # Words that may stand beside those and change nothing.
    "": "file filename name url uri link path src text word usage sample s of the in",
}
_FIELDS = {column_key(name): field for field, names in _NAMES.items() for name in names.split()}
#: The field for the words of one name.
_COMBINED = {
    **{frozenset([field]): field for field in _NAMES if field},
    frozenset(("example", "gloss")): "example_translation",
    frozenset(("example", "audio")): "example_audio",
    frozenset(("audio", "pronunciation")): "audio",
    frozenset(("rank", "frequency")): "rank",
}
Key = TypeVar("Key")


@functools.lru_cache(maxsize=1024)
def detail_of(name: str) -> Role:
    """What a name stands for when it is no form or gloss. An extra field has its name in place of a language.

    >>> detail_of("Example translation (French)")[:2], detail_of("audio_url").field, detail_of("Root meaning")[:2]
    (('example_translation', 'fr'), 'audio', ('extra', 'Root meaning'))
    """
    fields, language = set(), ""
    for word in column_key(name).split():
        if (field := _FIELDS.get(word, _FIELDS.get(word.removesuffix("s")))) is not None:
            fields.add(field)
        elif word != "id" and named_language(word):
            language = named_language(word)
        elif not word.isdecimal():
            fields.add(role.field if (role := role_of(word)) else word)
    field = _COMBINED.get(frozenset(fields - {""}))
    return Role(field, language) if field else Role("extra", name)


def assign_details(names: Mapping[Key, str], taken: Collection[Role]) -> dict[Key, Role]:
    """The roles of the names that are left. Of examples in several languages, the glosses' languages translate."""
    details = {key: detail_of(name) for key, name in names.items()}
    if any(role.field == "frequency" for role in taken):
        details |= {key: Role("extra", names[key]) for key, role in details.items() if role.field == "rank"}
    glossed = {role.language for role in taken if role.field == "gloss" and role.language}
    languages = [role.language for role in details.values() if role.field == "example"]
    own = min(languages, key=lambda language: (language in glossed, bool(language)), default="")
    return {
        key: Role("example_translation", role.language) if role.field == "example" and role.language != own else role
        for key, role in details.items()
    }

"""A headword that holds several forms, and forms that are only a piece of a word."""

import re

from rapidfuzz.distance import Indel

_HYPHENS = "-‐‑–="
#: The characters at which `forms_within` may split a headword.
PACKED = re.compile("[,;/(،؛、，；／（]")
_SURE_BREAK = re.compile(r"\s*[;؛；]\s*|\s+/\s+")
_COMMA = re.compile(r"\s*(?:,(?!\d)|[،、，])\s*")
_SLASH = re.compile("[/／]")
_OPTIONAL = re.compile(r"\s*[(（][^()（）]*[)）]")
_ALIKE, _MOST_FORMS = 0.6, 6


def are_alike(one: str, other: str) -> bool:
    """Whether two texts could be spellings of one word."""
    return Indel.normalized_similarity(one.casefold(), other.casefold()) >= _ALIKE


def is_affix(text: str) -> bool:
    """Whether a form is written with a hyphen at either end."""
    bare = text.strip("()[]/ ")
    return len(bare) > 1 and (bare[0] in _HYPHENS or bare[-1] in _HYPHENS)


def is_piece(text: str, lemmas: list[str]) -> bool:
    """Whether a form is only an ending or beginning to put on a lemma, unlike a bound stem.

    >>> is_piece("-i", ["kitab"]), is_piece("kitb-", ["kitab"]), is_piece("kutub", ["kitab"])
    (True, False, False)
    """
    return is_affix(text) and not any(are_alike(text.strip(_HYPHENS), lemma.strip(_HYPHENS)) for lemma in lemmas)


def forms_within(headword: str) -> list[str]:
    """The forms that a headword lists, each also without what it has in brackets. A phrase is not split.

    >>> forms_within("grey; gray"), forms_within("colo(u)r"), forms_within("well, I never"), forms_within("km/h")
    (['grey', 'gray'], ['color'], [], [])
    """
    bare = _OPTIONAL.sub("", headword).strip()
    if headword.endswith(tuple("?!。？！؟")):
        return []
    forms = []
    for listed in _SURE_BREAK.split(bare):
        parts = list(filter(None, _COMMA.split(listed)))
        words = all(" " not in part for part in parts) and "，" not in listed
        for part in parts if words or _all_alike(parts) else [listed]:
            halves = _SLASH.split(part)
            forms += halves if _all_alike(halves) else [part]
    forms = [form for form in forms if form != headword and any(map(str.isalpha, form))]
    return [form for form in forms if form == forms[0] or not is_affix(form)] if len(forms) <= _MOST_FORMS else []


def _all_alike(parts: list[str]) -> bool:
    return all(are_alike(parts[0], part) for part in parts[1:])

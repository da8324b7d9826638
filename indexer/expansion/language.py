"""Choose a dictionary's language when the user has not."""

import re
from collections import Counter
from collections.abc import Sequence

from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import GENERIC, load_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import pronouncing
from byear.analyzers.text.normalise import main_script
from byear.support.errors import InputError

SCRIPT_DEFAULTS = {"ARABIC": "ar"}
_ENGLISH_SHARE = 0.55
_AYN = re.compile("[ʕʿ]|[a-z][37][a-z]|^[37][a-z]{2}")


def choose_language(sample: Sequence[Entry]) -> tuple[str, Pack]:
    """The language tag and pack for some entries: by their tags, else by their script and words."""
    headwords = [entry.headword for entry in sample]
    script = main_script(headwords)
    tags = Counter(entry.language for entry in sample if entry.language)
    tag = tags.most_common(1)[0][0] if tags else GENERIC
    try:
        pack = load_pack(tag.removesuffix(".toml"))
    except InputError:
        tag, pack = GENERIC, load_pack(GENERIC)
    if script != "LATIN" and pack.script != script:
        return _by_script(tag if not pack.script else GENERIC, script)
    if tag != GENERIC:
        return tag, pack
    guess = "en" if _is_english(headwords) else "ar" if _is_romanised_arabic(headwords) else GENERIC
    return guess, load_pack(guess)


def _by_script(tag: str, script: str) -> tuple[str, Pack]:
    """The pack for a script also serves the other languages written in it, as the Arabic one does Persian."""
    pack = load_pack(SCRIPT_DEFAULTS.get(script, tag))
    return pack.code if tag == GENERIC else tag, pack


def _is_english(headwords: list[str]) -> bool:
    # Many short words of any language are also English words or names, so longer ones weigh more.
    words, lexicon = re.findall(r"[^\W\d]+", " ".join(headwords).lower()), pronouncing.load("en")
    known = sum(len(word) for word in words if word.isascii() and lexicon.is_common(word))
    return bool(words) and known >= _ENGLISH_SHARE * sum(map(len, words))


def _is_romanised_arabic(headwords: list[str]) -> bool:
    return sum(bool(_AYN.search(headword)) for headword in headwords) > len(headwords) / 20

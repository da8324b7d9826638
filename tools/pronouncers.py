"""Rebuild the lexicons of the languages whose spelling is too irregular for rules, as a step of `make models`."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from byear.analyzers.phonetics.pronouncing.lexicon import Lexicon
from byear.analyzers.phonetics.pronouncing.pronouncer import DATA
from byear.analyzers.phonetics.pronouncing.teaching import teach
from tools.lexicon import save

LANGUAGES = ("de", "fr", "nl", "pt")
#: Wiktionary's editors write one sound in several ways. Each rule picks one.
_NOTATIONS = {
    "de": [
        ("([nlm])\u0329", r"ə \1"), ("ŋ[\u0329\u030d]", "ə n"), ("ɐ\u032f|[rʀɾ]", "ʁ"), ("χ", "x"), ("ʔ", ""),
        ("ə ʁ(?= [^aeiouyɛɪɔʊʏøœəɐ]|$)", "ɐ"), ("i\u032f", "j"), ("ɔ ʏ\u032f", "ɔ ɪ"),
    ],
    "fr": [("ɑ(?!\u0303)", "a"), ("[rʀ]", "ʁ"), ("ː", "")],
    "nl": [("ɦ", "h")],
}  # fmt: skip


def wikipron(data: Path, code: str) -> list[tuple[str, str]]:
    """WikiPron's single words, in lower case, with their IPA. Abbreviations and linking forms are left out."""
    pairs = []
    for line in (data / "languages" / code / "wikipron.tsv").read_text("utf-8").splitlines():
        word, ipa = line.split("\t")
        for pattern, replacement in _NOTATIONS.get(code, []):
            ipa = re.sub(pattern, replacement, ipa)
        if "‿" not in ipa and not word.isupper() and all(unicodedata.category(char)[0] in "LM" for char in word):
            pairs.append((unicodedata.normalize("NFC", word).casefold(), ipa))
    return pairs


def lexicon(pairs: Iterable[tuple[str, str]]) -> Lexicon:
    """The lexicon of some of those words."""
    taught = teach(pairs)
    assert taught, "no word's letters spell its IPA"
    return taught


def rebuild(data: Path, *, out: Path = DATA) -> None:
    """Write each language's lexicon."""
    for code in LANGUAGES:
        save(lexicon(wikipron(data, code)), out / f"{code}.npz")

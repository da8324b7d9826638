"""Guess the language of a dictionary that does not name it. When unsure, the guess is the generic code."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence

from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import GENERIC
from byear.analyzers.phonetics import pronouncing
from byear.analyzers.text.normalise import is_letter, script_of

#: Scripts that nearly always mean one language.
_ONE_LANGUAGE = {
    "BENGALI": "bn", "GREEK": "el", "GUJARATI": "gu", "GURMUKHI": "pa", "HANGUL": "ko", "HEBREW": "he", "KANNADA": "kn",
    "MALAYALAM": "ml", "SINHALA": "si", "TAMIL": "ta", "TELUGU": "te",
}  # fmt: skip
#: For other scripts, the languages whose words wordfreq can count.
_LISTED = {
    "CYRILLIC": "ru uk bg mk",
    "DEVANAGARI": "hi",
    "LATIN": "fr es de pt it nl tr ca cs da fi fil hu id is lt lv nb pl ro sh sk sl sv vi",
}
#: Letters, and marks, that tell a language from the better-known one in its script. The first that fits is taken.
_TELLING = {
    "ARABIC": [
        ("sd", "[ٻڀٿٽٺڄڃڇڌڏڊڍڙڦڳڱڻ]"),
        ("ps", "[ټځڅډړږښڼۍ]"),
        ("ckb", "[ێڵڕ]"),
        ("ug", "[ۇۈۋ]"),
        ("ur", "[ٹڈڑںے]"),
    ],
    "BENGALI": [("as", "[ৰৱ]")],
    "DEVANAGARI": [("mr", "ळ")],
    "GREEK": [("grc", "[\u1f00-\u1fff]")],
    "HEBREW": [("yi", "[װױײ]|ע.+ע")],
}
#: The share of words that must have a telling letter.
_TELLING_SHARE = 0.03
#: The share of a list's letters that must be in a language's known words: in Roman letters, and in another script.
_KNOWN_SHARE, _KNOWN_SHARE_IN_OWN_SCRIPT = 0.55, 0.4
#: The fewest words in Roman letters to call English, and to call another language.
_FEWEST_WORDS, _FEWEST_FOR_OTHERS = 4, 10
#: A language must have this many times the words of the next.
_LEAD = 2
_KANA = re.compile("[ぁ-ゖァ-ヺ]")
#: Romanised Arabic has ʕ or 3. A 7 alone is as often a glottal stop.
_AYN = re.compile("[ʕʿ]|[a-z]3[a-z]|^3[a-z]{2}")
_AYN_SHARE = 0.05
#: Persian writes kaf and yeh in forms of its own, has four more letters, and seldom has ta marbuta or vowel marks.
_PERSIAN, _ARABIC = re.compile("[کیپچژگ]"), re.compile("[كيةأإ\u064e-\u0652]")
_PERSIAN_LEAD = 3


def guess_language(sample: Sequence[Entry], script: str) -> str:
    """The code of the language of some entries, whose headwords are mostly in `script`."""
    headwords = [unicodedata.normalize("NFC", entry.headword) for entry in sample]
    if script in ("CJK", "HIRAGANA", "KATAKANA"):
        texts = ("".join((entry.headword, *entry.pronunciations, *entry.spellings)) for entry in sample)
        return "ja" if _share(_KANA, list(texts)) > _TELLING_SHARE else "zh"
    for code, letters in _TELLING.get(script, []):
        if _share(re.compile(letters), headwords) > _TELLING_SHARE:
            return code
    if script == "ARABIC":
        persian = _share(_PERSIAN, headwords) > _PERSIAN_LEAD * _share(_ARABIC, headwords) + _TELLING_SHARE
        return "fa" if persian else "ar"
    words = [word for text in headwords for word in _words(text) if script_of(word[0]) == script]
    if script in _ONE_LANGUAGE:
        return _ONE_LANGUAGE[script]
    if script != "LATIN":
        return _by_words(words, _LISTED.get(script, "").split(), _KNOWN_SHARE_IN_OWN_SCRIPT)
    if len(words) >= _FEWEST_WORDS and _known_share(words, _english(words)) >= _KNOWN_SHARE:
        return "en"
    if _share(_AYN, headwords) > _AYN_SHARE:
        return "ar"
    return _by_words(words, _LISTED[script].split(), _KNOWN_SHARE) if len(words) >= _FEWEST_FOR_OTHERS else GENERIC


def _words(text: str) -> list[str]:
    return "".join(
        char if is_letter(char) else " " * (not unicodedata.combining(char)) for char in text.casefold()
    ).split()


def _share(pattern: re.Pattern[str], texts: Sequence[str]) -> float:
    return sum(bool(pattern.search(text)) for text in texts) / max(len(texts), 1)


def _known_share(words: list[str], known: set[str]) -> float:
    """Many short words of any language are also another's, so longer ones weigh more."""
    return sum(len(word) for word in words if word in known) / max(sum(map(len, words)), 1)


def _english(words: list[str]) -> set[str]:
    return set(filter(pronouncing.load("en").is_common, filter(str.isascii, words)))


def _by_words(words: list[str], codes: list[str], least: float) -> str:
    """The language in which clearly the most of the words are commonest, if it knows enough of them."""
    import wordfreq

    wanted = set(words)
    known: dict[str, set[str]] = defaultdict(set)
    commonest: dict[str, tuple[int, str]] = {}
    for code in codes:
        # Its reader, unlike its other functions, does not keep each list in memory.
        bands = wordfreq.read_cBpack(wordfreq.available_languages("small")[code])
        for centibels, band in enumerate(bands):
            for word in wanted.intersection(band):
                known[code].add(word)
                commonest[word] = min(commonest.get(word, (centibels, code)), (centibels, code))
    votes = Counter(commonest[word][1] for word in words if word in commonest)
    (code, best), (_, second) = [*votes.most_common(2), (GENERIC, 0), (GENERIC, 0)][:2]
    return code if _known_share(words, known[code]) >= least and best >= _LEAD * second else GENERIC

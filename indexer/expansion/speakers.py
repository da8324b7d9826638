"""What can pronounce a language that has no pack: epitran, and a model that the dictionary's own IPA teaches."""

import functools
import importlib.util
import zlib
from collections.abc import Iterable
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import language_code
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.pronouncing import Pronouncer
from byear.analyzers.phonetics.sounds import Speaker

#: For each script, the languages that epitran has plain rules for. Its English and Chinese need more than that.
_EPITRAN = {
    "Latn": "aar afr aze bxk cat ceb ces csb cym epo est fin fry ful gle glg got hat-bab hau hmn hrv hun ile ilo ind "
    "jam jav kab kaz kin kir kmr lav lij lit lsm lug mlt mri msa nhi nno nya oci orm pol quy ron run sag slv sna som "
    "sqi sro srp swa swe tgl tok tpi tsn tuk uzb vie xho yor zha zul",
    "Cyrl": "ava aze kaz kbd kir lez mon-bab srp tgk tuk ukr uzb",
    "Deva": "bho npi", "Ethi": "amh tir", "Geor": "kat", "Goth": "got", "Khmr": "khm", "Laoo": "lao", "Mymr": "mya",
    "Orya": "ori", "Syrc": "aii", "Thai": "tha",
}  # fmt: skip
_SCRIPT_CODES = {
    "LATIN": "Latn", "CYRILLIC": "Cyrl", "DEVANAGARI": "Deva", "ETHIOPIC": "Ethi", "GEORGIAN": "Geor", "GOTHIC": "Goth",
    "KHMER": "Khmr", "LAO": "Laoo", "MYANMAR": "Mymr", "ORIYA": "Orya", "SYRIAC": "Syrc", "THAI": "Thai",
}  # fmt: skip
#: Codes for a group of languages, and the member that epitran has.
_MEMBERS = {"nep": "npi", "kur": "kmr", "que": "quy", "fil": "tgl", "hbs": "hrv", "bos": "hrv", "swh": "swa"}
#: One word in this many is held out, to see whether the letter-to-phone model beats the other source.
_HELD_OUT, _FEWEST_LESSONS = 5, 20
Lessons = list[tuple[str, str]]


def epitran_rules(tag: str, script: str) -> str:
    """epitran's name for its rules for a language in a script, or "" if it has none. It need not be installed."""
    import langcodes

    try:
        code = "hbs" if language_code(tag) == "sh" else langcodes.Language.get(language_code(tag)).to_alpha3()
    except (LookupError, ValueError):
        return ""
    written = _SCRIPT_CODES.get(script, "")
    for name in _EPITRAN.get(written, "").split():
        language, dash, variety = name.partition("-")
        if language == _MEMBERS.get(code, code):
            return f"{language}-{written}{dash}{variety}"
    return ""


def has_epitran(rules: str) -> bool:
    """Whether an epitran with these rules is installed."""
    spec = importlib.util.find_spec("epitran")
    return bool(spec and spec.origin and (Path(spec.origin).parent / "data" / "map" / f"{rules}.csv").exists())


@functools.lru_cache(maxsize=4)
def epitran_speaker(rules: str) -> Speaker:
    """Pronounces by epitran's rules, which are files in its package."""
    from epitran.simple import SimpleEpitran

    transliterate: Speaker = SimpleEpitran(rules, tones=True).transliterate
    return lambda word: phones.with_contrasts(transliterate(word))


def lessons_of(analyzer: Analyzer, entries: Iterable[Entry]) -> Lessons:
    """The entries' words with their own IPA, if a model of them says held-out words better than `analyzer` does."""
    lessons: Lessons = []
    for entry in entries:
        words = analyzer.normaliser.marked(entry.headword).split()
        for ipa in analyzer.own_ipa(entry)[:1]:
            if len(words) in (1, len(ipa.split())):
                lessons += zip(words, ipa.split() if len(words) > 1 else [ipa], strict=True)
    held = [lesson for lesson in lessons if zlib.crc32(lesson[0].encode()) % _HELD_OUT == 0]
    if len(lessons) < _FEWEST_LESSONS or not (trial := taught_speaker(sorted(set(lessons) - set(held)))):
        return []

    def otherwise(word: str) -> str:
        return analyzer.sounds.pronounce(word)[0]

    return lessons if _errors(lambda word: trial(word) or otherwise(word), held) < _errors(otherwise, held) else []


def taught_speaker(lessons: Lessons) -> Speaker | None:
    """Pronounces by a letter-to-phone model, and passes over a word that has a letter which no lesson has."""
    from byear.analyzers.phonetics.pronouncing.teaching import teach

    if (lexicon := teach(lessons)) is None:
        return None
    pronouncer, known = Pronouncer(lexicon), set(lexicon.alphabet)

    def speak(word: str) -> str:
        return "".join(next(iter(pronouncer.pronounce(word)), ())) if known.issuperset(word) else ""

    return speak


def _errors(speaker: Speaker, lessons: Lessons) -> int:
    return sum(Levenshtein.distance(phones.encode(speaker(word)), phones.encode(ipa)) for word, ipa in lessons)

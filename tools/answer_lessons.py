"""The dictionaries and queries that the second stage of `index answer` is fitted on.

Arabic has Maknuune's entries and CAMeL's common lemmas, with the model-written train sets and three simulated writers.
English and Hindi have their real train pairs. Starts, phrases and noise are simulated for all three.
"""

import itertools
import random
import re
import string
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import wordfreq

import byear
from benchmarks import everyday_sets
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.forms import Form
from byear.analyzers.phonetics import phones
from byear.plugin_config import packing
from byear.plugin_config.document import GLOSSES, HEADWORD, main_part_of_speech
from byear.queries.answering.familiarity import level_of
from byear.queries.answering.features import Hypothesis
from byear.queries.stores.embedded import EmbeddedStore
from byear.support.files import read_pairs
from tools.simulated_queries import Speaker

_WORDS = {"en": "en/words.txt", "hi": "languages/hi/words.txt"}
#: How many queries each simulated writer types, and how many each other language has.
QUERIES = 1200
#: How much a model-written query counts, where a simulated one counts for 1.
_WRITTEN = 4.0
#: Model-written: the ways in which each kind of writer types a sound. A commoner way is listed more often.
#: A dash is nothing. Any other sound is typed as its letter.
_COMMON = {
    "ʃ": "sh", "θ": "th th t s", "ð": "th dh d z", "ðˤ": "z th dh d", "dʒ": "j j j j g", "ɣ": "gh gh gh g",
    "j": "y y y i", "sˤ": "s", "dˤ": "d", "tˤ": "t", "ᵊ": "- - - a", "ə": "a e i -",
    "eː": "e ei ay ee", "oː": "o oo", "ɡ": "g",
}  # fmt: skip
WRITERS = {
    "beginner": _COMMON | {
        "ʔ": "- - - - '", "ʕ": "- - - a a '", "ħ": "h", "x": "kh kh kh h k", "q": "k k q q", "ə": "a a e i",
        "a": "a a a a a a e", "i": "i i i e", "u": "u u u o oo", "aː": "a a aa", "iː": "ee ee i", "uː": "oo oo u ou",
    },
    "levantine": _COMMON | {
        "ʔ": "2 - -", "ʕ": "3", "ħ": "7 7 7 h", "x": "5 kh", "q": "2 2 q 8 g", "sˤ": "s s 9", "tˤ": "t t 6",
        "a": "a a a a e -", "i": "i e e -", "u": "o o u -", "aː": "a a a aa", "iː": "i ee e", "uː": "o oo ou u",
    },
    "maghrebi": _COMMON | {
        "ʔ": "2 - -", "ʕ": "3", "ħ": "7", "x": "kh kh 5", "q": "9 9 q", "ʃ": "ch ch sh", "h": "h h 8",
        "θ": "t", "ð": "d", "sˤ": "S S s", "dˤ": "D D d", "tˤ": "T T t", "ðˤ": "D d", "dʒ": "j", "ə": "- - e",
        "a": "a a - - e", "i": "i i - - e", "u": "o o - ou", "aː": "a a a a aa", "iː": "i", "uː": "ou ou o",
    },
}  # fmt: skip
#: Most who use the page are beginners.
_SHARE = {"beginner": 2, "levantine": 1, "maghrebi": 1}
#: How often each writer types a doubled sound once, and how often they ask for an inflected word.
_UNDOUBLED = {"beginner": 0.45, "levantine": 0.5, "maghrebi": 0.15}
_INFLECTED = {"beginner": 0.4, "levantine": 0.4, "maghrebi": 0.1}
#: How many times as often a verb is inflected, how often one is cited with its -a, and the speakers' `plainness`.
_VERBS, _CITED, _PLAINNESS = 1.8, 0.5, 1.3
#: A word is asked for in proportion to this power of its frequency, times the writer's factor for its `level_of`.
_ASKED, _BASIC = 0.5, {"beginner": (1, 4, 10), "levantine": (1, 3, 7), "maghrebi": (1, 1.5, 1.5)}
#: The shares of queries that are cut short, that are phrases, and that are noise; and how much a meaning counts.
_STARTS, _PHRASES, _NOISE, _MEANING = 0.05, 0.08, 0.04, 4.0


class Lesson(NamedTuple):
    """A query, and for each of its words the meanings or spellings that are right. Noise has no word."""

    typed: str
    wanted: Sequence[Sequence[str]]
    weight: float = 1.0
    writer: str = ""
    #: The way that it was typed: "sound" or "meaning".
    by: str = "sound"

    def accepts(self, hypothesis: Hypothesis, word: int) -> bool:
        """Whether a hypothesis is right for one of the words."""
        record, wanted = hypothesis.record, self.wanted[word] if self.wanted else ()
        fits = record[HEADWORD] in wanted or everyday_sets.means(record[GLOSSES], wanted)
        return fits and hypothesis.row[2].by == self.by


def _said(speaker: Speaker, forms: list[Form], is_verb: bool, writer: str, rng: random.Random) -> str:
    """The phones of a word, inflected or not. A learner often cites a verb with its last -a, as a textbook does."""
    if rng.random() < _INFLECTED[writer] * (_VERBS if is_verb else 1):
        return speaker.inflected(forms)
    cited = is_verb and writer != "maghrebi" and not phones.is_vowel(forms[0].phones[-1]) and rng.random() < _CITED
    return forms[0].phones + "a" * cited


def _typed(said: str, writer: str, rng: random.Random) -> str:
    ways, letters = WRITERS[writer], []
    for phone, run in itertools.groupby(said):
        ipa = phones.decode(phone)
        way = rng.choice(ways.get(ipa, ipa).split()).strip("-")
        twice = len([*run]) > 1 and len(way) == 1 and rng.random() > _UNDOUBLED[writer]
        letters.append(way * (1 + twice))
    return re.sub("^[2']", "" if rng.random() < 0.8 else "2", "".join(letters))


def _arabic_entries(data: Path) -> Iterator[byear.Entry]:
    """Maknuune's entries, and as their rivals the counted lemmas that it lacks, which have no glosses."""
    lines = [line.split("\t") for line in (data / "ar/palestinian.tsv").read_text("utf-8").splitlines()[1:]]
    for number, (headword, _, pos, glosses) in enumerate(lines):
        pos = "proper noun" if pos.endswith(" prop") else pos.partition("\\")[0]
        yield byear.Entry(str(number), headword, [gloss.strip() for gloss in glosses.split(";")], pos=pos)
    known = {re.sub("[ً-ْ]", "", line[0]) for line in lines}
    counted = [
        line.split("\t") for line in (data / "shippable/ar-lemma-counts.tsv").read_text("utf-8").splitlines()[1:]
    ]
    for number, (lemma, pos, *counts) in enumerate(counted):
        if re.sub("[ً-ْ]", "", lemma) not in known and sum(map(float, counts)) > (3 if pos == "noun_prop" else 0):
            yield byear.Entry(f"c{number}", lemma, pos=pos.replace("noun_prop", "proper noun"))


def _arabic(path: Path, rng: random.Random) -> Iterator[Lesson]:
    store = EmbeddedStore(path)
    documents = [(record, packed) for record, packed in store.documents() if record[GLOSSES]]
    known = {sense for record, _ in documents for sense in everyday_sets.senses(record[GLOSSES])}
    by_letters, analyzer = {}, Analyzer(store.pack)
    for record, _ in documents:
        by_letters.setdefault(analyzer.normaliser.key(record[HEADWORD]), []).append(record[GLOSSES])
    for name in everyday_sets.NAMES:
        for row in everyday_sets.rows(name, "train"):
            # A query is used only if this dictionary has its word.
            entries = by_letters.get(analyzer.normaliser.key(row.lemma), [])
            if row.lemma and not any(everyday_sets.means(glosses, row.meanings) for glosses in entries):
                continue
            if all(known.intersection(group) for group in row.groups):
                writer = "levantine" if any(map(str.isdigit, row.typed)) else "beginner"
                by = "meaning" if name == "meanings" else "sound"
                yield from _with_start(
                    Lesson(row.typed, row.groups, _WRITTEN * (_MEANING if by == "meaning" else 1), writer, by), rng
                )
    speaker = Speaker(store.pack, rng, _PLAINNESS)
    levels = [max(map(level_of, record[GLOSSES])) for record, _ in documents]
    frequent = [10 ** (-_ASKED * packing.rarity_of(packed)) for _, packed in documents]
    chances = {
        writer: [own * factors[level] for own, level in zip(frequent, levels, strict=True)]
        for writer, factors in _BASIC.items()
    }
    for writer in WRITERS:
        words = []
        for record, packed in rng.choices(documents, chances[writer], k=_SHARE[writer] * QUERIES):
            if (forms := packing.forms_of(packed)) and forms[0].phones:
                said = _said(speaker, forms, main_part_of_speech(record) == "verb", writer, rng)
                wanted = [record[HEADWORD], *everyday_sets.senses(record[GLOSSES])]
                typed = speaker.spelled(said, 0.2) if rng.random() < 0.06 else _typed(said, writer, rng)
                words.append(Lesson(typed, [wanted], writer=writer))
        yield from _varied(words, rng)
    for record, _ in rng.choices(documents, chances["beginner"], k=QUERIES // 2):
        if len(senses := sorted(everyday_sets.senses(record[GLOSSES][:1]))) == 1 and senses[0].count(" ") < 2:
            yield from _with_start(Lesson(senses[0], [senses], _MEANING, by="meaning"), rng, 4 * _STARTS)
    vocabulary = store.vocabulary()
    absent = [word for word in wordfreq.top_n_list("en", 12_000) if len(word) > 4 and not vocabulary.has_stem(word)]
    yield from (Lesson(word, []) for word in rng.sample(absent, min(QUERIES // 10, len(absent))))


def _with_start(lesson: Lesson, rng: random.Random, share: float = _STARTS) -> Iterator[Lesson]:
    yield lesson
    if len(lesson.wanted) == 1 and len(lesson.typed) > 5 and rng.random() < 2 * share:
        yield lesson._replace(typed=lesson.typed[: rng.randint(max(4, len(lesson.typed) // 2), len(lesson.typed) - 2)])


def _varied(words: list[Lesson], rng: random.Random) -> Iterator[Lesson]:
    """Some words, with starts of them, phrases of them, and noise."""
    for lesson in words:
        yield from _with_start(lesson, rng)
    for _ in range(round(_PHRASES * len(words))):
        parts = rng.sample(words, rng.choice([2, 2, 3]))
        typed = rng.choice([" ", " ", " ", ""]).join(part.typed for part in parts)
        yield parts[0]._replace(typed=typed, wanted=[part.wanted[0] for part in parts])
    for _ in range(round(_NOISE * len(words))):
        yield Lesson("".join(rng.choices(string.ascii_lowercase, k=rng.randint(4, 10))), [])


def _of_pairs(words: Path, paths: list[Path], rng: random.Random) -> Iterator[Lesson]:
    """A sample of real pairs, and a third as many of the dictionary's words, typed just as it has them."""
    pairs = [pair for path in paths for pair in read_pairs(path)]
    chosen = rng.sample(pairs, min(QUERIES, len(pairs)))
    chosen += [(word, word) for word in rng.choices(words.read_text("utf-8").split(), k=QUERIES // 3)]
    return _varied([Lesson(typed, [[meant]], 0.5) for typed, meant in chosen], rng)


def lessons(data: Path, folder: Path) -> Iterator[tuple[Path, list[Lesson]]]:
    """Each index, which is built in `folder` unless it is there, with its lessons."""
    sources = {"ar": _arabic_entries(data)} | {language: data / name for language, name in _WORDS.items()}
    pairs = {
        "en": [data / f"en/{name}.train.tsv" for name in ("toefl", "crowdspeech")],
        "hi": [data / "languages/hi/romanised.train.tsv"],
    }
    for language, source in sources.items():
        path, rng = folder / f"{language}.byear", random.Random(0)
        if not path.exists():
            byear.build(source, path, language=language)
        yield (
            path,
            [*(_arabic(path, rng) if language == "ar" else _of_pairs(data / _WORDS[language], pairs[language], rng))],
        )

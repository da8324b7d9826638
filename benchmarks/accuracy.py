"""The default search's accuracy, the effect of `index train`, the worth of confidence, and the Arabic IPA rules.

python -m benchmarks.accuracy [--split dev] [--write]
"""

import random
import re
import string
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import byear
from benchmarks.common import Pairs, argument_parser, entries_of
from benchmarks.mishearing import misheard
from benchmarks.peer_words import best_peer
from benchmarks.tables import publish, table
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.phonetics import phones
from byear.measuring import train
from byear.queries.evaluation.measures import DEPTH, accuracy, outcome
from byear.support.files import read_pairs

DICTIONARIES = {"ar": "ar/bama.xml", "en": "en/words.txt"}
SETS = ["ar/arabizi-jo", "ar/arabizi-ma", "ar/script-students", "ar/misheard"]
SETS += ["en/toefl", "en/birkbeck", "en/japanese", "en/crowdspeech"]
#: Queries that are words themselves, and so say nothing of how well confidence is set.
OF_REAL_WORDS = ["en/crowdspeech-split", "en/in-noise"]
#: The shipped model has seen the train splits of the other English sets.
TRAINED = ["ar/arabizi-jo", "ar/arabizi-ma", "en/birkbeck"]
ANALYZERS = {language: Analyzer(load_pack(language)) for language in DICTIONARIES}
NOISE = {
    "ar": [string.ascii_lowercase, string.ascii_lowercase + "2357", "ابتثجحخدذرزسشصضطظعغفقكلمنهوي"],
    "en": [string.ascii_lowercase],
}


def pairs_of(data: Path, name: str, split: str) -> tuple[str, Pairs]:
    """A set's title and pairs. Some sets have only one split; a set with no dev split gives nothing for dev."""
    if name == "ar/misheard":
        headwords = [entry.headword for entry in entries_of(data / DICTIONARIES["ar"])]
        return "misheard (simulated)", misheard(headwords, 800, seed=1 if split == "test" else 2)
    path = next((path for part in (split, "dev") if (path := data / f"{name}.{part}.tsv").exists()), None)
    return (path.stem.replace(".", " "), read_pairs(path)) if path else (name, [])


def scored(folder: Path, language: str, pairs: Pairs, model: Path | None = None, exhaustive: bool = False) -> str:
    with byear.open(folder / language, model=model) as index:
        found = index.search_many([typed for typed, _ in pairs], DEPTH, exhaustive=exhaustive, threads=2)
    normaliser = ANALYZERS[language].normaliser
    figures = accuracy([outcome(normaliser, hits, intended) for hits, (_, intended) in zip(found, pairs, strict=True)])
    return f"{figures['top1']:.1f} / {figures['top10']:.1f}"


def accuracy_table(data: Path, folder: Path, split: str) -> str:
    rows = []
    for name in SETS + OF_REAL_WORDS:
        language, (title, pairs) = name[:2], pairs_of(data, name, split)
        if not pairs:
            continue
        row = [
            title,
            f"{len(pairs):,}",
            scored(folder, language, pairs),
            scored(folder, language, pairs, exhaustive=True),
        ]
        row.append(best_peer(folder / language, pairs))
        source = data / f"{name}.train.tsv"
        if name in TRAINED:
            everything = read_pairs(source)
            for lessons in (random.Random(0).sample(everything, 200), everything):
                start = time.process_time()
                with byear.open(folder / language) as index:
                    train(index, lessons, str(source), str(folder / "model"), lambda _: None)
                seconds = time.process_time() - start
                row.append(scored(folder, language, pairs, folder / "model"))
            row.append(f"{len(everything):,} in {seconds:.0f} CPU s")
        rows.append(row + [""] * (8 - len(row)))
    return table(
        [
            "Top-1 / top-10",
            "Pairs",
            "Default",
            "`--exhaustive`",
            "Best peer",
            "Trained on 200",
            "Trained on all",
            "Training",
        ],
        rows,
    )


def confidence_table(data: Path, folder: Path) -> str:
    rows, rng, bands = [], random.Random(1), [(0.9, 1.01), (0.5, 0.9), (0.1, 0.5), (0.0, 0.1)]
    for language, alphabets in NOISE.items():
        pairs = [pair for name in SETS if name.startswith(language) for pair in pairs_of(data, name, "dev")[1]]
        noise = ["".join(rng.choices(rng.choice(alphabets), k=rng.randint(5, 9))) for _ in range(1000)]
        key = ANALYZERS[language].normaliser.key
        with byear.open(folder / language) as index:
            firsts = zip(index.search_many([typed for typed, _ in pairs], 1), pairs, strict=True)
            real = [(hits[0].confidence, key(hits[0].headword) == key(meant)) for hits, (_, meant) in firsts if hits]
            noisy = [hits[0].confidence if hits else 0.0 for hits in index.search_many(noise, 1)]
        for low, high in bands:
            right = [is_right for confidence, is_right in real if low <= confidence < high]
            shares = (
                len(right) / len(real),
                sum(right) / len(right),
                sum(low <= value < high for value in noisy) / len(noisy),
            )
            rows.append([load_pack(language).name, f"{low} to {min(high, 1)}", *(f"{share:.1%}" for share in shares)])
    return table(
        ["Language", "First hit's confidence", "Share of dev queries", "Of those, right", "Share of noise"], rows
    )


def pronunciation_table(data: Path) -> str:
    """WikiPron's words are bare. A vocalised one is the same word as bama.xml has it."""
    analyzer, truth, vocalised = ANALYZERS["ar"], defaultdict(set), defaultdict(list)
    for word, ipa in read_pairs(data / "shippable/ar-wikipron.tsv"):
        truth[word].add(phones.decode(phones.encode(ipa.replace(" ", ""))))
    for entry in entries_of(data / DICTIONARIES["ar"]):
        vocalised[re.sub("[ً-ْٰ]", "", entry.headword).replace("ٱ", "ا")].append(entry.headword)

    def frame(ipa: str) -> str:
        return re.sub(r"(dʒ|.ˤ?)\1", r"\1", re.sub("[aiuə](?!ː)", "", ipa))

    def pause(ipa: str) -> str:
        return re.sub("(?<=..)(an|[aiu]n?)$", "", ipa)

    rows = []
    for title, words in (
        ("bare", {word: [word] for word in truth}),
        ("vocalised", {w: vocalised[w] for w in truth if w in vocalised}),
    ):
        said = {word: {analyzer.entry(byear.Entry("", form)).ipa for form in forms} for word, forms in words.items()}
        shares = [
            sum(not set(map(view, said[word])).isdisjoint(map(view, truth[word])) for word in said) / len(said)
            for view in (str, pause, frame)
        ]
        rows.append([title, f"{len(said):,}", *(f"{share:.1%}" for share in shares)])
    return table(["Headwords", "Words", "Every phone", "Apart from the ending", "Consonants and long vowels"], rows)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--split", default="test", choices=["dev", "test"])
    options = parser.parse_args()
    publish("benchmarks.md", "pronunciation", pronunciation_table(options.data), options.write)
    with tempfile.TemporaryDirectory() as folder:
        for language, dictionary in DICTIONARIES.items():
            byear.build(options.data / dictionary, Path(folder, language))
        publish("benchmarks.md", "confidence", confidence_table(options.data, Path(folder)), options.write)
        publish("benchmarks.md", "accuracy", accuracy_table(options.data, Path(folder), options.split), options.write)


if __name__ == "__main__":
    main()

"""Words as they occur in speech: inflected words on both stores, simulated phrases, and confidence across them.

python -m benchmarks.speech [--split dev] [--cluster URL] [--write]
"""

import random
import tempfile
from pathlib import Path

import byear
from benchmarks.common import Pairs, argument_parser, tops
from benchmarks.peer_words import best_peer
from benchmarks.tables import publish, table
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import load_pack
from byear.support.files import read_pairs

DICTIONARIES, SETS = ("bama-forms.xml", "bama.xml"), ("inflected-jo", "inflected-ma", "inflected-news")
KEY = Analyzer(load_pack("ar")).normaliser.key
PHRASES, WORDS_IN_A_PHRASE, PLACES, SURE = 200, 3, 5, 0.5


def lemmas_found(index: byear.Index, pairs: Pairs, exhaustive: bool = False) -> str:
    """Only the lemma's own headword is right, though another entry may list the same form."""
    found = index.search_many([typed for typed, _ in pairs], exhaustive=exhaustive, threads=2)
    return "{:.1f} / {:.1f}".format(*tops(([hit.headword for hit in hits] for hits in found), pairs, KEY))


def simulated_phrases(data: Path, split: str) -> list[Pairs]:
    """Plain and inflected words of one dialect, drawn at random."""
    rng, phrases = random.Random(0), []
    for dialect in ("jo", "ma"):
        pairs = [p for kind in ("arabizi", "inflected") for p in read_pairs(data / f"ar/{kind}-{dialect}.{split}.tsv")]
        phrases += [rng.sample(pairs, WORDS_IN_A_PHRASE) for _ in range(PHRASES)]
    return phrases


def words_found(index: byear.Index, phrases: list[Pairs], between: str) -> str:
    """A word's part is the one that covers most of it."""
    right = 0
    for phrase in phrases:
        query, parts, at = between.join(typed for typed, _ in phrase), [], 0
        for word in index.search_words(query, PLACES):
            start = query.index(word.text, at)
            parts.append((start, at := start + len(word.text), word.hits))
        at = 0
        for typed, lemma in phrase:
            hits = max(parts, key=lambda part: min(part[1], at + len(typed)) - max(part[0], at))[2]
            right += KEY(lemma) in [KEY(hit.headword) for hit in hits]
            at += len(typed) + len(between)
    return f"{100 * right / (WORDS_IN_A_PHRASE * len(phrases)):.1f}"


def sureness(index: byear.Index, pairs: Pairs) -> list[str]:
    """The share of first hits that are sure, and of those that are right."""
    firsts = zip(index.search_many([typed for typed, _ in pairs], 1), pairs, strict=True)
    sure = [KEY(hits[0].headword) == KEY(lemma) for hits, (_, lemma) in firsts if hits and hits[0].confidence >= SURE]
    return [f"{len(sure) / len(pairs):.1%}", f"{sum(sure) / max(len(sure), 1):.1%}"]


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--split", default="test", choices=["dev", "test"])
    parser.add_argument("--cluster", metavar="URL", help="a running node, such as that of `make cluster`")
    options = parser.parse_args()
    sets = {name: read_pairs(options.data / f"ar/{name}.{options.split}.tsv") for name in SETS}
    phrases = simulated_phrases(options.data, options.split)
    calibration = {f"{name} dev": read_pairs(options.data / f"ar/{name}.dev.tsv") for name in SETS}
    calibration["simulated dev phrases, as one word"] = [
        (" ".join(typed for typed, _ in phrase), "") for phrase in simulated_phrases(options.data, "dev")
    ]
    found, split, sure = [], [], []
    with tempfile.TemporaryDirectory() as folder:
        for name in DICTIONARIES:
            targets = {"file": str(Path(folder, name))}
            if options.cluster:
                targets["cluster"] = f"{options.cluster.rstrip('/')}/byear-benchmark"
            for store, target in targets.items():
                byear.build(options.data / "ar" / name, target)
                with byear.open(target) as index:
                    found.append([f"{name}, {store}", *(lemmas_found(index, pairs) for pairs in sets.values())])
                    split.append([f"{name}, {store}", *(words_found(index, phrases, gap) for gap in (" ", ""))])
                    if store == "file":
                        found.append(["`--exhaustive`", *(lemmas_found(index, pairs, True) for pairs in sets.values())])
                        peer = [best_peer(Path(target), pairs, True).split(", ") for pairs in sets.values()]
                        found.append([peer[0][1], *(figures for figures, _ in peer)])
                        sure.append([sureness(index, pairs) for pairs in calibration.values()])
    publish("morphology.md", "inflected", table(["Top-1 / top-10", *SETS], found), options.write)
    publish("morphology.md", "phrases", table(["% in the top five", "Spaced", "Run together"], split), options.write)
    header = ["Queries", *(cell for name in DICTIONARIES for cell in (f"Sure, {name}", "Of those, right"))]
    rows = [[title, *first, *second] for title, first, second in zip(calibration, *sure, strict=True)]
    publish("morphology.md", "sure", table(header, rows), options.write)


if __name__ == "__main__":
    main()

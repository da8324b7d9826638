"""Accuracy and speed of the letter-to-phone model, on an 80/20 split of CMUdict filtered by SCOWL as in Boyd (2009)."""

import math
import random
import time
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from benchmarks.common import argument_parser
from benchmarks.tables import publish, table
from byear.analyzers.phonetics.pronouncing import Phones
from byear.analyzers.phonetics.pronouncing.arpabet import STRONG
from byear.analyzers.phonetics.pronouncing.lexicon import Lexicon
from byear.analyzers.phonetics.pronouncing.ngram import LetterToPhone
from byear.analyzers.phonetics.pronouncing.pronouncer import DATA
from tools.lexicon import ALPHABET, SCOWL, scowl_words


def _plain(phones: Phones) -> list[str]:
    """As in CMUdict without stress, which the paper scores."""
    return [STRONG.get(phone, phone) for phone in phones]


def cmudict(scowl: Path) -> tuple[Lexicon, dict[str, list[Phones]]]:
    """CMUdict's common words: a lexicon to learn from, and a held-out fifth with their phones."""
    common = {word for word in scowl_words(scowl) if set(word) <= set(ALPHABET)}
    lexicon = Lexicon.read(DATA / "en.npz")
    rows = [row for row in lexicon.rows() if row.word in common]
    words = sorted({row.word for row in rows})
    held_out = set(random.Random(0).sample(words, len(words) // 5))
    truths = {word: list(lexicon.lookup(word)) for word in sorted(held_out)}
    return Lexicon.from_rows(row for row in rows if row.word not in held_out), truths


def main() -> None:
    parser = argument_parser(__doc__, data=False)
    parser.add_argument("--scowl", type=Path, default=SCOWL, help="folder of SCOWL's word lists")
    arguments = parser.parse_args()
    training, said = cmudict(arguments.scowl)
    test, truths = list(said), [list(map(_plain, ways)) for ways in said.values()]

    results = [["The paper, 3 contexts", "74.9", "95.5", "", ""]]
    for contexts in (1, 3, 5):
        model = LetterToPhone(training, contexts=contexts)
        model.best("warm")
        start = time.process_time()
        guesses = [model.best(word) for word in test]
        micros = 1e6 * (time.process_time() - start) / len(test)
        errors = [min(Levenshtein.distance(_plain(g), t) for t in ts) for g, ts in zip(guesses, truths, strict=True)]
        right = errors.count(0) / len(test)
        margin = 1.96 * math.sqrt(right * (1 - right) / len(test))
        phones = 1 - sum(errors) / sum(len(ts[0]) for ts in truths)
        top = sum(any(_plain(p) in ts for p, _ in model.predict(w, 3)) for w, ts in zip(test, truths, strict=True))
        figures = f"{100 * right:.1f} ± {100 * margin:.1f}", f"{100 * phones:.1f}", f"{100 * top / len(test):.1f}"
        results.append([f"byear, {contexts} context{'s' * (contexts > 1)}", *figures, f"{micros:.0f}"])
    header = ["Model", f"Word accuracy ({len(test):,} words)", "Phone accuracy", "Right in top 3", "µs a word"]
    publish("results.md", "letter-to-phone", table(header, results), arguments.write)


if __name__ == "__main__":
    main()

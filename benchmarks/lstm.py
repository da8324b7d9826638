"""MultiScript's BiLSTM readers against its rules (Zhang et al. 2017, table 4). It needs the `lstm` extra.

Two of the networks are fitted on evaluation-only data, so their weights must not ship.
"""

import copy
import dataclasses
import functools
import itertools
import math
import random
import re
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import torch
from rapidfuzz.distance import Levenshtein

from benchmarks.common import argument_parser
from benchmarks.letter_to_phone import cmudict
from benchmarks.lstm_network import Lesson, Network
from benchmarks.mishearing import misheard
from benchmarks.rankers import SETS, Dictionary
from benchmarks.tables import publish, table
from byear.analyzers.forms import START
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.pronouncing.arpabet import STRONG
from byear.analyzers.phonetics.pronouncing.lexicon import Lexicon, Phones
from byear.analyzers.phonetics.pronouncing.ngram import LetterToPhone
from byear.analyzers.phonetics.sounds import Sounds
from byear.analyzers.text.romanise import romanise
from byear.queries.evaluation.measures import Outcome, accuracy
from byear.queries.rankers import multiscript
from byear.queries.rankers.catalogue import default_model
from byear.queries.rankers.multiscript_scripts import Script, scripts
from byear.queries.rankers.multiscript_training import fit
from byear.queries.scoring.model import Model
from byear.queries.scoring.scoring import Scoring
from byear.queries.training.corpus import Corpus
from byear.support.files import read_pairs
from tools.lexicon import SCOWL

Read = Callable[[str], list[tuple[str, float]]]

_ARABIZI = ("arabizi-jo", "arabizi-ma")
_SIMULATED, _DEV, _TIMED = 400, 150, 150
#: What the dev sets choose among: how many readings are matched, and the cost of one that is e times less likely.
_COUNTS, _WEIGHTS = (5, 20), (0.01, 0.03, 0.1, 0.3)
#: Model-written: the Arabic sound for each English one that Arabic lacks. The paper has no such step.
_ARABISED = {
    "eɪ": "aː",
    "oʊ": "uː",
    "aɪ": "aj",
    "aʊ": "aw",
    "ɔɪ": "uj",
    "ɝ": "ar",
    "ɚ": "ar",
    "ɑ": "a",
    "æ": "a",
    "ʌ": "a",
    "ə": "a",
    "ɛ": "i",
    "ɪ": "i",
    "ɔ": "u",
    "ʊ": "u",
    "ɹ": "r",
    "p": "b",
    "v": "f",
    "ŋ": "n",
    "ɡ": "q",
    "tʃ": "ʃ",
}
_ENGLISH_SOUND = re.compile("|".join(_ARABISED))


class Setting(NamedTuple):
    """How a network's readings reach the matcher. The defaults are the paper's."""

    readings: int = 1
    weight: float = 0.0
    arabised: bool = False

    def __str__(self) -> str:
        return f"{self.readings}{f' at {self.weight}' * (self.readings > 1)}{', arabised' * self.arabised}"


class NetworkSounds(Sounds):
    """A pack's sounds, but a query's phones are predicted by a network."""

    def __init__(self, pack: Pack, read: Read, setting: Setting) -> None:
        super().__init__(pack, None)
        self._network, self._setting = read, setting

    def predict(self, letters: str) -> list[tuple[str, float]]:
        """The matcher charges minus the logarithm of each probability, so the setting's weight is its power."""
        count, weight, arabised = self._setting
        found: dict[str, float] = {}
        for said, chance in self._network(letters):
            ipa = phones.decode(said)
            ipa = _ENGLISH_SOUND.sub(lambda sound: _ARABISED[sound[0]], ipa) if arabised else ipa
            found[ipa] = found.get(ipa, 0.0) + chance
        best = sorted(found.items(), key=lambda item: -item[1])[:count]
        return [(ipa, (chance / best[0][1]) ** weight) for ipa, chance in best]


class Run(NamedTuple):
    """A row of the table. Without `read`, the model reads the letters by its own rules."""

    reader: str
    matcher: str
    model: Model
    read: Read | None = None
    setting: Setting = Setting()

    def on(self, corpus: Corpus) -> Corpus:
        """The corpus as this row reads it."""
        if not self.read:
            return corpus
        analyzer = copy.copy(corpus.analyzer)
        analyzer.sounds = NetworkSounds(analyzer.pack, self.read, self.setting)
        return dataclasses.replace(corpus, analyzer=analyzer)

    def outcomes(self, corpus: Corpus) -> list[Outcome]:
        return self.on(corpus).outcomes(self.model, prior=True)


def english_lessons(lexicon: Lexicon) -> list[Lesson]:
    """The rows from which the n-gram reader learns."""
    return [(row.word, phones.encode(" ".join(itertools.chain(*row.chunks)))) for row in lexicon.rows() if row.teaches]


def arabizi_lessons(corpus: Corpus) -> list[Lesson]:
    """Each query with its word's phones, a doubled one as one. Among homographs, `auto` picks the nearest."""
    scoring, lessons = Scoring(corpus.analyzer, default_model("auto", corpus.analyzer.pack), False), []
    for query, _, answers in corpus.examples:
        for _, nearest in scoring.score(query, answers, 1):
            if trace := scoring.trace(query, answers[nearest]):
                said = trace.form.phones.replace(phones.OPTIONAL_VOWEL, "")
                lessons.append((query.readings[0][0], "".join(phone for phone, _ in itertools.groupby(said))))
    return lessons


def readers(english: list[Lesson], arabizi: list[Lesson], folder: Path) -> dict[str, Read]:
    """Train the networks, or take those that the folder has. The later ones go on from the first."""
    torch.manual_seed(0)
    start = Network(*("".join(sorted(set("".join(side)))) for side in zip(*english, *arabizi, strict=True)))
    courses = {"CMUdict": (english, 12), "CMUdict with Arabizi": (english + arabizi, 5)}
    found: dict[str, Read] = {}
    for name, (lessons, epochs) in (courses | {"CMUdict, then Arabizi": (arabizi, 15)}).items():
        network, path = copy.deepcopy(start), folder / f"{'-'.join(re.findall('[a-z]+', name.lower()))}.pt"
        if path.exists():
            network.load_state_dict(torch.load(path, weights_only=True))
        else:
            began = time.process_time()
            network.learn(lessons, epochs)
            print(f"{name}: {len(lessons):,} words in {time.process_time() - began:.0f} CPU s", file=sys.stderr)
            torch.save(network.state_dict(), path)
        start = start if found else network
        found[name] = _reader(network.eval(), {letter for word, _ in lessons for letter in word})
    return found


def _reader(network: Network, taught: set[str]) -> Read:
    """A letter that the network was not taught loses its marks, and is left out if that does not help."""

    def read(word: str) -> list[tuple[str, float]]:
        plain = "".join(letter if letter in taught else romanise(letter) for letter in word)
        return network.read("".join(filter(taught.__contains__, plain)))

    return read


def _phone_matchers(pack: Pack) -> tuple[Script, Model, Model]:
    """The rules' two untrained matchers, for a query that is already phones. The same edits are free."""
    roman = scripts(pack)["roman"]
    free = [(said, typed) for said, typed in roman.free if typed in ("", START)]
    script = Script(roman.phones, {phone: [phone] for phone in roman.phones}, free, reads="predicted")
    plain = default_model("levenshtein", pack).scorers["roman"]
    assert plain.phones
    rules = {rule: 0.0 for phone in roman.phones for rule in ((phone * 2, phone), (phone, phone * 2))}
    channel = dataclasses.replace(plain.phones, rules=rules | {(phones.OPTIONAL_VOWEL, ""): 0.0}, reads="predicted")
    scorers = dataclasses.replace(plain, phones=channel), script.scorer(script.untrained())
    levenshtein, features = (Model("", pack.code, {"roman": scorer}) for scorer in scorers)
    return script, levenshtein, features


def _tuned(run: Run, dev: Corpus) -> Run:
    """The run with the setting that has the best mean reciprocal rank on dev, found one choice at a time."""

    @functools.cache
    def score(setting: Setting) -> float:
        return accuracy(run._replace(setting=setting).outcomes(dev))["mrr"]

    best = max((Setting(_COUNTS[0], _WEIGHTS[1], arabised) for arabised in (False, True)), key=score)
    best = max((best._replace(weight=weight) for weight in _WEIGHTS), key=score)
    return run._replace(setting=max((best._replace(readings=count) for count in (1, *_COUNTS)), key=score))


def runs(networks: dict[str, Read], train: Corpus, dev: Corpus) -> Iterator[Run]:
    """Every row, the rules first."""
    pack = train.analyzer.pack
    yield Run("rules", "Levenshtein", default_model("levenshtein", pack))
    yield Run("rules", "features", default_model("multiscript", pack))
    yield Run("rules", "trained", multiscript.train(default_model("multiscript", pack), train))
    script, levenshtein, features = _phone_matchers(pack)
    for name, read in networks.items():
        yield Run(name, "Levenshtein", levenshtein, read)
        yield Run(name, "features", features, read)
        yield (tuned := _tuned(Run(name, "features", features, read), dev))
        trained = fit(features, "roman", script, tuned.on(train))
        yield _tuned(Run(name, "trained", trained, read), dev)


def _percent(right: int, count: int) -> str:
    return f"{100 * right / count:.1f}"


def _tops(outcomes: list[Outcome]) -> str:
    return " / ".join(_percent(sum(0 < rank <= depth for rank, _ in outcomes), len(outcomes)) for depth in (1, 10))


def _gain(ours: list[Outcome], theirs: list[Outcome]) -> str:
    gains = [first.reciprocal - second.reciprocal for first, second in zip(ours, theirs, strict=True)]
    return f"{statistics.fmean(gains):+.3f} ± {1.96 * statistics.stdev(gains) / math.sqrt(len(gains)):.3f}"


def search_table(networks: dict[str, Read], train: Corpus, dev: Corpus, tests: dict[str, Corpus]) -> str:
    """Each row's accuracy, its paired gain over the rules with the same matcher, and its time with nothing cached."""
    timed = train.having(random.Random(0).sample([e for test in tests.values() for e in test.examples], _TIMED))
    rows, by_rules = [], {}
    for run in runs({name: functools.cache(read) for name, read in networks.items()}, train, dev):
        found = {name: run.outcomes(test) for name, test in tests.items()}
        parts = [outcome for name in _ARABIZI for outcome in found[name]], found["misheard"]
        if run.reader == "rules":
            by_rules[run.matcher] = parts
        gains = list(map(_gain, parts, by_rules[run.matcher])) if run.read else ["", ""]
        began = time.process_time()
        run._replace(read=networks.get(run.reader)).outcomes(timed)
        millis = 1000 * (time.process_time() - began) / _TIMED
        setting = run.setting if run.read else ""
        rows.append([run.reader, run.matcher, setting, *map(_tops, found.values()), *gains, f"{millis:.1f}"])
        print(*rows[-1], sep=" | ", file=sys.stderr)
    sets = [f"{name} ({len(test.examples)})" for name, test in tests.items()]
    return table(["Reader", "Matcher", "Readings", *sets, "Gain, Arabizi", "Gain, misheard", "CPU ms"], rows)


def reading_table(networks: dict[str, Read], lexicon: Lexicon, truths: dict[str, list[Phones]]) -> str:
    """The n-gram reader and the paper's two networks on held-out words, scored without stress."""
    ngram, strong = LetterToPhone(lexicon), str.maketrans(STRONG)
    ngram.predict("warm", 3)
    compared: dict[str, Read] = {
        "n-gram, 3 contexts": lambda word: [(phones.encode(" ".join(said)), p) for said, p in ngram.predict(word, 3)]
    }
    compared |= {f"BiLSTM, {name}": read for name, read in itertools.islice(networks.items(), 2)}
    rights, rows = [[phones.encode(" ".join(said)).translate(strong) for said in ways] for ways in truths.values()], []
    for name, read in compared.items():
        began = time.process_time()
        guesses = [[said.translate(strong) for said, _ in read(word)[:3]] for word in truths]
        micros, count = 1e6 * (time.process_time() - began) / len(truths), len(truths)
        both = list(zip(guesses, rights, strict=True))
        errors = [min(Levenshtein.distance(found[0], said) for said in ways) for found, ways in both]
        share, length = errors.count(0) / count, sum(len(ways[0]) for ways in rights)
        words = f"{100 * share:.1f} ± {196 * math.sqrt(share * (1 - share) / count):.1f}"
        listed = sum(not set(found).isdisjoint(ways) for found, ways in both)
        rows.append([name, words, _percent(length - sum(errors), length), _percent(listed, count), f"{micros:,.0f}"])
    header = ["Reader", f"Word accuracy ({len(truths):,} words)", "Phone accuracy", "Right in top 3", "CPU µs a word"]
    return table(header, rows)


def corpora(data: Path, dictionary: Dictionary) -> tuple[Corpus, Corpus, dict[str, Corpus]]:
    """Both Arabizi train splits, an even sample of three dev sets, and the test sets of `benchmarks.rankers`."""
    pairs = {
        split: [read_pairs(data / f"ar/{name}.{split}.tsv") for name in _ARABIZI] for split in ("train", "dev", "test")
    }
    heard = misheard(dictionary.headwords, _SIMULATED, seed=1)
    tested = {word for _, word in heard}
    dev = misheard([word for word in dictionary.headwords if word not in tested], _DEV, seed=2)
    dev += [pair for split in pairs["dev"] for pair in random.Random(0).sample(split, _DEV)]
    tests = dict(zip([*_ARABIZI, "misheard"], map(dictionary.corpus, [*pairs["test"], heard]), strict=True))
    return dictionary.corpus(list(itertools.chain(*pairs["train"]))), dictionary.corpus(dev), tests


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--scowl", type=Path, default=SCOWL, help="folder of SCOWL's word lists")
    parser.add_argument("--networks", type=Path, help="a folder that keeps the trained networks between runs")
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    lexicon, truths = cmudict(arguments.scowl)
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.networks or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        dictionary = Dictionary(arguments.data / SETS["misheard"][0], Path(scratch) / "dictionary.byear")
        train, dev, tests = corpora(arguments.data, dictionary)
        networks = readers(english_lessons(lexicon), arabizi_lessons(train), folder)
        publish("results.md", "lstm", search_table(networks, train, dev, tests), arguments.write)
    publish("results.md", "lstm-reading", reading_table(networks, lexicon, truths), arguments.write)


if __name__ == "__main__":
    main()

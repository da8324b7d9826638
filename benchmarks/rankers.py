"""Every ranker and the papers' ablations beside other tools, and a test of each paper's findings."""

import dataclasses
import functools
import math
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import byear
from benchmarks import peers
from benchmarks.common import Pairs, argument_parser
from benchmarks.mishearing import misheard
from benchmarks.peer_words import peer_words
from benchmarks.ranker_tables import Results, accuracy_table, findings_table
from benchmarks.tables import publish
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD
from byear.queries.evaluation.measures import Outcome
from byear.queries.evaluation.simulation import ErrorSimulator
from byear.queries.rankers import NAMES, confusion
from byear.queries.rankers.catalogue import default_model, ranker_module
from byear.queries.scoring.model import Model, Scorer
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.training.corpus import Corpus
from byear.support.files import read_pairs

#: Each set's dictionary, its test pairs unless they are simulated, and its training pairs if it has any.
SETS = {
    "arabizi-jo": ("ar/bama.xml", "ar/arabizi-jo.test.tsv", "ar/arabizi-jo.train.tsv"),
    "arabizi-ma": ("ar/bama.xml", "ar/arabizi-ma.test.tsv", "ar/arabizi-ma.train.tsv"),
    "misheard": ("ar/bama.xml", "", ""),
    "students": ("ar/bama.xml", "ar/script-students.dev.tsv", ""),
    "palestinian": ("ar/palestinian.tsv", "", ""),
    "toefl": ("en/words.txt", "en/toefl.test.tsv", "en/toefl.train.tsv"),
    "birkbeck": ("en/words.txt", "en/birkbeck.test.tsv", "en/birkbeck.train.tsv"),
    "japanese": ("en/words.txt", "en/japanese.test.tsv", ""),
}
_ARABIC_SCRIPT = ("students", "palestinian")
_MOST_TESTED, _MOST_TRAINED, _SIMULATED = 600, 3500, 400


class Dictionary:
    """An index of one dictionary file."""

    def __init__(self, source: Path, target: Path, accent: str | None = None) -> None:
        byear.build(source, target, accent=accent)
        self.path, self.store = target, EmbeddedStore(target)
        self.analyzer = Analyzer(self.store.pack)
        self.headwords = [record[HEADWORD] for record, _ in self.store.documents()]

    def corpus(self, pairs: Pairs) -> Corpus:
        return Corpus.of(self.store, self.analyzer, pairs)


class Peers:
    """The other tools over a dictionary's words, `romanised` or as they are written."""

    def __init__(self, dictionary: Dictionary, romanised: bool) -> None:
        self._key = dictionary.analyzer.normaliser.key
        self._shown: Callable[[str], str] = peers.folded if romanised else self._key
        self._words = peer_words(dictionary.path, romanised)
        words = sorted(self._words.frequencies)
        self._searches = {
            (name, prior): tool(words, frequencies=self._words.frequencies if prior else None).search
            for name, tool in peers.TOOLS.items()
            for prior in (False, True)
        }
        if dictionary.analyzer.pack.code == "en":
            self._searches["Aspell", False] = peers.Aspell(words).search
            self._searches["Aspell, bad-spellers", False] = peers.Aspell(words, mode="bad-spellers").search

    def outcomes(self, corpus: Corpus) -> Iterator[tuple[tuple[str, bool], list[Outcome]]]:
        """Each tool's name and whether it has frequencies, with its outcomes."""
        for row, search in self._searches.items():
            found = []
            for example in corpus.examples:
                query, intended = example.query, example.intended
                ranked = list(dict.fromkeys(map(self._key, self._words.behind(search(self._shown(query.text))))))
                rank = ranked.index(self._key(intended)) + 1 if self._key(intended) in ranked else 0
                found.append(Outcome(rank, rank and 1 / rank))
            yield row, found


def _changed(model: Model, change: Callable[[Scorer], Scorer]) -> Model:
    return dataclasses.replace(model, scorers={style: change(scorer) for style, scorer in model.scorers.items()})


def _confusion_ablations(pack: Pack) -> Iterator[tuple[str, Model]]:
    ratings = confusion.shipped_ratings(pack)
    for variants in ("Lex", "Lex+OR", "Lex+OR+DV"):
        endings, kinds = "OR" in variants, {} if "DV" in variants else {"dialect": math.inf}
        # With no weights an edit costs 2, which the paper's variants all come in under.
        models = {
            "no weights": confusion.from_costs({}, pack, unlisted=2.0, ending=1.0 if endings else math.inf),
            "weights": confusion.from_ratings(ratings, pack, offset=0.0, endings=endings),
            "offset weights": confusion.from_ratings(ratings, pack, endings=endings),
        }
        for weights, model in models.items():
            yield f"confusion: {weights}, {variants}", _changed(model, _with_kinds(kinds))


def _with_kinds(kinds: dict[str, float]) -> Callable[[Scorer], Scorer]:
    return lambda scorer: scorer.with_costs(kind_costs=scorer.costs.kind_costs | kinds)


def _phones_alone(scorer: Scorer) -> Scorer:
    assert scorer.phones
    return dataclasses.replace(scorer, letters=None, phones=dataclasses.replace(scorer.phones, weight=1.0))


def _letters_alone(scorer: Scorer) -> Scorer:
    return dataclasses.replace(scorer, phones=None) if scorer.letters else scorer


def _sample(pairs: Pairs, most: int) -> Pairs:
    return random.Random(0).sample(pairs, most) if len(pairs) > most else pairs


def _dialect_errors(data: Path, dictionary: Dictionary) -> Pairs:
    """Each word spelled naively from its pronunciation, and then given an error as the students made them."""
    simulator = ErrorSimulator(read_pairs(data / SETS["students"][1]))
    rng, pairs, normaliser = random.Random(0), [], dictionary.analyzer.normaliser
    for record, packed in dictionary.store.documents():
        forms = packing.forms_of(packed)
        if forms and " " not in record[HEADWORD]:
            naive = dictionary.analyzer.sounds.spell(phones.decode(forms[0].phones))
            typed = simulator.misspell(naive, rng)
            if typed and normaliser.key(typed) != normaliser.key(record[HEADWORD]):
                pairs.append((typed, record[HEADWORD]))
    return _sample(pairs, _SIMULATED)


def _models(name: str, data: Path, dictionary: Dictionary) -> Iterator[tuple[str, Model]]:
    pack = dictionary.analyzer.pack
    training = dictionary.corpus(_sample(read_pairs(data / SETS[name][2]), _MOST_TRAINED)) if SETS[name][2] else None
    for ranker in NAMES:
        model, module = default_model(ranker, pack), ranker_module(ranker)
        yield ranker, model
        # The shipped English models are already fitted on toefl.
        if training and hasattr(module, "train") and (name != "toefl" or ranker == "multiscript"):
            yield f"{ranker}, trained", module.train(model, training)
    if name in _ARABIC_SCRIPT:
        yield from _confusion_ablations(pack)
    if pack.code == "en":
        yield "noisy-channel: letters", _changed(default_model("noisy-channel", pack), _letters_alone)
        yield "noisy-channel: phones", _changed(default_model("noisy-channel", pack), _phones_alone)


def measure(data: Path, folder: Path, names: list[str]) -> Results:
    """The outcomes of each row, with and without the prior, on each set."""
    results: Results = {}
    dictionaries: dict[tuple[str, str | None], Dictionary] = {}
    peers_of = functools.lru_cache(maxsize=1)(Peers)

    def opened(source: str, accent: str | None = None) -> Dictionary:
        if (source, accent) not in dictionaries:
            dictionaries[source, accent] = Dictionary(data / source, folder / f"{len(dictionaries)}.byear", accent)
        return dictionaries[source, accent]

    for name in names:
        print(f"Measuring {name}", file=sys.stderr)
        source, test, _ = SETS[name]
        dictionary = opened(source)
        if test:
            pairs = _sample(read_pairs(data / test), _MOST_TESTED)
        elif name == "misheard":
            pairs = misheard(dictionary.headwords, _SIMULATED, seed=1)
        else:
            pairs = _dialect_errors(data, dictionary)
        corpus, pack = dictionary.corpus(pairs), dictionary.analyzer.pack
        runs = [(row, model, corpus) for row, model in _models(name, data, dictionary)]
        if pack.code == "en":
            accented, noisy = opened(source, "ja").corpus(pairs), default_model("noisy-channel", pack)
            runs += [
                ("noisy-channel: phones, ja", _changed(noisy, _phones_alone), accented),
                ("noisy-channel: both, ja", noisy, accented),
                ("auto, ja", default_model("auto", pack), accented),
            ]
        for row, model, examples in runs:
            for prior in (False, True):
                results.setdefault((row, prior), {})[name] = examples.outcomes(model, prior)
        romanised = pack.code == "ar" and name not in _ARABIC_SCRIPT
        for peer, outcomes in peers_of(dictionary, romanised).outcomes(corpus):
            results.setdefault(peer, {})[name] = outcomes
    return results


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--sets", nargs="+", choices=list(SETS), default=list(SETS), help="measure only these")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        results = measure(arguments.data, Path(folder), arguments.sets)
    publish("results.md", "rankers", accuracy_table(results, arguments.sets), arguments.write)
    publish("results.md", "findings", findings_table(results), arguments.write)


if __name__ == "__main__":
    main()

"""Refit the weights of a cluster's candidate query: `python -m tools.shortlists DATA_FOLDER`.

An entry's score is a sum of weights, so no engine is needed. They are fitted, from nothing, so that the best hits of a
file outscore the entries at the edge of the shortlist. The dictionaries and queries are simulated or may ship.
"""

import json
import random
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import byear
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.forms import Form
from byear.analyzers.phonetics import phones
from byear.choices import choose_pipeline
from byear.indexer.writers.cluster.sources import Sources
from byear.plugin_config import packing
from byear.plugin_config.cluster.mappings import CROWDED_FIELDS, FIELD
from byear.plugin_config.document import HEADWORD, ID, Document
from byear.queries.evaluation.simulation import ErrorSimulator
from byear.queries.request import Request
from byear.queries.scoring.stems import likely_stems
from byear.queries.stores.cluster.gates import WEIGHTS_FILE, Gates, KeyWeights, Plan
from byear.queries.stores.cluster.query import SHARED, CandidateQuery, shares
from byear.queries.stores.embedded import EmbeddedStore
from byear.support.files import read_pairs
from tools.simulated_queries import Speaker

Pairs = list[tuple[str, str]]
Vector = NDArray[Any]
#: How many queries of each kind.
QUERIES = 700
#: How much each of a file's ten hits counts, and how much more one does for being the intended word.
_BY_PLACE, _INTENDED = np.array([4.0, *[1.0] * 9]), 24.0
#: A hit should outscore the entries between these multiples of the shortlist's length. `_RIVALS` of them are drawn.
_EDGE, _RIVALS = (0.3, 3.0), 12
_ROUNDS, _STEPS, _RIDGE = 4, 6, 3.0
#: With these for weights, a key's worth comes out as how much of each weight it has.
_UNITS = KeyWeights(*np.eye(len(KeyWeights._fields), dtype=np.float32))
_NEAR = ("longer", "shorter", "different", "near_outline", "slip", "ends")
_KEYS = ("same", "crisp", "outline", "letters", *_NEAR)


class Case(NamedTuple):
    """One query, and the entries that have any of its keys. Amounts are of each weight, a row at a time."""

    plan: Plan
    shortlist: int
    #: The amounts of each offer of keys, and each (entry, offer) that matches.
    offers: Vector
    matches: tuple[Vector, Vector]
    #: The amounts that each entry has whatever its key.
    shared: Vector
    #: Those entries that are among a file's hits, and how much each counts.
    hits: Vector
    importance: Vector

    def amounts(self, weights: Vector) -> Vector:
        """Each entry's amounts, with its best key."""
        entries, offers = self.matches
        order = np.argsort((self.offers @ weights)[offers], kind="stable")
        best = np.zeros(len(self.shared), int)
        best[entries[order]] = offers[order]
        return self.offers[best] + self.shared


class Offers(Gates):
    """Keeps every offer."""

    def __init__(self, plan: Plan) -> None:
        super().__init__(plan._replace(weights=_UNITS))
        self.made: list[tuple[str, list[str], Any]] = []

    def add(self, name: str, found: Iterable[str], worth: Any) -> None:
        self.made.append((name, list(found), worth))


class Dictionary:
    """An index file, and which entries a cluster would have under each key and token."""

    def __init__(self, path: Path) -> None:
        self._store = store = EmbeddedStore(path)
        self.analyzer = Analyzer(store.pack)
        self.pipeline = choose_pipeline(self.analyzer, store.grammar, None, None, None)
        self.writer = CandidateQuery(self.pipeline.scoring, outlined=True)
        self._documents = [Document(record, (), packed) for record, packed in store.documents()]
        self._numbers = {document.record[ID]: number for number, document in enumerate(self._documents)}
        self._signals = np.zeros((len(self._documents), len(_UNITS)), np.float32)
        postings = defaultdict(list)
        for _, source in Sources(store.description).dictionary(self._documents):
            fields, number = source[FIELD], source["position"]
            self._signals[number] = fields["commonness"] * _UNITS.commonness + fields["brevity"] * _UNITS.brevity
            for name in ("variants", *CROWDED_FIELDS, *SHARED):
                values = fields[name]
                if name in SHARED:
                    values = set((values if isinstance(values, str) else " ".join(values)).split())
                for value in values:
                    postings[name, value].append(number)
        self._postings = {key: np.array(numbers, np.int32) for key, numbers in postings.items()}

    def words(self, count: int, rng: random.Random) -> Iterator[tuple[str, Sequence[Form]]]:
        """Headwords with their forms: half drawn evenly, and half by the root of their frequency."""
        chances = [10 ** (-packing.rarity_of(document.packed) / 2) for document in self._documents]
        for weights in (None, chances):
            for document in rng.choices(self._documents, weights, k=count // 2):
                yield document.record[HEADWORD], packing.forms_of(document.packed)

    def cases(self, pairs: Pairs) -> Iterator[Case]:
        """A case for each pair that has letters."""
        key = self.analyzer.normaliser.key
        for typed, intended in pairs:
            if not (query := self.analyzer.query(typed)).readings:
                continue
            stems, gates = likely_stems(self.pipeline.scoring, query), Offers(self.writer.plan(query))
            tokens = self.writer.offer(gates, query, stems)
            found = [self._having(name, keys) for name, keys, _ in gates.made]
            entries, places = np.unique(np.concatenate(found), return_inverse=True)
            shared = self._signals[entries]
            for name, chances in tokens.items():
                for share, group in shares(chances).items():
                    counts = np.bincount(self._having(name, group), minlength=len(self._documents))[entries]
                    shared += np.outer(share * counts, getattr(_UNITS, SHARED[name]))
            (hits,) = self.pipeline.search(self._store, Request([query], len(_BY_PLACE)))
            numbers = np.array([self._numbers[hit.id] for hit in hits], int)
            importance = _BY_PLACE[: len(hits)] + [_INTENDED * (key(hit.headword) == key(intended)) for hit in hits]
            reached = np.isin(numbers, entries)
            yield Case(
                gates.plan,
                self.writer.shortlist(query, stems),
                np.array([worth for _, _, worth in gates.made]),
                (places, np.repeat(np.arange(len(found)), list(map(len, found)))),
                shared,
                np.searchsorted(entries, numbers[reached]),
                importance[reached],
            )

    def _having(self, name: str, keys: Iterable[str]) -> Vector:
        none = np.empty(0, np.int32)
        return np.concatenate([none, *(self._postings.get((name, key), none) for key in keys)])


def fit(cases: Sequence[Case]) -> KeyWeights:
    """Logistic regression on pairs of a hit and a rival. Each round finds the rivals and best keys anew."""
    rng, weights = np.random.default_rng(0), np.zeros(len(_UNITS))
    cases = [case for case in cases if len(case.shared) > case.shortlist]
    for _ in range(_ROUNDS):
        leads, counts = [], []
        for case in cases:
            amounts = case.amounts(weights)
            order = np.argsort(-amounts @ weights, kind="stable")
            edge = order[slice(*(round(share * case.shortlist) for share in _EDGE))] if weights.any() else order
            leads.append(amounts[case.hits.repeat(_RIVALS)] - amounts[rng.choice(edge, _RIVALS * len(case.hits))])
            counts.append(case.importance.repeat(_RIVALS) / _RIVALS)
        lead, count = np.concatenate(leads).astype(float), np.concatenate(counts)
        weights = np.zeros(len(_UNITS))
        for _ in range(_STEPS):  # Newton's method
            wrong = (1 - np.tanh(lead @ weights / 2)) / 2
            curvature = (lead.T * (count * wrong * (1 - wrong))) @ lead + _RIDGE * np.eye(len(weights))
            weights += np.linalg.solve(curvature, lead.T @ (count * wrong) - _RIDGE * weights)
    return _anchored(dict(zip(KeyWeights._fields, weights.tolist(), strict=True)))


def _anchored(weights: dict[str, float]) -> KeyWeights:
    """Settle what the cases cannot. They give only differences between keys, so the least near one is put at 0."""
    least = min(weights[name] for name in _NEAR if weights[name])
    weights |= {name: weights[name] - least for name in _KEYS if weights[name]}
    # In a larger dictionary, an outline stands in for the crisp skeleton that an entry was too rare to keep.
    # Here that skeleton nearly always comes with it, and hides its worth.
    weights["outline"] = max(weights["outline"], weights["crisp"])
    weights["outline_surprisal"] = max(weights["outline_surprisal"], 0.0)
    # Queries by ear seldom meet a headword in Roman letters. Such a match is no worse than any other.
    weights["letters"] = max(weights[name] for name in _KEYS)
    return KeyWeights(**{name: round(weight, 2) for name, weight in weights.items()})


def _rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text("utf-8").splitlines()]


def arabic(data: Path, folder: Path, rng: random.Random) -> Iterator[Case]:
    """Simulated learners and natives, on plain, dialect and inflected words; and the inflected words of news."""
    palestinian = _rows(data / "ar/palestinian.tsv")[1:]
    news = read_pairs(data / "ar/inflected-news.train.tsv")
    listed = [row for name in ("egyptian-paradigms", "wikipron") for row in _rows(data / f"shippable/ar-{name}.tsv")]
    words = dict.fromkeys([*(row[0] for row in palestinian + listed), *(lemma for _, lemma in news)])
    byear.build([byear.Entry(str(n), word) for n, word in enumerate(words)], folder / "ar.byear", language="ar")
    dictionary = Dictionary(folder / "ar.byear")
    speaker = Speaker(dictionary.analyzer.pack, rng)
    plain = [(forms[0].phones, word) for word, forms in dictionary.words(2 * QUERIES, rng)]
    inflected = [(speaker.inflected(forms), word) for word, forms in dictionary.words(2 * QUERIES, rng)]
    dialect = [(phones.encode(ipa.split(",")[0]), word) for word, ipa, *_ in rng.choices(palestinian, k=QUERIES)]
    pairs = [(speaker.typed(said, 2.0), word) for said, word in plain + inflected[::2]]
    pairs += [(speaker.typed(said, 0.0, digits=True), word) for said, word in plain[::2] + inflected + dialect]
    pairs += [(speaker.spelled(said, 1.0), word) for said, word in plain[::2] + inflected[::4]]
    return dictionary.cases(pairs + rng.choices(news, k=QUERIES))


def english(data: Path, folder: Path, rng: random.Random) -> Iterator[Case]:
    """Real misspellings and mishearings, and worse ones that are simulated."""
    byear.build(data / "en/words.txt", folder / "en.byear", language="en")
    dictionary = Dictionary(folder / "en.byear")
    speaker = Speaker(dictionary.analyzer.pack, rng)
    real = [pair for name in ("toefl", "crowdspeech") for pair in read_pairs(data / f"en/{name}.train.tsv")]
    pairs = [(speaker.typed(forms[0].phones, 0.5), word) for word, forms in dictionary.words(QUERIES, rng)]
    pairs += ErrorSimulator(real).simulate([word for word, _ in dictionary.words(QUERIES, rng)], errors=2)
    return dictionary.cases(pairs + rng.choices(real, k=2 * QUERIES))


def rebuild(data: Path) -> None:
    """Fit and write the weights for each kind of query."""
    with tempfile.TemporaryDirectory() as folder:
        cases = [case for language in (arabic, english) for case in language(data, Path(folder), random.Random(0))]
    kinds = sorted({case.plan.kind for case in cases})
    fitted = {kind: fit([case for case in cases if case.plan.kind == kind])._asdict() for kind in kinds}
    WEIGHTS_FILE.write_text(json.dumps(fitted, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    rebuild(Path(sys.argv[1]))

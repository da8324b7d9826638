"""Fit a model. This is the only module that needs scikit-learn."""

import dataclasses
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier
from sklearn.svm import LinearSVC
from threadpoolctl import threadpool_limits

from byear.analyzers.corrector._alignment import label_corpus
from byear.analyzers.corrector._chooser import Evidence, WordChooser
from byear.analyzers.corrector._classifier import Block, Classifier, by_character
from byear.analyzers.corrector._features import features
from byear.analyzers.corrector._hashing import Floats, Keys, KeyTable
from byear.analyzers.corrector._model import CorrectorModel
from byear.analyzers.corrector._text import STOP, pieces, tokens, unstretch
from byear.analyzers.corrector._words import LabelledSentence, WordModel

_FEATURES = {"basic": "basic", "ngrams": "ngrams", "cascade": "ngrams", "full": "full"}
_SVM_COST = 0.3
_SMALLEST_WEIGHT = 0.005
_FOLDS = 5
#: With fewer contests than this to learn from, the plain cascade is the safer second stage.
_FEWEST_CONTESTS = 500
_NETWORKS = 3
_UNITS = 16
_EPOCHS = 20
_DECAY = 0.1


def train(pairs: Sequence[tuple[str, str]], *, method: str, min_count: int) -> CorrectorModel:
    alphabet = frozenset(character for pair in pairs for side in pair for character in side)
    lexicon = Counter(token for _, corrected in pairs for token in tokens(corrected))
    pairs = [(unstretch(raw, alphabet, lexicon.__getitem__), corrected) for raw, corrected in pairs]
    examples = [LabelledSentence(raw, labels) for (raw, _), labels in zip(pairs, label_corpus(pairs), strict=True)]
    # Both solvers are stopped early on purpose, and the networks are too small to gain from threads.
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning), threadpool_limits(1):
        model = _first_stage(examples, alphabet, method, min_count)
        if method == "full":
            model = dataclasses.replace(model, chooser=_fit_chooser(examples, model, min_count))
    return model


def _first_stage(
    examples: Sequence[LabelledSentence], alphabet: frozenset[str], method: str, min_count: int
) -> CorrectorModel:
    words, blocks = WordModel.fit(examples), {}
    if method in _FEATURES:
        lines = [example.raw for example in examples]
        labels = [label for example in examples for label in example.labels]
        used = [True] * len(labels)
        if method == "full":
            for line, wanted in _never_typed(examples, words):
                lines.append(line)
                labels += line + STOP
                used += wanted
        keys, usable = features(lines, _FEATURES[method]), np.array(used)
        for character, offsets in by_character(STOP.join(lines) + STOP):
            offsets = offsets[usable[offsets]]
            if block := _fit_block(character, keys[offsets], [labels[at] for at in offsets.tolist()], min_count):
                blocks[character] = block
    return CorrectorModel(method, alphabet, words, Classifier(_FEATURES.get(method, "basic"), blocks))


def _never_typed(examples: Sequence[LabelledSentence], words: WordModel) -> Iterator[tuple[str, list[bool]]]:
    """Corrected lines as further training text, with a mask that selects one use of each word that no raw line has.

    If every writer drops the `g` of `going`, only these teach the classifier not to add a second one.
    """
    waiting = words.lexicon.keys() - words.readings.keys()
    for example in examples:
        text, wanted = "".join(example.labels), []
        for piece in pieces(text):
            wanted += [piece in waiting] * len(piece)
            waiting.discard(piece)
        if any(wanted):
            yield text.removesuffix(STOP), wanted


def _fit_block(character: str, keys: Keys, labels: list[str], min_count: int) -> Block | None:
    """Fit one character's share of the SVM. No feature is shared between characters, so each is solved alone."""
    kept = sorted(label for label, count in Counter(labels).items() if count >= min_count or label == character)
    if kept in ([], [character]):
        return None
    if len(kept) == 1:
        return Block(kept, KeyTable(np.zeros(0, np.uint64), np.zeros((1, 1), np.float32)))
    numbers = {label: number for number, label in enumerate(kept)}
    targets = np.array([numbers.get(label, -1) for label in labels])
    keys, targets = keys[targets >= 0], targets[targets >= 0]
    vocabulary, columns = np.unique(keys.ravel(), return_inverse=True)
    starts = np.arange(0, keys.size + 1, keys.shape[1], dtype=np.int32)
    matrix = csr_matrix((np.ones(keys.size), columns.astype(np.int32), starts))
    svm = LinearSVC(C=_SVM_COST, dual=True, tol=0.1, max_iter=100, fit_intercept=False, random_state=0)
    with warnings.catch_warnings():
        # A rare character may have nearly as many labels as examples, which scikit-learn takes for a mistake.
        warnings.filterwarnings("ignore", "The number of unique classes")
        weights = svm.fit(matrix, targets).coef_.T
    if len(kept) == 2:
        weights = np.hstack([-weights, weights])
    useful = np.abs(weights).max(axis=1) >= _SMALLEST_WEIGHT
    values = np.vstack([weights[useful], np.zeros(len(kept))]).astype(np.float16).astype(np.float32)
    return Block(kept, KeyTable(vocabulary[useful], values))


def _fit_chooser(examples: Sequence[LabelledSentence], model: CorrectorModel, min_count: int) -> WordChooser | None:
    rows, right = _held_out_contests(examples, model, min_count)
    if sum(right) < _FEWEST_CONTESTS:
        return None
    table = np.vstack(rows)
    mean, spread = table.mean(axis=0), np.maximum(table.std(axis=0), 0.1)
    networks = [
        MLPClassifier(
            (_UNITS,), alpha=_DECAY, batch_size=256, learning_rate_init=0.003, max_iter=_EPOCHS, random_state=seed
        ).fit((table - mean) / spread, right)
        for seed in range(_NETWORKS)
    ]
    # Side by side the networks are one wider network, whose first layer can also do the scaling.
    hidden = np.hstack([network.coefs_[0] for network in networks]) / spread[:, None]
    bias = np.hstack([network.intercepts_[0] for network in networks]) - mean @ hidden
    output = np.hstack([network.coefs_[1][:, 0] for network in networks])
    return WordChooser(Evidence.fit(examples, model.words), hidden, bias, output)


def _held_out_contests(
    examples: Sequence[LabelledSentence], model: CorrectorModel, min_count: int
) -> tuple[list[Floats], list[bool]]:
    """Describe each sentence's candidates with a model that has not seen it, and say which of them are right."""
    first: dict[str, int] = {}
    folds = [first.setdefault(example.raw, number) % _FOLDS for number, example in enumerate(examples)]
    rows, right = [], []
    for fold in sorted(set(folds)):
        held = [example for example, number in zip(examples, folds, strict=True) if number == fold]
        rest = [example for example, number in zip(examples, folds, strict=True) if number != fold]
        if not rest:
            break
        partial = _first_stage(rest, model.alphabet, model.method, min_count)
        evidence = Evidence.fit(rest, partial.words)
        answers = [[corrected for _, corrected in example.pieces()] for example in held]
        contests = []
        for line, place, contest in partial.contests(*partial.draft([e.raw for e in held]), evidence.habits):
            contests.append(contest)
            right += [candidate.text == answers[line][place] for candidate in contest.candidates]
        if contests:
            rows.append(evidence.describe(contests, partial.words))
    return rows, right

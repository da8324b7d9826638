"""What `index evaluate` and `index train` do with an open index."""

import contextlib
import dataclasses
import time
from collections.abc import Callable, Sequence
from typing import Any

from byear.index import Index, edition_of
from byear.queries.evaluation.measures import Outcome, accuracy, latency
from byear.queries.rankers.catalogue import ranker_module
from byear.queries.scoring.model_file import load_model, save_model
from byear.queries.training.choices import corpus_of
from byear.queries.training.corpus import Corpus
from byear.queries.training.judging import Change, plain_words, verdict
from byear.support.atomic import check_output
from byear.support.errors import InputError, LimitError
from byear.support.files.pairs import Pair

Pairs = list[tuple[str, str]]


def evaluate(index: Index, pairs: Pairs, ranker: str | None = None, exhaustive: bool = False) -> dict[str, Any]:
    """Accuracy and latency. A pair that cannot be used counts as a miss."""
    edition = edition_of(index)
    scoring, corpus = edition.pipeline(ranker).scoring, Corpus.of(edition.store, edition.analyzer, pairs)
    outcomes = corpus.outcomes(scoring.model, scoring.prior, exhaustive)
    outcomes += [Outcome(0, 0.0)] * (len(pairs) - len(outcomes))

    def search(query: str) -> None:
        with contextlib.suppress(LimitError):
            for hit in index.search(query, ranker=ranker, exhaustive=exhaustive):
                hit.to_dict()

    # Kernels load, and each style's tables are laid out, on first use.
    one_of_each_style = {example.query.style: example.query.text for example in corpus.examples}
    for query in (*(typed for typed, _ in pairs[:1]), *one_of_each_style.values()):
        search(query)
    times = latency(search, [typed for typed, _ in pairs], time.perf_counter)
    return {
        "ranker": scoring.model.ranker,
        "pairs": len(pairs),
        **accuracy(outcomes),
        **times,
        "unusable": corpus.unusable,
    }


def train(
    index: Index, pairs: Sequence[tuple[str, str] | Pair], source: str, out: str, progress: Callable[[str], None]
) -> dict[str, Any]:
    """Measure training on four fifths of the words, then train on them all, save the model and judge it."""
    edition = edition_of(index)
    scoring = edition.pipeline().scoring
    start, module = scoring.model, ranker_module(scoring.model.ranker)
    if (fit := getattr(module, "train", None)) is None:
        raise InputError(f"the ranker '{start.ranker}' has nothing to learn; train auto, multiscript or noisy-channel")
    check_output(out, load_model, "a ranker's model")
    marked = [Pair(*pair) for pair in pairs]
    corpus = corpus_of(edition.store, scoring, marked)
    if corpus.starts and not getattr(module, "LEARNS_STARTS", False):
        corpus.unusable["only the start was typed, which this ranker cannot learn from"] = len(corpus.starts)
        corpus = corpus.having(corpus.examples)
    if not len(corpus):
        causes = "; ".join(f"{count}: {cause}" for cause, count in corpus.unusable.items())
        is_log = all(pair.logged for pair in marked)
        advice = "wait for more choices" if is_log else "put the typed word first and the headword second"
        raise InputError(f"{source}: no pair can be used ({causes}); {advice}")
    rehearsed, plain = plain_words(corpus, start)
    corpus = dataclasses.replace(corpus, rehearsed=rehearsed)
    kept, held = corpus.split()
    report: dict[str, Any] = {"used": len(corpus), "starts": len(corpus.starts), "unusable": corpus.unusable}
    report["held_out"], gain = len(held.examples), Change([], [])
    if held.examples:
        progress(f"Fitting on {len(kept):,} pairs, to measure on the rest")
        gain = Change(held.outcomes(start), held.outcomes(fit(start, kept)))
        report |= gain.figures()
    progress(f"Fitting on all {len(corpus):,} pairs")
    model = fit(start, corpus)
    save_model(model, corpus.analyzer.pack, out)
    retained = Change(plain.outcomes(start), plain.outcomes(model))
    return report | {"plain_words": {"words": len(plain), **retained.figures()}, "verdict": verdict(gain, retained)}

"""What `index evaluate` and `index train` do with an open index."""

import contextlib
import time
from collections.abc import Callable
from typing import Any

from byear.index import Index, edition_of
from byear.queries.evaluation.measures import Outcome, accuracy, latency
from byear.queries.rankers.catalogue import ranker_module
from byear.queries.scoring.model_file import load_model, save_model
from byear.queries.training.corpus import Corpus
from byear.support.atomic import check_output
from byear.support.errors import InputError, LimitError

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


def train(index: Index, pairs: Pairs, source: str, out: str, progress: Callable[[str], None]) -> dict[str, Any]:
    """Measure training on four fifths of the words, then train on them all and save the model."""
    edition = edition_of(index)
    store, analyzer, start = edition.store, edition.analyzer, edition.pipeline().scoring.model
    fit = getattr(ranker_module(start.ranker), "train", None)
    if fit is None:
        raise InputError(f"the ranker '{start.ranker}' has nothing to learn; train auto, multiscript or noisy-channel")
    check_output(out, load_model, "a ranker's model")
    corpus = Corpus.of(store, analyzer, pairs)
    if not corpus.examples:
        causes = "; ".join(f"{count}: {cause}" for cause, count in corpus.unusable.items())
        raise InputError(f"{source}: no pair can be used ({causes}); put the typed word first and the headword second")
    kept, held = corpus.split()
    report: dict[str, Any] = {"used": len(corpus.examples), "unusable": corpus.unusable, "held_out": len(held.examples)}
    if held.examples:
        progress(f"Fitting on {len(kept.examples):,} pairs, to measure on the rest")
        report |= {"before": accuracy(held.outcomes(start)), "after": accuracy(held.outcomes(fit(start, kept)))}
    progress(f"Fitting on all {len(corpus.examples):,} pairs")
    save_model(fit(start, corpus), analyzer.pack, out)
    return report

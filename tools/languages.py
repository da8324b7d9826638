"""Rebuild the rankers of the languages that have romanised words to learn from, as a step of `make models`."""

import tempfile
from dataclasses import replace
from pathlib import Path

import byear
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import shipped_pack
from byear.queries.rankers import auto
from byear.queries.rankers.catalogue import shipped_path
from byear.queries.scoring.model import Channel, Model
from byear.queries.scoring.model_file import save_model
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.training.corpus import Corpus
from byear.support.files import read_pairs

LANGUAGES = ("bn", "fa", "gu", "hi", "kn", "ml", "mr", "pa", "sd", "si", "ta", "te", "ur")
#: The pairs are by native writers. No habit of the pack gets dearer than by this, so English readers' still work.
_MOST_UNLEARNED = 2.5
#: Dakshina samples rare words as often as common ones, which would teach that the word prior is worth nothing.
_LEAST_PRIOR_WEIGHT = 0.25


def trained(folder: Path, code: str) -> Model:
    """`auto`, fitted on a language's training pairs, with its word list for rivals."""
    with tempfile.TemporaryDirectory() as scratch:
        byear.build(folder / "words.txt", index := Path(scratch, "words.byear"), language=code)
        store = EmbeddedStore(index)
        corpus = Corpus.of(store, Analyzer(store.pack), read_pairs(folder / "romanised.train.tsv"))
        start = auto.default(store.pack)
        model = auto.train(start, corpus.having(e for e in corpus.examples if e.query.style == "roman"))
    before, after = start.scorers["roman"], model.scorers["roman"]
    roman = replace(
        after, letters=_bounded(before.letters, after.letters), phones=_bounded(before.phones, after.phones)
    )
    roman = roman.with_costs(prior_weight=max(roman.costs.prior_weight, _LEAST_PRIOR_WEIGHT))
    return replace(model, scorers=model.scorers | {"roman": roman})


def _bounded(before: Channel | None, after: Channel | None) -> Channel:
    assert before and after
    most = {rule: cost + _MOST_UNLEARNED for rule, cost in before.rules.items()}
    return replace(after, rules={rule: round(min(cost, most.get(rule, cost)), 2) for rule, cost in after.rules.items()})


def rebuild(data: Path, codes: tuple[str, ...] = LANGUAGES) -> None:
    """Fit and write each language's model."""
    for code in codes:
        save_model(trained(data / "languages" / code, code), shipped_pack(code), shipped_path("auto", code))

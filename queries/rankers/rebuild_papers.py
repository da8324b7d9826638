"""Rebuild the shipped noisy-channel models: `python -m byear.queries.rankers.rebuild_papers DATA_FOLDER`."""

import sys
from collections.abc import Iterator
from pathlib import Path

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.files import read_pairs
from byear.analyzers.forms import pack_forms
from byear.analyzers.pack import load_pack
from byear.queries.model_file import save_model
from byear.queries.rankers import noisy_channel, shipped_path
from byear.queries.training.corpus import Example

#: Pair files whose licences allow a fitted model in the package.
_SOURCES = {
    "en": ["en/toefl.train.tsv"],
    "ar": ["shippable/ar-library-romanisation.tsv", "shippable/ar-names.tsv"],
}


def rebuild(data: Path) -> None:
    """Fit and write a model for each language."""
    for language, names in _SOURCES.items():
        analyzer = Analyzer(load_pack(language))
        examples = (example for name in names for example in _examples(analyzer, data / name))
        model = noisy_channel.fit(noisy_channel.default(analyzer.pack), analyzer, examples)
        save_model(model, shipped_path("noisy-channel", language))


def _examples(analyzer: Analyzer, path: Path) -> Iterator[Example]:
    """Pairs with each intended word as an entry of its own, so that no dictionary is needed."""
    for typed, intended in read_pairs(path):
        query = analyzer.query(typed)
        if query.readings:
            # Catalogue romanisations have marks that make them look like IPA, but they are spellings.
            query = query._replace(style="roman", phones="")
            yield Example(query, intended, (pack_forms(analyzer.entry(Entry("", intended)).forms, 0),))


if __name__ == "__main__":
    rebuild(Path(sys.argv[1]))

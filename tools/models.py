"""Rebuild every model in the package from data that may ship: `python -m tools.models DATA_FOLDER`."""

import sys
from pathlib import Path

from tools import (
    accents,
    answers,
    confusability,
    features,
    languages,
    layouts,
    lemma_counts,
    lexicon,
    pronouncers,
    rankers,
    shortlists,
)


def main(data: Path) -> None:
    """Each step may use what the one before it wrote."""
    features.rebuild()
    lemma_counts.rebuild(data)
    lexicon.rebuild()
    pronouncers.rebuild(data)
    confusability.rebuild(data)
    layouts.rebuild()
    accents.rebuild(data)
    rankers.rebuild(data)
    languages.rebuild(data)
    shortlists.rebuild(data)
    answers.rebuild(data)


if __name__ == "__main__":
    main(Path(sys.argv[1]))

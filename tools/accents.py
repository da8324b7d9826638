"""Rebuild the shipped accents, as a step of `make models`."""

from pathlib import Path

from byear.analyzers.phonetics.accents.accent import DATA, Accent
from byear.analyzers.phonetics.accents.files import read_two_columns
from tools.katakana import loanword_pairs


def rebuild(data: Path, *, out: Path = DATA / "ja.json") -> Path:
    """Fit the Japanese accent on the data folder's katakana loanwords."""
    rows = read_two_columns(data / "shippable" / "en-katakana.tsv", "katakana, a tab and its English word")
    Accent.learn(loanword_pairs((katakana, word) for _, katakana, word in rows), name="ja").save(out)
    return out

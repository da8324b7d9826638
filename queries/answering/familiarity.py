"""How early a learner meets an entry's meanings. People mostly look up everyday words, whatever a corpus counts."""

import functools
from collections.abc import Iterable
from pathlib import Path

from byear.analyzers.meanings import meanings_of, stem
from byear.plugin_config.vocabulary import GlossVocabulary

_BASIC = Path(__file__).parent / "data" / "basic.en.txt"
#: The Zipf frequency given to a meaning of several words, and the range that any other is kept in.
_OF_SEVERAL, _LEAST, _MOST = 3.0, 2.0, 5.5
_REMEMBERED = 1 << 16


@functools.cache
def _courses() -> dict[str, int]:
    """For each basic English meaning, 2 if a first course has it, and 1 if a second does."""
    _, first, *second = _BASIC.read_text("utf-8").split("\n\n")
    levels = dict.fromkeys(" ".join(second).split(), 1) | dict.fromkeys(first.split(), 2)
    return {meaning.replace("_", " "): level for meaning, level in levels.items()}


@functools.lru_cache(maxsize=_REMEMBERED)
def meanings_in(gloss: str) -> tuple[str, ...]:
    """The meanings that a gloss lists, each as its words in lower case."""
    return tuple(" ".join(meaning.words) for meaning in meanings_of(gloss))


@functools.lru_cache(maxsize=_REMEMBERED)
def level_of(gloss: str) -> int:
    """The highest level among a gloss's meanings, which may be plural or follow "be"."""
    levels = _courses()
    texts = (text for own in meanings_in(gloss) for text in (own, own.removeprefix("be ")))
    return max(levels.get(text) or (text.endswith("s") and levels.get(stem(text, "en"))) or 0 for text in texts)


def zipf_of(glosses: Iterable[str], vocabulary: GlossVocabulary) -> float:
    """The Zipf frequency, in the gloss language, of the commonest meaning of some glosses; or 0 if none is known."""
    texts = [text for gloss in glosses for text in meanings_in(gloss)]
    known = [zipf for text in texts if (zipf := _OF_SEVERAL if " " in text else vocabulary.zipf(text)) is not None]
    return min(max(*known, _LEAST), _MOST) if known else 0.0

"""The word-level maximum-likelihood model: what each raw word became in training, and how often."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from byear.analyzers.corrector._text import STOP, is_word, pieces, tokens

_SETTLED_COUNT = 2
_SETTLED_SHARE = 0.9


@dataclass(frozen=True)
class LabelledSentence:
    """A raw sentence with a label for each character and for the stop character."""

    raw: str
    labels: Sequence[str]

    def pieces(self) -> Iterator[tuple[str, str]]:
        """Each raw piece, with what it became."""
        end = 0
        for piece in pieces(self.raw + STOP):
            start, end = end, end + len(piece)
            yield piece, "".join(self.labels[start:end])


@dataclass(frozen=True)
class WordModel:
    #: Each raw token's corrections with their counts, commonest first.
    readings: dict[str, dict[str, int]]
    #: Raw words that usually lose the space after them.
    joiners: frozenset[str]
    #: How often each token occurs on the corrected side.
    lexicon: dict[str, int]

    @classmethod
    def fit(cls, examples: Iterable[LabelledSentence]) -> Self:
        readings: defaultdict[str, Counter[str]] = defaultdict(Counter)
        joins: Counter[str] = Counter()
        lexicon: Counter[str] = Counter()
        for example in examples:
            lexicon.update(tokens("".join(example.labels)))
            previous = ""
            for piece, corrected in example.pieces():
                if not piece.isspace():
                    readings[piece][corrected] += 1
                elif piece == " " and is_word(previous):
                    joins[previous] += -1 if corrected else 1
                previous = piece
        ranked = {
            word: dict(sorted(counts.items(), key=lambda item: (-item[1], item[0] != word)))
            for word, counts in readings.items()
        }
        return cls(ranked, frozenset(+joins), dict(lexicon))

    @cached_property
    def settled(self) -> dict[str, str]:
        """The raw words whose commonest correction is well attested and has no serious rival."""
        return {
            word: text
            for word, counts in self.readings.items()
            for text, count in counts.items()
            if count >= _SETTLED_COUNT and count >= _SETTLED_SHARE * sum(counts.values())
        }

    def frequency(self, word: str) -> int:
        """How often a word is attested: on the corrected side, or failing that on the raw side."""
        return self.lexicon.get(word) or sum(self.readings.get(word, {}).values())

    def likeliest(self, text: str) -> str:
        """Replace each word of a text by its commonest correction."""
        return "".join(next(iter(self.readings.get(p, ())), p) if is_word(p) else p for p in pieces(text))

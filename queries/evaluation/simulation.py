"""The context-sensitive error simulator of Rytting et al. (2011), which makes test queries from a few real ones."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from rapidfuzz.distance import Levenshtein

#: The letter to the left, the letter itself ("" for the gap between two), and the letter to the right.
_Context = tuple[str, str, str]
_EDGE = "\0"
#: A pair with more edits than this for each letter is taken to be of two different words.
_MOST_EDITS = 0.7


class ErrorSimulator:
    """Learns which edits are made between which letters, from (typed, intended) pairs in one script.

    >>> simulator = ErrorSimulator([("recieve", "receive"), ("seperate", "separate")])
    >>> list(simulator.simulate(["apart", "dog"]))
    [('apert', 'apart')]
    """

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        #: How many pairs were too unlike to align, such as those in two scripts.
        self.unlike = 0
        seen: Counter[_Context] = Counter()
        errors: defaultdict[_Context, Counter[str]] = defaultdict(Counter)
        for typed, intended in pairs:
            edits = Levenshtein.editops(intended, typed)
            if len(edits) > _MOST_EDITS * max(len(typed), len(intended)):
                self.unlike += 1
                continue
            points = _points(intended)
            seen.update(points)
            made: defaultdict[int, str] = defaultdict(str)
            for edit in edits:
                made[2 * edit.src_pos + (edit.tag != "insert")] += "" if edit.tag == "delete" else typed[edit.dest_pos]
            for point, text in made.items():
                errors[points[point]][text] += 1
        self._errors = {
            context: {text: count / seen[context] for text, count in sorted(texts.items())}
            for context, texts in errors.items()
        }

    def misspell(self, word: str, rng: random.Random, *, errors: int = 1) -> str | None:
        """The word with up to `errors` errors, or None when no error has been seen in any of its contexts.

        Each error is at a random place, and is drawn from those seen in the letter there and in the gap before it.
        """
        points = _points(word)
        pieces = [middle for _, middle, _ in points]
        places = list(range(len(word) + 1))
        rng.shuffle(places)
        for place in places:
            options = [
                (point, text, probability)
                for point in range(2 * place, min(2 * place + 2, len(points)))
                for text, probability in self._errors.get(points[point], {}).items()
            ]
            if options and errors > 0:
                point, text, _ = rng.choices(options, [probability for _, _, probability in options])[0]
                pieces[point] = text
                errors -= 1
        typed = "".join(pieces)
        return typed if typed.strip() and typed != word else None

    def simulate(self, words: Sequence[str], *, errors: int = 1, seed: int = 0) -> Iterator[tuple[str, str]]:
        """A (typed, intended) pair for each word that can take an error, in a random order that `seed` fixes."""
        rng = random.Random(seed)
        for word in rng.sample(words, len(words)):
            if (typed := self.misspell(word, rng, errors=errors)) is not None:
                yield typed, word


def _points(word: str) -> list[_Context]:
    """The contexts of the word's gaps and letters, in turn: letter `i` is at `2 * i + 1`."""
    padded = f"{_EDGE}{word}{_EDGE}"
    points = [(_EDGE, "", padded[1])]
    for left, letter, right in zip(padded, padded[1:], padded[2:], strict=False):
        points += [(left, letter, right), (letter, "", right)]
    return points

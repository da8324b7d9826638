"""A lexicon from words and their IPA, in any alphabet."""

import math
from collections import Counter
from collections.abc import Iterable

from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.pronouncing.align import align
from byear.analyzers.phonetics.pronouncing.lexicon import Lexicon, LexiconRow, Phones

#: These bound the aligner's table, which has a cell for each letter and two phones.
_MOST_LETTERS, _MOST_PHONES, _LONGEST_WORD = 400, 150, 40
#: A pairing of a letter and phones is noise if its expected count is under one in this many words, or under a half.
_WORDS_PER_SIGHTING, _HALF = 8000, 0.5
_MOST_PRONUNCIATIONS = 2


def teach(pairs: Iterable[tuple[str, str]]) -> Lexicon | None:
    """The words whose letters spell their IPA, each with its most regular pronunciations. None if there are none."""
    entries = list(dict.fromkeys((word, _segments(ipa)) for word, ipa in pairs if 0 < len(word) <= _LONGEST_WORD))
    letters = _commonest((word for word, _ in entries), _MOST_LETTERS)
    sounds = _commonest((said for _, said in entries), _MOST_PHONES)
    entries = [(word, said) for word, said in entries if said and letters.issuperset(word) and sounds.issuperset(said)]
    if not entries:
        return None
    aligned = align(entries, max(len(entries) / _WORDS_PER_SIGHTING, _HALF))
    rows = [LexiconRow(word, chunks) for (word, _), chunks in zip(entries, aligned, strict=True) if chunks]
    seen = Counter(pair for row in rows for pair in zip(row.word, row.chunks, strict=True))
    rows.sort(key=lambda row: -round(sum(math.log(seen[pair]) for pair in zip(row.word, row.chunks, strict=True)), 6))
    listed: Counter[str] = Counter()
    kept = []
    for row in rows:
        listed[row.word] += 1
        if listed[row.word] <= _MOST_PRONUNCIATIONS:
            kept.append(row)
    return Lexicon.from_rows(kept) if kept else None


def _commonest(strings: Iterable[Iterable[str]], count: int) -> set[str]:
    return {symbol for symbol, _ in Counter(symbol for string in strings for symbol in string).most_common(count)}


def _segments(ipa: str) -> Phones:
    """Each phone as IPA that encodes to it again, with the contrasts that follow it."""
    segments: list[str] = []
    for phone in phones.encode(ipa):
        if phone in phones.CONTRASTS:
            segments[-1] += phone
        else:
            segments.append("".join(phones.split(phone)))
    return tuple(segments)

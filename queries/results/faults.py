"""Name a hit's faults, and mark just the pieces that they name.

One field gives the reasons. `Faults` holds them, then the pieces of the letters, then those of the phones.
"""

import itertools
import operator

from byear.analyzers.phonetics import phones
from byear.queries.results.pieces import DIFFERS, TYPED, Piece, unmarked
from byear.queries.results.usual_ways import UsualWays
from byear.support.memo import Memo

Faults = tuple[list[str], list[Piece], list[Piece]]
_SIDES = operator.itemgetter("intended", "typed")
_REMEMBERED = 1 << 14
#: How many letters a consonant's own is looked for among.
_LETTERS_AHEAD = 3


def _heard(intended: str, typed: str) -> str:
    return f"{typed} added" if not intended else f"{typed} heard for {intended}" if typed else f"{intended} not heard"


def _typed(intended: str, typed: str) -> str:
    return f"{typed} added" if not intended else f"{typed} typed for {intended}" if typed else f"{intended} left out"


def _heard_sound(ipa: str, typed: str) -> str:
    """A vowel that is probably not there is not shown in a word's IPA, so no reason names it."""
    ipa = ipa.replace(phones.OPTIONAL_VOWEL, "") if typed else ipa
    return _heard(ipa and f"/{ipa}/", typed)


_HEARD, _TYPED, _HEARD_SOUND = (
    Memo(lambda sides, say=say: say(*sides), _REMEMBERED).__getitem__  # type: ignore[misc]
    for say in (_heard, _typed, _heard_sound)
)


def misspelled(letters: list[Piece]) -> list[str]:
    """Only the reasons, for the faults in a word of Roman letters."""
    return [*map(_TYPED, map(_SIDES, filter(DIFFERS, letters)))]


def of_letters(letters: list[Piece], sounds: list[Piece], by_ear: bool, comparable: bool) -> Faults:
    """The faults in the spelling. A sound stays marked only where the letters have a fault too.

    If the two fields were not aligned with the same text, they are not `comparable`, and a fault anywhere will do.
    """
    reasons = [*map(_HEARD, map(_SIDES, filter(DIFFERS, letters)))] if by_ear else misspelled(letters)
    if any(map(DIFFERS, sounds)) and (comparable or not reasons):
        spans, starts = _faulty_spans(letters), _starts(sounds)
        for place in itertools.compress(range(len(sounds)), map(DIFFERS, sounds)):
            if not _meets(spans, starts[place], starts[place + 1]):
                sounds[place] = unmarked(sounds[place])
    return reasons, letters, sounds


def of_sounds(plain: list[Piece], sounds: list[Piece]) -> Faults:
    """The faults in the sounds, named in IPA. No letter is named, so the `plain` letters stay unmarked."""
    return [*map(_HEARD_SOUND, map(_SIDES, filter(DIFFERS, sounds)))], plain, sounds


def of_spelled_sounds(ways: UsualWays, plain: list[Piece], sounds: list[Piece], spelling: list[Piece]) -> Faults:
    """The faults in the sounds, each named by the word's own letter for it. A sound with no letter is named in IPA.

    `spelling` is empty, or has the `plain` letters with their own faults. A letter that is right there excuses its
    sound, because a standard romanisation follows the spelling: khleb is right for хлеб, which ends in /p/.
    """
    reasons, starts, letter_starts = [], _starts(sounds), _starts(plain)
    scale = letter_starts[-1] / starts[-1] if starts[-1] else 1.0  # the fields may have read different texts
    for place in itertools.compress(range(len(sounds)), map(DIFFERS, sounds)):
        ipa, typed = _SIDES(sounds[place])
        start, end = starts[place] * scale, starts[place + 1] * scale
        letter = _letter_of(ways.letters_for(ipa), plain, letter_starts, start, end) if ipa else None
        if not spelling or (letter is None and ipa and typed and ways.letters_for(ipa)[1]):
            excused = False  # the spelling says nothing about a vowel that it does not write
        elif letter is None:
            excused = not _meets(_faulty_spans(spelling), start, end)
        else:
            excused = not spelling[letter]["differs"] and bool(plain[letter]["typed"])
        if excused or (place and not (ipa and typed) and _goes_with(ways, sounds[place - 1], ipa, typed)):
            sounds[place] = unmarked(sounds[place])
        elif letter is None:
            reasons.append(_HEARD_SOUND((ipa, typed)))
        else:
            plain[letter] = {**plain[letter], "differs": True}
            reasons.append(_HEARD((plain[letter]["intended"], typed)))
    return reasons, plain, sounds


def _goes_with(ways: UsualWays, before: Piece, ipa: str, typed: str) -> bool:
    """Whether a sound left out only repeats the one before, or letters added are part of a usual way to type that."""
    if ipa:
        return bool(before["intended"] == ipa and before["typed"])
    return before["typed"] + typed in ways.of_sounds(phones.encode(before["intended"]))


def lined_up_by_sound(ways: UsualWays, word: str, sounds: list[Piece]) -> list[Piece]:
    """Plain pieces for a word's letters where only its sounds were aligned, so that a letter can still be marked.

    Each sound goes to the next letter that can spell it. A consonant may pass over letters, such as silent ones.
    """
    pairs: list[tuple[str, str]] = []
    for ipa, typed in map(_SIDES, sounds):
        spellings, vowel = ways.letters_for(ipa)
        near = word[: 1 if vowel else _LETTERS_AHEAD]
        if (place := next((at for at, letter in enumerate(near) if letter in spellings), None)) is not None:
            pairs += [*((silent, "") for silent in word[:place]), (word[place], typed)]
            word = word[place + 1 :]
        elif typed:
            pairs.append(("", typed))
    pairs += [(silent, "") for silent in word]
    return [{"field": "letters", "intended": a, "typed": b, "cost": 0.0, "differs": False} for a, b in pairs]


def _letter_of(
    spelled: tuple[frozenset[str], bool], letters: list[Piece], starts: list[int], start: float, end: float
) -> int | None:
    """The place of the nearest letter that can spell a sound. A vowel may be unwritten, so its letter must be there."""
    (spellings, vowel), best, least = spelled, None, 0.0
    for place, piece in enumerate(letters):
        if piece["intended"] in spellings:
            first, last = starts[place], starts[place + 1]
            distance = abs(first - start) + abs(last - end)
            if (best is None or distance < least) and (not vowel or _meets([(first, last)], start, end)):
                best, least = place, distance
    return best


def _starts(pieces: list[Piece]) -> list[int]:
    """Where each piece starts in the typed text, and where the last one ends."""
    return [0, *itertools.accumulate(map(len, map(TYPED, pieces)))]


def _faulty_spans(pieces: list[Piece]) -> list[tuple[int, int]]:
    return [*itertools.compress(itertools.pairwise(_starts(pieces)), map(DIFFERS, pieces))]


def _meets(spans: list[tuple[int, int]], start: float, end: float) -> bool:
    """Whether a stretch of the typed text meets any of some others. An empty one touches its two neighbours."""
    for first, last in spans:
        if (start <= last and first <= end) if start == end or first == last else (start < last and first < end):
            return True
    return False

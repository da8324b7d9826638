"""Name a hit's faults, and mark just the pieces that they name.

One field gives the reasons. `Faults` holds them, then the pieces of the letters, then those of the phones.
"""

import itertools
import math
import operator

from byear.analyzers.phonetics import phones
from byear.queries.results.pieces import DIFFERS, INTENDED, TYPED, Piece, unmarked
from byear.queries.results.usual_ways import UsualWays
from byear.support.memo import Memo

Faults = tuple[list[str], list[Piece], list[Piece]]
#: Where a piece starts and ends in the typed text.
_Span = tuple[int, int]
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
    # Every English hit comes here, so each field is gone through just once.
    say, reasons, misspelt, end = _HEARD if by_ear else _TYPED, [], [], 0
    for piece in letters:
        start, end = end, end + len(piece["typed"])
        if piece["differs"]:
            reasons.append(say(_SIDES(piece)))
            misspelt.append((start, end))
    end = 0
    for place, piece in enumerate(sounds if comparable or not reasons else ()):
        start, end = end, end + len(piece["typed"])
        if piece["differs"] and (start, end) not in misspelt and not _meets_any((start, end), misspelt):
            sounds[place] = unmarked(piece)
    return reasons, letters, sounds


def of_sounds(plain: list[Piece], sounds: list[Piece]) -> Faults:
    """The faults in the sounds, named in IPA. No letter is named, so the `plain` letters stay unmarked."""
    return [*map(_HEARD_SOUND, map(_SIDES, filter(DIFFERS, sounds)))], plain, sounds


def of_spelled_sounds(ways: UsualWays, plain: list[Piece], sounds: list[Piece], spelling: list[Piece]) -> Faults:
    """The faults in the sounds, each named by the word's own letter for it. A sound with no letter is named in IPA.

    `spelling` is empty, or has the `plain` letters with their own faults. A letter that is right there excuses its
    sound, because a standard romanisation follows the spelling: khleb is right for хлеб, which ends in /p/.
    """
    reasons, word = [], [*map(INTENDED, plain)]
    for place in itertools.compress(range(len(sounds)), map(DIFFERS, sounds)):
        ipa, typed = sides = _SIDES(sounds[place])
        spellings, vowel = ways.letters_for(ipa)
        found = [] if spellings.isdisjoint(word) else [at for at, own in enumerate(word) if own in spellings]
        if found and (vowel or len(found) > 1):
            found = _nearest(found, plain, _span(sounds, place), must_meet=vowel)
        if not spelling or (ipa and typed and vowel and not found):
            excused = False  # the spelling says nothing about a vowel that it does not write
        elif found:
            excused = not spelling[found[0]]["differs"] and bool(plain[found[0]]["typed"])
        else:
            excused = not _meets_any(_span(sounds, place), _faulty_spans(spelling))
        if excused or (place and not (ipa and typed) and _goes_with(ways, sounds[place - 1], ipa, typed)):
            sounds[place] = unmarked(sounds[place])
        elif found:
            plain[found[0]] = {**plain[found[0]], "differs": True}
            reasons.append(_HEARD((word[found[0]], typed)))
        else:
            reasons.append(_HEARD_SOUND(sides))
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


def _nearest(places: list[int], letters: list[Piece], span: _Span, must_meet: bool) -> list[int]:
    """The one of some letters that was typed nearest to a span, or none if it `must_meet` the span and does not."""
    nearest, least = [], math.inf
    for place in places:
        own = _span(letters, place)
        distance = abs(own[0] - span[0]) + abs(own[1] - span[1])
        if distance < least and (not must_meet or _meets_any(span, [own])):
            nearest, least = [place], distance
    return nearest


def _span(pieces: list[Piece], place: int) -> _Span:
    start = len("".join(map(TYPED, pieces[:place])))
    return start, start + len(pieces[place]["typed"])


def _faulty_spans(pieces: list[Piece]) -> list[_Span]:
    return [_span(pieces, place) for place, piece in enumerate(pieces) if piece["differs"]]


def _meets_any(span: _Span, others: list[_Span]) -> bool:
    """What was not typed lies between two characters, and touches both."""
    start, end = span
    for first, last in others:
        touching = start == end or first == last
        if start < last + touching and first < end + touching:
            return True
    return False

"""Cut the kernel's steps into the smallest pieces that line up, so that a fault covers no more than what is wrong."""

import functools
import itertools
import operator
from collections.abc import Callable, Iterable
from typing import Any

from byear.analyzers.phonetics import phones
from byear.plugin_config.embedded.trie import FIELD_NAMES
from byear.queries.results.usual_ways import UsualWays
from byear.queries.scoring.scoring import Ending, Step
from byear.support.memo import Memo

#: An `Edit` as `Hit.to_dict` gives it. A hit has dozens, which it shares with other hits, so they are never changed.
Piece = dict[str, Any]
INTENDED, TYPED, DIFFERS = map(operator.itemgetter, ("intended", "typed", "differs"))
#: What was meant, what was typed, and whether that is a fault.
_Cut = tuple[str, str, bool]
_NO_CUT: tuple[int, tuple[_Cut, ...]] = 1 << 30, ()

_REMEMBERED = 1 << 14
#: What a cut pays for each fault, and for each character in a fault that is not paired with one on the other side.
_FAULT, _UNPAIRED = 100, 10
#: Among equally good cuts, the one with the most pieces wins.
_PIECE = -1
#: Sounds that a word is whole without.
_FAINT = frozenset("ʔ" + phones.OPTIONAL_VOWEL + phones.TONES)
#: Adds some tuples to a list, in less time than `itertools.chain` takes.
_joined = functools.partial(functools.reduce, operator.iadd)


class Cutter:
    """Gives the pieces of some steps. The same few thousand steps make up nearly every hit, so it remembers them."""

    def __init__(self, ways: UsualWays, typed_ipa: bool) -> None:
        self._typed_ipa = typed_ipa
        #: For the letters, and for the phones.
        self._cuts = _Cuts(ways.of_letters, False), _Cuts(ways.of_ipa if typed_ipa else ways.of_sounds, True)
        self._fine = Memo(self._find_fine, _REMEMBERED).__getitem__
        self._marked = Memo(self._find_marked, _REMEMBERED).__getitem__
        self._untyped = Memo(self._find_untyped, _REMEMBERED).__getitem__
        self._plain = Memo(self._find_plain, _REMEMBERED).__getitem__

    def fine(self, steps: Iterable[str]) -> list[Piece]:
        """A piece for each letter or phone, or for each group that is rightly typed as one."""
        return _joined(map(self._fine, steps), [])  # type: ignore[no-any-return]

    def plain(self, steps: Iterable[str]) -> list[Piece]:
        """The `fine` pieces, none of them marked."""
        return _joined(map(self._plain, steps), [])  # type: ignore[no-any-return]

    def marked(self, steps: Iterable[str]) -> list[Piece]:
        """The `fine` pieces, with the neighbouring faults of a step made one, as in "f typed for ph"."""
        return _joined(map(self._marked, steps), [])  # type: ignore[no-any-return]

    def leaves_untyped(self, ending: Ending) -> bool:
        """Whether the word goes on after the last thing typed, with more than silent letters.

        A word whose letters are all typed may lack one last sound, such as a vowel that is seldom said.
        """
        last_of_letters, letters, last_of_sounds, sounds = ending
        missing = len(sounds) if _FAINT.isdisjoint(sounds) else sum(sound not in _FAINT for sound in sounds)
        if missing < 2:
            missing += self._untyped(last_of_sounds) if last_of_sounds else 1
        if missing != 1:
            return missing > 1
        return not last_of_letters or not _FAINT.issuperset(letters) or self._untyped(last_of_letters) > 0

    def _find_untyped(self, written_step: str) -> int:
        """How many of a step's own pieces follow the last thing typed, apart from faint ones."""
        _, intended, typed, _ = Step.read(written_step)
        if len(intended.strip("^$")) < 2 and typed.strip("^$"):
            return 0  # which spares most steps from being cut
        rest = itertools.takewhile(lambda piece: not piece["typed"], reversed(self._fine(written_step)))
        return sum(not _FAINT.issuperset(piece["intended"]) for piece in rest)

    def _find_fine(self, written_step: str) -> tuple[Piece, ...]:
        field, intended, typed, cost = Step.read(written_step)
        cuts = self._cuts[field].best(intended.strip("^$"), typed.strip("^$"), "")[1]
        pieces: list[Piece] = []
        for meant, text, differs in cuts:
            if field:
                meant, text = phones.decode(meant), phones.decode(text) if self._typed_ipa else text
            pieces.append(
                {"field": FIELD_NAMES[field], "intended": meant, "typed": text, "cost": 0.0, "differs": differs}
            )
        if pieces:
            next(filter(DIFFERS, pieces), pieces[0])["cost"] = cost
        return tuple(pieces)

    def _find_plain(self, written_step: str) -> tuple[Piece, ...]:
        pieces = self._fine(written_step)
        return tuple(map(unmarked, pieces)) if any(map(DIFFERS, pieces)) else pieces

    def _find_marked(self, written_step: str) -> tuple[Piece, ...]:
        if len(self._fine(written_step)) < 2:
            return self._fine(written_step)
        pieces: list[Piece] = []
        for differs, run in itertools.groupby(self._fine(written_step), DIFFERS):
            alike = list(run)
            pieces += [functools.reduce(_merged, alike)] if differs else alike
        return tuple(pieces)


class _Cuts:
    """Finds where to cut the steps of one field. `right` gives the right ways to type some of its symbols."""

    def __init__(self, right: Callable[[str], set[str]], by_ear: bool) -> None:
        self._right, self._by_ear = right, by_ear
        self.best = functools.lru_cache(maxsize=_REMEMBERED)(self._find_best)

    def _find_best(self, intended: str, typed: str, before: str) -> tuple[int, tuple[_Cut, ...]]:
        """What the cuts with the fewest faults pay, and those cuts. `before` is the symbol that was typed last.

        By ear, letters that stand for no sound are rather taken with a sound, so that sh for /s/ is one fault, and a
        doubled sound need be typed only once. A first piece that could not win even if all the rest were right is not
        followed up.
        """
        right, by_ear = self._right, self._by_ear
        if not intended:
            differs = bool(typed) and typed not in right("")
            return differs * (_FAULT + 2 * _UNPAIRED * (1 + by_ear)), (("", typed, differs),) if typed else ()
        if len(intended) == 1 and typed in right(intended):
            return _PIECE, ((intended, typed, False),)
        if intended == typed and not by_ear:
            return len(intended) * _PIECE, tuple(zip(intended, typed, itertools.repeat(False)))
        least, cuts = _NO_CUT
        for symbols in range(1, len(intended) + 1):
            meant, later = intended[:symbols], intended[symbols:]
            ways, floor = right(meant), len(later) * _PIECE
            for length in range(len(typed), -1, -1):
                text = typed[:length]
                differs, own = not (text in ways or (by_ear and not text and meant == before)), _PIECE
                if differs:
                    own += _FAULT + abs(length - 1) * _UNPAIRED * (1 if by_ear or not text else 3)
                if own + floor < least and (symbols == 1 or not differs):
                    paid, rest = self.best(later, typed[length:], meant if text and later.startswith(meant) else "")
                    if own + paid < least:
                        least, cuts = own + paid, ((meant, text, differs), *rest)
        for length in () if by_ear else range(1, len(typed)):
            first, added = self.best("", typed[:length], "")
            if first + len(intended) * _PIECE < least:
                paid, rest = self.best(intended, typed[length:], "")
                if first + paid < least:
                    least, cuts = first + paid, added + rest
        return least, cuts


def _merged(first: Piece, second: Piece) -> Piece:
    return first | {name: first[name] + second[name] for name in ("intended", "typed", "cost")}


def unmarked(piece: Piece) -> Piece:
    """The same piece as no fault."""
    return {**piece, "differs": False} if piece["differs"] else piece


def with_the_rest_unmarked(pieces: list[Piece]) -> list[Piece]:
    """What comes after the last thing typed is no fault in the start of a word."""
    end = len(pieces)
    while end and not pieces[end - 1]["typed"]:
        end -= 1
    return [*pieces[:end], *map(unmarked, pieces[end:])]
